//! The last evaluation: what a certificate proves, with every error downward.

use super::certificate::Certificate;
use super::classes::{self, Precision};
use super::coins::{Coin, Coins};
use super::prices::Prices;
use super::walk::{Node, Walk};
use crate::distribution::Spectrum;
use crate::sum::Sum;

/// Each step on the way to a term is allowed this relative error.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// `θ` less an allowance for rounding, per node that has an edge. There must be a price.
pub(super) fn bound(spectrum: &Spectrum, k: f64, certificate: &Certificate) -> f64 {
    let (nodes, edges) = match certificate.y() {
        None => {
            let mut prices = Prices::new(certificate.prices(), k);
            let edges = edge_terms(spectrum, certificate, |one, other| one.min(other).min(1.0));
            (node_terms(spectrum, k, certificate, &mut prices, 0.0), edges)
        }
        Some(y) => {
            let mut coins = Coins::new(certificate, y, k);
            let term =
                |one, other| -coins.edge_factor(Coin::new(y, one), Coin::new(y, other)).1 / y;
            let edges = edge_terms(spectrum, certificate, term);
            // A chance is the exponential of a sum of k logarithms, and inherits its absolute error.
            let logarithms = k * (y + k * (1.0 + y * certificate.prices()[0])) / y;
            (node_terms(spectrum, k, certificate, &mut coins, logarithms), edges)
        }
    };
    nodes - edges * (1.0 + ROUNDING)
}

/// `Σ q_d E term`, less its rounding. A term is off by at most `steps` times [`ROUNDING`].
fn node_terms<N: Node>(
    spectrum: &Spectrum,
    k: f64,
    certificate: &Certificate,
    node: &mut N,
    steps: f64,
) -> f64 {
    let (precision, share) = (Precision::Proof, certificate.priced());
    let top = node.saturation(precision.tolerance());
    let classes = classes::thinned(spectrum, k, share, top, precision);
    let mass = Sum::of(classes.iter().map(|class| class.nodes));
    let (mut walk, mut sum) =
        (Walk::new(node, certificate, precision.tolerance() * mass), Sum::default());
    for class in &classes {
        walk.split(class.priced, class.nodes, &mut |node, part, summary| {
            sum.add(part * node.term(summary));
        });
    }
    // A class's mass comes from a chain of products, with a factor or less for each degree.
    let chain = spectrum.top().min(top / share).min(precision.exact_up_to(k));
    sum.value() - ROUNDING * mass * (steps + chain)
}

/// `(m/2) E term(h, h′)`
fn edge_terms(
    spectrum: &Spectrum,
    certificate: &Certificate,
    term: impl Fn(f64, f64) -> f64,
) -> f64 {
    let with = |(one, w): (f64, f64)| {
        Sum::of(certificate.atoms().map(|(other, v)| w * v * term(one, other)))
    };
    spectrum.mass(0.0, f64::INFINITY).half_edges / 2.0 * Sum::of(certificate.atoms().map(with))
}
