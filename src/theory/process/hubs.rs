//! Removing hubs in one step, and choosing a cut that provably does not matter.
//!
//! A hub that CoreHD is sure to remove may as well be removed first. It escapes only if its degree,
//! `Binomial(j, p)`, stays under the falling top degree at every moment of the run.

use super::driver::{Run, partial};
use super::outcome::{Avalanche, HubCut};
use super::state::State;
use crate::distribution::{Mass, Spectrum};
use crate::error::{Limit, Result};
use crate::theory::trimming::binomial::Binomial;
use crate::theory::trimming::cascade::{self, Rest};
use crate::theory::trimming::thinning::{NEGLIGIBLE, TOP_DEGREE};

const WORK: Limit = Limit {
    name: "the top degree times the number of degrees to track",
    most: 2.5e10,
    advice: "choose a smaller k or smaller degrees",
};

/// When no exact run fits the limits, a cut with up to this error is returned in its place.
const TOLERATED: f64 = 1e-10;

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
    /// A bound on the change that the cut makes to the result.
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

impl<'a> Search<'a> {
    fn find(
        &self,
        process: &Process<impl Fn(State, f64) -> Result<Run>>,
    ) -> Result<(Launch<'a>, Run)> {
        let mut degree = process.first_cut;
        let mut last_feasible = None;
        // The cut grows by a quarter or more, until nothing is above it or a limit is met.
        let refusal = loop {
            let (launch, hubs) = self.cut_at(degree)?;
            let state = match self.start(&launch) {
                Ok(state) => state,
                Err(refusal) => break refusal,
            };
            let mut next = 2.0 * degree;
            let is_calm = |p| cascade::is_calm(&self.spectrum, self.k, p, self.stable.survival);
            if let Some((state, p)) = state.zip(launch.survival)
                && (launch.cut.is_none() || !process.has_avalanches || is_calm(p))
            {
                let top = state.top();
                let run = (process.run)(state, launch.time())?;
                let until = run.avalanches.first().map_or(f64::INFINITY, |first| first.time);
                let error = self.escapes(hubs, (top, p), &run, until);
                if launch.cut.is_none() || error <= f64::EPSILON * run.time {
                    return Ok((Launch { error, ..launch }, run));
                }
                // The same moments tell how high a cut would have done.
                let would_do = |&lowest: &f64| {
                    self.escapes(Hubs { lowest, ..hubs }, (top, p), &run, until)
                        <= f64::EPSILON * run.time
                };
                let mut cuts = (5..=12).map(|quarters| (degree * f64::from(quarters) / 4.0).ceil());
                next = cuts.find(would_do).unwrap_or(next);
            }
            last_feasible = Some((launch, hubs));
            degree = next.max(hubs.lowest);
        };

        let Some((launch, hubs)) = last_feasible else { return Err(refusal) };
        let (run, error) = match self.start(&launch)?.zip(launch.survival) {
            Some((state, p)) => {
                let top = state.top();
                let run = (process.run)(state, launch.time())?;
                let error = self.escapes(hubs, (top, p), &run, f64::INFINITY);
                (run, error)
            }
            None => self.collapse_with(hubs),
        };
        if error <= TOLERATED { Ok((Launch { error, ..launch }, run)) } else { Err(refusal) }
    }

    /// Removes the nodes whose degree was above `degree` at the start, and trims.
    fn cut_at(&self, degree: f64) -> Result<(Launch<'a>, Hubs)> {
        let lowest = self.spectrum.within(degree + 1.0, f64::INFINITY).bottom();
        let hubs = Hubs { mass: self.spectrum.mass(degree + 1.0, f64::INFINITY), lowest };
        let mut launch = Launch::uncut(self.spectrum.within(0.0, degree), self.stable.survival);
        launch.opening = self.opening;
        if hubs.mass.half_edges * self.stable.survival > NEGLIGIBLE * self.stable.census.above {
            launch.kept.light = hubs.mass.half_edges;
            let rest = cascade::core(&launch.kept, self.k)?;
            launch.survival = rest.map(|rest| rest.survival.min(self.stable.survival));
            launch.cut = Some(HubCut { degree: degree as u64, time: hubs.mass.nodes });
        }
        Ok((launch, hubs))
    }

    /// The state to run from, if there is a core and it is within the limits.
    fn start(&self, launch: &Launch) -> Result<Option<State>> {
        let Some(p) = launch.survival else { return Ok(None) };
        let (top, kept) = (launch.kept.top() * p, &launch.kept);
        TOP_DEGREE.check(top.round())?;
        let tail = kept.tail.map_or(0.0, |tail| (tail.end - tail.start) * p);
        WORK.check((top * top.min(kept.degrees.len() as f64 + tail)).round())?;
        Ok(Some(State::thinned(kept, self.k, p)))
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
        let ends = run.stages.iter().take_while(|stage| stage.end_time <= until);
        let moments = ends.map(|stage| (stage.degree as f64, survival(stage.half_edges)));
        let weight =
            |(d, p): (f64, f64)| (1.0 + d) * Binomial::new(p).at_most_bound(hubs.lowest, d);
        hubs.mass.nodes * moments.map(weight).fold(weight(start), f64::min)
    }

    /// The run and its error when the core goes with the hubs, so that only hubs are removed.
    ///
    /// At survival `p`, a hub not yet removed has at most `y` edges, or is one of at most
    /// `|η| p² / y` nodes with more.
    fn collapse_with(&self, hubs: Hubs) -> (Run, f64) {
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
        (Run { time: hubs.mass.nodes, final_core, ..Run::default() }, error)
    }
}
