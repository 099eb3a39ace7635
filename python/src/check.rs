//! Simulating a rule, on random graphs and on the network itself.

use corehd::Rule;
use corehd::simulator::{Ensemble, Graph, Seeding, Simulation, Summary};
use numpy::{PyArrayMethods, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::compute::Fields;
use crate::convert::{self, fields, whole};
use crate::interrupt;
use crate::population::Population;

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
}

/// The number of nodes, the ends of the edges in turn, and each node's threshold if that does not
/// follow from its degree.
type Network<'py> = (usize, PyReadonlyArray1<'py, u32>, Option<Vec<u32>>);

/// The fields of both kinds of result. `removed` has the nodes that the rule takes from the network.
#[pyfunction]
pub fn check<'py>(
    py: Python<'py>,
    goal: &Population,
    experiment: Experiment,
    network: Option<Network>,
) -> Fields<'py> {
    let rule: Rule = experiment.rule.parse().map_err(convert::error)?;
    let effort = experiment.effort.parse().map_err(convert::error)?;
    let (runs, seed) = (whole(&experiment.runs, "runs")?, whole(&experiment.seed, "seed")?);
    if runs == 0 && network.is_none() {
        let message = "runs is 0, which skips the random graphs, but no network was given";
        return Err(PyValueError::new_err(message));
    }
    let mut simulation = Simulation::new(goal.k.unwrap_or(1)).rule(rule).effort(effort);
    simulation = simulation.reinsert(experiment.reinsert).runs(runs as usize).seed(seed);
    if let Some(depth) = &experiment.depth {
        simulation = simulation.depth(whole(depth, "depth")?.try_into().unwrap_or(u32::MAX));
    }
    if let Some(nodes) = &experiment.nodes {
        simulation = simulation.nodes(whole(nodes, "nodes")? as usize);
    }
    let (seeding, degrees) = (Seeding::from(simulation.clone()), goal.nodes.degrees());
    let network = network.map(|(nodes, ends, own)| ends.to_vec().map(|ends| (nodes, ends, own)));
    let network = network.transpose()?;
    let on_network = |(nodes, ends, own): (usize, Vec<u32>, Option<Vec<u32>>)| {
        let graph = Graph::from_edges(nodes, ends.as_chunks().0.iter().map(|&[a, b]| (a, b)))?;
        if goal.k.is_some() {
            return simulation.contagious_set(&graph);
        }
        let thresholds = own.unwrap_or_else(|| seeding.thresholds(&graph, &goal.nodes));
        seeding.contagious_set(&graph, &thresholds)
    };
    let simulate = || match goal.k {
        Some(_) => simulation.run(&Ensemble::new(degrees)),
        None => seeding.run(&goal.nodes),
    };
    let (theory, summary, removed) = interrupt::run_parallel(py, || {
        let theory = goal.k.map(|k| corehd::bound(degrees, k)).transpose()?;
        let summary = (runs > 0).then(simulate).transpose()?;
        match network.map(on_network) {
            Some(Err(error)) if runs == 0 => Err(error),
            removed => Ok((theory, summary, removed.transpose())),
        }
    })?;
    let summary = summary.as_ref();
    let refusal = removed.as_ref().err().map(|why| format!("not run on the network itself: {why}"));
    let caveat = summary.and_then(Summary::caveat).map(String::from);
    fields!(py,
        k: goal.k,
        rule: rule.name(),
        reinsert: experiment.reinsert,
        nodes: summary.map(Summary::nodes),
        runs: runs,
        seed: seed,
        simulated: summary.map(Summary::mean),
        standard_error: summary.and_then(Summary::standard_error),
        upper_bound: theory.map(|theory| theory.upper_bound()),
        forced: goal.nodes.forced(),
        rule_bound: summary.and_then(Summary::rule_bound),
        removed: removed.ok().flatten(),
        notes: caveat.into_iter().chain(refusal).collect::<Vec<_>>(),
    )
}
