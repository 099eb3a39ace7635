//! A rule for seeds under any thresholds, on one graph or on many random ones.

use rand::RngExt;

use super::ensemble::Ensemble;
use super::graph::Graph;
use super::random::Random;
use super::schedule::seeds;
use super::simulation::{Simulation, TASK};
use super::summary::Summary;
#[cfg(doc)]
use crate::distribution::DegreeDistribution;
#[cfg(doc)]
use crate::error::Error;
use crate::error::{Result, require};
use crate::lookup::by_name;
use crate::population::Population;
use crate::rule::Rule;
use crate::theory::Effort;
use crate::theory::schedule::best;
use crate::watch::Watcher;

/// A rule that seeds nodes until all are active, with its options. The same options give the same
/// result on any number of threads.
///
/// ```
/// use corehd::simulator::{Graph, Seeding};
///
/// // The middle of a path needs both ends, and they need it.
/// let path = Graph::from_edges(3, [(0, 1), (1, 2)])?;
/// assert_eq!(Seeding::new().contagious_set(&path, &[1, 2, 1])?, [1]);
/// # Ok::<(), corehd::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use]
pub struct Seeding(Simulation);

impl Default for Seeding {
    fn default() -> Self {
        Self::new()
    }
}

/// With the simulation's rule, effort, size, runs and seed.
impl From<Simulation> for Seeding {
    fn from(simulation: Simulation) -> Self {
        Self(simulation.for_thresholds())
    }
}

impl Seeding {
    /// The schedule, in 10 runs on 100,000 nodes from seed 1.
    pub fn new() -> Self {
        Self(Simulation::new(1).rule(Rule::Schedule))
    }

    /// [`Rule::Schedule`], or the baseline [`Rule::CoreHd`], which seeds an undecided node of the
    /// highest remaining degree.
    pub fn rule(self, rule: Rule) -> Self {
        Self(self.0.rule(rule))
    }

    /// How long the schedule is searched for.
    pub fn effort(self, effort: Effort) -> Self {
        Self(self.0.effort(effort))
    }

    /// As [`Simulation::nodes`].
    pub fn nodes(self, nodes: usize) -> Self {
        Self(self.0.nodes(nodes))
    }

    /// The number of random graphs.
    pub fn runs(self, runs: usize) -> Self {
        Self(self.0.runs(runs))
    }

    /// The seed of all graphs, random thresholds and tie-breaks.
    pub fn seed(self, seed: u64) -> Self {
        Self(self.0.seed(seed))
    }

    /// Runs the rule on random graphs, in parallel. They are Erdős–Rényi graphs if the degrees are
    /// [`DegreeDistribution::poisson`].
    ///
    /// # Errors
    /// As [`Simulation::run`], and [`Error::UnknownName`] for any other rule than the two.
    pub fn run(&self, population: &Population) -> Result<Summary> {
        let (is_scheduled, ensemble) = (self.is_scheduled()?, Ensemble::new(population.degrees()));
        let nodes = self.0.planned(&ensemble)?;
        let plan = best(population, self.0.effort)?;
        let schedule = plan.found.as_ref().filter(|_| is_scheduled);
        self.0.repeat(&ensemble, nodes, Some(plan.bound()), |graph, random, pulse| {
            let thresholds = drawn(graph, population, random);
            Ok(seeds(graph, &thresholds, schedule, random, pulse)?.len())
        })
    }

    /// A threshold for each node of a graph, by its degree. Where the population has several at one
    /// degree, it is drawn at random. A forced node gets one more than its degree.
    pub fn thresholds(&self, graph: &Graph, population: &Population) -> Vec<u32> {
        drawn(graph, population, &mut self.0.random())
    }

    /// The seeds that the rule takes in one graph, in order. A cascade has confirmed that they activate
    /// every node.
    ///
    /// # Errors
    /// [`Error::InvalidParameter`] unless there is one threshold for each node, and
    /// [`Error::UnknownName`] for any other rule than the two.
    pub fn contagious_set(&self, graph: &Graph, thresholds: &[u32]) -> Result<Vec<u32>> {
        let (count, expected) = (thresholds.len(), "the number of nodes");
        require(count == graph.nodes(), "the number of thresholds", count as f64, expected)?;
        let mut schedule = None;
        if self.is_scheduled()? && count > 0 {
            let pair =
                |node| (graph.neighbors(node).len() as u64, thresholds[node as usize].into());
            let population = Population::from_pairs(graph.all().map(pair))?;
            schedule = best(&population, self.0.effort)?.found;
        }
        let watcher = Watcher::current();
        let pulse = || watcher.report(TASK, || 0.0);
        seeds(graph, thresholds, schedule.as_ref(), &mut self.0.random(), &pulse)
    }

    fn is_scheduled(&self) -> Result<bool> {
        let rules = [Rule::Schedule, Rule::CoreHd];
        Ok(by_name("rule for thresholds", self.0.rule.name(), &rules, Rule::name)?
            == Rule::Schedule)
    }
}

fn drawn(graph: &Graph, population: &Population, random: &mut Random) -> Vec<u32> {
    let draw = |node| population.draw(graph.neighbors(node).len() as u32, || random.random());
    graph.all().map(draw).collect()
}
