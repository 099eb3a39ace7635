//! The search for the best curve for `k ≥ 3`: Newton's method, on cells that are halved where that
//! gains most.
//!
//! Alternating between the curve and its weights would be simpler, but crawls near a threshold.

use super::box_qp;
use super::classes::Classes;
use super::curve::{Cell, Curve};
use super::model::{Model, Quadratic};
use super::threshold::MOST_BETA;
use crate::error::Result;
use crate::watch::Watcher;

/// The search ends when neither a step nor finer cells promise this much, as a share of the core.
const TOLERANCE: f64 = 5e-9;

/// For a bound so small that the above would be much of it, the tolerance is this share of it, down
/// to the error of the integrals.
const RELATIVE_TOLERANCE: f64 = 1e-5;
const LEAST_TOLERANCE: f64 = 1e-11;

const TASK: &str = "maximising the first moment";
const USUAL_ROUNDS: f64 = 12.0;
const MOST_ROUNDS: usize = 80;
const STEPS_PER_ROUND: usize = 6;
const MOST_CELLS: usize = 400;
const MOST_TRIALS: i32 = 30;

/// A step that gains this share of its first-order promise could have been longer. A step to the
/// top of a parabola gains one half.
const STILL_STRAIGHT: f64 = 0.7;

/// `β` starts low and grows by at most this factor a step. While `θ` is negative its best `β` is
/// infinite, and a step taken there would be far too long.
const FIRST_BETA: f64 = 4.0;
const BETA_GROWTH: f64 = 1.5;

/// The share of the softening that is left out, tried in turn until the model is concave.
const DAMPING: [f64; 8] = [0.0, 1e-6, 1e-4, 1e-3, 0.01, 0.1, 0.5, 1.0];

/// Added to the diagonal, so that a direction in which the bound is linear has a finite step.
const RIDGE: f64 = 1e-12;

/// Where the counting bound is the best there is, `U` shrinks for ever and `θ` creeps up to it.
/// Once `2I` is under 10⁻⁸, what the curve could add to the counting bound is as small.
const LN_VANISHED: f64 = -18.4;

/// A cell is halved only if it gains this share of what the best cell does.
const WORTH_HALVING: f64 = 0.03;

/// Two cells of one slope are joined when one has less than this share of the other's width.
const SQUEEZED: f64 = 0.1;

pub(super) struct Found {
    pub curve: Curve,
    pub beta: f64,
    pub converged: bool,
}

pub(super) fn search(classes: &Classes) -> Result<Found> {
    search_within(classes, MOST_ROUNDS)
}

fn search_within(classes: &Classes, rounds: usize) -> Result<Found> {
    let mut model = Model::new(classes, first_curve(classes), FIRST_BETA);
    let (mut converged, mut cell_gain) = (false, 0.0);
    let watcher = Watcher::current();
    for round in 0..rounds {
        let tolerance = (RELATIVE_TOLERANCE * model.best.theta).clamp(LEAST_TOLERANCE, TOLERANCE);
        let mut step_gain = f64::INFINITY;
        // There is no point in settling much further than the cells allow.
        let enough = f64::max(tolerance, 0.03 * cell_gain);
        for _ in 0..STEPS_PER_ROUND {
            watcher.report(TASK, || round as f64 / USUAL_ROUNDS)?;
            (model, step_gain) = step(model);
            if step_gain <= enough {
                break;
            }
        }
        let finer;
        (finer, cell_gain) = refine(&model, tolerance);
        converged = step_gain.max(cell_gain) <= tolerance || model.curve.ln_2i() < LN_VANISHED;
        if converged || finer.cells.len() > MOST_CELLS {
            break;
        }
        model = model.moved(finer, next_cap(&model));
    }
    Ok(Found { beta: model.best.beta, curve: model.curve, converged })
}

/// `U = 1 − w`, with cells that halve toward both ends. Degree `d` feels the curve near `w = k/d`,
/// and a core of degree `k + 1` gains only within about `1/k²` of `w = 1`.
fn first_curve(classes: &Classes) -> Curve {
    let top = classes.list.last().map_or(classes.k, |class| class.degree);
    let depth = (2.0 * top / classes.k).log2().ceil().clamp(3.0, 50.0) as i32;
    let low = (3..=depth).rev().map(|power| 0.5f64.powi(power));
    let height = (4.0 * classes.k * classes.k).log2().ceil() as i32;
    let high = (3..=height).map(|power| 1.0 - 0.5f64.powi(power));
    let middle = (2..=6).map(|eighths| f64::from(eighths) / 8.0);
    Curve::diagonal(low.chain(middle).chain(high))
}

fn next_cap(model: &Model) -> f64 {
    (BETA_GROWTH * model.best.beta).min(MOST_BETA)
}

