//! Removing hubs in one step, and choosing a cut whose estimated error does not matter.
//!
//! A hub that CoreHD is sure to remove may as well be removed first. It escapes only if its degree,
//! `Binomial(j, p)`, stays under the falling top degree at every moment of the run.

use super::driver::{Run, partial};
use super::outcome::{Avalanche, HubCut};
use super::state::State;
use crate::distribution::{Mass, Spectrum};
use crate::error::{Limit, Result};
use crate::numerics::binomial::Binomial;
use crate::numerics::zero;
use crate::theory::trimming::cascade::{self, Rest};
use crate::theory::trimming::thinning::{NEGLIGIBLE, TOP_DEGREE};

const WORK: Limit = Limit {
    name: "the top degree times the number of degrees to track",
    most: 2.5e10,
    advice: "choose a smaller k or smaller degrees",
};

/// When no exact run fits the limits, a cut with up to this error is returned in its place.
const TOLERATED: f64 = 1e-10;

/// Where the core goes with a few hubs, a run from this top degree takes about a second. The cut then
/// stands in for it, if its error is tolerated and under this share of the result.
const COSTLY: f64 = 65_536.0;
const TOLERATED_SHARE: f64 = 1e-3;

/// From this top degree on, a run costs far more than a search for a lower cut.
const WIDE: f64 = 2048.0;

/// That search ends within this share of its range.
const RESOLUTION: f64 = 0.01;

/// A hub whose degree is this many standard deviations above the top escapes once in 10²¹ times.
const DEVIATIONS: f64 = 10.0;

/// The process that is run after the cut.
pub(crate) struct Process<F> {
    /// Runs from a core and a time.
    pub run: F,
    /// Whether its avalanches are reported, so that the cut must not hide one.
    pub has_avalanches: bool,
    /// The lowest degree to cut at.
    pub first_cut: f64,
}

/// Where the stage-by-stage run starts.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Launch<'a> {
    /// The nodes that are not hubs.
    pub kept: Spectrum<'a>,
    /// The survival once the hubs are gone; `None` if the core went with them.
    pub survival: Option<f64>,
    /// The survival after an avalanche at t = 0 that comes before the cut, and that avalanche.
    pub opening: Option<(f64, Avalanche)>,
    pub cut: Option<HubCut>,
    /// An estimate of the change that the cut makes to the result.
    pub error: f64,
}

impl<'a> Launch<'a> {
    pub fn uncut(kept: Spectrum<'a>, survival: f64) -> Self {
        Self { kept, survival: Some(survival), opening: None, cut: None, error: 0.0 }
    }

    pub fn time(&self) -> f64 {
        self.cut.map_or(0.0, |cut| cut.time)
    }
}

/// Runs `process` on `core`, with the lowest cut whose error is under a rounding error.
pub(crate) fn solve<'a>(
    spectrum: Spectrum<'a>,
    k: f64,
    core: &Rest,
    process: &Process<impl Fn(State, f64) -> Result<Run>>,
) -> Result<(Launch<'a>, Run)> {
    let whole = Launch::uncut(spectrum, core.survival);
    if spectrum.top() <= process.first_cut {
        return Ok((whole, (process.run)(State::thinned(&spectrum, k, core.survival), 0.0)?));
    }
    let mut search = Search { spectrum, k, stable: *core, opening: None };
    if process.has_avalanches && core.census.slack(k) <= 0.0 {
        let Some(rest) = cascade::avalanche(&spectrum, k, core.survival)? else {
            let run = Run { final_core: core.census.nodes, ..Run::default() };
            let kept = spectrum.within(0.0, process.first_cut);
            return Ok((Launch { kept, survival: None, ..whole }, run));
        };
        search.opening = partial(0.0, core.census.nodes, &rest).map(|event| (rest.survival, event));
        search.stable = rest;
    }
    search.find(process)
}

struct Search<'a> {
    spectrum: Spectrum<'a>,
    k: f64,
    /// The core after any avalanche at t = 0.
    stable: Rest,
    opening: Option<(f64, Avalanche)>,
}

/// The nodes above a cut.
#[derive(Clone, Copy)]
struct Hubs {
    mass: Mass,
    lowest: f64,
}

/// A cut, and the run after it.
struct Trial<'a> {
    /// Its error counts escapes up to the first avalanche only.
    launch: Launch<'a>,
    run: Run,
    /// The top degree and the survival at the start.
    start: (f64, f64),
}

