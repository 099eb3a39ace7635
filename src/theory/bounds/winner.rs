//! Which bound gives each end of a bracket.

/// The lower bound that won. It displays as `counting`, `first-moment` or `interpolation`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
pub enum LowerFrom {
    /// Counting the core's edges. It wins a tie.
    Counting,
    /// The first moment of the number of contagious sets.
    FirstMoment,
    /// The interpolation bound.
    Interpolation,
}

/// The upper bound that won. It displays as `corehd`, `pivot`, `folding` or `schedule`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "lowercase"))]
pub enum UpperFrom {
    /// CoreHD alone. It wins a tie.
    CoreHd,
    /// The pivot rule.
    Pivot,
    /// The folding rule, for `k = 1`.
    Folding,
    /// The best schedule found.
    Schedule,
}

impl std::fmt::Display for LowerFrom {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Counting => "counting",
            Self::FirstMoment => "first-moment",
            Self::Interpolation => "interpolation",
        })
    }
}

impl std::fmt::Display for UpperFrom {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::CoreHd => "corehd",
            Self::Pivot => "pivot",
            Self::Folding => "folding",
            Self::Schedule => "schedule",
        })
    }
}
