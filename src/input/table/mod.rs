//! Tables: find the header, list the readings that could account for every row and column, and take
//! the only typical one. Two that differ are an error, which names both.

mod by_header;
mod by_values;
mod choose;
mod column;
mod declared;
mod degrees;
mod edges;
mod ends;
mod header;
mod layout;
mod pieces;
mod read;
mod sheet;

pub(super) use header::names_columns;
pub(super) use read::{HEAD, Origin, doubtful_comment, read, read_grid};
