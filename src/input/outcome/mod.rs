//! The one check of a reading that no mark or flag has settled: can this be what the file meant?

mod degrees;
mod edges;
mod missing;
mod table;
mod words;

pub(super) use degrees::ROUNDED;
pub(super) use missing::check as check_names;
pub(super) use table::Table;

use super::{Id, Kind, Reading, Result};

pub(super) fn check(reading: &Reading, table: &Table) -> Result<()> {
    match reading.kind() {
        Kind::Edges => missing::check(reading)
            .and_then(|()| check_words(table, &reading.labels.ids))
            .and_then(|()| edges::check(reading, table)),
        Kind::Sequence => words::check_labels(table).and(degrees::check_sequence(reading, table)),
        _ => degrees::check_weights(table),
    }
}

pub(super) fn check_words(table: &Table, nodes: &[Id]) -> Result<()> {
    words::check_labels(table).and_then(|()| words::check_lists(table, &table.used, nodes))
}
