//! The computations. Each returns its fields as a dict, under the names that they have in JSON.

use corehd::simulator::{Ensemble, Graph, Simulation};
use corehd::{Analysis, Rule};
use numpy::{PyArrayMethods, PyReadonlyArray1, ToPyArray};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, fields, whole};
use crate::degrees::Degrees;
use crate::interrupt;

type Fields<'py> = PyResult<Bound<'py, PyDict>>;

pub fn analysis(k: &Bound<PyAny>, method: &str) -> PyResult<Analysis> {
    Ok(Analysis::new(whole(k, "k")?).method(method.parse().map_err(convert::error)?))
}

#[pyfunction]
pub fn bracket<'py>(py: Python<'py>, degrees: &Degrees, k: &Bound<PyAny>) -> Fields<'py> {
    let k = whole(k, "k")?;
    let found = interrupt::run(py, || corehd::bracket(&degrees.0, k))?;
    let proof = found.certificate();
    fields!(py,
        k: k,
        lower: found.lower(),
        upper: found.upper(),
        counting_bound: found.counting_bound(),
        first_moment_bound: found.first_moment_bound(),
        pivot_bound: found.pivot_bound(),
        corehd_bound: found.corehd_bound(),
        switch_time: found.switch_time(),
        error_estimate: found.error_estimate(),
        initial_core: found.initial_core(),
        first_moment_converged: found.first_moment_converged(),
        pivot_status: found.pivot_status().to_string(),
        interpolation_bound: found.interpolation_bound(),
        lower_from: found.lower_from().to_string(),
        upper_from: found.upper_from().to_string(),
        certificate: fields!(py, y: proof.y(), prices: proof.prices(), weights: proof.weights())?,
    )
}

fn bound_fields<'py>(py: Python<'py>, found: &corehd::Bound) -> Fields<'py> {
    let avalanches =
        found.avalanches().iter().map(|one| (one.time(), one.core_before(), one.core_after()));
    fields!(py,
        k: found.k(),
        upper_bound: found.upper_bound(),
        lower_bound: found.lower_bound(),
        error_estimate: found.error_estimate(),
        initial_core: found.initial_core(),
        final_core: found.final_core(),
        collapse: found.collapse().to_string(),
        avalanches: pyo3::types::PyTuple::new(py, avalanches)?,
        two_stage_bound: found.two_stage_bound(),
    )
}

#[pyfunction]
pub fn bound<'py>(
    py: Python<'py>,
    degrees: &Degrees,
    k: &Bound<PyAny>,
    method: &str,
    two_stage: bool,
) -> Fields<'py> {
    let analysis = analysis(k, method)?.two_stage(two_stage);
    bound_fields(py, &interrupt::run(py, || analysis.bound(&degrees.0))?)
}

#[pyfunction]
pub fn trajectory<'py>(
    py: Python<'py>,
    degrees: &Degrees,
    k: &Bound<PyAny>,
    method: &str,
    points: &Bound<PyAny>,
) -> Fields<'py> {
    let analysis = analysis(k, method)?.points(whole(points, "points")? as usize);
    let path = interrupt::run(py, || analysis.trajectory(&degrees.0))?;
    fields!(py,
        time: path.times().to_pyarray(py),
        core: path.core().to_pyarray(py),
        fractions: path.fractions().to_pyarray(py),
        bound: bound_fields(py, path.bound())?,
    )
}

#[pyfunction]
pub fn estimate<'py>(
    py: Python<'py>,
    degrees: &Degrees,
    k: &Bound<PyAny>,
    rule: &str,
) -> Fields<'py> {
    let (k, rule) = (whole(k, "k")?, rule.parse::<Rule>().map_err(convert::error)?);
    let both = || Ok((corehd::estimate(&degrees.0, k, rule)?, corehd::bound(&degrees.0, k)?));
    let (found, theory) = interrupt::run(py, both)?;
    fields!(py, k: k, rule: rule.name(), estimate: found.value(), step_error: found.step_error(), upper_bound: theory.upper_bound())
}

