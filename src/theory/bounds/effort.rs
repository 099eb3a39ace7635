//! The user's choice of time against width.

/// How long a [`Search`](crate::Search) goes on. More effort never widens a bracket.
///
/// It displays as its [`name`](Self::name), and parses from it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// Milliseconds. A k-core's bracket has no schedule, and any other has a rough one.
    Quick,
    /// Tens of milliseconds, for most of what a schedule can gain.
    #[default]
    Default,
    /// Seconds, for the rest.
    Thorough,
}

impl Effort {
    /// Every effort, from the least to the most.
    pub const ALL: &[Self] = &[Self::Quick, Self::Default, Self::Thorough];

    /// The name by which the command line knows it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Quick => "quick",
            Self::Default => "default",
            Self::Thorough => "thorough",
        }
    }
}

crate::named::named!(Effort, "level of effort", Self::ALL);
