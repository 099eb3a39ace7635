//! `θ` and its derivatives, for the search.
//!
//! Each node is walked without one of its priced half-edges. Putting that one back at each price in
//! turn gives the node's term, and what a price adds to it, which is the derivative in its weight.

use super::certificate::Certificate;
use super::classes::{self, Precision};
use super::coins::{Coin, Coins, Tosses};
use super::prices::{Bill, Prices};
use super::walk::{Node, ROOM, Walk};
use crate::distribution::Spectrum;

/// How `θ` responds at one price.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Response {
    /// `∂θ/∂w`, where the weight `w` at this price comes from price 0.
    pub by_weight: f64,
    /// `∂θ/∂ ln h`, per unit of that weight. It is not formed at `y = ∞`, where `θ` has kinks.
    pub by_price: f64,
    /// `∂(yθ)/∂y` with the biases fixed, per unit of that weight.
    by_y: f64,
    /// The part of `θ`, per unit of that weight.
    theta: f64,
}

pub(super) struct Slopes {
    pub theta: f64,
    /// `∂θ/∂ ln y`, with the prices fixed.
    pub by_y: f64,
    /// One for each price of the certificate.
    pub responses: Vec<Response>,
    /// About the number of logarithms that this took, for each price.
    pub work: f64,
}

/// Some nodes, without one priced half-edge.
struct Cavity<S> {
    /// The nodes and their priced half-edges, both divided by `W`.
    nodes: f64,
    half_edges: f64,
    summary: S,
}

/// Degrees and `k`.
pub(super) struct Problem<'a> {
    pub spectrum: Spectrum<'a>,
    pub k: f64,
    /// `m`
    pub half_edges: f64,
}

impl Problem<'_> {
    /// The slopes at a certificate. `None` if that takes over `most_work`.
    pub fn slopes(&self, at: &Certificate, most_work: f64) -> Option<Slopes> {
        let prices = at.prices().iter();
        let (responses, work): (Vec<_>, _) = match at.y() {
            None => {
                let mut node = Prices::new(at.prices(), self.k);
                let (cavities, work) = self.cavities(at, &mut node, most_work)?;
                let paid = cavities.iter().map(|one| one.nodes * node.term(one.summary)).sum();
                (prices.map(|&price| self.at_infinity(at, &cavities, paid, price)).collect(), work)
            }
            Some(y) => {
                let mut node = Coins::new(at, y, self.k);
                let (cavities, work) = self.cavities(at, &mut node, most_work)?;
                let paid = cavities.iter().map(|one| one.half_edges * node.term(one.summary)).sum();
                (
                    prices
                        .map(|&price| self.at_finite(at, &node, &cavities, paid, price))
                        .collect(),
                    work,
                )
            }
        };
        let mean = |part: fn(&Response) -> f64| {
            at.weights().iter().zip(&responses).map(|(w, response)| w * part(response)).sum::<f64>()
        };
        let theta = mean(|response| response.theta);
        // With the prices fixed, y moves each bias just as its price does.
        let by_y = mean(|response| response.by_y + response.by_price) - theta;
        theta.is_finite().then_some(Slopes { theta, by_y, responses, work })
    }

    fn cavities<N: Node>(
        &self,
        at: &Certificate,
        node: &mut N,
        most_work: f64,
    ) -> Option<(Vec<Cavity<N::Summary>>, f64)> {
        let (precision, share) = (Precision::Search, at.priced());
        let top = node.saturation(precision.tolerance()) + 1.0;
        let classes = classes::thinned(&self.spectrum, self.k, share, top, precision);
        let highest = classes.last()?.priced;
        // Bins give the scatter of N only as far as one price at y = ∞ needs it.
        let needs_scatter = at.prices().len() > 1 || (at.y().is_some() && share < 1.0);
        if needs_scatter && highest > precision.exact_up_to(self.k) {
            return None;
        }
        let mass: f64 = classes.iter().map(|class| class.nodes).sum();
        let mut walk = Walk::new(node, at, precision.tolerance() * mass);
        // Thinning spreads each degree over about √N classes.
        walk.work = classes.len() as f64 * highest.min(precision.exact_up_to(self.k)).sqrt();
        let mut cavities = Vec::with_capacity(ROOM);
        for class in classes {
            walk.split(class.priced - 1.0, class.nodes, &mut |_, part, summary| {
                let nodes = part / share;
                cavities.push(Cavity { nodes, half_edges: nodes * class.priced, summary });
            });
            if walk.work > most_work {
                return None;
            }
        }
        Some((cavities, walk.work))
    }

    /// `paid` is the sum of the cavities' own terms, by nodes.
    fn at_infinity(
        &self,
        at: &Certificate,
        cavities: &[Cavity<Bill>],
        paid: f64,
        price: f64,
    ) -> Response {
        let (mut theta, mut by_weight) = (paid, 0.0);
        for cavity in cavities {
            let rise = cavity.summary.rise(price);
            theta += cavity.nodes * rise;
            by_weight += cavity.half_edges * rise;
        }
        let edge: f64 = at.atoms().map(|(other, w)| w * price.min(other).min(1.0)).sum();
        let edges = self.half_edges * edge;
        Response { theta: theta - edges / 2.0, by_weight: by_weight - edges, ..Response::default() }
    }

    /// `paid` is the sum of the cavities' own terms, by half-edges.
    fn at_finite(
        &self,
        at: &Certificate,
        coins: &Coins,
        cavities: &[Cavity<Tosses>],
        paid: f64,
        price: f64,
    ) -> Response {
        let (y, coin) = (coins.y, Coin::new(coins.y, price));
        let mut sums = Response::default();
        // Each term is ln(1 − s c x) for some c, with a weight in θ and another in ∂θ/∂x.
        let mut add = |(factor, ln): (f64, f64), c: f64, weight: f64, ends: f64| {
            let inverse = 1.0 / factor;
            sums.theta -= weight * ln;
            sums.by_weight -= ends * ln;
            sums.by_price += ends * c * inverse;
            sums.by_y += weight * (inverse - 1.0);
        };
        for &Cavity { nodes, half_edges, summary } in cavities {
            let factor = coins.node_factor(summary, coin.tails);
            add((factor, factor.ln()), summary.full, nodes, half_edges);
        }
        for (other, w) in at.atoms() {
            let (other, ends) = (Coin::new(y, other), -self.half_edges * w);
            add(coins.edge_factor(coin, other), other.heads, ends / 2.0, ends);
        }
        Response {
            theta: sums.theta / y,
            by_weight: sums.by_weight / y - paid,
            by_price: sums.by_price * coins.s * coin.tails * price,
            by_y: sums.by_y * coins.floor / coins.s,
        }
    }
}
