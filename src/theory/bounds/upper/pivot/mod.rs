//! The pivot bound: CoreHD for part of the run, and the pivot rule for the rest. Every switch between
//! them gives a bound, so the best is searched for. `docs/pivot.md` defines the rule.

mod early;
mod late;
mod search;
mod status;

use search::Found;
pub use status::PivotStatus;

use super::corehd::CoreHd;
use crate::distribution::Spectrum;
use crate::error::Result;
use crate::theory::trimming::cascade::Rest;

/// Sizes are per node that has an edge.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pivot {
    pub bound: f64,
    pub switch: f64,
    pub error: f64,
    pub status: PivotStatus,
}

/// The bound at the best switch.
pub(crate) fn on_core(spectrum: &Spectrum, k: f64, core: &Rest, corehd: &CoreHd) -> Result<Pivot> {
    let found = match k {
        2.0 => early::search(spectrum, core, corehd.run.time),
        _ => late::search(&corehd.run, k),
    }?;
    let (corehd, corehd_error) = (corehd.run.time, corehd.error);
    let status = match found {
        Found::Switch(switch, bound, relative_error) => {
            let error = corehd_error + relative_error * core.census.nodes;
            if bound + error < corehd {
                return Ok(Pivot { bound, switch, error, status: PivotStatus::Improved });
            }
            PivotStatus::NoGain
        }
        Found::Nothing(status) => status,
    };
    // With this switch the rule is CoreHD throughout.
    let switch = if k == 2.0 { 0.0 } else { corehd };
    Ok(Pivot { bound: corehd, switch, error: corehd_error, status })
}
