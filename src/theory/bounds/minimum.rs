//! The minimum of a costly function of one variable, which may lie at a kink or at an end.

use crate::error::Result;

const BUDGET: usize = 60;

/// A new point keeps at least this share of its interval away from both ends.
const MARGIN: f64 = 1e-3;

/// A place and the function's value there.
pub(super) type Sample = (f64, f64);

/// The lowest point near the best of `samples`, which must not be empty.
///
/// Where the function is convex it lies above each chord's extension. The search ends when that
/// leaves no room for a value more than `tolerance` under the best.
pub(super) fn refine(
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
        let sides = [best.checked_sub(1), (best + 1 < samples.len()).then_some(best)];
        let floors = sides.into_iter().flatten().map(|left| (left, floor(&samples, left)));
        let Some((left, (kink, depth))) = floors.min_by(|a, b| a.1.1.total_cmp(&b.1.1)) else {
            break;
        };
        if samples[best].1 - depth <= tolerance {
            break;
        }
        // A parabola closes in on a smooth minimum, and the chords' crossing on a kink.
        let vertex = (round % 2 == 0).then(|| vertex(&samples, best)).flatten();
        let (left, place) = match vertex {
            Some(place) => (if place < samples[best].0 { best - 1 } else { best }, place),
            None => (left, kink),
        };
        let (low, high) = (samples[left].0, samples[left + 1].0);
        let place = place.max(low + MARGIN * (high - low)).min(high - MARGIN * (high - low));
        if place <= low || place >= high {
            break;
        }
        samples.insert(left + 1, (place, function(place)?));
    }
    Ok(samples[lowest(&samples)])
}

/// Where to look between the samples `left` and `left + 1`, and how low the function can be there.
fn floor(samples: &[Sample], left: usize) -> Sample {
    let ((low, at_low), (high, at_high)) = (samples[left], samples[left + 1]);
    let slope =
        |i: usize| Some((samples.get(i + 1)?.1 - samples[i].1) / (samples[i + 1].0 - samples[i].0));
    let (width, own) = (high - low, (at_high - at_low) / (high - low));
    let (before, after) = (left.checked_sub(1).and_then(slope), slope(left + 1));
    match (before, after) {
        (Some(before), Some(after)) if before < own && own < after => {
            let offset = width * (after - own) / (after - before);
            (low + offset, at_low + before * offset)
        }
        // At an end, or where the samples are not convex, one chord has to do. A minimum is then
        // most likely to hide near the lower sample.
        _ => {
            let (place, chord) = if at_low <= at_high {
                (
                    low + 0.2 * width,
                    before.map(|s| at_low + s * width).or(after.map(|s| at_high - s * width)),
                )
            } else {
                (
                    high - 0.2 * width,
                    after.map(|s| at_high - s * width).or(before.map(|s| at_low + s * width)),
                )
            };
            let least = at_low.min(at_high);
            (place, chord.map_or(f64::NEG_INFINITY, |chord| least - (chord - least).abs()))
        }
    }
}

/// The vertex of the parabola through the sample `best` and its neighbours.
fn vertex(samples: &[Sample], best: usize) -> Option<f64> {
    let (&(a, fa), (b, fb), &(c, fc)) =
        (samples.get(best.checked_sub(1)?)?, samples[best], samples.get(best + 1)?);
    let (falling, rising) = ((fb - fa) / (b - a), (fc - fb) / (c - b));
    (rising > falling).then(|| (a + b) / 2.0 - falling * (c - a) / (2.0 * (rising - falling)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn smooth_kinked_and_end_minima_are_found_in_few_calls() {
        let functions: [fn(f64) -> f64; 5] = [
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
            let (_, value) = refine(samples, 1e-10, counted).unwrap();
            assert!(value <= 1e-10 && calls <= 20, "function {index}: {value:e} in {calls} calls");
        }
    }
}
