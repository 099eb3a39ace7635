//! The schedule that stands behind an answer, for the simulator to run.

use std::any::Any;

use super::aim::Aim;
use super::effort::Effort;
use super::entry::{Findings, Frontier};
use super::ledger::Solver;
use super::reach;
use super::upper::UpperFrom;
use super::upper::schedule::{self, Found, Partial};
use crate::error::Result;
use crate::population::Population;

/// What the schedule gives in theory, which is its seeds for a reach and its reach for a budget; and the
/// schedule, unless trimming leaves it nothing to do.
pub(crate) fn schedule(
    population: &Population,
    effort: Effort,
    aim: Aim,
) -> Result<(f64, Option<Found>)> {
    let whole = schedule::best(population, effort)?;
    match aim {
        Aim::ALL => Ok((whole.bound(), whole.found)),
        Aim::Reach(reach) => {
            let mut partial = Partial::new(population, effort)?;
            let mut rival = Findings { upper: whole.bound(), ..Findings::default() };
            let seeds =
                partial.seeds(Aim::surely_left(reach), &mut rival)?.and_then(|entry| entry.value);
            Ok(seeds
                .filter(|&seeds| seeds < whole.bound())
                .map_or((whole.bound(), whole.found), |seeds| (seeds, partial.found)))
        }
        Aim::Budget(budget) if budget >= whole.bound() => Ok((1.0, whole.found)),
        // The other bounds narrow this search, so they run too.
        Aim::Budget(budget) => {
            let mut solver = Solver::new(population, effort)?;
            reach::solve(&mut solver, population, &[budget])?;
            let own = solver.frontier(UpperFrom::Schedule.method())?;
            let own = own.and_then(|own| (&mut **own as &mut dyn Any).downcast_mut::<Partial>());
            own.map_or(Ok((budget, None)), |own| own.for_budget(budget))
        }
    }
}
