//! Halving the cells of a curve where that gains most.

use super::curve::{Cell, Curve};
use super::model::Model;

/// A cell is halved only if it gains this share of what the best cell does.
const WORTH_HALVING: f64 = 0.03;

/// Two cells of one slope are joined when one has less than this share of the other's width.
const SQUEEZED: f64 = 0.1;

/// A new arc gains far more than its first step promises, so this share of the tolerance opens one.
const OPENING: f64 = 0.1;

/// What halving each cell promises to add to `θ`.
pub(super) fn gains(model: &Model) -> Vec<f64> {
    gains_of(model, &model.curve.cells, true)
}

/// The same for any `cells` that make up the model's curve. `are_own` says that steps can move them.
fn gains_of(model: &Model, cells: &[Cell], are_own: bool) -> Vec<f64> {
    let halved = Curve { cells: cells.iter().flat_map(|cell| cell.halves()).collect() };
    let pairs = model.moved(halved, model.best.beta).pairs();
    let gain = |(&cell, ([lower, upper], stiffness)): (&Cell, ([f64; 2], f64))| {
        // A free cell can move mass between its halves. At a limit one half can leave it, but what
        // the whole cell would gain by leaving needs no halving.
        let leaving = |sign: f64| {
            let whole = if are_own { (sign * (lower + upper) / 2.0).max(0.0) } else { 0.0 };
            ((sign * lower).max(sign * upper) - whole).max(0.0)
        };
        let (slope, room) = match cell.unmarked {
            share if cell.is_free() => ((lower - upper).abs(), share.min(1.0 - share)),
            0.0 => (leaving(1.0), 1.0),
            _ => (leaving(-1.0), 1.0),
        };
        let mass = (slope / stiffness).min(room * cell.width() / 2.0);
        (slope - stiffness * mass / 2.0) * mass / model.best.beta
    };
    cells.iter().zip(pairs).map(gain).collect()
}

/// The curve with its most promising cells halved, unless all those gain no more than `tolerance`.
pub(super) fn refined(curve: &Curve, gains: &[f64], tolerance: f64) -> Curve {
    let cells = &curve.cells;
    let least = gains.iter().fold(tolerance / gains.len() as f64, |m, g| m.max(WORTH_HALVING * g));
    let mut finer: Vec<Cell> = Vec::with_capacity(2 * cells.len());
    for (&cell, &gain) in cells.iter().zip(gains) {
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
    Curve { cells: finer }
}

/// The curve with a cell at a limit cut into quarters wherever a new arc could open inside it, if
/// one could. An arc can be too short to show in the two halves of its cell.
pub(super) fn opened(model: &Model, tolerance: f64) -> Option<Curve> {
    let quarters = |cell: Cell| cell.halves().into_iter().flat_map(Cell::halves);
    let is_probed = |cell: &Cell| !cell.is_free() && quarters(*cell).all(Cell::can_be_halved);
    let parts = |cell: &Cell| if is_probed(cell) { quarters(*cell).collect() } else { vec![*cell] };
    let parts: Vec<Vec<Cell>> = model.curve.cells.iter().map(parts).collect();
    let mut gains = gains_of(model, &parts.concat(), false).into_iter();
    let mut cells = Vec::new();
    for (&cell, parts) in model.curve.cells.iter().zip(parts) {
        let gain: f64 = gains.by_ref().take(parts.len()).sum();
        cells.extend(if gain > OPENING * tolerance { parts } else { vec![cell] });
    }
    (cells.len() > model.curve.cells.len()).then_some(Curve { cells })
}
