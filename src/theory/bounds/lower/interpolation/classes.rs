//! The nodes, by their number `N` of half-edges that have a price above 0: `Binomial(d, W)`.
//!
//! A node's term rises with `N`, so filing a node under too low an `N` keeps the bound true.

use std::f64::consts::{SQRT_2, TAU};

use crate::distribution::{Mass, Spectrum};
use crate::theory::trimming::binomial::Binomial;
use crate::theory::trimming::thinning::thin;

/// Up to this product of the degree and `N`, Pascal's triangle is quicker than a row for each degree.
const PASCAL: f64 = 1e5;

/// Enough for the finest bins to reach any `N`. The last bin takes all that is left.
const MOST_BINS: usize = 200_000;

/// How closely `θ` is summed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Precision {
    /// Quickly, and smoothly in the certificate. It gives no bound.
    Search,
    /// With every error downward.
    Proof,
}

impl Precision {
    /// What one shortcut may cost, as a share of the nodes with `N ≥ k`.
    pub fn tolerance(self) -> f64 {
        if self == Self::Search { 1e-9 } else { 1e-13 }
    }

    /// Nodes are thinned exactly while their mean `N` is under this. The rest go into bins.
    pub fn exact_up_to(self, k: f64) -> f64 {
        match self {
            Self::Search => k + 6.0 * k.sqrt() + 256.0,
            Self::Proof => 2.0 * k + 16_384.0,
        }
    }

    /// The ratio of a bin's last degree to its first.
    fn bin(self) -> f64 {
        if self == Self::Search { 1.1 } else { 1.0 + 1.0 / 4096.0 }
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Class {
    /// `N`. In a search's bins it is a mean, and need not be whole.
    pub priced: f64,
    pub nodes: f64,
}

/// The nodes with `N ≥ k`, where each half-edge is priced with chance `share`. Those above `top`,
/// which is `k` or more, are filed under it.
pub(super) fn thinned(
    spectrum: &Spectrum,
    k: f64,
    share: f64,
    top: f64,
    precision: Precision,
) -> Vec<Class> {
    // How far N can lie under its mean.
    let reach = |mean: f64| if share == 1.0 { 0.0 } else { Binomial::new(share).reach(mean) };
    // From this mean on, N is sure to reach the top. The search takes half the reach, which is
    // still six standard deviations.
    let sure = match precision {
        Precision::Search => top + reach(top) / 2.0,
        Precision::Proof => (0..8).fold(top, |mean, _| top + 2.0 + reach(mean)),
    };
    let mut last = (sure.min(precision.exact_up_to(k)) / share).floor();
    // Nodes that are sure to stay under k are left out, which counts their term as 0.
    let near = spectrum.within(((k - reach(k)) / share).max(k), last);
    let mut classes = match near.top() {
        degree if degree < k => Vec::new(),
        degree if degree * top.min(degree) <= PASCAL => by_pascal(&near, k, share, top.min(degree)),
        _ => by_rows(&near, k, share),
    };
    for bin in 1..=MOST_BINS {
        // Past 2⁵³, adding 1 would not move on.
        let first = spectrum.within(last.next_up(), f64::INFINITY).bottom();
        if first.is_infinite() {
            break;
        }
        let is_last = bin == MOST_BINS || first * share >= sure;
        last = if is_last { f64::INFINITY } else { (first * precision.bin()).floor() };
        // At y = ∞ a term has its kink just under the top, and no bin may blur that.
        let kink = ((top - 1.0) / share).floor();
        if !is_last && first <= kink {
            last = last.min(kink);
        }
        let mass = spectrum.mass(first, last);
        match precision {
            Precision::Search => classes.extend(by_normal_law(mass, share, top)),
            Precision::Proof => {
                let priced = (first * share - reach(first * share)).floor();
                classes.push(Class { priced, nodes: mass.nodes });
            }
        }
    }
    let at_top = classes.iter().filter(|class| class.priced >= top).map(|class| class.nodes).sum();
    classes.retain(|class| class.priced >= k && class.priced < top && class.nodes > 0.0);
    classes.extend((at_top > 0.0).then_some(Class { priced: top, nodes: at_top }));
    classes
}

/// A bin as two classes: the nodes past the kink at `top − 1`, and the rest at their mean `N`.
fn by_normal_law(bin: Mass, share: f64, top: f64) -> [Class; 2] {
    let mean = share * bin.half_edges / bin.nodes;
    let deviation = (mean * (1.0 - share)).sqrt().max(f64::MIN_POSITIVE);
    let z = (top - 1.0 - mean) / deviation;
    let (under, density) = (libm::erfc(-z / SQRT_2) / 2.0, (-z * z / 2.0).exp() / TAU.sqrt());
    [
        Class { priced: mean - deviation * density / under, nodes: bin.nodes * under },
        Class { priced: top, nodes: bin.nodes * (1.0 - under) },
    ]
}

/// `Σ q_d (law of min(N, top) at degree d)`, by Horner's rule: from the top degree down, each step
/// adds that degree's nodes at `N = 0`, and gives all so far one more half-edge.
fn by_pascal(near: &Spectrum, k: f64, share: f64, top: f64) -> Vec<Class> {
    let mut by_degree = vec![0.0; near.top() as usize + 1];
    near.visit(1.0, |degree, half_edges| by_degree[degree as usize] = half_edges / degree);
    let size = top as usize + 1;
    let (mut row, mut next) = (vec![0.0; size], vec![0.0; size]);
    for nodes in by_degree[1..].iter().rev() {
        row[0] += nodes;
        next[0] = (1.0 - share) * row[0];
        for (out, (below, here)) in next[1..].iter_mut().zip(row.iter().zip(&row[1..])) {
            *out = share * below + (1.0 - share) * here;
        }
        next[size - 1] = row[size - 1] + share * row[size - 2];
        std::mem::swap(&mut row, &mut next);
    }
    (k as usize..size).map(|priced| Class { priced: priced as f64, nodes: row[priced] }).collect()
}

fn by_rows(near: &Spectrum, k: f64, share: f64) -> Vec<Class> {
    let (lowest, half_edges) = thin(near, k, share);
    let class = |(offset, eta): (usize, f64)| {
        let priced = lowest + offset as f64;
        Class { priced, nodes: eta / priced }
    };
    half_edges.into_iter().enumerate().map(class).collect()
}
