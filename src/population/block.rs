//! Nodes of near degrees and thresholds, and the one class that may stand for them in a bound.

/// Binomial tails are exact up to this many half-edges.
const MOST_LISTENING: i64 = 10_000_000;

/// Ranges are inclusive. Sizes are per node that has an edge.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Block {
    pub degrees: [i64; 2],
    pub thresholds: [i64; 2],
    /// `k = d − t + 1`
    pub ks: [i64; 2],
    pub nodes: f64,
    pub half_edges: f64,
}

/// Nodes that are active once under `k` of their `degree` half-edges have had no help.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Class {
    pub degree: f64,
    pub k: f64,
}

impl Block {
    pub(super) fn of(degree: i64, threshold: i64, nodes: f64) -> Self {
        let (ks, half_edges) = ([degree - threshold + 1; 2], nodes * degree as f64);
        Self { degrees: [degree; 2], thresholds: [threshold; 2], ks, nodes, half_edges }
    }

    pub(super) fn joined(self, other: Self) -> Self {
        let span = |a: [i64; 2], b: [i64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
        Self {
            degrees: span(self.degrees, other.degrees),
            thresholds: span(self.thresholds, other.thresholds),
            ks: span(self.ks, other.ks),
            nodes: self.nodes + other.nodes,
            half_edges: self.half_edges + other.half_edges,
        }
    }

    /// Whether its nodes are neither all free nor all forced.
    pub fn is_open(&self) -> bool {
        self.thresholds[1] > 0 && self.ks[1] > 0
    }

    pub fn is_forced(&self) -> bool {
        self.ks[1] <= 0
    }

    /// Its nodes, times its relative width: about what one class for it can cost.
    pub fn blur(&self) -> f64 {
        let width = |[low, high]: [i64; 2]| (high - low) as f64 / self.degrees[1] as f64;
        let width = width(self.degrees).max(width(self.thresholds));
        if self.is_open() { self.nodes * width } else { 0.0 }
    }

    /// A class that is active whenever any of its nodes would be, if the half-edges that it lacks are
    /// given to free nodes. `None` if that makes it free, or if some of it is forced.
    pub fn easier(&self) -> Option<Class> {
        let (degree, k) = (self.degrees[0], self.ks[1]);
        (self.ks[0] > 0 && k <= degree).then_some(Class { degree: degree as f64, k: k as f64 })
    }

    /// A class that is active only if all of its nodes would be; `None` if they must be seeded.
    ///
    /// Either a node takes help on only some of its half-edges, or it is given more, all of which it
    /// needs. Of the two, this is the one that needs the smaller share.
    pub fn harder(&self) -> Option<Class> {
        let listening = self.degrees[0].min(MOST_LISTENING);
        let ways = [(listening, listening - self.thresholds[1] + 1), (self.degrees[1], self.ks[0])];
        let ways = ways.into_iter().filter(|&(degree, k)| k > 0 && degree <= MOST_LISTENING);
        ways.map(|(degree, k)| Class { degree: degree as f64, k: k as f64 })
            .min_by(|a, b| ((b.k - 1.0) / b.degree).total_cmp(&((a.k - 1.0) / a.degree)))
    }

    #[cfg(feature = "simulator")]
    pub fn holds(&self, degree: i64, threshold: i64) -> bool {
        let within = |[low, high]: [i64; 2], value| (low..=high).contains(&value);
        within(self.degrees, degree) && within(self.thresholds, threshold)
    }
}
