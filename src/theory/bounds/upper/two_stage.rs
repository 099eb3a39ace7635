//! The paper's simpler bound: remove all nodes of the top degree, and only then trim.

use crate::error::Result;
use crate::numerics::sum::Sum;
use crate::theory::process::driver::{Run, Solver};
use crate::theory::process::series::Series;
use crate::theory::process::state::State;
use crate::theory::trimming::cascade;
use crate::watch::Watcher;

/// Runs the two-stage process from the core `state` at `time`.
///
/// Under `A_d` alone, `dη_d/dτ = −d η_d − |η|` and `|η| ∝ e^(−2τ)`. So a stage ends at
/// `e^((d−2) τ) = 1 + (d−2) η_d / |η|`, having removed `|η| (1 − e^(−2τ)) / 2d` nodes.
pub(crate) fn run(mut state: State, time: f64) -> Result<Run> {
    let k = state.k;
    let (mut run, mut clock, mut series) =
        (Run::starting_at(time), Sum::new(time), Series::default());
    let (watcher, first_top) = (Watcher::current(), state.top());
    // Each pass lowers the top degree.
    while state.total() > 0.0 {
        let (d, total) = (state.top(), state.total());
        watcher.report("solving the two-stage bound", || 1.0 - (d / first_top).powf(1.5))?;
        let share = state.at_top() / total;
        let tau = if d == 2.0 { share } else { ((d - 2.0) * share).ln_1p() / (d - 2.0) };
        clock.add(-total * (-2.0 * tau).exp_m1() / (2.0 * d));
        let left = total * (-2.0 * tau).exp();
        run.close_stage(d, clock.value(), left);
        if d == k {
            break;
        }
        series.remove_untrimmed(&mut state, total, tau);
        // Some node has turned light, even where rounding hides it.
        let spectrum = state.spectrum((left - state.total()).max(f64::MIN_POSITIVE));
        let Some(rest) = cascade::core(&spectrum, k)? else { break };
        state = series.trim(&spectrum, k, rest.survival);
    }
    run.relative_error = series.relative_error();
    Ok(run)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::distribution::DegreeDistribution;
    use crate::theory::process::hubs::{Process, solve};

    #[test]
    fn the_cut_leaves_the_two_stage_bound_unchanged() {
        for (exponent, min, k) in [(2.1, 1, 2), (2.5, 2, 3), (3.0, 3, 3), (2.2, 3, 5)] {
            let degrees = DegreeDistribution::power_law(exponent, min, 1000).unwrap();
            let (spectrum, k) = (degrees.spectrum(), f64::from(k));
            let core = cascade::core(&spectrum, k).unwrap().unwrap();
            let [(launch, cut), (_, uncut)] = [64.0, f64::INFINITY].map(|first_cut| {
                solve(spectrum, k, &core, &Process { run, has_avalanches: false, first_cut })
                    .unwrap()
            });
            assert!(launch.cut.is_some());
            let rounding = uncut.relative_error * core.census.nodes;
            approx::assert_abs_diff_eq!(cut.time, uncut.time, epsilon = rounding);
        }
    }
}
