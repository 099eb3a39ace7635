//! The walk over how many of a node's half-edges have each price.
//!
//! It fixes the counts from the highest price down. Where the rest of a branch hardly matters, the
//! branch is counted as if its open half-edges all had the lowest price. That can only lower `θ`.

use super::certificate::Certificate;
use crate::theory::trimming::binomial::Binomial;

/// A node's term, built up one price at a time. Prices are numbered from the highest.
pub(super) trait Node {
    /// All that must be known of some half-edges, to give the term with or without one more.
    type Summary: Copy;

    /// The `N` from which the term is within about `tolerance` of 1.
    fn saturation(&self, tolerance: f64) -> f64;

    /// Gets ready for a node with `count` half-edges, and returns the work that this took.
    fn prepare(&mut self, count: f64) -> f64;

    /// Gives `count` half-edges the price `atom`, after the counts last given to the higher prices.
    fn take(&mut self, atom: usize, count: f64);

    /// The node with the counts given to the first `atoms` prices, and `rest` at the lowest price.
    fn finish(&self, atoms: usize, rest: f64) -> Self::Summary;

    /// The node's term in `θ`, from 0 to 1.
    fn term(&self, summary: Self::Summary) -> f64;

    /// A quick upper bound on 1 less the term.
    fn shortfall(&self, summary: Self::Summary) -> f64;
}

/// The chances of the counts from `first` up.
#[derive(Default, Clone)]
struct Row {
    first: f64,
    chances: Vec<f64>,
}

pub(super) struct Walk<'a, N> {
    node: &'a mut N,
    /// For each price but the lowest, its chance given that the price is no higher.
    laws: Vec<Binomial>,
    /// The rows of each law, by the number of open half-edges. They are made when first needed.
    rows: Vec<Vec<Row>>,
    /// The mass, times what it may be short of, that is not worth a closer look.
    tolerance: f64,
    /// About the number of summaries formed so far.
    pub work: f64,
}

impl<'a, N: Node> Walk<'a, N> {
    pub fn new(node: &'a mut N, certificate: &Certificate, tolerance: f64) -> Self {
        let weights = certificate.weights();
        let law = |atom: usize| {
            let lower: f64 = weights[atom + 1..].iter().sum();
            let both = weights[atom] + lower;
            Binomial { p: weights[atom] / both, q: lower / both }
        };
        let laws: Vec<_> = (0..weights.len() - 1).map(law).collect();
        Self { node, rows: vec![Vec::new(); laws.len()], laws, tolerance, work: 0.0 }
    }

    /// Splits a `mass` of nodes with `count` priced half-edges into parts, and visits each.
    /// With several prices, `count` must be whole.
    pub fn split(&mut self, count: f64, mass: f64, visit: &mut impl FnMut(&N, f64, N::Summary)) {
        if self.laws.is_empty() {
            self.work += 1.0 + self.node.prepare(count);
            visit(self.node, mass, self.node.finish(0, count));
        } else if mass >= self.tolerance {
            self.work += self.node.prepare(count);
            self.branch(0, count, mass, visit);
        }
    }

    fn branch(
        &mut self,
        atom: usize,
        open: f64,
        mass: f64,
        visit: &mut impl FnMut(&N, f64, N::Summary),
    ) {
        let row = self.borrow_row(atom, open);
        let mut left = mass;
        for (offset, chance) in row.chances.iter().enumerate() {
            let (count, part) = (row.first + offset as f64, mass * chance);
            // The unlikely start of a row is dropped, which counts its term as 0.
            if part < self.tolerance && left > mass / 2.0 {
                left -= part;
                continue;
            }
            self.work += 1.0;
            self.node.take(atom, count);
            let lowest = self.node.finish(atom + 1, open - count);
            let shortfall = self.node.shortfall(lowest);
            // More of this price only raises the term, so `lowest` is under all that is left.
            if left * shortfall < self.tolerance {
                visit(self.node, left, lowest);
                break;
            }
            if atom + 1 == self.laws.len() || part * shortfall < self.tolerance {
                visit(self.node, part, lowest);
            } else {
                self.branch(atom + 1, open - count, part, visit);
            }
            left -= part;
        }
        self.rows[atom][open as usize] = row;
    }

    /// Takes a row out of the store. The caller puts it back.
    fn borrow_row(&mut self, atom: usize, open: f64) -> Row {
        let (rows, place) = (&mut self.rows[atom], open as usize);
        rows.resize(rows.len().max(place + 1), Row::default());
        let mut row = std::mem::take(&mut rows[place]);
        if row.chances.is_empty() {
            row.chances.reserve(place.min(256) + 1);
            row.first = self.laws[atom].row(open, 0.0, &mut row.chances);
        }
        row
    }
}
