//! The bounds on the minimal contagious set, one module for each.

pub(super) mod analysis;
mod counting;
mod two_stage;
