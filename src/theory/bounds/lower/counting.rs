//! The counting lower bound.

use crate::distribution::Spectrum;
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::census::Census;

/// Bisection goes no higher, and stops at this relative width: whole degrees end near 10¹⁶.
const LARGEST_DEGREE: f64 = 1e100;
const RESOLUTION: f64 = 1e-15;

/// The fewest nodes `S` with `Σ_S (d_v − k + 1) ≥ edges − (k−1) nodes`, all counted on the core.
///
/// `S` is filled from the top degree down, and bisection finds the degree at which it is full.
pub(crate) fn counting_bound(spectrum: &Spectrum, k: f64, core: &Rest) -> f64 {
    let needed = core.census.heavy() / 2.0 - (k - 1.0) * core.census.nodes;
    if needed <= 0.0 {
        return 0.0;
    }
    // The nodes of core degree over `degree`, and what is still needed once they are taken.
    let take_above = |degree: f64| {
        let census = Census::take(spectrum, degree + 1.0, core.survival);
        (census.nodes, needed - (census.heavy() - (k - 1.0) * census.nodes))
    };
    // Taking all above `low` is too much; taking all above `high` is not.
    let (mut low, mut high) = (k - 1.0, spectrum.top().min(LARGEST_DEGREE));
    let mut taken = None;
    while high - low > f64::max(1.0, RESOLUTION * low) {
        let degree = ((low + high) / 2.0).floor().min(2.0 * low + 4.0);
        match take_above(degree) {
            (_, missing) if missing < 0.0 => low = degree,
            found => (high, taken) = (degree, Some(found)),
        }
    }
    let (nodes, missing) = taken.unwrap_or_else(|| take_above(high));
    // Where even the degrees above the search hold enough, nothing is known.
    if missing < 0.0 { 0.0 } else { nodes + missing / (high - k + 1.0) }
}
