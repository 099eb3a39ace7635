//! The user's choice of time against width.

use crate::lookup::parsed;
use crate::named::named;

named! {
    /// How long a [`Search`](crate::Search) goes on. More effort never widens a bracket.
    ///
    /// It parses from its name.
    #[derive(Default)]
    pub enum Effort {
        /// Milliseconds. A k-core's bracket has no schedule, and any other has a rough one.
        Quick = "quick",
        /// Tens of milliseconds, or seconds for dense degrees, for most of what a schedule can gain.
        #[default]
        Default = "default",
        /// Seconds, for the rest.
        Thorough = "thorough",
    }
}

impl Effort {
    /// Every effort, from the least to the most.
    pub const ALL: &[Self] = Self::EVERY;
}

parsed!(Effort, "level of effort");
