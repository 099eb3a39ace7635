//! The bounds on the minimal contagious set, one module for each.

pub(super) mod analysis;
pub(super) mod bracket;
mod counting;
pub(super) mod first_moment;
mod minimum;
pub(super) mod pivot;
mod two_stage;