impl<'a> Search<'a> {
    /// Raises the cut until its error is under a rounding error, or a limit is met.
    fn find(
        &self,
        process: &Process<impl Fn(State, f64) -> Result<Run>>,
    ) -> Result<(Launch<'a>, Run)> {
        let (mut degree, mut last) = (process.first_cut, None);
        // The cut grows, as a rule by a quarter or more, until nothing is above it.
        loop {
            let (mut launch, mut hubs) = self.cut_at(degree)?;
            if let Some(lower) =
                last.map_or(Ok(None), |last| self.lower_cut(&last, degree, &launch))?
            {
                (degree, (launch, hubs)) = (lower, self.cut_at(lower)?);
            }
            if let Err(refusal) = check_limits(&launch) {
                let fallback = last
                    .map(|(launch, hubs)| self.settle_for(launch, hubs, process))
                    .transpose()?;
                return fallback.filter(|found| found.0.error <= TOLERATED).ok_or(refusal);
            }
            if let Some(found) = last.and_then(|last| self.shortcut(last, &launch)) {
                return Ok(found);
            }
            let mut next = 2.0 * degree;
            if let Some(trial) = self.attempt(launch, hubs, process)? {
                if launch.cut.is_none() || trial.launch.error <= f64::EPSILON * trial.run.time {
                    return Ok((trial.launch, trial.run));
                }
                next = self.sufficient_cut(degree, hubs, &trial).unwrap_or(next);
            }
            (degree, last) = (next.max(hubs.lowest), Some((launch, hubs)));
        }
    }

    /// Where the `last` cut took the whole core and this one leaves a [wide](WIDE) one, a cut between
    /// them that is likely to be enough. It lies a few standard deviations of a hub's trimmed degree
    /// above the lowest cut that leaves a core.
    fn lower_cut(
        &self,
        last: &(Launch, Hubs),
        degree: f64,
        launch: &Launch,
    ) -> Result<Option<f64>> {
        let top = launch.kept.top() * launch.survival.unwrap_or(0.0);
        if last.0.survival.is_some() || top < WIDE {
            return Ok(None);
        }
        let (low, mut margin, mut failure) = (last.1.lowest - 1.0, DEVIATIONS / top.sqrt(), Ok(()));
        let near = RESOLUTION * (degree - low);
        let inner = |low: f64, high: f64| (high - low > near).then(|| ((low + high) / 2.0).ceil());
        let [_, high] = zero::bisect([low, degree], inner, |middle| {
            let cut = self.cut_at(middle).map_err(|error| failure = Err(error));
            let survival = cut.ok().and_then(|cut| cut.0.survival);
            survival.map(|p| margin = DEVIATIONS / (middle * p).sqrt()).is_some()
        });
        failure?;
        Ok(Some((high * (1.0 + margin)).ceil()).filter(|&lower| lower < degree))
    }

