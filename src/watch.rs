//! Watching and cancelling long work.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::error::{Error, Result};

type Callback = Arc<dyn Fn(Progress) -> ControlFlow<()> + Send + Sync>;

thread_local! {
    static CURRENT: RefCell<Option<Callback>> = const { RefCell::new(None) };
}

/// How far a piece of work has come. See [`watch`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Progress {
    task: &'static str,
    fraction: f64,
}

impl Progress {
    /// What is being done, in a few words for people.
    pub fn task(&self) -> &'static str {
        self.task
    }

    /// Roughly how much of that task is done, from 0 to 1. A computation has several tasks, and may
    /// repeat one, so this can fall back.
    pub fn fraction(&self) -> f64 {
        self.fraction
    }
}

/// Runs `work`, and has every long computation of this crate inside it report to `watcher`.
///
/// If the watcher answers `Break`, the computation stops with [`Error::Cancelled`]. It can be called
/// very often, and from a simulation's threads too, so keep it quick. Work that
/// `work` itself hands to other threads is not watched.
///
/// ```
/// use std::ops::ControlFlow;
/// use std::time::{Duration, Instant};
///
/// let degrees = corehd::DegreeDistribution::regular(1_000_000)?;
/// let deadline = Instant::now() + Duration::from_millis(10);
/// let in_time = move |_| match Instant::now() < deadline {
///     true => ControlFlow::Continue(()),
///     false => ControlFlow::Break(()),
/// };
/// let result = corehd::watch(in_time, || corehd::bound(&degrees, 3));
/// assert_eq!(result, Err(corehd::Error::Cancelled));
/// # Ok::<(), corehd::Error>(())
/// ```
pub fn watch<T>(
    watcher: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    work: impl FnOnce() -> T,
) -> T {
    Watcher(Some(Arc::new(watcher))).around(work)
}

/// A thread's watcher, or its lack of one.
#[derive(Clone)]
pub(crate) struct Watcher(Option<Callback>);

impl Watcher {
    pub fn current() -> Self {
        Self(CURRENT.with_borrow(Clone::clone))
    }

    fn around<T>(self, work: impl FnOnce() -> T) -> T {
        /// Puts the outer watcher back, even after a panic.
        struct Outer(Option<Callback>);
        impl Drop for Outer {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }
        let _outer = Outer(CURRENT.replace(self.0));
        work()
    }

    /// Runs `work` as one of `count` parts of a task, which is then all that the watcher hears of.
    pub fn part<T>(
        &self,
        task: &'static str,
        [done, count]: [usize; 2],
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let Some(callback) = self.0.clone().filter(|_| count > 1) else { return work() };
        let fraction = done as f64 / count as f64;
        self.report(task, || fraction)?;
        watch(move |_| callback(Progress { task, fraction }), work)
    }

    /// `fraction` is worked out only if somebody is watching.
    pub fn report(&self, task: &'static str, fraction: impl FnOnce() -> f64) -> Result<()> {
        let Some(callback) = &self.0 else { return Ok(()) };
        let fraction = fraction();
        let fraction = if fraction.is_nan() { 0.0 } else { fraction.clamp(0.0, 1.0) };
        // What the watcher computes is not part of the watched work.
        match Self(None).around(|| callback(Progress { task, fraction })) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Cancelled),
        }
    }
}
