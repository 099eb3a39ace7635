//! What came of the search for a schedule.

/// What came of the search for a schedule. It displays as `improved`, `no-gain`, `coarsened`,
/// `too-large` or `skipped`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
pub enum ScheduleStatus {
    /// Its bound is under CoreHD's, or it is the only upper bound.
    Improved,
    /// Its bound is not under CoreHD's.
    NoGain,
    /// The types of node were too many to follow one by one. The bound holds, but a lower one may exist.
    Coarsened,
    /// Too many nodes were too large for the table of types, so there is no bound.
    TooLarge,
    /// There was no search, because the effort was quick or the bracket was closed without it.
    Skipped,
}

impl std::fmt::Display for ScheduleStatus {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Improved => "improved",
            Self::NoGain => "no-gain",
            Self::Coarsened => "coarsened",
            Self::TooLarge => "too-large",
            Self::Skipped => "skipped",
        })
    }
}
