//! Running the library without the GIL, and stopping it on Ctrl-C.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert;

/// Looking for a signal takes the GIL, so it is done only this often.
const INTERVAL: Duration = Duration::from_millis(50);

fn signals() -> PyResult<()> {
    Python::attach(|py| py.check_signals())
}

/// Runs work that stays on this thread.
pub fn run<T: Send>(py: Python, work: impl FnOnce() -> corehd::Result<T> + Send) -> PyResult<T> {
    // When to look next, and what was found.
    let state = Arc::new(Mutex::new((Instant::now() + INTERVAL, Ok(()))));
    let shared = Arc::clone(&state);
    let watcher = move |_| {
        let Ok(mut state) = shared.lock() else { return ControlFlow::Break(()) };
        if Instant::now() >= state.0 {
            *state = (Instant::now() + INTERVAL, signals());
        }
        if state.1.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    py.detach(|| corehd::watch(watcher, work)).map_err(|error| {
        let signal =
            state.lock().ok().and_then(|mut state| std::mem::replace(&mut state.1, Ok(())).err());
        signal.unwrap_or_else(|| convert::error(error))
    })
}

/// Runs work that uses other threads or may block. Python sees signals on its main thread only, so
/// this one waits and listens. After a signal the work winds down by itself.
pub fn run_apart<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (is_stopped, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), channel());
    let shared = Arc::clone(&is_stopped);
    let watcher = move |_| {
        if shared.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    std::thread::Builder::new().spawn(move || sender.send(corehd::watch(watcher, work)).is_ok())?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(INTERVAL) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => {
                    signals().inspect_err(|_| is_stopped.store(true, Relaxed))?
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err(
                        "the computation failed; please report this input",
                    ));
                }
            }
        }
    })
}
