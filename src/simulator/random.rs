//! The random numbers of all graphs and tie-breaks.

pub(super) type Random = rand_xoshiro::Xoshiro256PlusPlus;
