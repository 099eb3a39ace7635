//! The far part of a power law, held as a formula.

use crate::numerics::quadrature;

/// `B_2m / (2m)!`, for the Euler–Maclaurin formula.
const BERNOULLI: [f64; 6] = [
    1.0 / 12.0,
    -1.0 / 720.0,
    1.0 / 30_240.0,
    -1.0 / 1_209_600.0,
    1.0 / 47_900_160.0,
    -691.0 / 1_307_674_368_000.0,
];

/// A shorter run of degrees is cheaper to visit one by one than through a Gauss rule.
const SHORTEST_BLOCK: f64 = 32.0;

/// The nodes in a range of degrees, and the half-edges on them.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Mass {
    pub nodes: f64,
    pub half_edges: f64,
}

/// `scale · (j / unit)^−exponent` nodes at each whole degree `j` from `start` to `end`.
///
/// `start` is at least 256 and four times the exponent's size, where six Euler–Maclaurin terms
/// give full precision. `end` may be infinite.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PowerTail {
    exponent: f64,
    unit: f64,
    scale: f64,
    pub start: f64,
    pub end: f64,
}

impl PowerTail {
    pub fn new(exponent: f64, unit: f64, start: f64, end: f64) -> Self {
        Self { exponent, unit, scale: 1.0, start, end }
    }

    pub fn divided_by(self, total: f64) -> Self {
        Self { scale: self.scale / total, ..self }
    }

    /// The part with degrees from `low` to `high`, if there is one.
    pub fn within(self, low: f64, high: f64) -> Option<Self> {
        let (start, end) = (self.start.max(low.ceil()), self.end.min(high.floor()));
        (start <= end && start.is_finite()).then_some(Self { start, end, ..self })
    }

    pub fn weight(&self, degree: f64) -> f64 {
        self.scale * (degree / self.unit).powf(-self.exponent)
    }

    pub fn whole(&self) -> Mass {
        let first = self.weight(self.start);
        let (last, last_degree) =
            if self.end.is_finite() { (self.weight(self.end), self.end) } else { (0.0, 0.0) };
        Mass {
            nodes: self.power_sum(self.exponent, first, last),
            half_edges: self.power_sum(self.exponent - 1.0, first * self.start, last * last_degree),
        }
    }

    /// `Σ f(j)` for `f ∝ j^−s`, given `f` at both ends, by Euler–Maclaurin. With no upper end this
    /// is Hurwitz's zeta function; a difference of two zetas would cancel, and fail for `s ≤ 1`.
    fn power_sum(&self, s: f64, first: f64, last: f64) -> f64 {
        let (a, b) = (self.start, self.end);
        let span = ((b - a) / a).ln_1p();
        let rise = 1.0 - s;
        let integral = if (rise * span).abs() < 1.0 {
            first * a * if rise == 0.0 { span } else { (rise * span).exp_m1() / rise }
        } else {
            (if b.is_finite() { last * b } else { 0.0 } - first * a) / rise
        };
        // −Σ B_2m / (2m)! · f^(2m−1)(x)
        let correction = |x: f64| {
            let (mut derivative, mut sum) = (s / x, 0.0);
            for (m, bernoulli) in BERNOULLI.iter().enumerate() {
                sum += bernoulli * derivative;
                let order = s + 2.0 * m as f64;
                derivative *= (order + 1.0) * (order + 2.0) / (x * x);
            }
            sum
        };
        integral + first * (0.5 + correction(a)) + last * (0.5 - correction(b))
    }

    /// Visits degrees and their half-edges, so as to sum a function of `Binomial(degree, p)`.
    ///
    /// Such a function varies on the scale `√(degree · q / p)`. Where that is long, a Gauss rule
    /// replaces each run, and the degrees visited are not whole numbers. `end` must be finite.
    pub fn visit(&self, p: f64, mut visit: impl FnMut(f64, f64)) {
        let mut degree = self.start;
        while degree <= self.end {
            let smooth = 2.0 * ((degree * p).max(1.0) * (1.0 - p)).sqrt() / p;
            let steep = degree / (2.0 + self.exponent.abs() / 2.0);
            let length = smooth.min(steep).min(self.end - degree + 1.0);
            let mut next = degree + 1.0;
            if length < SHORTEST_BLOCK {
                visit(degree, degree * self.weight(degree));
            } else {
                let log2_length = length.log2() as i32;
                for (x, w) in quadrature::block(degree, log2_length) {
                    visit(x, w * x * self.weight(x));
                }
                next = degree + 2f64.powi(log2_length);
            }
            if next == degree {
                return; // Past 2⁵³, what is left is under a rounding error of the sum.
            }
            degree = next;
        }
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;
    use crate::numerics::sum::Sum;

    #[test]
    fn an_unbounded_tail_is_the_hurwitz_zeta_function() {
        for exponent in [2.001, 2.5, 3.0, 17.0] {
            let mass = PowerTail::new(exponent, 1.0, 300.0, f64::INFINITY).whole();
            let zeta = |s| xsf::zeta(s, 300.0);
            assert_relative_eq!(mass.nodes / zeta(exponent), 1.0, epsilon = 2e-15);
            assert_relative_eq!(mass.half_edges / zeta(exponent - 1.0), 1.0, epsilon = 2e-15);
        }
    }

    #[test]
    fn a_bounded_tail_is_the_plain_sum() {
        for exponent in [-3.0, 0.0, 1.0, 1.0 + 1e-9, 2.0, 2.5, 60.0] {
            for end in [256, 257, 50_000] {
                let tail = PowerTail::new(exponent, 256.0, 256.0, f64::from(end));
                let direct = Sum::of((256..=end).map(|j| f64::from(j) * tail.weight(j.into())));
                assert_relative_eq!(tail.whole().half_edges / direct, 1.0, epsilon = 2e-15);
                let mut visited = Sum::default();
                tail.visit(1e-3, |_, half_edges| visited.add(half_edges));
                assert_relative_eq!(visited.value() / direct, 1.0, epsilon = 1e-14);
            }
        }
    }
}
