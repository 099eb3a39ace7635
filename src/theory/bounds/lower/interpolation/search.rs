//! The order of the search: one price, then two, then four, at a finite `y` and at infinity.

use std::ops::Range;

use super::ascent::Ascent;
use super::slopes::Problem;
use super::{finite, lattice};
use crate::error::Result;
use crate::theory::bounds::certificate::Certificate;
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::cohort::Cohort;

/// At a `y` in these ranges, four prices find all that four fractions would. The second is for a single
/// price above [`HIGH_PRICE`].
const CLEARLY_FINITE: [Range<f64>; 2] = [1.0..13.0, 1.0..18.0];
const HIGH_PRICE: f64 = 0.3;

/// Nor do more fractions make up this lead.
const CLEAR_LEAD: f64 = 0.08;

/// The best certificate found, if any is likely to give a positive `θ`; and whether the search
/// reached the limit on its work.
///
/// A line of search is dropped only once it is well behind. If it were dropped as soon as it stopped
/// gaining, the bound would jump along a sweep, by what its later steps gain.
pub(super) fn best(cohorts: &[Cohort], core: &Rest) -> Result<(Option<Certificate>, bool)> {
    let ascent = &mut Ascent::new(Problem { cohorts, half_edges: Cohort::half_edges(cohorts) });
    let mut sharps = lattice::one_price(ascent, core)?.into_iter();
    let Some(sharp) = sharps.next() else { return Ok((None, false)) };
    let mut smooth = finite::best(ascent, &sharp, &sharp)?;
    let range = &CLEARLY_FINITE[usize::from(sharp.certificate.prices()[0] > HIGH_PRICE)];
    let is_ahead = smooth.certificate.prices().len() > 2 || smooth.lead(&sharp) > CLEAR_LEAD;
    if is_ahead && smooth.certificate.y().is_some_and(|y| range.contains(&y)) {
        return Ok((Some(smooth.certificate), ascent.is_limited));
    }
    let refined = lattice::refined(ascent, sharp.clone())?;
    let is_open = smooth.certificate.y().is_some() && !ascent.is_limited;
    if let Some(second) = sharps.next().filter(|second| is_open && second.is_near(&sharp)) {
        smooth = smooth.or_better(Some(finite::best(ascent, &second, &sharp)?));
    }
    let best = refined.or_better(Some(smooth));
    Ok((Some(ascent.polished(best)?.certificate), ascent.is_limited))
}
