//! The course of the process: the core and its degrees against time.

use std::ops::RangeInclusive;

use ndarray::{Array1, Array2, ArrayView1, ArrayView2};

use super::driver::{Observer, Run};
use super::hubs::Launch;
use super::outcome::Bound;
use super::state::State;
use crate::distribution::Spectrum;
use crate::error::{Limit, Result, require};
use crate::numerics::binomial::Binomial;
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::thinning::thin;

const CELLS: Limit = Limit {
    name: "the trajectory's samples times its degrees",
    most: 3e7,
    advice: "ask for fewer points, or for the bound alone",
};

/// The core's size, and the fraction of nodes at each degree, against the fraction removed.
///
/// The samples are evenly spaced times and the ends of all stages. An avalanche, the last collapse
/// included, is two samples at the same time. A [hub cut](Bound::hub_cut) is one first segment with
/// no sample inside; before it, the core also counts hubs above the last of the
/// [`degrees`](Self::degrees). An empty core is one sample of zeros.
#[derive(Debug, Clone, PartialEq)]
pub struct Trajectory {
    times: Array1<f64>,
    core: Array1<f64>,
    fractions: Array2<f64>,
    bound: Bound,
    /// The degrees in each column. It is 1 for any trajectory that a user is given.
    pub(crate) group: u64,
}

impl Trajectory {
    /// The fraction of all nodes removed on purpose, at each sample. It never decreases.
    pub fn times(&self) -> ArrayView1<'_, f64> {
        self.times.view()
    }

    /// The fraction of all nodes that are in the core, at each sample.
    pub fn core(&self) -> ArrayView1<'_, f64> {
        self.core.view()
    }

    /// The fraction of all nodes that are in the core with a given degree: a row for each sample,
    /// and a column for each of [`degrees`](Self::degrees).
    pub fn fractions(&self) -> ArrayView2<'_, f64> {
        self.fractions.view()
    }

    /// The degrees that the columns stand for, from `k` upward.
    pub fn degrees(&self) -> RangeInclusive<u64> {
        self.bound.k..=self.bound.k + (self.fractions.ncols() as u64 - 1)
    }

    /// The bounds, stages and avalanches of the same run.
    pub fn bound(&self) -> &Bound {
        &self.bound
    }

    pub(crate) fn empty(bound: Bound) -> Self {
        let zero = Array1::zeros(1);
        Self { times: zero.clone(), core: zero, fractions: Array2::zeros((1, 1)), bound, group: 1 }
    }
}

/// What a trajectory is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    EveryDegree,
    /// A plot. Where a column for each degree would be too many, degrees share columns.
    Bands,
}

const BANDED_COLUMNS: f64 = 500.0;

/// A stage that ends with less slack than this share of `|η|` ends in an avalanche.
const STALLED: f64 = 1e-9;

/// The observer that builds a [`Trajectory`].
pub(crate) struct Recorder {
    k: f64,
    width: usize,
    /// The degrees in each column. Above 1, the ends of stages are not sampled either.
    group: f64,
    spacing: f64,
    intervals: f64,
    times: Vec<f64>,
    core: Vec<f64>,
    fractions: Vec<f64>,
}

impl Recorder {
    /// Refuses a table that is too large, for a run of up to `degrees` stages and columns.
    pub fn check(points: usize, degrees: f64) -> Result<()> {
        require(points >= 2, "the number of points", points as f64, "2 or more")?;
        let degrees = degrees.max(0.0).round();
        CELLS.check((points as f64 + degrees) * (degrees + 3.0))
    }

    /// Starts a record with the samples that come before the stages of `launch`.
    pub fn new(
        spectrum: &Spectrum,
        k: f64,
        core: &Rest,
        launch: &Launch,
        run: &Run,
        points: usize,
        detail: Detail,
    ) -> Result<Self> {
        let degrees = launch.kept.top() * core.survival - k;
        let group = match Self::check(points, degrees) {
            Err(_) if detail == Detail::Bands => (degrees / BANDED_COLUMNS).ceil(),
            fits => fits.map(|()| 1.0)?,
        };
        let top = State::thinned(&launch.kept, k, core.survival).top();

        let intervals = (points - 1) as f64;
        let mut recorder = Self {
            k,
            width: ((top - k) / group) as usize + 1,
            group,
            spacing: run.time / intervals,
            intervals,
            times: Vec::new(),
            core: Vec::new(),
            fractions: Vec::new(),
        };
        let opening = launch.opening.map(|(p, avalanche)| (p, avalanche.core_after));
        for (p, nodes) in [(core.survival, core.census.nodes)].into_iter().chain(opening) {
            // Hubs too can be thinned down to a degree that has a column.
            let visible = spectrum.within(k, (top + Binomial::new(p).reach(top)) / p);
            let (lowest, sums) = thin(&visible, k, p);
            let pairs = sums.into_iter().enumerate().map(|(i, eta)| (lowest + i as f64, eta));
            recorder.push(0.0, nodes.min(1.0), pairs);
        }
        Ok(recorder)
    }

    /// Ends a run that has no stages.
    pub fn end_at(&mut self, time: f64) {
        self.jump(time, &State::empty(self.k));
    }

    /// `share` turns fractions of the nodes that have an edge into fractions of all nodes.
    pub fn finish(self, bound: Bound, share: f64) -> Trajectory {
        let shape = (self.times.len(), self.width);
        let fractions = Array2::from_shape_vec(shape, self.fractions)
            .expect("`push` adds one full row for each time");
        Trajectory {
            times: Array1::from(self.times) * share,
            core: Array1::from(self.core) * share,
            fractions: fractions * share,
            bound,
            group: self.group as u64,
        }
    }

    fn push(&mut self, time: f64, core: f64, half_edges: impl Iterator<Item = (f64, f64)>) {
        // Rounding can put an even time just past the end of its stage.
        self.times.push(time.max(self.times.last().copied().unwrap_or(0.0)));
        self.core.push(core);
        let start = self.fractions.len();
        self.fractions.resize(start + self.width, 0.0);
        for (degree, eta) in half_edges {
            if let Some(cell) =
                self.fractions[start..].get_mut(((degree - self.k) / self.group) as usize)
            {
                *cell += eta.max(0.0) / degree;
            }
        }
    }
}

impl Observer for Recorder {
    /// The last of the even times is the end of the run, which is a sample anyway.
    fn due(&self) -> f64 {
        let now = self.times.last().copied().unwrap_or(0.0);
        let passed = (now / self.spacing).floor();
        let upcoming = [passed, passed + 1.0, passed + 2.0].into_iter();
        let mut times = upcoming.filter(|&i| i < self.intervals).map(|i| i * self.spacing);
        times.find(|&time| time > now).unwrap_or(f64::INFINITY)
    }

    fn deliver(&mut self, state: &State) {
        self.jump(self.due(), state);
    }

    /// Equal times mean an avalanche, so a stage too short to move the clock leaves no sample.
    fn sample(&mut self, time: f64, state: &State) {
        let is_end = state.total() == 0.0;
        let is_wanted = self.group == 1.0 || state.slack() < STALLED * state.total();
        if is_end || is_wanted && self.times.last().is_none_or(|&last| time > last) {
            self.jump(time, state);
        }
    }

    fn jump(&mut self, time: f64, state: &State) {
        let pairs = state.degrees.iter().copied().zip(state.half_edges.iter().copied());
        self.push(time, state.nodes().clamp(0.0, 1.0), pairs);
    }
}
