//! What the two searches for the switch share.

use super::status::PivotStatus;

/// The solver's tolerance while switches are compared, and for the one that is reported.
pub(super) const SEARCH_TOLERANCE: f64 = 1e-9;
pub(super) const TOLERANCE: f64 = 1e-13;

/// The search ends within this share of CoreHD's bound from the best switch.
pub(super) const SWITCH_TOLERANCE: f64 = 1e-8;

/// What a search for the switch found.
pub(super) enum Found {
    /// The switch, the bound, and its error as a share of the core.
    Switch(f64, f64, f64),
    Nothing(PivotStatus),
}
