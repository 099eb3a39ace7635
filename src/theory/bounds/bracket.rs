//! A k-core's bracket: it asks each bound, and takes the best.

use super::effort::Effort;
use super::limits::LimitReached;
use super::lower;
use super::outcome::Bracket;
use super::upper::pivot::PivotStatus;
use super::upper::schedule::{self, ScheduleStatus};
use super::upper::{corehd, folding, pivot};
use super::winner::{LowerFrom, UpperFrom};
use crate::distribution::DegreeDistribution;
use crate::error::{Result, require_k};
use crate::theory::process::solve::uncrossed;
use crate::theory::trimming::cascade;
use crate::theory::trimming::cohort::Cohort;

/// A bracket that is narrower than this share of its upper end is closed: no schedule comes so near.
const CLOSED: f64 = 1e-6;

pub(super) fn of_k_core(degrees: &DegreeDistribution, k: u64, effort: Effort) -> Result<Bracket> {
    require_k(k)?;
    let (spectrum, real_k, share) = (degrees.spectrum(), k as f64, degrees.connected());
    let Some(core) = cascade::core(&spectrum, real_k)? else { return Ok(Bracket::no_core(k)) };

    let corehd = corehd::on_core(&spectrum, real_k, &core)?;
    let pivot = pivot::on_core(&spectrum, real_k, &core, &corehd)?;
    let folding = if k == 1 { folding::on_core(&spectrum, &corehd)? } else { None };
    let folding_bound = folding.map(|found| found.bound);
    // A gain within the numerical error is none.
    let gain = folding.filter(|found| found.bound + found.error < pivot.bound);
    let rules =
        [(UpperFrom::Pivot, Some(pivot.bound)), (UpperFrom::Folding, gain.and(folding_bound))];
    let (_, by_rule) = UpperFrom::best(corehd.run.time, &rules);
    let error = gain.map_or(pivot.error, |found| found.error);

    let lowers = lower::on_core(&[Cohort { spectrum, k: real_k }], &core)?;
    let bounds = [lowers.counting, lowers.first_moment, lowers.interpolation];
    let bounds @ [counting, moment, interpolation] = bounds.map(|b| uncrossed(b, by_rule, error));
    let (lower_from, lower) = LowerFrom::best(bounds);

    let (schedule_bound, schedule_status) =
        match effort != Effort::Quick && by_rule - lower > CLOSED * by_rule {
            true => {
                let rival = corehd.run.time;
                schedule::judged(schedule::on_core(&spectrum, real_k, &core, effort, rival)?, rival)
            }
            false => (None, ScheduleStatus::Skipped),
        };
    let uppers = [rules[0], rules[1], (UpperFrom::Schedule, schedule_bound)];
    let (upper_from, upper) = UpperFrom::best(corehd.run.time, &uppers);

    let is_cramped =
        matches!(schedule_status, ScheduleStatus::Coarsened | ScheduleStatus::TooLarge);
    let limits = [
        (!lowers.has_converged).then_some(LimitReached::FirstMoment),
        lowers.is_limited.then_some(LimitReached::Interpolation),
        (pivot.status == PivotStatus::TooLarge).then_some(LimitReached::Pivot),
        (k == 1 && folding.is_none()).then_some(LimitReached::Folding),
        is_cramped.then_some(LimitReached::Schedule),
    ];
    Ok(Bracket {
        k,
        lower: lower * share,
        upper: upper * share,
        counting_bound: counting * share,
        first_moment_bound: moment * share,
        pivot_bound: pivot.bound * share,
        corehd_bound: corehd.run.time * share,
        switch_time: pivot.plan.switch * share,
        error_estimate: error * share,
        initial_core: core.census.nodes.min(1.0) * share,
        first_moment_converged: lowers.has_converged,
        pivot_status: pivot.status,
        interpolation_bound: interpolation * share,
        lower_from,
        upper_from,
        certificate: lowers.certificate,
        // Within its error, it is never shown under the upper bound.
        folding_bound: folding_bound.map(|bound| bound.max(by_rule) * share),
        folding_ceiling: folding.map(|found| found.list.ceiling as u64),
        schedule_bound: schedule_bound.map(|bound| bound * share),
        schedule_status,
        limits_reached: limits.into_iter().flatten().collect(),
    })
}
