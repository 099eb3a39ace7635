//! Zeros of polynomials on [0, 1]. Coefficients ascend.

use super::zero;

const BUDGET: usize = 2_000;

/// The value and the slope at `x`.
///
/// Horner's rule in `x⁴`, on groups of four terms: its chain of dependent steps is a quarter as long.
pub(crate) fn evaluate(coefficients: &[f64], x: f64) -> (f64, f64) {
    let (groups, highest) = coefficients.as_chunks::<4>();
    let horner = |(value, slope): (f64, f64), c: &f64| (value * x + c, slope * x + value);
    let start = highest.iter().rev().fold((0.0, 0.0), horner);
    let square = x * x;
    let (fourth, fourth_slope) = (square * square, 4.0 * square * x);
    groups.iter().rev().fold(start, |(value, slope), [a, b, c, d]| {
        let own_slope = b + 2.0 * x * c + 3.0 * square * d;
        let own = (a + b * x) + (c + d * x) * square;
        (value * fourth + own, slope * fourth + (value * fourth_slope + own_slope))
    })
}

/// The zero of a polynomial that is positive at 0 and changes sign once on `(0, high]`.
///
/// The tolerance is relative, because a zero can lie at 10⁻²⁰ and less.
pub(crate) fn only_zero(coefficients: &[f64], high: f64, guess: f64) -> f64 {
    zero::newton(|x| evaluate(coefficients, x), [0.0, high], guess, 1e-9)
}

/// The first zero on `[0, end]` of a polynomial that is positive at 0, however narrow its dip.
///
/// With `C ≥ |P''|`, no zero lies nearer than that of `P + P'δ − Cδ²/2`, so each step is safe.
pub(crate) fn first_zero(coefficients: &[f64], end: f64) -> Option<f64> {
    let worst: f64 = coefficients[1..].iter().map(|c| c.min(0.0)).sum();
    if coefficients[0] + worst > 0.0 {
        return None;
    }
    let bend = |(n, c): (usize, &f64)| (n * (n - 1)) as f64 * c.abs();
    let curvature: f64 = coefficients.iter().enumerate().skip(2).map(bend).sum();
    let mut x = 0.0;
    for _ in 0..BUDGET {
        let (value, slope) = evaluate(coefficients, x);
        if value <= 0.0 {
            break;
        }
        // Dividing by the value first keeps the squares in range.
        let (slope, curvature) = (slope / value, curvature / value);
        let root = (slope * slope + 2.0 * curvature).sqrt();
        let step = if slope < 0.0 { 2.0 / (root - slope) } else { (root + slope) / curvature };
        x += step;
        if x > end || x.is_nan() {
            return None;
        }
        if slope < 0.0 && step <= 1e-9 * x {
            break;
        }
    }
    // Out of budget, the polynomial is within rounding of zero, which counts as a touch.
    Some(x)
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn a_dip_between_positive_ends_is_found() {
        // (x − ½)² ∓ 10⁻¹⁰
        let zero = first_zero(&[0.25 - 1e-10, -1.0, 1.0], 1.0).unwrap();
        assert_relative_eq!(zero, 0.5 - 1e-5, epsilon = 1e-11);
        assert_eq!(first_zero(&[0.25 + 1e-10, -1.0, 1.0], 1.0), None);
    }

    #[test]
    fn a_tiny_zero_keeps_its_digits() {
        assert_relative_eq!(only_zero(&[1e-30, -3.0, 1.0], 1.0, 1.0) * 3e30, 1.0, epsilon = 1e-15);
    }
}
