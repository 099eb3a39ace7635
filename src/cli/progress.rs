//! A progress bar on standard error, shown only on a terminal and once the work has taken a while.

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::watch::Progress;

const PATIENCE: Duration = Duration::from_millis(500);

/// The library's progress is drawn in this many steps.
const STEPS: f64 = 1000.0;

pub struct Bar(ProgressBar);

impl Bar {
    /// A bar that counts results.
    pub fn new(length: usize) -> Self {
        Self::styled(length as u64, "{bar:40} {pos}/{len}, {eta} left")
    }

    /// Runs `work` under a bar that follows the library's progress.
    pub fn watching<T>(work: impl FnOnce() -> T) -> T {
        if !io::stderr().is_terminal() {
            return work();
        }
        let bar = Self::styled(STEPS as u64, "{bar:40} {percent}% {msg}");
        let shared = bar.0.clone();
        let draw = move |progress: Progress| {
            reveal(&shared);
            if !shared.is_hidden() {
                shared.set_message(progress.task());
                shared.set_position((STEPS * progress.fraction()) as u64);
            }
            ControlFlow::Continue(())
        };
        crate::watch::watch(draw, work)
    }

    pub fn step(&self) {
        reveal(&self.0);
        self.0.inc(1);
    }

    /// Hides the bar while `print` runs.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }

    fn styled(length: u64, template: &str) -> Self {
        let style = ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
        Self(
            ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::hidden())
                .with_style(style),
        )
    }
}

fn reveal(bar: &ProgressBar) {
    if bar.is_hidden() && bar.elapsed() > PATIENCE {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
