//! The last evaluation: the seeds that one schedule needs, with every error upward.
//!
//! It trusts nothing of the search. Where a round's seeds do not pay for its help, it seeds more.

use super::moves::{Pick, State};
use super::start::Start;
use crate::error::Result;
use crate::watch::Watcher;

/// The share of the undecided nodes that one thinning may cut off, and count as seeds.
pub(super) const CUT_OFF: f64 = 1e-14;

/// Place a batch last, seed, and help.
#[derive(Debug, Clone, Default)]
pub(crate) struct Round {
    pub last: Vec<Pick>,
    pub seeds: Vec<Pick>,
    /// The survival at which the help ends, as a share of the start's.
    pub survival: f64,
}

/// The state after a round. Sizes are per node that has an edge.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Step {
    /// The round's last batch, as a share of the start's half-edges.
    #[cfg_attr(not(feature = "simulator"), allow(dead_code))]
    pub batch: f64,
    /// `M`
    pub half_edges: f64,
    pub seeded: f64,
    pub last: f64,
    pub undecided: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Proved {
    /// The seeds in the core, per node that has an edge.
    pub bound: f64,
    /// The part of that which allows for rounding.
    pub allowance: f64,
    pub steps: Vec<Step>,
}

/// The relative error of a cell after some rounds. Sums of positive terms do not cancel, and each
/// round multiplies by two powers `q^j`. The start is allowed as much as 100 rounds.
pub(super) fn rounding(start: &Start, rounds: usize) -> f64 {
    let powers = (start.table.rows + start.table.width) as f64;
    f64::EPSILON * (rounds as f64 + 100.0) * (2.0 * powers + 16.0)
}

/// Runs the rounds, and seeds whatever is left.
pub(super) fn evaluate(start: &Start, rounds: &[Round]) -> Result<Proved> {
    let (mut state, watcher) = (State::new(start, CUT_OFF), Watcher::current());
    let (margin, core) = (rounding(start, rounds.len()), state.undecided());
    let (mut loads, mut steps) = (start.nodes.clone(), Vec::with_capacity(rounds.len()));
    for (done, round) in rounds.iter().enumerate() {
        if done % 64 == 0 {
            watcher.report("proving the schedule", || done as f64 / rounds.len() as f64)?;
        }
        let batch = state.half_edges * state.place_last(&round.last).0 / start.half_edges;
        round.seeds.iter().for_each(|&pick| state.seed(pick));
        let q = (round.survival * start.survival / state.survival).min(1.0);
        let (load, room) = (state.loads(q, &mut loads) * (1.0 + margin), state.half_edges * q);
        if load > room {
            (0..loads.len()).for_each(|cell| state.seed((cell, 1.0 - room / load)));
        }
        state.help(q);
        let State { half_edges, seeded, last, .. } = state;
        steps.push(Step { batch, half_edges, seeded, last, undecided: state.undecided() });
    }
    let allowance = margin * (core + start.seeded);
    Ok(Proved { bound: state.seeded + state.undecided() + allowance, allowance, steps })
}
