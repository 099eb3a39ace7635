//! The state η of the process: half-edges by degree, stored only where there are some.

use nalgebra::DVector;

use super::drift;
use crate::distribution::Spectrum;
use crate::theory::trimming::thinning::{NEGLIGIBLE, thin};

/// The places of `t` and `η_k` in a [dense](State::dense) vector.
pub(crate) const TIME: usize = 0;
pub(crate) const CRITICAL: usize = 1;

#[derive(Debug, Clone)]
pub(crate) struct State {
    pub k: f64,
    /// Ascending whole numbers. The first is `k`; the last is the top degree.
    pub degrees: Vec<f64>,
    /// η at each of `degrees`. Call [`refresh`](Self::refresh) after a change.
    pub half_edges: Vec<f64>,
    above: f64,
}

impl State {
    pub fn empty(k: f64) -> Self {
        Self::new(k, [])
    }

    /// From ascending pairs of a degree and η. Degrees under `k` are left out.
    pub fn new(k: f64, pairs: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let column = |first: f64| {
            let mut column = Vec::with_capacity(64);
            column.push(first);
            column
        };
        let mut state = Self { k, degrees: column(k), half_edges: column(0.0), above: 0.0 };
        for (degree, eta) in pairs.into_iter().filter(|pair| pair.0 >= k && pair.1 > 0.0) {
            if degree == k {
                state.half_edges[0] = eta;
            } else {
                state.degrees.push(degree);
                state.half_edges.push(eta);
            }
        }
        state.refresh();
        state
    }

    /// Binomial thinning: `η'_i = p Σ_j η_j P(Binomial(j − 1, p) = i − 1)`.
    /// The spectrum's top degree must be finite.
    pub fn thinned(spectrum: &Spectrum, k: f64, p: f64) -> Self {
        if p == 1.0 && spectrum.tail.is_none() {
            let pairs = spectrum.degrees.iter().zip(spectrum.half_edges);
            return Self::new(k, pairs.map(|(&degree, &eta)| (degree, eta)));
        }
        let (lowest, sums) = thin(spectrum, k, p);
        Self::new(k, sums.into_iter().enumerate().map(|(i, eta)| (lowest + i as f64, eta)))
    }

    /// From a solver's vector `(t, η_k, η_{k+1}, …)`, whose entries count in `unit`s.
    pub fn from_dense(k: f64, dense: &DVector<f64>, unit: f64) -> Self {
        Self::new(k, dense.iter().skip(1).enumerate().map(|(i, eta)| (k + i as f64, eta * unit)))
    }

    /// The vector `(0, η_k, …, η_d)`. With no light half-edges, its first entry is free to hold `t`.
    pub fn dense(&self) -> DVector<f64> {
        drift::dense(&self.spectrum(0.0), self.k)
    }

    /// Updates the totals, and drops top degrees that have run empty.
    pub fn refresh(&mut self) {
        // Four running sums let the compiler use vector adds.
        let (groups, rest) = self.half_edges[1..].as_chunks::<4>();
        let lanes = groups.iter().fold([0.0; 4], |sum, x| std::array::from_fn(|i| sum[i] + x[i]));
        self.above = lanes.iter().chain(rest).sum::<f64>().max(0.0);
        let floor = self.floor();
        let top = self.half_edges.iter().rposition(|&eta| eta > floor).unwrap_or(0);
        self.degrees.truncate(top + 1);
        self.half_edges.truncate(top + 1);
    }

    /// The η under which a degree is not tracked.
    pub fn floor(&self) -> f64 {
        NEGLIGIBLE * self.active()
    }

    /// The half-edges that set the scale of the result. For `k = 2`, nodes of degree 2 only lengthen
    /// paths, so any trace of higher degrees matters.
    pub fn active(&self) -> f64 {
        if self.k == 2.0 { self.above } else { self.total() }
    }

    /// The top degree `d`.
    pub fn top(&self) -> f64 {
        self.degrees[self.degrees.len() - 1]
    }

    /// `η_d`
    pub fn at_top(&self) -> f64 {
        self.half_edges[self.half_edges.len() - 1]
    }

    /// `η_{k+1}`
    pub fn next(&self) -> f64 {
        if self.degrees.get(1) == Some(&(self.k + 1.0)) { self.half_edges[1] } else { 0.0 }
    }

    /// `|η|`
    pub fn total(&self) -> f64 {
        self.half_edges[0] + self.above
    }

    /// `s = |η| − (k−1) η_k`, in a form that does not cancel for `k = 2`.
    pub fn slack(&self) -> f64 {
        self.above - (self.k - 2.0) * self.half_edges[0]
    }

    /// The size of the core.
    pub fn nodes(&self) -> f64 {
        self.degrees.iter().zip(&self.half_edges).map(|(degree, eta)| eta / degree).sum()
    }

    pub fn spectrum(&self, light: f64) -> Spectrum<'_> {
        Spectrum::listed(&self.degrees, &self.half_edges, light)
    }
}
