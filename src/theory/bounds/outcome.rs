//! What a bracket for a k-core holds.

use super::limits::LimitReached;
use super::lower::interpolation::Certificate;
use super::upper::pivot::PivotStatus;
use super::upper::schedule::ScheduleStatus;
use super::winner::{LowerFrom, UpperFrom};

/// Two fractions between which the minimal contagious set lies. See [`bracket`](crate::bracket).
///
/// Every size is a fraction of all nodes, isolated ones included, in the limit of a large random graph.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Bracket {
    pub(super) k: u64,
    pub(super) lower: f64,
    pub(super) upper: f64,
    pub(super) counting_bound: f64,
    pub(super) first_moment_bound: f64,
    pub(super) pivot_bound: f64,
    pub(super) corehd_bound: f64,
    pub(super) switch_time: f64,
    pub(super) error_estimate: f64,
    pub(super) initial_core: f64,
    pub(super) first_moment_converged: bool,
    pub(super) pivot_status: PivotStatus,
    pub(super) interpolation_bound: f64,
    pub(super) lower_from: LowerFrom,
    pub(super) upper_from: UpperFrom,
    pub(super) certificate: Certificate,
    pub(super) folding_bound: Option<f64>,
    pub(super) folding_ceiling: Option<u64>,
    pub(super) schedule_bound: Option<f64>,
    pub(super) schedule_status: ScheduleStatus,
    pub(super) limits_reached: Vec<LimitReached>,
}

impl Bracket {
    /// The `k` of the k-core.
    pub fn k(&self) -> u64 {
        self.k
    }

    /// The best lower bound: the fraction that every method must remove.
    pub fn lower(&self) -> f64 {
        self.lower
    }

    /// The best upper bound: a fraction whose removal is enough.
    pub fn upper(&self) -> f64 {
        self.upper
    }

    /// Which bound [`lower`](Self::lower) is.
    pub fn lower_from(&self) -> LowerFrom {
        self.lower_from
    }

    /// Which bound [`upper`](Self::upper) is.
    pub fn upper_from(&self) -> UpperFrom {
        self.upper_from
    }

    /// The lower bound from counting the core's edges, as [`Bound::lower_bound`](crate::Bound::lower_bound).
    pub fn counting_bound(&self) -> f64 {
        self.counting_bound
    }

    /// The lower bound from the first moment. It is never under the counting bound, and its
    /// numerical error can only lower it. Its proof is this project's own, and is not refereed.
    pub fn first_moment_bound(&self) -> f64 {
        self.first_moment_bound
    }

    /// The lower bound by interpolation. Its numerical error can only lower it. Its proof is this
    /// project's own, and is not refereed.
    pub fn interpolation_bound(&self) -> f64 {
        self.interpolation_bound
    }

    /// The numbers that prove the [interpolation bound](Self::interpolation_bound).
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// The fraction that the pivot rule removes at its best switch. It is never over CoreHD's
    /// bound. It is the fluid limit of a Markov chain on degree counts, and has no full proof.
    pub fn pivot_bound(&self) -> f64 {
        self.pivot_bound
    }

    /// For `k = 1`, the size of the vertex cover that the folding rule builds. It has the same
    /// standing as the pivot rule's. `None` for any other `k`, with no edges, or past the rule's
    /// limits, such as a median degree above 102.
    pub fn folding_bound(&self) -> Option<f64> {
        self.folding_bound
    }

    /// The ceiling at which the rule gives the [folding bound](Self::folding_bound): the highest degree
    /// whose nodes it may leave out of the cover.
    pub fn folding_ceiling(&self) -> Option<u64> {
        self.folding_ceiling
    }

    /// The seeds of the best [schedule](crate::Schedule) found. Its numerical error can only raise it.
    /// Its proof is this project's own, and is not refereed. `None` where it was not computed.
    pub fn schedule_bound(&self) -> Option<f64> {
        self.schedule_bound
    }

    /// What came of the search for a schedule.
    pub fn schedule_status(&self) -> ScheduleStatus {
        self.schedule_status
    }

    /// The fraction that CoreHD removes, as [`Bound::upper_bound`](crate::Bound::upper_bound).
    pub fn corehd_bound(&self) -> f64 {
        self.corehd_bound
    }

    /// The fraction removed at the switch: from pivots back to CoreHD for `k = 2`, and from CoreHD to
    /// pivots otherwise. Where the pivot rule does not help, it is the switch that leaves CoreHD alone.
    pub fn switch_time(&self) -> f64 {
        self.switch_time
    }

    /// An estimate of the absolute numerical error of the [upper](Self::upper) bound.
    pub fn error_estimate(&self) -> f64 {
        self.error_estimate
    }

    /// The size of the k-core before any removal.
    pub fn initial_core(&self) -> f64 {
        self.initial_core
    }

    /// Whether the search for the first moment's best curve ended within its budget. If not, the
    /// bound still holds, but a higher one may exist.
    pub fn first_moment_converged(&self) -> bool {
        self.first_moment_converged
    }

    /// Whether the pivot rule lowered CoreHD's bound, or why not.
    pub fn pivot_status(&self) -> PivotStatus {
        self.pivot_status
    }

    /// The bounds that a limit on their work has held back.
    pub fn limits_reached(&self) -> &[LimitReached] {
        &self.limits_reached
    }

    pub(super) fn no_core(k: u64) -> Self {
        Self {
            k,
            lower: 0.0,
            upper: 0.0,
            counting_bound: 0.0,
            first_moment_bound: 0.0,
            pivot_bound: 0.0,
            corehd_bound: 0.0,
            switch_time: 0.0,
            error_estimate: 0.0,
            initial_core: 0.0,
            first_moment_converged: true,
            pivot_status: PivotStatus::NoGain,
            interpolation_bound: 0.0,
            lower_from: LowerFrom::Counting,
            upper_from: UpperFrom::CoreHd,
            certificate: Certificate::default(),
            folding_bound: None,
            folding_ceiling: None,
            schedule_bound: None,
            schedule_status: ScheduleStatus::Skipped,
            limits_reached: Vec::new(),
        }
    }
}
