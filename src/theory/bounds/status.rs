//! What came of a search, in words that users see.

use crate::named::named;

named! {
    /// A bound that has reached a limit on its work. The bracket holds all the same, but it may be wider
    /// than just before that limit, so a sweep can jump there.
    pub enum LimitReached {
        /// The search for a curve ran out of steps.
        FirstMoment = "first-moment",
        /// A certificate with more prices had too many terms.
        Interpolation = "interpolation",
        /// The pivot rule's system had too many degrees.
        Pivot = "pivot",
        /// The degrees were too high for the folding rule.
        Folding = "folding",
        /// The schedule's types were too many, so it was coarsened or left out.
        Schedule = "schedule",
    }
}

named! {
    /// Whether the pivot rule lowered CoreHD's bound.
    pub enum PivotStatus {
        /// It gives a lower upper bound.
        Improved = "improved",
        /// No switch gains more than the numerical error, so the bound is CoreHD's.
        NoGain = "no-gain",
        /// Its system would have over 512 degrees, so the bound is CoreHD's.
        TooLarge = "too-large",
    }
}

named! {
    /// What came of the search for a schedule.
    pub enum ScheduleStatus {
        /// Its bound is under CoreHD's, or it is the only upper bound.
        Improved = "improved",
        /// Its bound is not under CoreHD's.
        NoGain = "no-gain",
        /// The types of node were too many to follow one by one. The bound holds, but a lower one may exist.
        Coarsened = "coarsened",
        /// Too many nodes were too large for the table of types, so there is no bound.
        TooLarge = "too-large",
        /// There was no search, because the effort was quick or the bracket was closed without it.
        Skipped = "skipped",
    }
}
