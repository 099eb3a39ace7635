//! Running the library without the GIL, and stopping it on Ctrl-C.

use std::cell::Cell;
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

/// Who may look for signals. Python handles them on its main thread only, and that is also the one
/// thread that cannot be overtaken by shutdown. No other attaches, because before Python 3.13
/// `try_attach` cannot tell that shutdown has begun.
#[derive(Clone, Copy)]
struct Listener {
    is_main: bool,
}

impl Listener {
    fn new(py: Python) -> Self {
        thread_local! {
            /// The answer for this thread, and the process in which it holds: a fork makes any thread the main one.
            static KNOWN: Cell<(u32, bool)> = const { Cell::new((0, false)) };
        }
        let ask = || -> PyResult<bool> {
            let threading = py.import("threading")?;
            threading
                .call_method0("main_thread")?
                .getattr("ident")?
                .eq(threading.call_method0("get_ident")?)
        };
        let process = std::process::id();
        if KNOWN.get().0 != process {
            KNOWN.set((process, ask().unwrap_or(false)));
        }
        Self { is_main: KNOWN.get().1 }
    }

    /// The main thread can compute during shutdown too, in a `__del__`. It then hears nothing.
    fn signals(self) -> PyResult<()> {
        self.is_main
            .then(|| Python::try_attach(|py| py.check_signals()))
            .flatten()
            .unwrap_or(Ok(()))
    }
}

/// Runs work that stays on this thread.
pub fn run<T: Send>(py: Python, work: impl FnOnce() -> corehd::Result<T> + Send) -> PyResult<T> {
    // When to look next, and what was found.
    let state = Arc::new(Mutex::new((Instant::now() + INTERVAL, Ok(()))));
    let (shared, listener) = (Arc::clone(&state), Listener::new(py));
    let watcher = move |_| {
        let Ok(mut state) = shared.lock() else { return ControlFlow::Break(()) };
        if Instant::now() >= state.0 {
            *state = (Instant::now() + INTERVAL, listener.signals());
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
    let listener = Listener::new(py);
    let outcome = py.detach(|| {
        with_pool(|pool| {
            pool.in_place_scope(|scope| {
                scope.spawn(|_| task());
                listen(listener, receiver).inspect_err(|_| is_stopped.store(true, Relaxed))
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
    let listener = Listener::new(py);
    py.detach(|| listen(listener, receiver))
}

/// Python sees signals on its main thread only, so the caller waits for the result and listens.
fn listen<T>(listener: Listener, receiver: Receiver<T>) -> PyResult<T> {
    loop {
        match receiver.recv_timeout(INTERVAL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => listener.signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "the computation failed; please report this input",
                ));
            }
        }
    }
}
