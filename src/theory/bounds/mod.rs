//! The bounds on the minimal contagious set, and the entry points that gather them.

pub(super) mod analysis;
mod bracket;
pub(super) mod effort;
pub(super) mod limits;
pub(super) mod lower;
pub(super) mod outcome;
pub(super) mod search;
pub(super) mod thresholds;
pub(super) mod upper;
pub(super) mod winner;
