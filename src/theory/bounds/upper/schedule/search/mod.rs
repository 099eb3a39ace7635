//! The search for a good schedule. It may be rough, since [`proof`] evaluates what it finds.
//!
//! It sweeps the state forward and the values backward, on rounds that it places anew at each level.
//! Its work is counted in rounds and never in time, so one build always finds the same schedule. On
//! another platform `exp` and `powf` may round otherwise, and the search may then end at another one.

mod backward;
mod forward;
mod guide;
mod levels;
mod prune;

use super::plan::Found;
use super::proof::{self, Round};
use super::start::Start;
use crate::error::Result;
use crate::theory::bounds::effort::Effort;
use crate::watch::Watcher;
use backward::Review;
use forward::{Stride, Sweep};
use guide::Guide;
use levels::{Level, Stage};

/// The share of the nodes that one thinning may cut off during the search.
const TOLERANCE: f64 = 1e-6;

/// A first guess has no values yet, so `φ` stays as it is for this many sweeps.
const WARM_UP: usize = 2;

/// The best sweep of a level.
#[derive(Clone)]
struct Trial {
    guide: Guide,
    stride: Stride,
    /// Its seeds, without the last nodes left short, which vanish as the rounds get shorter.
    score: f64,
    review: Review,
}

struct Search<'a> {
    start: &'a Start,
    watcher: Watcher,
    /// The rounds played so far, and planned.
    work: [usize; 2],
}

/// The best schedule that this effort finds. Each effort goes through the stages of those under it.
/// Where it `is_alone` as an upper bound, it gets one more first guess.
pub(super) fn best(start: &Start, effort: Effort, is_alone: bool) -> Result<Found> {
    let mut search = Search { start, watcher: Watcher::current(), work: [0, 0] };
    let stages = levels::stages(effort, is_alone);
    search.work[1] = stages.iter().map(Stage::work).sum();
    let pilot = search.open(1.0, &levels::PILOT)?;
    let (start, is_coarse) = prune::pruned(start, &pilot.review.values, pilot.score);

    let mut search = Search { start: &start, ..search };
    let stages: Vec<_> = stages.iter().map(|stage| stage.within_budget(&start)).collect();
    search.work = [0, stages.iter().map(Stage::work).sum()];
    let (mut leader, mut best) = (None, (Vec::new(), proof::evaluate(&start, &[])?));
    for stage in stages {
        for trial in search.stage(&stage, &mut leader)? {
            let rounds = search.rounds(&trial, stage.parts);
            let proved = proof::evaluate(&start, &rounds)?;
            if proved.bound < best.1.bound {
                best = (rounds, proved);
            }
        }
    }
    Ok(Found { start, rounds: best.0, proved: best.1, is_coarse })
}

impl Search<'_> {
    /// There are local optima. So some first guesses, and the `leader` of the stage before, go through
    /// the levels side by side, and each level keeps only the best.
    fn stage(&mut self, stage: &Stage, leader: &mut Option<Trial>) -> Result<Vec<Trial>> {
        let guesses = stage.guesses.iter().map(|&eagerness| self.open(eagerness, &stage.pilot()));
        let mut trials = guesses.collect::<Result<Vec<_>>>()?;
        for level in &stage.levels {
            trials.sort_by(|a, b| a.score.total_cmp(&b.score));
            trials.truncate(level.trials);
            if let Some(leader) = leader.take_if(|trial| trial.guide.rounds.len() <= level.rounds) {
                trials.push(leader);
            }
            for trial in &mut trials {
                let guide = trial.guide.remeshed(&trial.review.losses, level.rounds);
                *trial = self.improve(guide, level, 0)?;
            }
        }
        *leader = trials.iter().min_by(|a, b| a.score.total_cmp(&b.score)).cloned();
        Ok(trials)
    }

    fn open(&mut self, eagerness: f64, level: &Level) -> Result<Trial> {
        self.improve(Guide::new(self.start, level.rounds, eagerness), level, WARM_UP)
    }

    /// Sweeps need not improve one by one, so the best is kept, and not the last.
    fn improve(&mut self, mut guide: Guide, level: &Level, warm_up: usize) -> Result<Trial> {
        let (mut best, mut traces) = (None::<Trial>, Vec::new());
        for sweep in 0..level.sweeps {
            let [done, planned] = self.work.map(|rounds| rounds as f64);
            self.watcher.report("searching for a schedule", || done / planned)?;
            self.work[0] += level.rounds;
            let (stride, weight) = level.at(sweep);
            let stride = if sweep >= warm_up { stride } else { Stride::default() };
            let weight = if warm_up > 0 && sweep == 0 { 1.0 } else { weight };

            traces.clear();
            let mut forward = Sweep::new(self.start, stride, TOLERANCE, 0.0);
            let seeds = forward.run(&guide, 1, |_, trace| traces.push(trace));
            let score = seeds - traces.iter().map(|trace| trace.short).sum::<f64>();
            let kept = best.as_ref().is_none_or(|best| score < best.score).then(|| guide.clone());
            let mut review = backward::revise(self.start, &mut guide, &traces, weight, TOLERANCE);
            review.losses.push(forward.state.undecided());
            best = kept.map(|guide| Trial { guide, stride, score, review }).or(best);
        }
        best.ok_or(crate::error::Error::NoConvergence { name: "the search for a schedule" })
    }

    /// A trial's schedule, with each round cut into `parts`. It leaves the room that the proof asks for.
    fn rounds(&self, trial: &Trial, parts: usize) -> Vec<Round> {
        let mut rounds = Vec::new();
        let margin = 2.0 * proof::rounding(self.start, parts * trial.guide.rounds.len());
        let mut forward = Sweep::new(self.start, trial.stride, proof::CUT_OFF, margin);
        forward.run(&trial.guide, parts, |round, _| rounds.push(round.clone()));
        rounds
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::distribution::DegreeDistribution;
    use crate::theory::trimming::cascade;

    #[test]
    fn with_no_last_nodes_it_comes_down_to_corehd_from_above() {
        let mixture = DegreeDistribution::from_weights([(3, 0.9), (20, 0.1)]);
        let cases = [(DegreeDistribution::regular(7), 3), (DegreeDistribution::poisson(5.0), 3)];
        for (degrees, k) in
            cases.into_iter().chain([(mixture, 3), (DegreeDistribution::regular(4), 2)])
        {
            let degrees = degrees.unwrap();
            let corehd =
                crate::theory::bound(&degrees, k).unwrap().upper_bound() / degrees.connected();
            let (spectrum, k) = (degrees.spectrum(), k as f64);
            let core = cascade::core(&spectrum, k).unwrap().unwrap();
            let start = Start::of_k_core(&spectrum, k, &core).unwrap();
            let mut search = Search { start: &start, watcher: Watcher::current(), work: [0, 1] };
            // With no eagerness and no stride, no node is ever placed last.
            let still = |rounds| Level { rounds, rate: 0.0, most_change: 0.0, ..levels::PILOT };
            let mut trial = search.open(0.0, &still(36)).unwrap();
            let excess = [100, 400, 1600].map(|count| {
                let guide = trial.guide.remeshed(&trial.review.losses, count);
                trial = search.improve(guide, &still(count), 0).unwrap();
                let rounds = search.rounds(&trial, 20);
                assert!(rounds.iter().all(|round| round.last.is_empty()));
                proof::evaluate(&start, &rounds).unwrap().bound / corehd - 1.0
            });
            assert!(excess[0] > excess[1] && excess[1] > excess[2], "{excess:?}");
            assert!(0.0 < excess[2] && excess[2] < 2e-4, "{excess:?}");
        }
    }
}
