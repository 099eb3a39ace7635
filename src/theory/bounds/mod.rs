//! The bounds on the minimal contagious set, one module for each.

pub(super) mod analysis;
mod counting;
pub(super) mod first_moment;
mod minimum;
mod two_stage;
