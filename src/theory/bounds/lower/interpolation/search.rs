//! The order of the search: one price, then two, then four, at a finite `y` and at infinity.

use super::ascent::{Ascent, Trial};
use super::certificate::Certificate;
use super::slopes::Problem;
use super::{finite, lattice};
use crate::error::Result;
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::cohort::Cohort;

/// The best certificate found, if any is likely to give a positive `θ`; and whether the search
/// reached the limit on its work.
pub(super) fn best(cohorts: &[Cohort], core: &Rest) -> Result<(Option<Certificate>, bool)> {
    let ascent = &mut Ascent::new(Problem { cohorts, half_edges: Cohort::half_edges(cohorts) });
    let Some(sharp) = lattice::one_price(ascent, core)? else { return Ok((None, false)) };
    let smooth = finite::one_price(ascent, &sharp.certificate)?;
    let smooth = smooth.map(|one| refined(ascent, one)).transpose()?;
    // With as many prices, a finite y that is ahead stays ahead. So y = ∞ is passed over once a finite
    // y has all four.
    let is_enough = |smooth: &Trial| smooth.certificate.prices().len() > 2 && smooth.beats(&sharp);
    let best = match smooth {
        Some(smooth) if is_enough(&smooth) => smooth,
        smooth => {
            let sharp = refined(ascent, sharp)?;
            smooth.filter(|smooth| smooth.beats(&sharp)).unwrap_or(sharp)
        }
    };
    Ok((Some(best.certificate), ascent.is_limited))
}

/// Doubles the prices twice, for as long as that gains.
fn refined(ascent: &mut Ascent, mut best: Trial) -> Result<Trial> {
    for count in [2, 4] {
        let finer = match best.certificate.y() {
            Some(_) => finite::finer(ascent, &best),
            None => lattice::finer(ascent, &best, count),
        }?;
        let Some(finer) = finer.filter(|finer| finer.beats(&best)) else { break };
        best = finer;
    }
    Ok(best)
}
