//! The narrowest bracket: the best lower bound and the best upper one.

use super::effort::Effort;
use super::lower::counting::counting_bound;
use super::lower::{first_moment, interpolation};
use super::outcome::Bracket;
use super::upper::schedule::{self, ScheduleStatus};
use super::upper::{corehd, folding, pivot};
use super::winner::{LowerFrom, UpperFrom};
use crate::distribution::DegreeDistribution;
use crate::error::{Result, require_k};
use crate::theory::process::solve;
use crate::theory::trimming::cascade;

/// A bracket that is narrower than this share of its upper end is closed: no schedule comes so near.
const CLOSED: f64 = 1e-6;

pub(super) fn of_k_core(degrees: &DegreeDistribution, k: u64, effort: Effort) -> Result<Bracket> {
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

    let is_open = effort != Effort::Quick && upper - lower > CLOSED * upper;
    let (schedule_bound, schedule_status) = match is_open {
        true => {
            schedule::judged(schedule::on_core(&spectrum, real_k, &core, effort)?, corehd.run.time)
        }
        false => (None, ScheduleStatus::Skipped),
    };
    let uppers =
        [(upper_from, upper), (UpperFrom::Schedule, schedule_bound.unwrap_or(f64::INFINITY))];
    let (upper_from, upper) = best(uppers, f64::lt);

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
        schedule_bound: schedule_bound.map(|bound| bound * share),
        schedule_status,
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
