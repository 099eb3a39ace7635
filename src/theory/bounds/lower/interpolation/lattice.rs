//! The search at `y = ∞`. There `θ` is piecewise linear in the prices, and its peaks are at fractions.
//! So the prices are `1/L, 2/L, …, J/L`, and whole numbers `L` are tried.

use std::iter::successors;

use super::ascent::{Ascent, Trial};
use super::certificate::Certificate;
use crate::error::Result;
use crate::numerics::minimum;
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::census::Census;

/// A dense part of the graph is looked for at shares `W` that fall by this factor, this often.
const THINNER: f64 = 0.8;
const MOST_THINNINGS: usize = 150;

/// A weight of 0 would stay 0, so each starts with at least this share of `W`.
const SEED: f64 = 0.03;

/// The stride of `L` starts at this share of it, and ends at 1 or at this share.
const FIRST_STRIDE: f64 = 1.0 / 16.0;
const LAST_STRIDE: f64 = 1e-2;

/// No listed degree is larger, so the first `L` need not be.
const LARGEST_DENOMINATOR: f64 = 1e15;

/// The best certificate with a single price. `None` means that no price gave a positive `θ`.
///
/// Each cohort can have a summit of its own, at its own `W`. So with several, every foothold that is
/// higher than those beside it is climbed from.
pub(super) fn one_price(ascent: &mut Ascent, core: &Rest) -> Result<Option<Trial>> {
    let cohorts = ascent.problem.cohorts;
    let is_dense =
        |share: &f64| cohorts.len() > 1 || share * cohorts[0].spectrum.top() >= cohorts[0].k;
    let thinner = |share: &f64| Some(share * THINNER).filter(is_dense);
    let mut footholds = Vec::new();
    for share in successors(Some(core.survival), thinner).take(MOST_THINNINGS) {
        let census = Census::above(cohorts, 0.0, share);
        footholds.push(foothold(ascent, &census, share)?);
        // No θ is above the nodes that pay.
        let highest = footholds.iter().map(height).fold(0.0, f64::max);
        if highest > 0.0 && (cohorts.len() == 1 || census.nodes < highest) {
            break;
        }
    }
    let heights: Vec<f64> = footholds.iter().map(height).collect();
    let is_peak = |at: usize| {
        heights[at.saturating_sub(1)..].iter().take(2 + at.min(1)).all(|&h| h <= heights[at])
    };
    let mut best: Option<Trial> = None;
    for (_, found) in footholds.into_iter().enumerate().filter(|(at, _)| is_peak(*at)) {
        let Some((start, denominator)) = found else { continue };
        let climbed = ascent.from(&restart(&start.certificate, denominator, denominator, 1))?;
        let start = climbed.filter(|found| found.theta > start.theta).unwrap_or(start);
        let summit = best_denominator(ascent, start, denominator, 1)?;
        best = best.filter(|best| best.theta >= summit.theta).or(Some(summit));
    }
    Ok(best)
}

/// One price `1/L` with a positive `θ`, and that `L`. From a negative `θ`, a climb would slide to `W = 0`.
type Foothold = Option<(Trial, f64)>;

fn height(foothold: &Foothold) -> f64 {
    foothold.as_ref().map_or(0.0, |found| found.0.theta)
}

/// A foothold at `W = share`, where thinning leaves this census.
fn foothold(ascent: &mut Ascent, census: &Census, share: f64) -> Result<Foothold> {
    // Lθ rises with L, toward E (N − k + 1)₊ − m W² / 2.
    if census.needs() <= census.total / 2.0 {
        return Ok(None);
    }
    let top = ascent.problem.cohorts.iter().map(|cohort| cohort.spectrum.top()).fold(0.0, f64::max);
    let first = (census.needs() / census.nodes).round().clamp(1.0, LARGEST_DENOMINATOR);
    let larger = |&old: &f64| (old < top.min(LARGEST_DENOMINATOR)).then_some(4.0 * old);
    for denominator in successors(Some(first), larger) {
        let certificate = Certificate::new(None, [(1.0 / denominator, share), (0.0, 1.0 - share)]);
        let theta = ascent.slopes(&certificate)?.map_or(0.0, |slopes| slopes.theta);
        if theta > 0.0 {
            return Ok(Some((Trial { certificate, theta }, denominator)));
        }
    }
    Ok(None)
}

/// The best certificate with `count` prices near `from`, which has half as many.
pub(super) fn finer(ascent: &mut Ascent, from: &Trial, count: u32) -> Result<Option<Trial>> {
    let denominator = (f64::from(count) / from.certificate.prices()[0]).round();
    let start = restart(&from.certificate, denominator, denominator, count);
    let Some(first) = ascent.from(&start)? else { return Ok(None) };
    best_denominator(ascent, first, denominator, count).map(Some)
}

/// Moves the denominator of `best` for as long as that gains.
fn best_denominator(
    ascent: &mut Ascent,
    mut best: Trial,
    denominator: f64,
    count: u32,
) -> Result<Trial> {
    let stride = (FIRST_STRIDE * denominator).ceil();
    minimum::among_wholes(denominator, stride, LAST_STRIDE, |from, to| {
        if to < f64::from(count) {
            return Ok(false);
        }
        let found = ascent.from(&restart(&best.certificate, from, to, count))?;
        Ok(found.filter(|found| found.theta > best.theta).map(|found| best = found).is_some())
    })?;
    Ok(best)
}

/// The weights of a certificate with the denominator `from`, on `count` prices with the denominator `to`.
fn restart(old: &Certificate, from: f64, to: f64, count: u32) -> Certificate {
    let atom = |numerator: f64| {
        let found = old.all_atoms().find(|atom| (atom.0 * from).round() == numerator);
        (numerator / to, found.map_or(0.0, |atom| atom.1).max(SEED * old.priced()))
    };
    Certificate::new(None, (0..=count).map(f64::from).map(atom))
}
