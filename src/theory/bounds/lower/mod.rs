//! Fractions that every method must remove, one module for each argument.

pub(super) mod counting;
pub(crate) mod first_moment;
pub(crate) mod interpolation;

use crate::error::Result;
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::cohort::Cohort;
use interpolation::Certificate;

/// Every lower bound of a core, per node that has an edge. By default, those of no core.
#[derive(Default)]
pub(super) struct Lowers {
    pub counting: f64,
    /// It is never under the counting bound, which is its limit.
    pub first_moment: f64,
    pub has_converged: bool,
    pub interpolation: f64,
    pub is_limited: bool,
    pub certificate: Certificate,
}

pub(super) fn on_core(cohorts: &[Cohort], core: &Rest) -> Result<Lowers> {
    let counting = counting::counting_bound(cohorts, core);
    let moment = first_moment::on_core(cohorts, core)?;
    let interpolation = interpolation::on_core(cohorts, core)?;
    Ok(Lowers {
        counting,
        first_moment: moment.bound().max(counting),
        has_converged: moment.converged(),
        interpolation: interpolation.bound(),
        is_limited: interpolation.is_limited,
        certificate: interpolation.certificate().clone(),
    })
}
