//! The pivot bound: CoreHD for part of the run, and the pivot rule for the rest. Every switch between
//! them gives a bound, so the best is searched for. `docs/pivot.md` defines the rule.

mod early;
mod late;
mod search;
mod status;

pub(crate) use search::Plan;
pub use status::PivotStatus;

use super::corehd::CoreHd;
use crate::distribution::Spectrum;
use crate::error::Result;
use crate::theory::trimming::cascade::Rest;

/// Sizes are per node that has an edge.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pivot {
    pub bound: f64,
    pub plan: Plan,
    pub error: f64,
    pub status: PivotStatus,
}

/// The bound at the best switch.
pub(crate) fn on_core(spectrum: &Spectrum, k: f64, core: &Rest, corehd: &CoreHd) -> Result<Pivot> {
    let found = match k {
        2.0 => early::search(spectrum, core, &corehd.run),
        _ => late::search(&corehd.run, k),
    }?;
    if let Some(best) = found.best {
        let error = corehd.error + best.relative_error * core.census.nodes;
        if best.bound + error < corehd.run.time {
            let status = PivotStatus::Improved;
            return Ok(Pivot { bound: best.bound, plan: best.plan, error, status });
        }
    }
    // With this plan the rule is CoreHD throughout.
    let switch = if k == 2.0 { 0.0 } else { corehd.run.time };
    let plan = Plan { start: switch, switch, ..Plan::default() };
    let status = if found.is_too_large { PivotStatus::TooLarge } else { PivotStatus::NoGain };
    Ok(Pivot { bound: corehd.run.time, plan, error: corehd.error, status })
}

/// The bound alone, with its sizes as fractions of all nodes; `None` if there is no core.
#[cfg(feature = "simulator")]
pub(crate) fn alone(degrees: &crate::DegreeDistribution, k: u64) -> Result<Option<Pivot>> {
    let (spectrum, k, share) = (degrees.spectrum(), k as f64, degrees.connected());
    let Some(core) = crate::theory::trimming::cascade::core(&spectrum, k)? else { return Ok(None) };
    let found = on_core(&spectrum, k, &core, &super::corehd::on_core(&spectrum, k, &core)?)?;
    let Plan { start, switch, degree } = found.plan;
    let plan = Plan { start: start * share, switch: switch * share, degree };
    Ok(Some(Pivot { bound: found.bound * share, plan, error: found.error * share, ..found }))
}
