//! The switch for `k ≠ 2`, where CoreHD runs first. It is solved once, and each trial branches off.

use super::search::{Found, MOST_DEGREES, SEARCH_TOLERANCE, SWITCH_TOLERANCE, TOLERANCE};
use super::status::PivotStatus;
use crate::distribution::Spectrum;
use crate::error::Result;
use crate::theory::bounds::minimum;
use crate::theory::process::cluster_pivot::ClusterPivot;
use crate::theory::process::driver::{self, Event, Observer, Run, Solver};
use crate::theory::process::series::Series;
use crate::theory::process::state::State;

/// Going back from the end, each switch that is tried lies this many times more stages back.
const STRIDE: f64 = 1.5;

/// The bound can have several dips, so while trials are cheap, this many even times are tried too.
const EVEN_TIMES: u32 = 8;

/// A trial is cheap if it starts from no more degrees than this.
const CHEAP: f64 = 32.0;

/// Going back ends after this many misses in a row. A costly trial misses if it is not the best so
/// far, and a cheap one if it has lost all that the best has gained.
const PATIENCE: usize = 2;

/// The series method, keeping the state at the start of each stage that is small enough to pivot from.
#[derive(Debug, Default)]
pub(crate) struct Checkpoints {
    series: Series,
    starts: Vec<(f64, State)>,
    has_skipped: bool,
}

impl Solver for Checkpoints {
    fn trim(&mut self, spectrum: &Spectrum, k: f64, p: f64) -> State {
        self.series.trim(spectrum, k, p)
    }

    fn advance(
        &mut self,
        state: &mut State,
        start: f64,
        observer: &mut impl Observer,
    ) -> Result<(f64, Event)> {
        if state.top() - state.k > MOST_DEGREES {
            self.has_skipped = true;
        } else if state.k != 2.0 {
            self.starts.push((start, state.clone()));
        }
        self.series.advance(state, start, observer)
    }

    fn relative_error(&self) -> f64 {
        self.series.relative_error()
    }
}

impl Checkpoints {
    /// The best switch before `end`, where CoreHD's own run ends.
    pub(super) fn search(&self, end: f64) -> Result<Found> {
        if self.starts.is_empty() {
            let status = if self.has_skipped { PivotStatus::TooLarge } else { PivotStatus::NoGain };
            return Ok(Found::Nothing(status));
        }
        let tolerance = SWITCH_TOLERANCE * end;
        let bound = |switch| Ok(self.run(switch, SEARCH_TOLERANCE)?.time);
        let (mut samples, mut best, mut misses) = (vec![(end, end)], end, 0);
        for switch in self.trials(end) {
            let value = bound(switch)?;
            samples.push((switch, value));
            let allowed = if is_cheap(&self.before(switch).1) { end } else { best };
            misses = if value > allowed + tolerance { misses + 1 } else { 0 };
            best = best.min(value);
            if misses == PATIENCE {
                break;
            }
        }
        let (switch, _) = minimum::refine(samples, tolerance, bound)?;
        let run = self.run(switch, TOLERANCE)?;
        Ok(Found::Switch(switch, run.time, run.relative_error))
    }

    /// The switches to try, from the last to the first.
    fn trials(&self, end: f64) -> Vec<f64> {
        let (first, last) = (self.starts[0].0, self.starts.len() - 1);
        let further = |&back: &usize| {
            (back < last).then(|| ((back as f64 * STRIDE) as usize).clamp(back + 1, last))
        };
        let stages = std::iter::successors(Some(0), further).map(|back| self.starts[last - back].0);
        let even =
            (1..EVEN_TIMES).map(|i| first + (end - first) * f64::from(i) / f64::from(EVEN_TIMES));
        let mut trials: Vec<f64> =
            stages.chain(even.filter(|&time| is_cheap(&self.before(time).1))).collect();
        trials.sort_by(|a, b| b.total_cmp(a));
        trials.dedup();
        trials
    }

    /// The last checkpoint up to `time`.
    fn before(&self, time: f64) -> &(f64, State) {
        &self.starts[self.starts.partition_point(|start| start.0 <= time).max(1) - 1]
    }

    /// The rest of the run, after CoreHD has handed over at `switch`.
    fn run(&self, switch: f64, tolerance: f64) -> Result<Run> {
        let (start, state) = self.before(switch);
        let mut sampler =
            Sampler { time: switch, found: (switch == *start).then(|| state.clone()) };
        let (mut state, mut time) = (state.clone(), *start);
        if sampler.found.is_none() {
            time += Series::default().advance(&mut state, time, &mut sampler)?.0;
        }
        let (time, state) = sampler.found.map_or((time, state), |found| (switch, found));
        driver::run(&mut ClusterPivot::new(&state, tolerance), state, time, &mut ())
    }
}

fn is_cheap(state: &State) -> bool {
    state.top() - state.k <= CHEAP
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
