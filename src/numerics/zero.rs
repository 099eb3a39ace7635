//! The one zero of a function between two ends.

/// Enough for halving alone to go from 1 to the smallest number.
const BUDGET: usize = 2_000;

/// The zero of a function that is positive before it and negative after it, or `high` if it stays
/// positive. `function` gives a value and a slope.
///
/// Newton's method from `guess`, kept inside the bracket. It ends with a step under the relative
/// `tolerance`, so the error is about the square of that.
#[inline]
pub(crate) fn newton(
    mut function: impl FnMut(f64) -> (f64, f64),
    [mut low, mut high]: [f64; 2],
    guess: f64,
    tolerance: f64,
) -> f64 {
    let (mut x, mut is_bracketed) = (guess.min(high), false);
    for _ in 0..BUDGET {
        let (value, slope) = function(x);
        if value > 0.0 {
            low = x;
        } else {
            (high, is_bracketed) = (x, true);
        }
        let next = x - value / slope;
        if next >= low && next <= high {
            if (next - x).abs() <= tolerance * x {
                return next;
            }
            x = next;
        } else {
            x = if next > high && !is_bracketed { high } else { 0.5 * (low + high) };
        }
        if high - low <= f64::EPSILON * high {
            break;
        }
    }
    x
}

/// Narrows `[low, high]` round the place from which `is_past` holds. `inner` gives the next point to
/// try, or `None` once the ends are near enough.
pub(crate) fn bisect(
    [mut low, mut high]: [f64; 2],
    inner: impl Fn(f64, f64) -> Option<f64>,
    mut is_past: impl FnMut(f64) -> bool,
) -> [f64; 2] {
    for _ in 0..BUDGET {
        let Some(x) = inner(low, high).filter(|&x| low < x && x < high) else { break };
        *(if is_past(x) { &mut high } else { &mut low }) = x;
    }
    [low, high]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn newton_stays_in_its_bracket_and_stops_at_its_end() {
        let flat = |x: f64| (-(x - 3.0).atan(), -1.0 / (1.0 + (x - 3.0).powi(2)));
        assert!((newton(flat, [0.0, 100.0], 50.0, 1e-9) - 3.0).abs() < 1e-15);
        assert_eq!(newton(flat, [0.0, 2.5], 0.1, 1e-9), 2.5);
    }

    #[test]
    fn bisection_ends_between_neighbours() {
        let whole = |low: f64, high: f64| Some(((low + high) / 2.0).floor());
        assert_eq!(bisect([0.0, 1e6], whole, |x| x * x > 1e7), [3162.0, 3163.0]);
    }
}
