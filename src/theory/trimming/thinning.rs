//! Binomial thinning: `η'_i = p Σ_j η_j P(Binomial(j − 1, p) = i − 1)`.

use crate::distribution::Spectrum;
use crate::error::Limit;
use crate::numerics::binomial::Binomial;

/// A degree with less than this share of the half-edges that matter is not tracked.
pub(crate) const NEGLIGIBLE: f64 = 1e-20;

pub(crate) const TOP_DEGREE: Limit = Limit {
    name: "the top degree that must be walked stage by stage",
    most: 1_048_576.0,
    advice: "the work grows as its power 1.5, so choose smaller degrees",
};

/// The thinned η as a dense run of degrees, and the degree where it starts, which is `k` or more.
pub(crate) fn thin(spectrum: &Spectrum, k: f64, p: f64) -> (f64, Vec<f64>) {
    let law = Binomial::new(p);
    let heavy = spectrum.within(k, f64::INFINITY);
    // For p ≥ ½, q is exact, so that no rounding error is raised to the power of the degree.
    if p >= 0.5 && heavy.tail.is_none() && heavy.top() <= (4 * heavy.degrees.len()).min(256) as f64
    {
        return (k, thin_crowded(&heavy, k, law));
    }
    let mean = heavy.bottom().min(heavy.top()) * p;
    let lowest = (mean - law.reach(mean)).floor().max(k);
    let (mut sums, mut row) = (Vec::with_capacity(64), Vec::with_capacity(64));
    heavy.visit(p, |degree, eta| {
        let first = law.row(degree - 1.0, k, &mut row) + 1.0;
        let masses = &row[((lowest - first).max(0.0) as usize).min(row.len())..];
        let offset = (first - lowest).max(0.0) as usize;
        sums.resize(sums.len().max(offset + masses.len()), 0.0);
        sums[offset..].iter_mut().zip(masses).for_each(|(sum, mass)| *sum += p * eta * mass);
    });
    (lowest, sums)
}

/// [`thin`] for many small degrees.
fn thin_crowded(heavy: &Spectrum, k: f64, law: Binomial) -> Vec<f64> {
    let mut weights = vec![0.0; heavy.top() as usize];
    heavy.visit(1.0, |degree, eta| weights[degree as usize - 1] = law.p * eta);
    let mut sums = law.mixed(&weights, weights.len().max(1));
    sums.truncate(weights.len());
    sums.drain(..sums.len().min(k as usize - 1));
    sums
}
