//! Gauss rules for sums: twelve points stand in for a long run of whole numbers.

use std::sync::OnceLock;

use nalgebra::SMatrix;

const POINTS: usize = 12;

/// From 2³⁰ terms on, the rule equals Gauss–Legendre's to double precision.
const LONGEST: usize = 30;

type Rule = [(f64, f64); POINTS];

/// Pairs `(x, w)` with `Σ f(j) ≈ Σ w f(x)` over the `2^log2_length` whole numbers from `first`.
/// Exact for polynomials of degree under 24. The run must have more than twelve terms.
pub(crate) fn block(first: f64, log2_length: i32) -> impl Iterator<Item = (f64, f64)> {
    static RULES: [OnceLock<Rule>; LONGEST + 1] = [const { OnceLock::new() }; LONGEST + 1];
    let index = (log2_length as usize).min(LONGEST);
    let rule = RULES[index].get_or_init(|| unit_rule(f64::from(1 << index)));
    let length = 2f64.powi(log2_length);
    let middle = first + (length - 1.0) / 2.0;
    rule.iter().map(move |&(x, w)| (middle + x * length, w * length))
}

/// The rule on [−½, ½]. Its points are the zeros of the discrete Chebyshev polynomial, whose
/// recurrence has `β_n = n² (1 − n²/L²) / (4 (4n² − 1))`.
fn unit_rule(length: f64) -> Rule {
    let link = |n: usize| {
        let square = (n * n) as f64;
        (square * (1.0 - square / (length * length)) / (16.0 * square - 4.0)).abs().sqrt()
    };
    let jacobi = SMatrix::<f64, POINTS, POINTS>::from_fn(|row, column| {
        if row.abs_diff(column) == 1 { link(row.max(column)) } else { 0.0 }
    });
    // The last orthonormal polynomial at x, and the sum of the squares of those before it.
    let recur = |x: f64| {
        let (mut before, mut value, mut squares) = (0.0, 1.0, 0.0);
        for n in 0..POINTS {
            squares += value * value;
            (before, value) = (value, (x * value - link(n) * before) / link(n + 1));
        }
        (value * before * link(POINTS), squares)
    };
    let zeros = jacobi.symmetric_eigenvalues();
    std::array::from_fn(|i| {
        // One Newton step, with the slope from Christoffel–Darboux, restores the last digit.
        let (product, squares) = recur(zeros[i]);
        let x = zeros[i] - product / squares;
        (x, 1.0 / recur(x).1)
    })
}

#[cfg(test)]
mod tests {
    use crate::numerics::sum::Sum;

    #[test]
    fn a_block_equals_the_sum_it_replaces() {
        for log2_length in [5, 9, 16] {
            let first = 4 << log2_length;
            let f = |j: f64| j.powf(-2.5);
            let direct = Sum::of((first..first + (1 << log2_length)).map(|j| f(f64::from(j))));
            let rule = Sum::of(super::block(f64::from(first), log2_length).map(|(x, w)| w * f(x)));
            approx::assert_relative_eq!(rule, direct, max_relative = 1e-15, epsilon = 0.0);
        }
    }
}
