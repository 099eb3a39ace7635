//! The narrowest bracket: the best lower bound and the best upper one.

use super::lower::counting::counting_bound;
use super::lower::first_moment;
use super::lower::interpolation::{self, Certificate};
use super::upper::pivot::{self, PivotStatus};
use super::upper::{corehd, folding};
use super::winner::{LowerFrom, UpperFrom};
use crate::distribution::DegreeDistribution;
#[cfg(doc)]
use crate::error::Error;
use crate::error::{Result, require_k};
use crate::theory::process::solve;
use crate::theory::trimming::cascade;

/// Two fractions between which the minimal contagious set lies. See [`bracket`].
///
/// Every size is a fraction of all nodes, isolated ones included, in the limit of a large random graph.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Bracket {
    k: u64,
    lower: f64,
    upper: f64,
    counting_bound: f64,
    first_moment_bound: f64,
    pivot_bound: f64,
    corehd_bound: f64,
    switch_time: f64,
    error_estimate: f64,
    initial_core: f64,
    first_moment_converged: bool,
    pivot_status: PivotStatus,
    interpolation_bound: f64,
    lower_from: LowerFrom,
    upper_from: UpperFrom,
    certificate: Certificate,
    folding_bound: Option<f64>,
    folding_ceiling: Option<u64>,
}

/// The best bounds on the fraction of nodes that must be removed to destroy the k-core: the highest
/// of the lower bounds, and the lowest of the upper ones.
///
/// ```
/// let found = corehd::bracket(&corehd::DegreeDistribution::regular(4)?, 3)?;
/// assert!(0.04628 < found.lower() && found.upper() < 0.08334);
/// # Ok::<(), corehd::Error>(())
/// ```
///
/// # Errors
/// [`Error::ZeroK`]. [`Error::TooLarge`] for `k` above 10⁶, or for degrees above 2²⁰ that cannot be
/// removed as hubs.
pub fn bracket(degrees: &DegreeDistribution, k: u64) -> Result<Bracket> {
    require_k(k)?;
    let (spectrum, real_k, share) = (degrees.spectrum(), k as f64, degrees.connected());
    let Some(core) = cascade::core(&spectrum, real_k)? else { return Ok(Bracket::no_core(k)) };

    let corehd = corehd::on_core(&spectrum, real_k, &core)?;
    let pivot = pivot::on_core(&spectrum, real_k, &core, &corehd)?;
    let folding = if k == 1 { folding::on_core(&spectrum, &corehd)? } else { None };
    // A gain within the numerical error is none.
    let folding_bound = folding.map(|found| match found.bound + found.error < pivot.bound {
        true => found.bound,
        false => found.bound.max(pivot.bound),
    });
    let uppers = [
        (UpperFrom::CoreHd, corehd.run.time),
        (UpperFrom::Pivot, pivot.bound),
        (UpperFrom::Folding, folding_bound.unwrap_or(f64::INFINITY)),
    ];
    let (upper_from, upper) = best(uppers, f64::lt);
    let winner = folding.filter(|_| upper_from == UpperFrom::Folding);
    let error = winner.map_or(pivot.error, |found| found.error);
    let uncrossed = |lower| solve::uncrossed(lower, upper, error);

    let counting = uncrossed(counting_bound(&spectrum, real_k, &core));
    let moment = first_moment::on_core(&spectrum, real_k, &core)?;
    let moment_bound = uncrossed(moment.bound()).max(counting);
    let settled = first_moment::after_avalanche(&spectrum, real_k, &core)?.map_or(0.0, uncrossed);
    let rival = moment_bound.max(settled);
    let interpolation = interpolation::on_core(&spectrum, real_k, &core, rival)?;
    let interpolation_bound = uncrossed(interpolation.bound());
    // The first moment is that of the k-core itself, unless the settled core's narrows the bracket.
    let moment_bound = if rival > interpolation_bound { rival } else { moment_bound };
    let lowers = [
        (LowerFrom::Counting, counting),
        (LowerFrom::FirstMoment, moment_bound),
        (LowerFrom::Interpolation, interpolation_bound),
    ];
    let (lower_from, lower) = best(lowers, f64::gt);

    Ok(Bracket {
        k,
        lower: lower * share,
        upper: upper * share,
        counting_bound: counting * share,
        first_moment_bound: moment_bound * share,
        pivot_bound: pivot.bound * share,
        corehd_bound: corehd.run.time * share,
        switch_time: pivot.plan.switch * share,
        error_estimate: error * share,
        initial_core: core.census.nodes.min(1.0) * share,
        first_moment_converged: moment.converged(),
        pivot_status: pivot.status,
        interpolation_bound: interpolation_bound * share,
        lower_from,
        upper_from,
        certificate: interpolation.certificate().clone(),
        folding_bound: folding_bound.map(|bound| bound * share),
        folding_ceiling: folding.map(|found| found.list.ceiling as u64),
    })
}

/// The best of some named bounds. In a tie it is the first.
fn best<Name: Copy, const N: usize>(
    bounds: [(Name, f64); N],
    beats: fn(&f64, &f64) -> bool,
) -> (Name, f64) {
    bounds
        .into_iter()
        .fold(bounds[0], |best, next| if beats(&next.1, &best.1) { next } else { best })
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

    /// The lower bound by interpolation. Its numerical error can only lower it, and its search stops
    /// early where it cannot win. Its proof is this project's own, and is not refereed.
    pub fn interpolation_bound(&self) -> f64 {
        self.interpolation_bound
    }

    /// The numbers that prove the [interpolation bound](Self::interpolation_bound).
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// The fraction that the pivot rule removes at its best switch. It is never over CoreHD's
    /// bound, and has the same standing: the fluid limit of a Markov chain on degree counts.
    pub fn pivot_bound(&self) -> f64 {
        self.pivot_bound
    }

    /// For `k = 1`, the size of the vertex cover that the folding rule builds. It has the same
    /// standing as CoreHD's bound. `None` for any other `k`, with no edges, or past the rule's
    /// limits, such as a median degree above 102.
    pub fn folding_bound(&self) -> Option<f64> {
        self.folding_bound
    }

    /// The ceiling at which the rule gives the [folding bound](Self::folding_bound): the highest degree
    /// whose nodes it may leave out of the cover.
    pub fn folding_ceiling(&self) -> Option<u64> {
        self.folding_ceiling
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

    fn no_core(k: u64) -> Self {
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
        }
    }
}
