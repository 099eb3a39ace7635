//! The one check of a reading that no mark or flag has settled: can this be what the file meant?

mod degrees;
mod edges;
mod missing;
mod table;

pub(super) use degrees::ROUNDED;
pub(super) use missing::check as check_names;
pub(super) use table::Table;

use super::error::Result;
use super::kind::Kind;
use super::reading::Reading;

pub(super) fn check(reading: &Reading, table: &Table) -> Result<()> {
    match reading.kind() {
        Kind::Edges => missing::check(reading).and_then(|()| edges::check(reading, table)),
        Kind::Sequence => degrees::check_sequence(reading, table),
        _ => degrees::check_weights(table),
    }
}
