//! Simulating a rule, on random graphs and on the network itself.

use corehd::simulator::{Ensemble, Graph, Simulation, Summary};
use corehd::{Effort, Rule};
use numpy::{PyArrayMethods, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::compute::Fields;
use crate::convert::{self, fields, whole};
use crate::degrees::Degrees;
use crate::interrupt;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Experiment<'py> {
    rule: String,
    effort: String,
    reinsert: bool,
    depth: Option<Bound<'py, PyAny>>,
    nodes: Option<Bound<'py, PyAny>>,
    runs: Bound<'py, PyAny>,
    seed: Bound<'py, PyAny>,
    is_erdos_renyi: bool,
}

impl Experiment<'_> {
    /// The rule, the number of runs, and the seed.
    pub fn basics(&self, has_network: bool) -> PyResult<(Rule, u64, u64)> {
        let (rule, runs) = (self.rule.parse().map_err(convert::error)?, whole(&self.runs, "runs")?);
        if runs == 0 && !has_network {
            let message = "runs is 0, which skips the random graphs, but no network was given";
            return Err(PyValueError::new_err(message));
        }
        Ok((rule, runs, whole(&self.seed, "seed")?))
    }

    pub fn effort(&self) -> PyResult<Effort> {
        self.effort.parse().map_err(convert::error)
    }

    pub fn nodes(&self) -> PyResult<Option<usize>> {
        self.nodes.as_ref().map(|nodes| Ok(whole(nodes, "nodes")? as usize)).transpose()
    }
}

/// `ends` are those of a network's edges, in turn. `removed` has the nodes that the rule takes from it.
#[pyfunction]
pub fn check<'py>(
    py: Python<'py>,
    degrees: &Degrees,
    k: &Bound<PyAny>,
    experiment: Experiment,
    ends: Option<PyReadonlyArray1<u32>>,
) -> Fields<'py> {
    let (k, (rule, runs, seed)) = (whole(k, "k")?, experiment.basics(ends.is_some())?);
    let mut simulation =
        Simulation::new(k).rule(rule).reinsert(experiment.reinsert).runs(runs as usize).seed(seed);
    simulation = simulation.effort(experiment.effort()?);
    if let Some(depth) = &experiment.depth {
        simulation = simulation.depth(whole(depth, "depth")?.try_into().unwrap_or(u32::MAX));
    }
    if let Some(nodes) = experiment.nodes()? {
        simulation = simulation.nodes(nodes);
    }
    let (degrees, ends) = (&degrees.0, ends.map(|ends| ends.to_vec()).transpose()?);
    let is_erdos_renyi = experiment.is_erdos_renyi;
    let work = || {
        let ensemble = match is_erdos_renyi {
            true => Ensemble::erdos_renyi(degrees.mean_degree())?,
            false => Ensemble::configuration(degrees),
        };
        let theory = corehd::bound(degrees, k)?.upper_bound();
        let summary = (runs > 0).then(|| simulation.run(&ensemble)).transpose()?;
        let removed = match ends.map(|ends| on_network(&simulation, &ends)) {
            Some(Err(error)) if runs == 0 => return Err(error),
            removed => removed.transpose(),
        };
        Ok((summary, theory, removed))
    };
    let (summary, theory, removed) = interrupt::run_parallel(py, work)?;
    let summary = summary.as_ref();
    let refusal = removed.as_ref().err().map(|why| format!("not run on the network itself: {why}"));
    let caveat = summary.and_then(Summary::caveat).map(String::from);
    fields!(py,
        k: k,
        rule: rule.name(),
        reinsert: experiment.reinsert,
        nodes: summary.map(Summary::nodes),
        runs: runs,
        seed: seed,
        simulated: summary.map(Summary::mean),
        standard_error: summary.and_then(Summary::standard_error),
        upper_bound: theory,
        pivot_bound: summary.and_then(Summary::rule_bound).filter(|_| rule == Rule::Pivot),
        folding_bound: summary.and_then(Summary::rule_bound).filter(|_| rule == Rule::Folding),
        schedule_bound: summary.and_then(Summary::rule_bound).filter(|_| rule == Rule::Schedule),
        removed: removed.ok().flatten(),
        notes: caveat.into_iter().chain(refusal).collect::<Vec<_>>(),
    )
}

fn on_network(simulation: &Simulation, ends: &[u32]) -> corehd::Result<Vec<u32>> {
    let linked = ends.iter().max().map_or(0, |&last| last as usize + 1);
    let graph = Graph::from_edges(linked, ends.as_chunks().0.iter().map(|&[a, b]| (a, b)))?;
    simulation.contagious_set(&graph)
}
