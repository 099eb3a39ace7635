//! Fractions whose removal is enough, one module for each rule.

pub(super) mod corehd;
pub(crate) mod folding;
pub(crate) mod pivot;
pub(crate) mod schedule;
pub(super) mod two_stage;