#[pyfunction]
pub fn k_core<'py>(py: Python<'py>, degrees: &Degrees, k: &Bound<PyAny>) -> Fields<'py> {
    let k = whole(k, "k")?;
    let core = interrupt::run(py, || corehd::k_core(&degrees.0, k))?;
    fields!(py, k: k, size: core.size(), edges: core.edges())
}

#[pyfunction]
pub fn poisson_threshold(py: Python, k: &Bound<PyAny>) -> PyResult<f64> {
    let k = whole(k, "k")?;
    interrupt::run(py, || corehd::poisson_threshold(k))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Experiment<'py> {
    rule: String,
    reinsert: bool,
    depth: Option<Bound<'py, PyAny>>,
    nodes: Option<Bound<'py, PyAny>>,
    runs: Bound<'py, PyAny>,
    seed: Bound<'py, PyAny>,
    is_erdos_renyi: bool,
}

/// `ends` are those of a network's edges, in turn. `removed` is what the rule takes from it, or why
/// it could not be run there.
#[pyfunction]
pub fn check<'py>(
    py: Python<'py>,
    degrees: &Degrees,
    k: &Bound<PyAny>,
    experiment: Experiment,
    ends: Option<PyReadonlyArray1<u32>>,
) -> Fields<'py> {
    let (k, rule) = (whole(k, "k")?, experiment.rule.parse::<Rule>().map_err(convert::error)?);
    let (runs, seed) = (whole(&experiment.runs, "runs")?, whole(&experiment.seed, "seed")?);
    let mut simulation =
        Simulation::new(k).rule(rule).reinsert(experiment.reinsert).runs(runs as usize).seed(seed);
    if let Some(depth) = &experiment.depth {
        simulation = simulation.depth(whole(depth, "depth")?.try_into().unwrap_or(u32::MAX));
    }
    if let Some(nodes) = &experiment.nodes {
        simulation = simulation.nodes(whole(nodes, "nodes")? as usize);
    }
    let (degrees, ends) = (degrees.0.clone(), ends.map(|ends| ends.to_vec()).transpose()?);
    let is_erdos_renyi = experiment.is_erdos_renyi;
    let work = move || {
        let ensemble = match is_erdos_renyi {
            true => Ensemble::erdos_renyi(degrees.mean_degree())?,
            false => Ensemble::configuration(&degrees),
        };
        let theory = corehd::bound(&degrees, k)?.upper_bound();
        let pivot = (rule == Rule::Pivot).then(|| corehd::bracket(&degrees, k)).transpose()?;
        let summary = simulation.run(&ensemble)?;
        let removed = ends.map(|ends| {
            let linked = ends.iter().max().map_or(0, |&last| last as usize + 1);
            let graph = Graph::from_edges(linked, ends.as_chunks().0.iter().map(|&[a, b]| (a, b)))?;
            simulation.contagious_set(&graph).map(|set| set.len())
        });
        Ok((summary, theory, pivot.map(|found| found.pivot_bound()), removed))
    };
    let (summary, theory, pivot, removed) =
        interrupt::run_apart(py, work)?.map_err(convert::error)?;
    let refusal = removed
        .clone()
        .and_then(Result::err)
        .map(|error| format!("not run on the network itself: {error}"));
    fields!(py,
        k: k,
        rule: rule.name(),
        reinsert: experiment.reinsert,
        nodes: summary.nodes(),
        runs: runs,
        seed: seed,
        simulated: summary.mean(),
        standard_error: summary.standard_error(),
        upper_bound: theory,
        pivot_bound: pivot,
        removed: removed.and_then(Result::ok),
        notes: summary.caveat().map(String::from).into_iter().chain(refusal).collect::<Vec<_>>(),
    )
}
