//! The proof for a share of the nodes: certificates that cover every share `x` of the edges.
//!
//! One certificate's bound is concave in `x`, so on an interval it is least at an end.

use super::proof::Plane;

/// The intervals are halved until the bound is within this share of the best that the certificates give.
const TOLERANCE: f64 = 1e-5;
const MOST_INTERVALS: usize = 600;

/// Which of `θ` and `w` is given. The other is bounded from below.
#[derive(Debug, Clone, Copy)]
pub(super) enum Given {
    Left(f64),
    Seeds(f64),
}

impl Given {
    /// What `β θ + γ w ≥ height` says of the other.
    fn bound(self, plane: &Plane, height: f64) -> f64 {
        let (rest, weight) = match self {
            Self::Left(left) => (height - plane.weights.gamma * left, plane.weights.beta),
            Self::Seeds(seeds) => (height - plane.weights.beta * seeds, plane.weights.gamma),
        };
        // With γ = 0 the seeds are too few for this x, or nothing is known.
        (rest / weight.max(1e-200)).min(f64::MAX)
    }
}

/// A bound that holds for every `x` from 0 to 1, and the `x` at which the certificates are weakest.
pub(super) fn bound(planes: &[Plane], given: Given) -> (f64, f64) {
    let at = |x: f64| -> (f64, Vec<f64>) {
        (x, planes.iter().map(|plane| given.bound(plane, plane.height(x))).collect())
    };
    let best = |bounds: &mut dyn Iterator<Item = f64>| bounds.fold(f64::MIN, f64::max);
    let cover = |low: &[f64], high: &[f64]| best(&mut low.iter().zip(high).map(|(a, b)| a.min(*b)));
    let mut ends = vec![at(0.0), at(1.0)];
    // Each interval's bound and the places of its two ends; and the weakest single point.
    let mut intervals = vec![(cover(&ends[0].1, &ends[1].1), 0, 1)];
    let point = |end: &(f64, Vec<f64>)| (best(&mut end.1.iter().copied()), end.0);
    let lower = |a: (f64, f64), b: (f64, f64)| if b.0 < a.0 { b } else { a };
    let mut weakest = lower(point(&ends[1]), point(&ends[0]));
    loop {
        intervals.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (bound, low, high) = intervals.pop().unwrap_or_default();
        let middle = (ends[low].0 + ends[high].0) / 2.0;
        let is_narrow = ends[high].0 - ends[low].0 < 1e-15;
        if weakest.0 - bound <= TOLERANCE * bound.abs() || is_narrow || ends.len() > MOST_INTERVALS
        {
            return (bound, weakest.1);
        }
        ends.push(at(middle));
        let new = ends.len() - 1;
        weakest = lower(weakest, point(&ends[new]));
        intervals
            .extend([(low, new), (new, high)].map(|(a, b)| (cover(&ends[a].1, &ends[b].1), a, b)));
    }
}
