//! The search at a finite `y`, where `θ` is smooth in the prices too.

use super::ascent::{Ascent, MOST_Y, Trial};
use super::certificate::Certificate;
use super::coins::Coin;
use crate::error::Result;

/// The best `y` is about 3 for `k = 1`, and 7 to 25 above that. The first climb starts here.
const FIRST_Y: [f64; 2] = [3.0, 12.0];

/// A price splits into two that lie this share of the gap under it to either side.
const SPLIT: f64 = 0.35;

/// A weight of 0 would stay 0, so price 0 starts with at least this share of `W`.
const SEED: f64 = 0.03;

/// Where `W` ends above the first, or has grown by the second factor, price 0 may be of no use.
const NEARLY_ALL: f64 = 0.99;
const GROWN: f64 = 2.0;

/// The best certificate with a single price, starting from the best one at `y = ∞`.
pub(super) fn one_price(ascent: &mut Ascent, from: &Certificate) -> Result<Option<Trial>> {
    let y = FIRST_Y[usize::from(ascent.problem.cohorts.iter().any(|cohort| cohort.k > 1.0))];
    let Some(found) = climb(ascent, y, from.priced(), from.atoms())? else { return Ok(None) };
    let share = found.certificate.priced();
    if share < NEARLY_ALL.min(GROWN * from.priced()) {
        return Ok(Some(found));
    }
    // With W = 1 there is no scatter to sum over, so this works for degrees of any size.
    let y = found.certificate.y().unwrap_or(y);
    let mean_bias = share * Coin::new(y, found.certificate.prices()[0]).heads;
    let price = (-(-mean_bias).ln_1p() / y).min(found.certificate.prices()[0]);
    let whole = ascent.from(&Certificate::new(Some(y), [(price, 1.0)]))?;
    Ok(whole.filter(|whole| !found.beats(whole)).or(Some(found)))
}

/// The best certificate with twice as many prices as `from`.
pub(super) fn finer(ascent: &mut Ascent, from: &Trial) -> Result<Option<Trial>> {
    let (from, Some(y)) = (&from.certificate, from.certificate.y()) else { return Ok(None) };
    let under = from.prices().iter().skip(1).chain(&[0.0]);
    let split = |((price, weight), under): ((f64, f64), &f64)| {
        [1.0, -1.0].map(|side| (price + side * SPLIT * (price - under), weight / 2.0))
    };
    climb(ascent, y, from.priced(), from.atoms().zip(under).flat_map(split))
}

/// Climbs from atoms whose weights sum to `share`. `None` if that leads off toward `y = ∞`.
fn climb(
    ascent: &mut Ascent,
    y: f64,
    share: f64,
    atoms: impl Iterator<Item = (f64, f64)>,
) -> Result<Option<Trial>> {
    let zero = (0.0, (1.0 - share).max(SEED * share));
    let found = ascent.from(&Certificate::new(Some(y), atoms.chain([zero])))?;
    Ok(found.filter(|found| found.certificate.y() <= Some(MOST_Y)))
}
