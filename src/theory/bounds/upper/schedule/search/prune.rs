//! Seeding, before the first round, the cells that a schedule would seed at once anyway.

use super::super::start::Start;

/// Pruning may cost this share of the seeds.
const NEGLIGIBLE: f64 = 2e-5;

/// A start is coarse if its own limits may have cost this share.
const NOTICEABLE: f64 = 1e-3;

/// The start without its outer rows and columns and its highest hubs, and whether it is coarse.
/// Seeding the `x` nodes of a cell whose value is `V` costs about `x (1 − V)`.
pub(super) fn pruned(start: &Start, values: &[f64], seeds: f64) -> (Start, bool) {
    let (typed, width) = (start.table.len(), start.table.width);
    let loss = |cell: usize| start.nodes[cell] * (1.0 - values[cell]).max(0.0);
    let (mut rows, mut columns, mut spare) = (start.table.rows, width - 1, NEGLIGIBLE * seeds);
    // Each pass takes off a row or a column.
    while rows * columns > 1 {
        let row: f64 = (1..=columns).map(|r| loss((rows - 1) * width + r)).sum();
        let column: f64 = (0..rows).map(|s| loss(s * width + columns)).sum();
        let is_row = columns == 1 || (rows > 1 && row < column);
        spare -= if is_row { row } else { column };
        if spare < 0.0 {
            break;
        }
        *(if is_row { &mut rows } else { &mut columns }) -= 1;
    }
    let share = NEGLIGIBLE * seeds / start.hubs.len().max(1) as f64;
    let hubs = (typed..values.len()).filter(|&cell| loss(cell) > share);
    let table = (0..rows).flat_map(|s| (0..=columns).map(move |r| s * width + r));
    let kept: Vec<_> = table.chain(hubs).collect();
    // The nodes that were too large for the table are worth no less than its last cell.
    let lost = start.seeded * (1.0 - values[typed - 1]);
    (start.narrowed(rows, columns, &kept), lost > NOTICEABLE * seeds)
}
