//! The core at the moment when CoreHD has brought its top degree down to a ceiling.

use super::driver::Observer;
use super::series::Series;
use super::solve::{FIRST_CUT, solve_by_series, walk};
use super::state::State;
use crate::distribution::Spectrum;
use crate::error::Result;
use crate::theory::trimming::cascade;
use crate::theory::trimming::census::Census;

/// Sizes are per node that has an edge.
#[derive(Debug, Default)]
pub(crate) struct Handover {
    /// What CoreHD has removed so far.
    pub time: f64,
    /// The core's nodes at each degree from `k` up; empty if the core is gone.
    pub nodes: Vec<f64>,
}

/// The nodes of the k-core with a degree above `ceiling`; `None` if the core is empty.
pub(crate) fn core_above(spectrum: &Spectrum, k: f64, ceiling: f64) -> Result<Option<f64>> {
    let core = cascade::core(spectrum, k)?;
    Ok(core.map(|core| Census::take(spectrum, (ceiling + 1.0).max(k), core.survival).nodes))
}

/// Runs CoreHD until no degree is above `ceiling`.
pub(crate) fn hand_over(spectrum: Spectrum, k: f64, ceiling: f64) -> Result<Handover> {
    let Some(core) = cascade::core(&spectrum, k)? else { return Ok(Handover::default()) };
    let (launch, run) =
        solve_by_series(spectrum, k, &core, FIRST_CUT.max(4.0 * ceiling), |_| Ok(()))?;
    let mut watcher = Watcher { ceiling, found: None };
    if let Some(p) = launch.survival {
        walk(Series::default(), &launch, k, p, &mut watcher)?;
    }
    Ok(watcher.found.unwrap_or(Handover { time: run.time, nodes: Vec::new() }))
}

struct Watcher {
    ceiling: f64,
    found: Option<Handover>,
}

impl Observer for Watcher {
    fn sample(&mut self, time: f64, state: &State) {
        if self.found.is_none() && state.top() <= self.ceiling && state.total() > 0.0 {
            let mut nodes = vec![0.0; (state.top() - state.k) as usize + 1];
            for (degree, eta) in state.degrees.iter().zip(&state.half_edges) {
                nodes[(degree - state.k) as usize] = eta.max(0.0) / degree;
            }
            self.found = Some(Handover { time, nodes });
        }
    }

    fn jump(&mut self, time: f64, state: &State) {
        self.sample(time, state);
    }
}