    /// The run after a cut; `None` if the cut takes the whole core, or could hide an avalanche.
    fn attempt(
        &self,
        launch: Launch<'a>,
        hubs: Hubs,
        process: &Process<impl Fn(State, f64) -> Result<Run>>,
    ) -> Result<Option<Trial<'a>>> {
        let hides_nothing = |&p: &f64| {
            launch.cut.is_none()
                || !process.has_avalanches
                || cascade::is_calm(&self.spectrum, self.k, p, self.stable.survival)
        };
        let Some(p) = launch.survival.filter(hides_nothing) else { return Ok(None) };
        let (run, start) = self.run_from(&launch, p, process)?;
        let error = self.escapes(hubs, start, &run, first_avalanche(&run));
        Ok(Some(Trial { launch: Launch { error, ..launch }, run, start }))
    }

    /// The lowest cut, up to three times `degree`, that the moments of this trial show to be enough.
    fn sufficient_cut(
        &self,
        degree: f64,
        hubs: Hubs,
        Trial { run, start, .. }: &Trial,
    ) -> Option<f64> {
        let mut cuts = (5..=12).map(|quarters| (degree * f64::from(quarters) / 4.0).ceil());
        cuts.find(|&lowest| {
            self.escapes(Hubs { lowest, ..hubs }, *start, run, first_avalanche(run))
                <= f64::EPSILON * run.time
        })
    }

    /// The result of a cut that is not known to be exact, with its error.
    fn settle_for(
        &self,
        launch: Launch<'a>,
        hubs: Hubs,
        process: &Process<impl Fn(State, f64) -> Result<Run>>,
    ) -> Result<(Launch<'a>, Run)> {
        let Some(p) = launch.survival else { return Ok(self.collapse_with(launch, hubs)) };
        let (run, start) = self.run_from(&launch, p, process)?;
        Ok((Launch { error: self.escapes(hubs, start, &run, f64::INFINITY), ..launch }, run))
    }

    /// The result of the `last` cut, if that took the whole core and the `next` would be [costly](COSTLY).
    fn shortcut(
        &self,
        (last, hubs): (Launch<'a>, Hubs),
        next: &Launch,
    ) -> Option<(Launch<'a>, Run)> {
        let is_costly = next.kept.top() * next.survival? > COSTLY;
        let found = (last.survival.is_none() && is_costly && self.spectrum.tail.is_none())
            .then(|| self.collapse_with(last, hubs))?;
        (found.0.error <= TOLERATED.min(TOLERATED_SHARE * found.1.time)).then_some(found)
    }

    /// The run from survival `p`, and its first moment.
    fn run_from(
        &self,
        launch: &Launch,
        p: f64,
        process: &Process<impl Fn(State, f64) -> Result<Run>>,
    ) -> Result<(Run, (f64, f64))> {
        let state = State::thinned(&launch.kept, self.k, p);
        let start = (state.top(), p);
        Ok(((process.run)(state, launch.time())?, start))
    }

    /// Removes the nodes whose degree was above `degree` at the start, and trims.
    fn cut_at(&self, degree: f64) -> Result<(Launch<'a>, Hubs)> {
        let lowest = self.spectrum.within(degree + 1.0, f64::INFINITY).bottom();
        let hubs = Hubs { mass: self.spectrum.mass(degree + 1.0, f64::INFINITY), lowest };
        let mut launch = Launch::uncut(self.spectrum.within(0.0, degree), self.stable.survival);
        launch.opening = self.opening;
        if hubs.mass.half_edges * self.stable.survival > NEGLIGIBLE * self.stable.census.above {
            launch.kept.light = hubs.mass.half_edges;
            // The cut only adds light half-edges, so trimming goes at least as far as it did without it.
            let rest = cascade::below(&launch.kept, self.k, self.stable.survival)?;
            launch.survival = rest.map(|rest| rest.survival);
            launch.cut = Some(HubCut { degree: degree as u64, time: hubs.mass.nodes });
        }
        Ok((launch, hubs))
    }

    fn all_half_edges(&self) -> f64 {
        self.stable.census.total / self.stable.survival.powi(2)
    }

    /// The error from hubs that would have escaped, judged at the most telling moment up to `until`.
    /// A moment is a top degree `d` and a survival `p`; a hub that is still there has at most `d`
    /// edges, so it accounts for at most itself and `d` other nodes.
    fn escapes(&self, hubs: Hubs, start: (f64, f64), run: &Run, until: f64) -> f64 {
        if hubs.mass.nodes == 0.0 {
            return 0.0;
        }
        let survival = |half_edges: f64| (half_edges / self.all_half_edges()).sqrt().min(1.0);
        let ends = &run.stages[..run.stages.partition_point(|stage| stage.end_time <= until)];
        let weight =
            |(d, p): (f64, f64)| (1.0 + d) * Binomial::new(p).at_most_bound(hubs.lowest, d);
        let at = |stage: usize| {
            (weight((ends[stage].degree as f64, survival(ends[stage].half_edges))), stage)
        };
        let least = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0);
        // Any moment will do, and the weight varies smoothly, so only those near a good one are all tried.
        let stride = ends.len().isqrt().max(1);
        let good = (0..ends.len()).step_by(stride).map(at).min_by(least).map_or(0, |found| found.1);
        let near = good.saturating_sub(stride - 1)..ends.len().min(good + stride);
        hubs.mass.nodes * near.map(|stage| at(stage).0).fold(weight(start), f64::min)
    }

    /// The run and its error when the core goes with the hubs, so that only hubs are removed.
    ///
    /// At survival `p`, a hub not yet removed has at most `y` edges, or is one of at most
    /// `|η| p² / y` nodes with more.
    fn collapse_with(&self, launch: Launch<'a>, hubs: Hubs) -> (Launch<'a>, Run) {
        let total = self.all_half_edges();
        let spared = |y: f64| {
            let p = (4.0 * y / hubs.lowest).min(1.0);
            hubs.mass.nodes * Binomial::new(p).at_most_bound(hubs.lowest, y) + total * p * p / y
        };
        let error = (0..32).map(|i| spared(self.k + f64::from(i))).fold(hubs.mass.nodes, f64::min);
        // Hubs that are well linked among themselves form the last core, which is under the error.
        let linked = hubs.lowest * hubs.mass.half_edges / total > 4.0 * self.k;
        let final_core = match self.k > 2.0 {
            true if linked => error,
            true => self.stable.census.nodes,
            false => 0.0,
        };
        (Launch { error, ..launch }, Run { time: hubs.mass.nodes, final_core, ..Run::default() })
    }
}

fn first_avalanche(run: &Run) -> f64 {
    run.avalanches.first().map_or(f64::INFINITY, |first| first.time)
}

fn check_limits(launch: &Launch) -> Result<()> {
    let Some(p) = launch.survival else { return Ok(()) };
    let (top, kept) = (launch.kept.top() * p, &launch.kept);
    TOP_DEGREE.check(top.round())?;
    let tail = kept.tail.map_or(0.0, |tail| (tail.end - tail.start) * p);
    WORK.check((top * top.min(kept.degrees.len() as f64 + tail)).round())
}
