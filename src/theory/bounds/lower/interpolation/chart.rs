//! Free coordinates for the certificates near a given one, which lies at the origin.
//!
//! Each weight is a square, so that it can reach 0 and stay smooth; the heaviest price sets their
//! scale. At a finite `y`, the logarithms of the prices and of `y` follow.

use nalgebra::DVector;

use super::slopes::Slopes;
use crate::theory::bounds::certificate::Certificate;

pub(super) struct Chart {
    y: Option<f64>,
    /// Each price, 0 last, with the root of its weight over the heaviest's.
    atoms: Vec<(f64, f64)>,
    heaviest: usize,
    priced: usize,
}

impl Chart {
    pub fn new(origin: &Certificate) -> Self {
        let weights = origin.weights();
        let heaviest = (0..weights.len()).max_by(|&a, &b| weights[a].total_cmp(&weights[b]));
        let heaviest = heaviest.unwrap_or(0);
        let root = |(price, weight): (f64, f64)| (price, (weight / weights[heaviest]).sqrt());
        let atoms = origin.all_atoms().map(root).collect();
        Self { y: origin.y(), atoms, heaviest, priced: weights.len() }
    }

    pub fn origin(&self) -> DVector<f64> {
        DVector::zeros(self.atoms.len() - 1 + self.y.map_or(0, |_| self.priced + 1))
    }

    pub fn certificate(&self, point: &DVector<f64>) -> Certificate {
        let y = self.y.map(|y| y * point[point.len() - 1].exp());
        let atom = |atom: usize| (self.price(point, atom), self.root(point, atom).powi(2));
        Certificate::new(y, (0..self.atoms.len()).map(atom))
    }

    /// The gradient of `θ` at a point, from the slopes at its certificate.
    pub fn gradient(
        &self,
        point: &DVector<f64>,
        at: &Certificate,
        slopes: &Slopes,
    ) -> DVector<f64> {
        let response = |atom: usize| {
            let place = at.prices().iter().position(|&price| price == self.price(point, atom));
            place.map(|place| slopes.responses[place]).unwrap_or_default()
        };
        let total: f64 = (0..self.atoms.len()).map(|atom| self.root(point, atom).powi(2)).sum();
        let weight = |atom: usize| self.root(point, atom).powi(2) / total;
        let mean: f64 = (0..self.priced).map(|atom| weight(atom) * response(atom).by_weight).sum();
        let by_root = |atom: usize| {
            let excess = response(atom).by_weight - mean;
            2.0 * self.root(point, atom) * self.unit(atom) * excess / total
        };
        let by_roots = (0..self.atoms.len()).filter(|&atom| atom != self.heaviest).map(by_root);
        let by_prices = (0..self.priced).map(|atom| weight(atom) * response(atom).by_price);
        let all = by_roots.chain(by_prices).chain([slopes.by_y]);
        DVector::from_iterator(point.len(), all.take(point.len()))
    }

    /// Price 0 can outweigh the others by any factor, so its root moves in proportion.
    fn unit(&self, atom: usize) -> f64 {
        self.atoms[atom].1.max(1.0)
    }

    fn root(&self, point: &DVector<f64>, atom: usize) -> f64 {
        let place = atom - usize::from(atom > self.heaviest);
        self.atoms[atom].1
            + if atom == self.heaviest { 0.0 } else { self.unit(atom) * point[place] }
    }

    fn price(&self, point: &DVector<f64>, atom: usize) -> f64 {
        let moves = self.y.is_some() && atom < self.priced;
        self.atoms[atom].0 * if moves { point[self.atoms.len() - 1 + atom].exp() } else { 1.0 }
    }
}
