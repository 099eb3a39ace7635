//! How much each effort searches. The numbers are tuned on the rows of `tests/data/schedule.csv`,
//! and no bound's truth depends on them.

use super::super::start::Start;
use super::forward::Stride;
use crate::theory::bounds::effort::Effort;

/// What a schedule is searched for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Core,
    /// It is the only upper bound here, so it is given one more first guess.
    Population,
    /// A k-core, with no last nodes.
    #[cfg(test)]
    SeedsAlone,
}

/// A start with more cells than this gets fewer sweeps, so that its time grows little.
const FULL_SIZE: f64 = 150.0;

/// A hub takes about as long as this many cells of the table.
const HUB_COST: usize = 6;

const FEWEST_SWEEPS: usize = 3;

/// Some sweeps on one set of rounds.
#[derive(Debug, Clone, Copy)]
pub(super) struct Level {
    /// How many of the best trials go on to this level.
    pub trials: usize,
    pub rounds: usize,
    pub sweeps: usize,
    stride: Stride,
    /// The share of the way that the guide moves to each sweep's values.
    weight: f64,
    /// The stride and the weight shrink by this factor, from the first sweep to the last.
    decay: f64,
}

/// Every first guess starts here.
pub(super) const PILOT: Level = Level {
    trials: 1,
    rounds: 36,
    sweeps: 8,
    stride: Stride { rate: 0.135, most_change: 0.045 },
    weight: 0.5,
    decay: 0.5,
};

/// A search from first guesses to a finished schedule.
#[derive(Debug, Clone)]
pub(super) struct Stage {
    /// The [eagerness](super::Guide::new) of each first guess.
    pub guesses: Vec<f64>,
    pub levels: Vec<Level>,
    /// At the end each round is cut into this many.
    pub parts: usize,
}

/// A level for each entry of `trials`. Its rounds, sweeps, rate, most change and weight go from `first`
/// to `last` by equal factors.
fn ladder(trials: &[usize], first: [f64; 5], last: [f64; 5], decay: f64) -> Vec<Level> {
    let level = |(rung, &count): (usize, &usize)| {
        let way = rung as f64 / (trials.len() - 1) as f64;
        let [rounds, sweeps, rate, most_change, weight] =
            std::array::from_fn(|i| first[i] * libm::pow(last[i] / first[i], way));
        let (rounds, sweeps) = (rounds.round() as usize, sweeps.round() as usize);
        Level { trials: count, rounds, sweeps, stride: Stride { rate, most_change }, weight, decay }
    };
    trials.iter().enumerate().map(level).collect()
}

pub(super) fn stages(effort: Effort, kind: Kind) -> Vec<Stage> {
    let quick = Stage {
        guesses: vec![0.6],
        levels: ladder(&[1; 3], [24.0, 10.0, 0.26, 0.085, 0.46], [90.0, 10.0, 0.8, 0.03, 0.4], 1.2),
        parts: 6,
    };
    let default = Stage {
        guesses: vec![0.35, 1.3],
        levels: ladder(
            &[2, 2, 1, 1, 1, 1],
            [24.0, 11.0, 0.26, 0.085, 0.46],
            [400.0, 18.0, 3.8, 0.0083, 0.33],
            1.2,
        ),
        parts: 7,
    };
    let thorough = Stage {
        guesses: vec![0.1, 0.25, 0.5, 0.9, 1.5, 2.5],
        levels: ladder(
            &[6, 6, 5, 4, 3, 3, 2, 2, 1, 1],
            [24.0, 40.0, 0.26, 0.1, 0.46],
            [1400.0, 50.0, 8.0, 0.005, 0.3],
            1.0,
        ),
        parts: 20,
    };
    // On few rounds, large batches look worse than they are. So these guesses start on more.
    let eager = Stage {
        guesses: vec![2.2],
        levels: ladder(&[1; 2], [80.0, 6.0, 0.5, 0.04, 0.4], [110.0, 8.0, 0.8, 0.03, 0.4], 1.2),
        parts: 4,
    };
    let eager_and_long = Stage {
        guesses: vec![1.6, 2.5, 5.0],
        levels: ladder(
            &[3, 2, 2, 1],
            [150.0, 25.0, 0.5, 0.04, 0.4],
            [560.0, 30.0, 4.0, 0.01, 0.33],
            1.0,
        ),
        parts: 8,
    };
    let stages = [
        (quick, true),
        (eager, effort != Effort::Quick && kind == Kind::Population),
        (default, effort != Effort::Quick),
        (eager_and_long, effort == Effort::Thorough),
        (thorough, effort == Effort::Thorough),
    ];
    stages.into_iter().filter_map(|(stage, is_run)| is_run.then_some(stage)).collect()
}

impl Level {
    /// The stride and the weight of a sweep.
    pub fn at(&self, sweep: usize) -> (Stride, f64) {
        let factor = libm::pow(self.decay, sweep as f64 / self.sweeps as f64);
        let Stride { rate, most_change } = self.stride;
        (Stride { rate: rate * factor, most_change: most_change * factor }, self.weight * factor)
    }
}

impl Stage {
    /// Where its first guesses start. That is on no fewer rounds than its first level has.
    pub fn pilot(&self) -> Level {
        let rounds = self.levels.first().map_or(0, |level| level.rounds).max(PILOT.rounds);
        Level { trials: self.guesses.len(), rounds, ..PILOT }
    }

    /// About how many rounds it plays.
    pub fn work(&self) -> usize {
        let pilots = self.pilot();
        let all = self.levels.iter().chain([&pilots]);
        all.map(|level| level.trials * level.rounds * level.sweeps).sum()
    }

    pub fn within_budget(&self, start: &Start) -> Self {
        let size = (start.table.len() + HUB_COST * start.hubs.len()) as f64;
        let share = (FULL_SIZE / size).min(1.0);
        let fewer = |count: usize| ((count as f64 * share) as usize).max(FEWEST_SWEEPS);
        let levels =
            self.levels.iter().map(|&level| Level { sweeps: fewer(level.sweeps), ..level });
        Self { guesses: self.guesses.clone(), levels: levels.collect(), parts: self.parts }
    }
}
