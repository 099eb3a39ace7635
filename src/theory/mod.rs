//! The mathematics, in three layers. Each uses only those before it: `trimming`, `process`,
//! `bounds`. `docs/theory.md` derives what is computed here.

mod bounds;
mod process;
mod trimming;

pub use bounds::analysis::{Analysis, Method, bound, trajectory};
pub use bounds::effort::Effort;
pub use bounds::limits::LimitReached;
pub use bounds::lower::first_moment::{FirstMoment, first_moment};
pub use bounds::lower::interpolation::{Certificate, Interpolation, interpolation};
pub use bounds::outcome::Bracket;
pub use bounds::search::{Search, bracket, threshold_bracket};
pub use bounds::thresholds::ThresholdBracket;
pub use bounds::upper::pivot::PivotStatus;
pub use bounds::upper::schedule::{Schedule, ScheduleStatus};
#[cfg(feature = "simulator")]
pub(crate) use bounds::upper::{folding, pivot, schedule};
pub use bounds::winner::{LowerFrom, UpperFrom};
pub(crate) use process::handover::{Handover, core_above, hand_over};
#[cfg(feature = "simulator")]
pub(crate) use process::moves::Move;
pub use process::outcome::{Avalanche, Bound, Collapse, HubCut, Stage};
pub use process::trajectory::Trajectory;
pub use process::{closed_form, drift};
pub use trimming::k_core::{Core, k_core, poisson_threshold};
