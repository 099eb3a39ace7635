//! The order of the search: one price, then two, then four, at a finite `y` and at infinity.

use super::ascent::Ascent;
use super::certificate::Certificate;
use super::slopes::Problem;
use super::{finite, lattice};
use crate::error::Result;
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::cohort::Cohort;

/// The best certificate found; `None` if none is likely to give a positive `θ`.
pub(super) fn best(cohorts: &[Cohort], core: &Rest) -> Result<Option<Certificate>> {
    let ascent = &mut Ascent::new(Problem { cohorts, half_edges: Cohort::half_edges(cohorts) });
    let Some(sharp) = lattice::one_price(ascent, core)? else { return Ok(None) };
    let smooth = finite::one_price(ascent, &sharp.certificate)?;
    let mut pairs = Vec::new();
    if let Some(smooth) = &smooth {
        pairs.extend(finite::finer(ascent, smooth)?);
    }
    // More prices gain more at a finite y, so y = ∞ does not catch up once it is behind.
    let one = match smooth.filter(|smooth| smooth.beats(&sharp)) {
        Some(smooth) => smooth,
        None => {
            pairs.extend(lattice::finer(ascent, &sharp, 2)?);
            sharp
        }
    };
    let two = pairs.into_iter().max_by(|a, b| a.theta.total_cmp(&b.theta));
    let Some(two) = two.filter(|two| two.beats(&one)) else { return Ok(Some(one.certificate)) };
    let four = match two.certificate.y() {
        Some(_) => finite::finer(ascent, &two),
        None => lattice::finer(ascent, &two, 4),
    }?;
    Ok(Some(four.filter(|four| four.beats(&two)).unwrap_or(two).certificate))
}
