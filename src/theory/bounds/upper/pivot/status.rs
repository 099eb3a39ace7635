//! What came of the pivot rule.

/// Whether the pivot rule lowered CoreHD's bound. It displays as `improved`, `no-gain` or `too-large`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "kebab-case"))]
pub enum PivotStatus {
    /// It gives a lower upper bound.
    Improved,
    /// No switch gains more than the numerical error, so the bound is CoreHD's.
    NoGain,
    /// Its system would have over 512 degrees, so the bound is CoreHD's.
    TooLarge,
}

impl std::fmt::Display for PivotStatus {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Improved => "improved",
            Self::NoGain => "no-gain",
            Self::TooLarge => "too-large",
        })
    }
}
