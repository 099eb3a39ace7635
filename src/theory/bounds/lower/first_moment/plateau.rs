//! The bound for `k ≤ 2`, where the best curve is `U = min(1 − w, u)` and the integrals are closed:
//!
//! ```text
//! 2I = 1 − x²      F_d = u^d  (k = 1)      F_d = u^(d−1) (1 + (d−1) x)  (k = 2)      x = 1 − u
//! ```

use super::classes::{Class, Classes};
use super::threshold::{self, MOST_BETA};
use crate::error::Result;
use crate::numerics::minimum;
use crate::watch::Watcher;

/// The range of `ln(x/u)`. It reaches the `x` of degree 10¹⁵, and a `u` at which the bound is the
/// counting bound to nine digits.
const ODDS: std::ops::RangeInclusive<i32> = -36..=21;
const TOLERANCE: f64 = 1e-13;

/// `ln(x/u)` of the best plateau.
pub(super) fn search(classes: &Classes) -> Result<f64> {
    let (mut beta, watcher) = (10.0, Watcher::current());
    let mut loss = |odds: f64| {
        watcher.report(super::TASK, || 0.5)?;
        let (chances, ln_2i) = integrals(classes, odds);
        let found = threshold::best(classes, &chances, ln_2i, beta, MOST_BETA);
        beta = found.beta;
        Ok(-found.theta)
    };
    let samples = ODDS.map(|odds| Ok((odds.into(), loss(odds.into())?))).collect::<Result<_>>()?;
    Ok(minimum::refine(samples, TOLERANCE, loss)?.0)
}

/// The bound of one plateau, as a share of the core.
pub(super) fn bound(classes: &Classes, odds: f64) -> f64 {
    let (chances, ln_2i) = integrals(classes, odds);
    threshold::safe_bound(classes, &chances, ln_2i)
}

/// Each `F_d`, and `ln 2I`.
fn integrals(classes: &Classes, odds: f64) -> (Vec<f64>, f64) {
    let (x, ln_u) = (1.0 / (1.0 + (-odds).exp()), -odds.exp().ln_1p());
    let chance = |&Class { degree: d, k, .. }: &Class| {
        if k == 1.0 { d * ln_u } else { (d - 1.0) * ln_u + ((d - 1.0) * x).ln_1p() }.exp()
    };
    let ln_2i = if x < 0.5 { (-x * x).ln_1p() } else { ln_u + x.ln_1p() };
    (classes.list.iter().map(chance).collect(), ln_2i)
}
