//! The last evaluation: what a curve and a `β` prove, with every error downward.
//!
//! It rests on `classes`, `curve` and `integrals`, and on nothing of the search.

use super::classes::{Class, Classes};
use super::curve::Curve;
use super::integrals;
use crate::numerics::sum::Sum;

/// An upper bound on each `F_d`, and `ln 2I`.
pub(super) type Integrals = (Vec<f64>, f64);

/// They are tight beside `e^−β`.
pub(super) fn of_curve(classes: &Classes, curve: &Curve, beta: f64) -> Integrals {
    (integrals::chances(curve, classes, beta), curve.ln_2i())
}

/// For `k ≤ 2` and the plateau `U = min(1 − w, u)`, with `x = 1 − u` and `odds = ln(x/u)`:
///
/// ```text
/// 2I = 1 − x²      F_d = u^d  (k = 1)      F_d = u^(d−1) (1 + (d−1) x)  (k = 2)
/// ```
pub(super) fn of_plateau(classes: &Classes, odds: f64) -> Integrals {
    let (x, ln_u) = (1.0 / (1.0 + (-odds).exp()), -odds.exp().ln_1p());
    let chance = |&Class { degree: d, k, .. }: &Class| {
        if k == 1.0 { d * ln_u } else { (d - 1.0) * ln_u + ((d - 1.0) * x).ln_1p() }.exp()
    };
    let ln_2i = if x < 0.5 { (-x * x).ln_1p() } else { ln_u + x.ln_1p() };
    (classes.list.iter().map(chance).collect(), ln_2i)
}

/// `θ = [ (m/2) ln 2I − Σ q_d ln(e^−β + F_d) ] / β`, less an allowance for rounding, as a share of the core.
pub(super) fn bound(classes: &Classes, (chances, ln_2i): &Integrals, beta: f64) -> f64 {
    let (mut sum, mut size) = (Sum::new(classes.half_edges / 2.0 * ln_2i), 0.0);
    for (class, chance) in classes.list.iter().zip(chances) {
        sum.add(-class.nodes * ((-beta).exp() + chance).ln());
        // F_d is the exponential of a sum of logarithms, and inherits their absolute errors.
        size += class.nodes * (class.ln_factor + class.k + beta);
    }
    sum.value() / beta - 32.0 * f64::EPSILON * (size - classes.half_edges * ln_2i) / beta
}
