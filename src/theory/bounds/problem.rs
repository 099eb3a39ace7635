//! A population, with the work that several bounds share. `docs/thresholds.md` says why each bound
//! holds for any thresholds.

use super::effort::Effort;
use crate::error::{Error, Result};
use crate::population::{Block, Population};
use crate::theory::process::checkpoints::CoreHd;
use crate::theory::trimming::cascade::{self, Rest};
use crate::theory::trimming::cohort::{Cohort, Cohorts};

/// The lower bounds take at most this many classes. If that blurs the nodes by more than this share, as it
/// does for dense degrees, they take the second number.
const MOST_CLASSES: [usize; 2] = [400, 40_000];
const BLURRED: f64 = 2e-3;

/// Gathering nodes into classes is reported once it may have moved a bound by about this much.
pub(super) const NOTICEABLE: f64 = 1e-7;

/// The relative error of the forced share.
pub(super) const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// The sizes in it are per node that has an edge.
pub(crate) struct Problem<'a> {
    pub population: &'a Population,
    pub effort: Effort,
    /// Where all nodes have one `k`: that, and CoreHD's run on the core.
    pub one_k: Option<(f64, CoreHd)>,
    /// Otherwise, classes that are no harder to activate than the nodes.
    eased: Cohorts,
    pub is_blurred: bool,
    /// What trimming leaves of the [cohorts](Self::cohorts).
    pub core: Option<Rest>,
}

impl<'a> Problem<'a> {
    pub fn new(population: &'a Population, effort: Effort) -> Result<Self> {
        let (spectrum, eased) = (population.degrees().spectrum(), Cohorts::default());
        let mut problem =
            Self { population, effort, one_k: None, eased, is_blurred: false, core: None };
        let solve = |k: u64| {
            let core = cascade::core(&spectrum, k as f64)?;
            Ok((core, Some((k as f64, CoreHd::new(&spectrum, k as f64, core)?))))
        };
        match population.common_k().map(solve).transpose() {
            Ok(Some(solved)) => (problem.core, problem.one_k) = solved,
            // A k-core's bracket always has CoreHD's bound, and any other can do without.
            Err(error) if population.k().is_some() || !matches!(error, Error::TooLarge { .. }) => {
                return Err(error);
            }
            _ => {
                let blocks = blocks(population);
                problem.is_blurred = blocks.iter().map(Block::blur).sum::<f64>() > NOTICEABLE;
                problem.eased = Cohorts::eased(&blocks, |block| {
                    block.easier().filter(|class| class.k <= cascade::K.most)
                });
                problem.core = cascade::settled(&problem.cohorts())?;
            }
        }
        Ok(problem)
    }

    /// The nodes as the lower bounds see them.
    pub fn cohorts(&self) -> Vec<Cohort<'_>> {
        match self.one_k {
            Some((k, _)) => vec![Cohort { spectrum: self.population.degrees().spectrum(), k }],
            None => self.eased.view(),
        }
    }

    /// What `solve` gives for the core, or the default if there is none.
    pub fn on_core<T: Default>(
        &self,
        solve: impl FnOnce(&[Cohort], &Rest) -> Result<T>,
    ) -> Result<T> {
        self.core.map_or(Ok(T::default()), |core| solve(&self.cohorts(), &core))
    }

    /// A size as a share of all nodes.
    pub fn share(&self, size: f64) -> f64 {
        size * self.population.degrees().connected()
    }

    /// From the seeds in the core to those of the whole graph.
    pub fn seeds(&self, in_core: f64) -> f64 {
        self.share(in_core) + self.population.forced()
    }
}

/// The blocks from which the lower bounds make their classes.
pub(super) fn blocks(population: &Population) -> Vec<Block> {
    let few = population.blocks(1, MOST_CLASSES[0]);
    if few.iter().map(Block::blur).sum::<f64>() > BLURRED {
        population.blocks(1, MOST_CLASSES[1])
    } else {
        few
    }
}
