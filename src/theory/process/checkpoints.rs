//! A run of CoreHD that keeps its states, so that another rule can branch off at any time.

use super::driver::{self, Checkpoint, Event, Observer, Run, Solver};
use super::hubs::{self, Process};
use super::series::Series;
use super::solve::{FIRST_CUT, error_estimate};
use super::state::State;
use crate::distribution::Spectrum;
use crate::error::Result;
use crate::theory::trimming::cascade::Rest;

/// The most degrees, from `k` to the top, in a state that is kept. The rules that take over solve
/// dense systems.
pub(crate) const MOST_DEGREES: f64 = 512.0;

/// CoreHD's run on a core, or on none. Sizes are per node that has an edge.
pub(crate) struct CoreHd {
    /// Its time is the bound.
    pub run: Run,
    pub error: f64,
}

impl CoreHd {
    pub fn new(spectrum: &Spectrum, k: f64, core: Option<Rest>) -> Result<Self> {
        let Some(core) = core else { return Ok(Self { run: Run::starting_at(0.0), error: 0.0 }) };
        let process = Process { run, has_avalanches: true, first_cut: FIRST_CUT };
        let (launch, run) = hubs::solve(*spectrum, k, &core, &process)?;
        Ok(Self { error: error_estimate(&core, &launch, &run), run })
    }
}

/// Runs CoreHD by the series method, with a checkpoint at each stage that is small enough.
pub(crate) fn run(state: State, time: f64) -> Result<Run> {
    let mut solver = Recording::default();
    let run = driver::run(&mut solver, state, time, &mut ())?;
    Ok(Run { checkpoints: solver.checkpoints, ..run })
}

/// The last of the `checkpoints` up to `time`, or else the first.
pub(crate) fn before(checkpoints: &[Checkpoint], time: f64) -> &Checkpoint {
    &checkpoints[checkpoints.partition_point(|start| start.time <= time).max(1) - 1]
}

/// CoreHD's state at `time`, or at the end of the last stage if that comes first.
pub(crate) fn at(checkpoints: &[Checkpoint], time: f64) -> Result<Checkpoint> {
    let mut reached = before(checkpoints, time).clone();
    let mut sampler = Sampler { time, found: None };
    if reached.time < time {
        reached.time +=
            Series::default().advance(&mut reached.state, reached.time, &mut sampler)?.0;
    }
    Ok(sampler.found.map_or(reached, |state| Checkpoint { time, state }))
}

#[derive(Default)]
struct Recording {
    series: Series,
    checkpoints: Vec<Checkpoint>,
}

impl Solver for Recording {
    fn trim(&mut self, spectrum: &Spectrum, k: f64, p: f64) -> State {
        self.series.trim(spectrum, k, p)
    }

    fn advance(
        &mut self,
        state: &mut State,
        start: f64,
        observer: &mut impl Observer,
    ) -> Result<(f64, Event)> {
        if state.top() - state.k <= MOST_DEGREES {
            self.checkpoints.push(Checkpoint { time: start, state: state.clone() });
        }
        self.series.advance(state, start, observer)
    }

    fn relative_error(&self) -> f64 {
        self.series.relative_error()
    }
}

/// Takes the state at one time.
struct Sampler {
    time: f64,
    found: Option<State>,
}

impl Observer for Sampler {
    fn due(&self) -> f64 {
        if self.found.is_none() { self.time } else { f64::INFINITY }
    }

    fn deliver(&mut self, state: &State) {
        self.found = Some(state.clone());
    }
}
