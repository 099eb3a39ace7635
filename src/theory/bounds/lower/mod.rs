//! Fractions that every method must remove, one module for each argument.

pub(super) mod counting;
pub(crate) mod first_moment;
pub(crate) mod interpolation;
