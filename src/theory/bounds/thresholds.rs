//! The bracket for any thresholds. `docs/thresholds.md` says why each bound carries over.

use super::bracket;
use super::effort::Effort;
use super::lower::interpolation::Certificate;
use super::lower::{self, Lowers};
use super::outcome::Bracket;
use super::upper::schedule::{self, ScheduleStatus};
use super::winner::{LowerFrom, UpperFrom};
use crate::error::{Error, Result};
use crate::population::{Block, Population};
use crate::theory::trimming::cascade;
use crate::theory::trimming::cohort::Cohorts;

/// The lower bounds take at most this many classes.
const MOST_CLASSES: usize = 400;

/// Gathering nodes into classes is reported once it may have moved a bound by about this much.
const NOTICEABLE: f64 = 1e-7;

/// The relative error of the forced share.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// Two fractions between which the smallest contagious set of seeds lies. See
/// [`threshold_bracket`](crate::threshold_bracket).
///
/// Every size is a fraction of all nodes in the limit of a large random graph, and includes the
/// [forced](Self::forced) seeds.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct ThresholdBracket {
    forced: f64,
    lower: f64,
    upper: f64,
    lower_from: LowerFrom,
    upper_from: UpperFrom,
    counting_bound: f64,
    first_moment_bound: f64,
    interpolation_bound: f64,
    certificate: Certificate,
    schedule_bound: Option<f64>,
    schedule_status: ScheduleStatus,
    error_estimate: f64,
    coarsened: bool,
}

impl ThresholdBracket {
    /// The nodes whose threshold is above their degree.
    pub fn forced(&self) -> f64 {
        self.forced
    }

    /// The best lower bound: no fewer seeds activate every node.
    pub fn lower(&self) -> f64 {
        self.lower
    }

    /// The best upper bound: so many seeds are enough. At 0, a vanishing share is.
    pub fn upper(&self) -> f64 {
        self.upper
    }

    /// Which bound [`lower`](Self::lower) is.
    pub fn lower_from(&self) -> LowerFrom {
        self.lower_from
    }

    /// Which bound [`upper`](Self::upper) is: the schedule, unless all nodes have one `k`.
    pub fn upper_from(&self) -> UpperFrom {
        self.upper_from
    }

    /// As [`Bracket::counting_bound`].
    pub fn counting_bound(&self) -> f64 {
        self.counting_bound
    }

    /// As [`Bracket::first_moment_bound`].
    pub fn first_moment_bound(&self) -> f64 {
        self.first_moment_bound
    }

    /// As [`Bracket::interpolation_bound`].
    pub fn interpolation_bound(&self) -> f64 {
        self.interpolation_bound
    }

    /// The numbers that prove the [interpolation bound](Self::interpolation_bound).
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// As [`Bracket::schedule_bound`]. It is `None` only where all nodes have one `k`.
    pub fn schedule_bound(&self) -> Option<f64> {
        self.schedule_bound
    }

    /// What came of the search for a schedule.
    pub fn schedule_status(&self) -> ScheduleStatus {
        self.schedule_status
    }

    /// An estimate of the absolute numerical error of the [upper](Self::upper) bound.
    pub fn error_estimate(&self) -> f64 {
        self.error_estimate
    }

    /// Whether nodes were gathered into classes in a way that may have widened the bracket. It holds
    /// all the same.
    pub fn coarsened(&self) -> bool {
        self.coarsened
    }

    pub(super) fn new(population: &Population, effort: Effort) -> Result<Self> {
        let of_k_core = |k| bracket::of_k_core(population.degrees(), k, effort);
        match population.common_k().map(of_k_core) {
            None | Some(Err(Error::TooLarge { .. })) => Self::of_any(population, effort),
            Some(found) => Ok(Self::of_one_k(found?, population.forced())),
        }
    }

    /// Here only isolated nodes can be forced.
    fn of_one_k(found: Bracket, forced: f64) -> Self {
        let lowers = Lowers {
            counting: found.counting_bound,
            first_moment: found.first_moment_bound,
            interpolation: found.interpolation_bound,
            certificate: found.certificate,
            ..Lowers::default()
        };
        Self {
            upper: (found.upper + forced).min(1.0),
            upper_from: found.upper_from,
            schedule_bound: found.schedule_bound.map(|bound| bound + forced),
            schedule_status: found.schedule_status,
            error_estimate: found.error_estimate + ROUNDING * forced,
            coarsened: found.schedule_status == ScheduleStatus::Coarsened,
            ..Self::from_below(lowers, 1.0, forced)
        }
    }

    fn of_any(population: &Population, effort: Effort) -> Result<Self> {
        let (share, forced) = (population.degrees().connected(), population.forced());
        let blocks = population.blocks(1, MOST_CLASSES);
        let eased = eased(&blocks);
        let cohorts = eased.view();
        let lowers = cascade::settled(&cohorts)?.map(|core| lower::on_core(&cohorts, &core));
        let lowers = lowers.transpose()?.unwrap_or_default();

        let plan = schedule::for_population(population, effort)?;
        let schedule_status = match &plan.found {
            _ if plan.seeded > forced + NOTICEABLE => ScheduleStatus::Coarsened,
            Some(found) if found.is_coarse => ScheduleStatus::Coarsened,
            Some(_) => ScheduleStatus::Improved,
            None => ScheduleStatus::Skipped,
        };
        let allowance = plan.found.as_ref().map_or(0.0, |found| found.proved.allowance);
        let is_blurred = blocks.iter().map(Block::blur).sum::<f64>() > NOTICEABLE;
        let below = Self::from_below(lowers, share, forced);
        let is_coarse = is_blurred || schedule_status == ScheduleStatus::Coarsened;
        Ok(Self {
            upper: plan.bound(),
            schedule_bound: Some(plan.bound()),
            schedule_status,
            error_estimate: allowance * share + ROUNDING * plan.seeded,
            coarsened: is_coarse && below.lower < plan.bound(),
            ..below
        })
    }

    /// The lower bounds, which are per `share` of the nodes, with no upper one but 1.
    fn from_below(lowers: Lowers, share: f64, forced: f64) -> Self {
        let bounds @ [counting_bound, first_moment_bound, interpolation_bound] = [
            lowers.counting * share + forced,
            lowers.first_moment * share + forced,
            // A certificate must hold in exact arithmetic.
            lowers.interpolation * share + forced * (1.0 - ROUNDING),
        ];
        let (lower_from, lower) = LowerFrom::best(bounds);
        Self {
            forced,
            lower,
            upper: 1.0,
            lower_from,
            upper_from: UpperFrom::Schedule,
            counting_bound,
            first_moment_bound,
            interpolation_bound,
            certificate: lowers.certificate,
            schedule_bound: None,
            schedule_status: ScheduleStatus::Skipped,
            error_estimate: 0.0,
            coarsened: false,
        }
    }
}

/// The blocks as classes that are no harder to activate. Forced nodes are active from the start.
fn eased(blocks: &[Block]) -> Cohorts {
    let (mut classes, mut light) = (Vec::new(), 0.0);
    for block in blocks {
        let class = block.easier().filter(|class| class.k <= cascade::K.most);
        let kept = match class {
            Some(_) if block.degrees[0] == block.degrees[1] => block.half_edges,
            Some(class) => (block.nodes * class.degree).min(block.half_edges),
            None => 0.0,
        };
        classes.extend(class.map(|class| (class, kept)));
        light += block.half_edges - kept;
    }
    Cohorts::new(classes, light)
}
