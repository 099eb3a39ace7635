//! How much of a population is to become active, or how many seeds may be spent on it.

use crate::error::{Result, require};

/// Both are shares of all nodes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    Reach(f64),
    Budget(f64),
}

/// A share that is NaN is refused before it is used.
impl Eq for Aim {}

/// Shares of the nodes add up to 1 within this much.
pub(super) const SHARES: f64 = 8.0 * f64::EPSILON;

impl Aim {
    pub const ALL: Self = Self::Reach(1.0);

    pub fn share(self) -> f64 {
        let (Self::Reach(share) | Self::Budget(share)) = self;
        share
    }

    pub fn check(self) -> Result<()> {
        match self {
            Self::Reach(share) => require(
                0.0 < share && share <= 1.0,
                "the reach",
                share,
                "a share of the nodes above 0 and at most 1, such as 0.9 for 90%",
            ),
            Self::Budget(share) => require(
                (0.0..=1.0).contains(&share),
                "the budget",
                share,
                "a share of the nodes from 0 to 1, such as 0.05 for 5%",
            ),
        }
    }

    /// A share of inactive nodes that is sure to leave this reach.
    pub fn surely_left(reach: f64) -> f64 {
        (1.0 - reach - SHARES).max(0.0)
    }
}
