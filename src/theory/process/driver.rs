//! The process itself: stages, their stopping times, and avalanches. Both methods run under it.

use super::outcome::{Avalanche, Stage};
use super::state::State;
use crate::distribution::Spectrum;
use crate::error::{Error, Result};
use crate::numerics::sum::Sum;
use crate::theory::trimming::cascade;
use crate::watch::Watcher;

/// Stalls are rare events: a run with more of them is stuck.
const MOST_STALLS: usize = 10_000;

/// An avalanche that takes a share x of the half-edges raises ℓ by about x². Under this x, that is
/// lost in rounding.
const SMALLEST_AVALANCHE: f64 = 1e-7;

/// A narrow stage takes less time than a report, so progress is reported after this many degrees.
const REPORT_EVERY: usize = 2048;

/// Why a solver came back.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Event {
    /// `η_d = 0`: the stage is over.
    Emptied,
    /// `s = 0`: an avalanche begins.
    Stalled,
}

/// A way to solve one stage.
pub(crate) trait Solver {
    /// The heavy nodes after trimming to survival `p`.
    fn trim(&mut self, spectrum: &Spectrum, k: f64, p: f64) -> State;

    /// Runs one stage from the time `start`, and returns its length and how it ended. The slack is
    /// positive and the top degree is above `k`. Sampling for the observer does not alter the run.
    fn advance(
        &mut self,
        state: &mut State,
        start: f64,
        observer: &mut impl Observer,
    ) -> Result<(f64, Event)>;

    /// The estimated error so far, as a share of the core's size.
    fn relative_error(&self) -> f64;
}

/// Watches a run. `()` watches nothing, and costs nothing.
pub(crate) trait Observer {
    /// The next time at which the observer wants the state.
    fn due(&self) -> f64 {
        f64::INFINITY
    }

    /// The state at the time that was due.
    fn deliver(&mut self, _state: &State) {}

    /// The state at the start, or at the end of a stage.
    fn sample(&mut self, _time: f64, _state: &State) {}

    /// The state after an avalanche.
    fn jump(&mut self, _time: f64, _state: &State) {}
}

impl Observer for () {}

/// A moment of a run.
#[derive(Debug, Clone)]
pub(crate) struct Checkpoint {
    pub time: f64,
    pub state: State,
}

/// The record of a run.
#[derive(Debug, Clone, Default)]
pub(crate) struct Run {
    pub time: f64,
    pub stages: Vec<Stage>,
    pub avalanches: Vec<Avalanche>,
    /// The core just before the last collapse; 0 if that is continuous.
    pub final_core: f64,
    pub relative_error: f64,
    /// The starts of stages, if they were asked for.
    pub checkpoints: Vec<Checkpoint>,
}

impl Run {
    pub fn starting_at(time: f64) -> Self {
        Self { time, stages: Vec::with_capacity(48), ..Self::default() }
    }

    /// Records a stage that has just ended.
    pub fn close_stage(&mut self, degree: f64, end_time: f64, half_edges: f64) {
        self.stages.push(Stage {
            degree: degree as u64,
            start_time: self.time,
            end_time,
            half_edges,
        });
        self.time = end_time;
    }
}

/// Runs CoreHD from the core `state` at `time`, until no core is left.
pub(crate) fn run(
    solver: &mut impl Solver,
    mut state: State,
    time: f64,
    observer: &mut impl Observer,
) -> Result<Run> {
    let k = state.k;
    let mut run = Run::starting_at(time);
    let mut clock = Sum::new(time);
    let mut unreported = REPORT_EVERY;
    let (watcher, first_top) = (Watcher::current(), state.top());
    observer.sample(time, &state);
    for _ in 0..MOST_STALLS {
        // Each pass lowers the top degree or stalls.
        while state.slack() > 0.0 {
            let degree = state.top();
            // A stage at top degree d works on a band about √d wide.
            if unreported >= REPORT_EVERY {
                watcher.report("solving the stages", || 1.0 - (degree / first_top).powf(1.5))?;
                unreported = 0;
            }
            unreported += state.degrees.len();
            let (length, event) = if k <= 2.0 && degree == 2.0 * k - 1.0 {
                (last_stage(&mut state, run.time, observer), Event::Emptied)
            } else {
                solver.advance(&mut state, run.time, observer)?
            };
            clock.add(length);
            run.close_stage(degree, clock.value(), state.total());
            observer.sample(run.time, &state);
            if event == Event::Stalled {
                break;
            }
        }
        run.relative_error = solver.relative_error();
        let core_before = state.nodes();
        let spectrum = state.spectrum(0.0);
        let rest = if state.top() > k { cascade::avalanche(&spectrum, k, 1.0)? } else { None };
        let Some(rest) = rest else {
            if core_before > 0.0 {
                observer.jump(run.time, &State::empty(k));
            }
            run.final_core = core_before;
            return Ok(run);
        };
        state = solver.trim(&spectrum, k, rest.survival);
        if let Some(avalanche) = partial(run.time, core_before, &rest) {
            run.avalanches.push(avalanche);
            observer.jump(run.time, &state);
        }
    }
    Err(Error::NoConvergence { name: "the sequence of avalanches" })
}

/// The avalanche from a core of size `core_before` to `rest`, unless it is too small to be one.
pub(crate) fn partial(time: f64, core_before: f64, rest: &cascade::Rest) -> Option<Avalanche> {
    let avalanche = Avalanche { time, core_before, core_after: rest.census.nodes };
    (rest.survival < 1.0 - SMALLEST_AVALANCHE).then_some(avalanche)
}

/// The stage in which the core vanishes continuously, which takes for ever in the linear clock.
///
/// For `k = 1`, `η_1` falls at rate 2. For `k = 2`, `η_3` falls at rate 12 and `|η| ∝ √η_3`.
fn last_stage(state: &mut State, start: f64, observer: &mut impl Observer) -> f64 {
    let (k, top, total) = (state.k, state.at_top(), state.total());
    let length = top / if k == 1.0 { 2.0 } else { 12.0 };
    while observer.due() - start < length {
        let left = (length - (observer.due() - start)) / length;
        observer.deliver(&if k == 1.0 {
            State::new(k, [(1.0, top * left)])
        } else {
            State::new(k, [(2.0, total * left.sqrt() - top * left), (3.0, top * left)])
        });
    }
    *state = State::empty(k);
    length
}
