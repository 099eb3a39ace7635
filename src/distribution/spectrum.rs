//! A borrowed view of half-edges by degree, which distributions and solver states both give.

use super::power_tail::{Mass, PowerTail};
use crate::numerics::sum::Sum;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Spectrum<'a> {
    /// Ascending whole numbers, 1 or more.
    pub degrees: &'a [f64],
    /// η at each of `degrees`.
    pub half_edges: &'a [f64],
    /// Further degrees, above the listed ones.
    pub tail: Option<PowerTail>,
    /// Half-edges that are still paired, but whose nodes are already doomed.
    pub light: f64,
}

impl<'a> Spectrum<'a> {
    pub fn listed(degrees: &'a [f64], half_edges: &'a [f64], light: f64) -> Self {
        Self { degrees, half_edges, tail: None, light }
    }

    /// The lowest degree; infinite if there is none.
    pub fn bottom(&self) -> f64 {
        let listed = self.degrees.first().copied();
        listed.or(self.tail.map(|tail| tail.start)).unwrap_or(f64::INFINITY)
    }

    /// The highest degree: 0 if there is none, infinite for an unbounded tail.
    pub fn top(&self) -> f64 {
        self.tail.map(|tail| tail.end).or(self.degrees.last().copied()).unwrap_or(0.0)
    }

    /// The degrees from `low` to `high`, without the light half-edges.
    pub fn within(&self, low: f64, high: f64) -> Self {
        let from = self.degrees.partition_point(|&degree| degree < low);
        let to = self.degrees.partition_point(|&degree| degree <= high).max(from);
        let tail = self.tail.and_then(|tail| tail.within(low, high));
        Self { tail, ..Self::listed(&self.degrees[from..to], &self.half_edges[from..to], 0.0) }
    }

    pub fn mass(&self, low: f64, high: f64) -> Mass {
        let part = self.within(low, high);
        let far = part.tail.map(|tail| tail.whole()).unwrap_or_default();
        let (mut nodes, mut half_edges) = (Sum::new(far.nodes), Sum::new(far.half_edges));
        for (degree, eta) in part.degrees.iter().zip(part.half_edges) {
            nodes.add(eta / degree);
            half_edges.add(*eta);
        }
        Mass { nodes: nodes.value(), half_edges: half_edges.value() }
    }

    /// Visits degrees and their half-edges in ascending order, so as to sum a function of
    /// `Binomial(degree, p)`. The top degree must be finite.
    pub fn visit(&self, p: f64, mut visit: impl FnMut(f64, f64)) {
        for (&degree, &eta) in self.degrees.iter().zip(self.half_edges) {
            visit(degree, eta);
        }
        if let Some(tail) = self.tail {
            tail.visit(p, visit);
        }
    }
}
