//! The bounds that a documented limit has held back.

/// A bound that has reached a limit on its work. The bracket holds all the same, but it may be wider
/// than just before that limit, so a sweep can jump there.
///
/// It displays as `first-moment`, `interpolation`, `pivot`, `folding` or `schedule`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
pub enum LimitReached {
    /// The search for a curve ran out of steps.
    FirstMoment,
    /// A certificate with more prices had too many terms.
    Interpolation,
    /// The pivot rule's system had too many degrees.
    Pivot,
    /// The degrees were too high for the folding rule.
    Folding,
    /// The schedule's types were too many, so it was coarsened or left out.
    Schedule,
}

impl std::fmt::Display for LimitReached {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::FirstMoment => "first-moment",
            Self::Interpolation => "interpolation",
            Self::Pivot => "pivot",
            Self::Folding => "folding",
            Self::Schedule => "schedule",
        })
    }
}
