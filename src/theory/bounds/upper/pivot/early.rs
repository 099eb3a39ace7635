//! The switch for `k = 2`, where the pivots come first and CoreHD finishes.

use super::search::{Found, SEARCH_TOLERANCE, SWITCH_TOLERANCE, TOLERANCE};
use super::status::PivotStatus;
use crate::distribution::Spectrum;
use crate::error::Result;
use crate::theory::bounds::minimum;
use crate::theory::process::checkpoints::MOST_DEGREES;
use crate::theory::process::events::Integrator;
use crate::theory::process::series::Series;
use crate::theory::process::state::State;
use crate::theory::process::{branch_pivot, driver};
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::census::Census;

/// The phase is first sampled at this many equal intervals.
const INTERVALS: u32 = 4;

pub(super) fn search(spectrum: &Spectrum, core: &Rest, corehd: f64) -> Result<Found> {
    if spectrum.top() - 2.0 > MOST_DEGREES {
        // Searches end only if the top degree has most of the branch nodes' half-edges.
        let at_top = || Census::take(spectrum, spectrum.top(), core.survival).heavy();
        let could_gain = spectrum.top().is_finite() && 2.0 * at_top() > core.census.above;
        return Ok(Found::Nothing(if could_gain {
            PivotStatus::TooLarge
        } else {
            PivotStatus::NoGain
        }));
    }
    let start = State::thinned(spectrum, 2.0, core.survival);
    if !branch_pivot::can_start(&start) {
        return Ok(Found::Nothing(PivotStatus::NoGain));
    }
    // The switch that was reached, the bound, and its error.
    let run = |switch: f64, tolerance: f64| {
        let mut state = start.clone();
        let mut integrator = Integrator::new(tolerance, 1e-3 / state.top().powi(3));
        let switch = branch_pivot::advance(&mut state, switch, &mut integrator)?;
        let rest = driver::run(&mut Series::default(), state, switch, &mut ())?;
        Ok((switch, rest.time, rest.relative_error + integrator.error()))
    };
    let (latest, at_latest, _) = run(f64::INFINITY, SEARCH_TOLERANCE)?;
    let bound = |switch| Ok(run(switch, SEARCH_TOLERANCE)?.1);
    let mut samples = vec![(0.0, corehd), (latest, at_latest)];
    for switch in (1..INTERVALS).map(|i| latest * f64::from(i) / f64::from(INTERVALS)) {
        samples.push((switch, bound(switch)?));
    }
    let (switch, _) = minimum::refine(samples, SWITCH_TOLERANCE * corehd, bound)?;
    let (switch, bound, error) = run(switch, TOLERANCE)?;
    Ok(Found::Switch(switch, bound, error))
}
