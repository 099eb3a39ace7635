//! The bounds on the minimal contagious set, and the entry points that gather them.

pub(super) mod analysis;
pub(super) mod bracket;
pub(super) mod lower;
mod minimum;
pub(super) mod upper;
pub(super) mod winner;
