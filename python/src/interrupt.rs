//! Running the library without the GIL, and stopping it on Ctrl-C.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyOSError, PyRuntimeError};
use pyo3::prelude::*;

use crate::convert;

/// Looking for a signal takes the GIL, so it is done only this often.
const INTERVAL: Duration = Duration::from_millis(50);

/// Once Python is shutting down, a daemon thread cannot go back to it, so it waits for the exit.
fn signals() -> PyResult<()> {
    loop {
        match Python::try_attach(|py| py.check_signals()) {
            Some(found) => return found,
            None => std::thread::park(),
        }
    }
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

/// Gives work a pool of threads that ends with it. A pool that lived on would have no threads in a
/// forked process, and work sent to it there would wait for ever.
pub fn with_pool<T>(work: impl FnOnce(&rayon::ThreadPool) -> T) -> PyResult<T> {
    let pool = rayon::ThreadPoolBuilder::new();
    pool.build_scoped(rayon::ThreadBuilder::run, work)
        .map_err(|error| PyOSError::new_err(format!("cannot start threads: {error}")))
}

/// Runs parallel work. After a signal, it returns once the work has stopped.
pub fn run_parallel<T: Send>(
    py: Python,
    work: impl FnOnce() -> corehd::Result<T> + Send,
) -> PyResult<T> {
    let (is_stopped, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), channel());
    let shared = Arc::clone(&is_stopped);
    let watcher = move |_| {
        if shared.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let task = move || sender.send(corehd::watch(watcher, work)).unwrap_or(());
    let outcome = py.detach(|| {
        with_pool(|pool| {
            pool.in_place_scope(|scope| {
                scope.spawn(|_| task());
                listen(receiver).inspect_err(|_| is_stopped.store(true, Relaxed))
            })
        })
    });
    outcome??.map_err(convert::error)
}

/// Runs work that may block, as reading a pipe does. After a signal it is left to end by itself.
pub fn run_apart<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || sender.send(work()).is_ok())?;
    py.detach(|| listen(receiver))
}

/// Python sees signals on its main thread only, so the caller waits for the result and listens.
fn listen<T>(receiver: Receiver<T>) -> PyResult<T> {
    loop {
        match receiver.recv_timeout(INTERVAL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "the computation failed; please report this input",
                ));
            }
        }
    }
}