/// One step, and the gain in `θ` that it promised. That is infinite while `β` is held back.
fn step(model: Model) -> (Model, f64) {
    let moves = model.curve.moves();
    let Quadratic { gradient, stiffness, softening } = model.quadratic(&moves);
    let (low, high): (Vec<_>, Vec<_>) = moves.iter().map(|&way| model.curve.room(way)).unzip();
    let direction = DAMPING.iter().find_map(|damping| {
        let mut matrix = &stiffness - &softening * (1.0 - damping);
        matrix.set_diagonal(&(matrix.diagonal() + stiffness.diagonal() * RIDGE));
        box_qp::maximize(&gradient, &matrix, &low, &high)
    });
    let Some(direction) = direction else { return (model, f64::INFINITY) };
    let is_held = model.is_capped && model.best.beta < MOST_BETA;
    let promise = if is_held { f64::INFINITY } else { gradient.dot(&direction) / model.best.beta };
    if promise <= LEAST_TOLERANCE {
        return (model, promise);
    }
    let stretched = |factor: f64| {
        let masses = (0..moves.len()).map(|i| (direction[i] * factor).clamp(low[i], high[i]));
        model.moved(model.curve.after(moves.iter().copied().zip(masses)), next_cap(&model))
    };
    let shares = (0..MOST_TRIALS).map(|halvings| 0.5f64.powi(halvings));
    let mut trials = shares.take_while(|share| promise * share > LEAST_TOLERANCE).map(stretched);
    // If not even a short step gains, the promise was the integrals' error.
    let Some(mut next) = trials.find(|next| next.best.theta > model.best.theta) else {
        return (model, 0.0);
    };
    // A damped step falls short where the bound is convex, so it is doubled for as long as it gains.
    for doublings in 1..MOST_TRIALS {
        let factor = 2f64.powi(doublings);
        if next.best.theta - model.best.theta < STILL_STRAIGHT * promise * factor / 2.0 {
            break;
        }
        match stretched(factor) {
            further if further.best.theta > next.best.theta => next = further,
            _ => break,
        }
    }
    let gain = next.best.theta - model.best.theta;
    (next, promise.max(gain))
}

/// The curve with its most promising cells halved, and what halving all of them promises.
fn refine(model: &Model, tolerance: f64) -> (Curve, f64) {
    let cells = &model.curve.cells;
    let halved = Curve { cells: cells.iter().flat_map(|cell| cell.halves()).collect() };
    let pairs = model.moved(halved, model.best.beta).pairs();
    let gain = |(&cell, ([lower, upper], stiffness)): (&Cell, ([f64; 2], f64))| {
        // A free cell can move mass between its halves. At a limit, one half can leave it.
        let (slope, room) = match cell.unmarked {
            share if cell.is_free() => ((lower - upper).abs(), share.min(1.0 - share)),
            0.0 => (lower.max(upper).max(0.0), 1.0),
            _ => (-lower.min(upper).min(0.0), 1.0),
        };
        let mass = (slope / stiffness).min(room * cell.width() / 2.0);
        (slope - stiffness * mass / 2.0) * mass / model.best.beta
    };
    let gains: Vec<f64> = cells.iter().zip(pairs).map(gain).collect();
    let least = gains.iter().fold(tolerance / gains.len() as f64, |m, g| m.max(WORTH_HALVING * g));
    let mut finer: Vec<Cell> = Vec::with_capacity(2 * cells.len());
    for (&cell, &gain) in cells.iter().zip(&gains) {
        // A kink that has squeezed a cell against the next can go no further until they are joined.
        let is_squeezed = |under: &Cell| {
            let ratio = under.width() / cell.width();
            under.unmarked == cell.unmarked && !(SQUEEZED..1.0 / SQUEEZED).contains(&ratio)
        };
        match finer.last_mut() {
            _ if gain > least && cell.can_be_halved() => finer.extend(cell.halves()),
            Some(under) if is_squeezed(under) => under.high = cell.high,
            _ => finer.push(cell),
        }
    }
    (Curve { cells: finer }, gains.iter().sum())
}

#[cfg(test)]
mod tests {
    use super::super::{integrals, threshold};
    use super::*;

    #[test]
    fn a_spent_budget_gives_a_weaker_bound_and_says_so() {
        let classes = Classes::new(3.0, 4.0, [(4.0, 1.0)]);
        let [(early, stopped), (late, finished)] = [1, MOST_ROUNDS].map(|rounds| {
            let found = search_within(&classes, rounds).unwrap();
            let chances = integrals::chances(&found.curve, &classes, found.beta);
            (threshold::safe_bound(&classes, &chances, found.curve.ln_2i()), found.converged)
        });
        assert!(!stopped && finished && 0.0 < early && early < late);
    }
}
