//! From lines to rows of cells. Tables and the unmarked network formats both start from these.

mod dialect;
pub(super) mod grid;
pub(super) mod rows;
