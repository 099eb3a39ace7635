//! The minimum of a costly function of one variable, which may lie at a kink or at an end.

use crate::error::Result;

const BUDGET: usize = 60;
const MOST_MOVES: usize = 100;

/// Beside a kink the function can be flat, and then bend down. So where one side of an interval is
/// steep, the other is taken to fall at least this share as steeply.
const STEEPENING: f64 = 0.2;

/// A new point keeps this share of its interval away from both ends.
const MARGIN: f64 = 0.02;

/// A place and the function's value there.
pub(crate) type Sample = (f64, f64);

/// The lowest point of a function, between the first and the last of two or more `samples`.
///
/// The search ends when no interval has a [floor] more than `tolerance` under the best value.
pub(crate) fn refine(
    mut samples: Vec<Sample>,
    tolerance: f64,
    mut function: impl FnMut(f64) -> Result<f64>,
) -> Result<Sample> {
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    samples.dedup_by_key(|sample| sample.0);
    let lowest = |samples: &[Sample]| {
        (0..samples.len()).min_by(|&a, &b| samples[a].1.total_cmp(&samples[b].1)).unwrap_or(0)
    };
    for round in 0..BUDGET {
        let best = lowest(&samples);
        let is_promising = |guess: &Sample| guess.1 < samples[best].1 - tolerance;
        let floors = (0..samples.len() - 1).filter_map(|left| floor(&samples, left));
        let Some(kink) = floors.min_by(|a, b| a.1.total_cmp(&b.1)).filter(is_promising) else {
            break;
        };
        // A parabola closes in on a smooth minimum, and the floor's lowest point on a kink.
        let smooth = vertex(&samples, best).filter(|vertex| round % 2 == 0 && is_promising(vertex));
        let (place, _) = smooth.unwrap_or(kink);
        let Err(at) = samples.binary_search_by(|sample| sample.0.total_cmp(&place)) else { break };
        samples.insert(at, (place, function(place)?));
    }
    Ok(samples[lowest(&samples)])
}

/// Moves a whole number for as long as that gains, and returns the last that did.
///
/// `gains(from, to)` says whether `to` is better than the best so far, which is at `from`. The stride
/// doubles after a gain, and halves after none, down to 1 or to the share `finest` of the place.
pub(crate) fn among_wholes(
    mut place: f64,
    mut stride: f64,
    finest: f64,
    mut gains: impl FnMut(f64, f64) -> Result<bool>,
) -> Result<f64> {
    let mut tried = vec![place];
    let mut gains = |from: f64, to: f64| {
        let is_new = !tried.contains(&to);
        tried.push(to);
        if is_new { gains(from, to) } else { Ok(false) }
    };
    for _ in 0..MOST_MOVES {
        if gains(place, place + stride)? {
            place += stride;
            stride = (2.0 * stride).max(-(place / 2.0).ceil());
        } else if gains(place, place - stride)? {
            (place, stride) = (place - stride, -stride);
        } else if stride.abs() > (finest * place).max(1.0) {
            stride = (stride / 2.0).round();
        } else {
            break;
        }
    }
    Ok(place)
}

/// Where the chords on both sides of the interval from `left` cross, and how low that is. `None`
/// means that the function only rises or only falls there.
fn floor(samples: &[Sample], left: usize) -> Option<Sample> {
    let slope = |i: usize| {
        let (from, to) = (samples[i], samples.get(i + 1)?);
        Some((to.1 - from.1) / (to.0 - from.0))
    };
    let ((low, at_low), own) = (samples[left], slope(left)?);
    let width = samples[left + 1].0 - low;
    let (before, after) = match (left.checked_sub(1).and_then(slope), slope(left + 1)) {
        (None, None) => return Some((low + width / 2.0, f64::NEG_INFINITY)),
        (Some(before), Some(after)) => (before, after),
        // Past an end there is no chord, so a mirror image stands in.
        (Some(before), None) => (before, before.abs() + own.abs()),
        (None, Some(after)) => (-after.abs() - own.abs(), after),
    };
    if before > STEEPENING * after || after < STEEPENING * before {
        return None;
    }
    let (before, after) = (before.min(-STEEPENING * after), after.max(-STEEPENING * before));
    let share = (after - own) / (after - before);
    let place = low + width * share.clamp(MARGIN, 1.0 - MARGIN);
    // The falling side may steepen further on its way to the kink.
    let steeper = before * (1.0 + STEEPENING);
    let depth = steeper * width * (after - own) / (after - steeper);
    (share > 0.0 && share < 1.0).then_some((place, at_low + depth))
}

/// The vertex of the parabola through the sample `best` and its neighbours.
fn vertex(samples: &[Sample], best: usize) -> Option<Sample> {
    let (&(a, fa), (b, fb), &(c, fc)) =
        (samples.get(best.checked_sub(1)?)?, samples[best], samples.get(best + 1)?);
    let (falling, rising) = ((fb - fa) / (b - a), (fc - fb) / (c - b));
    let bend = (rising - falling) / (c - a);
    let place = (a + b) / 2.0 - falling / (2.0 * bend);
    (bend > 0.0).then(|| (place, fb - bend * (place - b).powi(2)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn smooth_kinked_and_end_minima_are_found_within_the_budget() {
        let functions: [fn(f64) -> f64; 6] = [
            |x| (0.01 * (0.16 - x * x)).max(x - 0.4),
            |x| (x - 0.37).cosh() - 1.0,
            |x| (0.61 - x).max(3.0 * (x - 0.61)) * (1.0 + x),
            |x| x + x * x,
            |x| (x - 0.004).powi(2),
            |x| (1.0 - x).sqrt(),
        ];
        for (index, function) in functions.into_iter().enumerate() {
            let mut calls = 0;
            let samples = [0.0, 0.3, 0.7, 1.0].map(|x| (x, function(x))).to_vec();
            let counted = |x| {
                calls += 1;
                Ok(function(x))
            };
            let (_, value) = refine(samples, 1e-8, counted).unwrap();
            assert!(
                value <= 1e-8 && calls < BUDGET,
                "function {index}: {value:e} in {calls} calls"
            );
        }
    }
}
