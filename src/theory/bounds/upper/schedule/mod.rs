//! The schedule bound: the order of activation is built from both ends, by seeding some nodes and
//! placing others last. `docs/schedule.md` proves that every schedule gives a bound.
//!
//! What makes it true is in `population`, `start`, `hub`, `moves` and `proof`. Nothing there uses `search`.

mod course;
mod hub;
mod moves;
mod plan;
mod population;
mod proof;
mod search;
mod start;
mod status;

pub use course::Schedule;
pub(crate) use start::TOO_LARGE;
pub use status::ScheduleStatus;

use crate::distribution::{DegreeDistribution, Spectrum};
use crate::error::{Result, require_k};
use crate::population::Population;
use crate::theory::bounds::effort::Effort;
use crate::theory::trimming::cascade::{self, Rest};
use crate::theory::trimming::census::Census;
pub(crate) use plan::{Found, Plan};
use search::Kind;
use start::Start;

/// The best schedule found for a k-core. `None` if its types are so many that most of the core is seeded at
/// once, or more nodes than a `rival` seeds in all.
pub(crate) fn on_core(
    spectrum: &Spectrum,
    k: f64,
    core: &Rest,
    effort: Effort,
    rival: f64,
) -> Result<Option<Found>> {
    // For k = 1 the other rules nearly always win, so only a thorough search is a long one.
    let effort = if k == 1.0 && effort == Effort::Default { Effort::Quick } else { effort };
    Start::of_k_core(spectrum, k, core)
        .filter(|start| start.seeded < rival)
        .map(|start| search::best(&start, effort, Kind::Core))
        .transpose()
}

/// The bound of what [`on_core`] found, and how it stands to `corehd`'s.
pub(crate) fn judged(found: Option<Found>, corehd: f64) -> (Option<f64>, ScheduleStatus) {
    let status = match &found {
        None => ScheduleStatus::TooLarge,
        Some(found) if found.is_coarse => ScheduleStatus::Coarsened,
        Some(found) if found.proved.bound < corehd => ScheduleStatus::Improved,
        Some(_) => ScheduleStatus::NoGain,
    };
    (found.map(|found| found.proved.bound), status)
}

/// The same for the whole graph.
pub(crate) fn for_k_core(
    degrees: &DegreeDistribution,
    k: u64,
    effort: Effort,
) -> Result<Option<Plan>> {
    require_k(k)?;
    let (spectrum, k) = (degrees.spectrum(), k as f64);
    let search = |core| on_core(&spectrum, k, &core, effort, f64::INFINITY);
    let found = match cascade::core(&spectrum, k)?.map(search).transpose()? {
        Some(None) => return Ok(None),
        found => found.flatten(),
    };
    let owned = degrees.clone();
    let undecided = Box::new(move |p| Census::take(&owned.spectrum(), k, p).nodes);
    Ok(Some(Plan { found, connected: degrees.connected(), seeded: 0.0, undecided }))
}

/// The best schedule for any thresholds. Where all nodes have one `k`, it is the k-core's.
pub(crate) fn for_population(population: &Population, effort: Effort) -> Result<Plan> {
    let (degrees, forced) = (population.degrees(), population.forced());
    if let Some(Some(plan)) = population
        .common_k()
        .filter(|&k| k as f64 <= cascade::K.most)
        .map(|k| for_k_core(degrees, k, effort))
        .transpose()?
    {
        return Ok(Plan { seeded: forced, ..plan });
    }
    let population::Hardened { start, seeded, undecided } = population::hardened(population)?;
    let found = start.map(|start| search::best(&start, effort, Kind::Population)).transpose()?;
    let undecided = Box::new(move |p| Census::above(&undecided.view(), 0.0, p).nodes);
    let connected = degrees.connected();
    Ok(Plan { found, connected, seeded: forced + seeded * connected, undecided })
}

#[cfg(test)]
mod tests {
    use super::*;
    use proof::Round;

    #[test]
    fn with_no_last_nodes_it_comes_down_to_corehd_from_above() {
        let mixture = DegreeDistribution::from_weights([(3, 0.9), (20, 0.1)]);
        let cases = [(DegreeDistribution::regular(7), 3), (DegreeDistribution::poisson(5.0), 3)];
        for (degrees, k) in
            cases.into_iter().chain([(mixture, 3), (DegreeDistribution::regular(4), 2)])
        {
            let degrees = degrees.unwrap();
            let corehd = crate::bound(&degrees, k).unwrap().upper_bound() / degrees.connected();
            let (spectrum, k) = (degrees.spectrum(), k as f64);
            let core = cascade::core(&spectrum, k).unwrap().unwrap();
            let start = Start::of_k_core(&spectrum, k, &core).unwrap();
            let excess = [Effort::Quick, Effort::Default, Effort::Thorough].map(|effort| {
                let found = search::best(&start, effort, Kind::SeedsAlone).unwrap();
                assert!(found.rounds.iter().all(|round| round.last.is_empty()));
                found.proved.bound / corehd - 1.0
            });
            assert!(
                excess[0] > excess[1] && excess[1] > excess[2] && excess[2] > 0.0,
                "{excess:?}"
            );
            assert!(excess[2] < 2e-4, "{excess:?}");
        }
    }

    #[test]
    fn the_proof_pays_for_help_that_a_schedule_has_not_seeded() {
        let degrees = DegreeDistribution::regular(3).unwrap();
        let core = cascade::core(&degrees.spectrum(), 2.0).unwrap().unwrap();
        let start = Start::of_k_core(&degrees.spectrum(), 2.0, &core).unwrap();
        for count in [1, 2, 10, 1000] {
            let survival = |round| 1.0 - f64::from(round) / f64::from(count + 1);
            let rounds = (1..=count).map(|n| Round { survival: survival(n), ..Round::default() });
            // The decycling number of cubic graphs is 1/4.
            assert!(proof::evaluate(&start, &rounds.collect::<Vec<_>>()).unwrap().bound > 0.25);
        }
    }
}
