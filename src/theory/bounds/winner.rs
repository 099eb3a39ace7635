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

impl LowerFrom {
    /// The highest of the counting, first-moment and interpolation bounds.
    pub(super) fn best([counting, moment, interpolation]: [f64; 3]) -> (Self, f64) {
        let others = [(Self::FirstMoment, moment), (Self::Interpolation, interpolation)];
        let higher =
            |best: (Self, f64), next: (Self, f64)| if next.1 > best.1 { next } else { best };
        others.into_iter().fold((Self::Counting, counting), higher)
    }
}

impl UpperFrom {
    /// The lowest of CoreHD's bound and those of the others that were computed.
    pub(super) fn best(corehd: f64, others: &[(Self, Option<f64>)]) -> (Self, f64) {
        let others = others.iter().filter_map(|&(name, bound)| Some((name, bound?)));
        others.fold((Self::CoreHd, corehd), |best, next| if next.1 < best.1 { next } else { best })
    }
}
