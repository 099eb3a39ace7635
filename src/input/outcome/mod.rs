//! The one check of a reading that no mark or flag has settled: can this be what the file meant?

mod degrees;
mod edges;
mod missing;
mod table;
mod words;

pub(super) use degrees::ROUNDED;
pub(super) use missing::check as check_names;
pub(super) use table::Table;

use super::{Kind, Reading, Result};

pub(super) fn check(reading: &Reading, table: &Table) -> Result<()> {
    match reading.kind() {
        Kind::Edges => {
            missing::check(reading).and(words::check_labels(table))?;
            words::check_lists(table, &table.used, &reading.labels.ids)?;
            edges::check(reading, table)
        }
        Kind::Sequence => words::check_labels(table).and(degrees::check_sequence(reading, table)),
        _ => degrees::check_weights(table),
    }
}
