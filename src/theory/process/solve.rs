//! A whole run of CoreHD: the hub cut, and then the stages.

use super::driver::{self, Observer, Run, Solver};
use super::hubs::{self, Launch, Process};
use super::series::Series;
use super::state::State;
use crate::distribution::Spectrum;
use crate::error::Result;
use crate::theory::trimming::cascade::Rest;

/// Degrees up to this are cheaper to walk than to cut.
pub(crate) const FIRST_CUT: f64 = 64.0;

/// `admit` may refuse a starting state, before any stage is run.
pub(crate) fn solve_by_series<'a>(
    spectrum: Spectrum<'a>,
    k: f64,
    core: &Rest,
    first_cut: f64,
    admit: impl Fn(&State) -> Result<()>,
) -> Result<(Launch<'a>, Run)> {
    let run = |state, time| {
        admit(&state)?;
        driver::run(&mut Series::default(), state, time, &mut ())
    };
    hubs::solve(spectrum, k, core, &Process { run, has_avalanches: true, first_cut })
}

/// Runs the stages of `launch`, whose survival is `p`.
pub(crate) fn walk(
    mut solver: impl Solver,
    launch: &Launch,
    k: f64,
    p: f64,
    observer: &mut impl Observer,
) -> Result<Run> {
    let state = solver.trim(&launch.kept, k, p);
    driver::run(&mut solver, state, launch.time(), observer)
}

/// The numerical error of a run's time, from rounding, the solver's tolerance and the hub cut.
pub(crate) fn error_estimate(core: &Rest, launch: &Launch, run: &Run) -> f64 {
    let rounding = run.relative_error.max(Series::default().relative_error());
    rounding * core.census.nodes.min(1.0) + launch.error
}

/// Where two bounds meet, as on cubic graphs, their numerical error must not cross them. A larger
/// crossing would be a defect, and is left to show.
pub(crate) fn uncrossed(lower: f64, upper: f64, error: f64) -> f64 {
    if lower <= upper + error { lower.min(upper) } else { lower }
}
