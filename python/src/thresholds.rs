//! Populations, and what is computed for them.

use corehd::simulator::{Graph, Seeding, Summary};
use corehd::{DegreeDistribution, Threshold};
use numpy::{PyArrayMethods, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::check::Experiment;
use crate::compute::{Fields, certificate, columns, search};
use crate::convert::{self, fields, whole};
use crate::degrees::Degrees;
use crate::interrupt;

#[pyclass(frozen, module = "corehd._native")]
pub struct Population {
    nodes: corehd::Population,
    /// The share of its isolated nodes that are forced.
    isolated: f64,
}

#[pymethods]
impl Population {
    /// With the threshold as the output shows it.
    #[staticmethod]
    fn by_rule(degrees: &Degrees, threshold: &str, strict: bool) -> PyResult<(Self, String)> {
        let threshold = threshold.parse::<Threshold>().map_err(convert::error)?.strict(strict);
        let alone = DegreeDistribution::regular(0).map_err(convert::error)?;
        let isolated = corehd::Population::new(&alone, &threshold).forced();
        let nodes = corehd::Population::new(&degrees.0, &threshold);
        Ok((Self { nodes, isolated }, threshold.to_string()))
    }

    #[staticmethod]
    fn from_weights(classes: Vec<((u64, u64), f64)>) -> PyResult<Self> {
        let isolated = f64::from(classes.iter().any(|&((d, t), _)| d == 0 && t > 0));
        Ok(Self {
            nodes: corehd::Population::from_weights(classes).map_err(convert::error)?,
            isolated,
        })
    }

    fn bracket<'py>(&self, py: Python<'py>, effort: &str) -> Fields<'py> {
        let search = search(effort)?;
        let found = interrupt::run(py, || search.threshold_bracket(&self.nodes))?;
        fields!(py,
            forced: found.forced(),
            lower: found.lower(),
            upper: found.upper(),
            lower_from: found.lower_from().to_string(),
            upper_from: found.upper_from().to_string(),
            counting_bound: found.counting_bound(),
            first_moment_bound: found.first_moment_bound(),
            interpolation_bound: found.interpolation_bound(),
            certificate: certificate(py, found.certificate())?,
            schedule_bound: found.schedule_bound(),
            schedule_status: found.schedule_status().to_string(),
            error_estimate: found.error_estimate(),
            coarsened: found.coarsened(),
        )
    }

    fn schedule<'py>(&self, py: Python<'py>, effort: &str, points: &Bound<PyAny>) -> Fields<'py> {
        let search = search(effort)?.points(whole(points, "points")? as usize);
        columns(py, &interrupt::run(py, || search.threshold_schedule(&self.nodes))?)
    }

    /// `network` has the number of nodes, the ends of the edges in turn, and each node's threshold if
    /// that does not follow from its degree.
    fn check<'py>(
        &self,
        py: Python<'py>,
        experiment: Experiment,
        network: Option<(usize, PyReadonlyArray1<u32>, Option<Vec<u32>>)>,
    ) -> Fields<'py> {
        let (rule, runs, seed) = experiment.basics(network.is_some())?;
        let mut seeding = Seeding::new().rule(rule).effort(experiment.effort()?);
        seeding = seeding.runs(runs as usize).seed(seed);
        if let Some(nodes) = experiment.nodes()? {
            seeding = seeding.nodes(nodes);
        }
        let network =
            network.map(|(nodes, ends, own)| ends.to_vec().map(|ends| (nodes, ends, own)));
        let network = network.transpose()?;
        let on_network = |(nodes, ends, own): (usize, Vec<u32>, Option<Vec<u32>>)| {
            let graph = Graph::from_edges(nodes, ends.as_chunks().0.iter().map(|&[a, b]| (a, b)))?;
            let thresholds = own.unwrap_or_else(|| seeding.thresholds(&graph, &self.nodes));
            seeding.contagious_set(&graph, &thresholds)
        };
        let (summary, seeds) = interrupt::run_parallel(py, || {
            let summary = (runs > 0).then(|| seeding.run(&self.nodes)).transpose()?;
            Ok((summary, network.map(on_network).transpose()?))
        })?;
        let summary = summary.as_ref();
        fields!(py,
            rule: rule.name(),
            nodes: summary.map(Summary::nodes),
            runs: runs,
            seed: seed,
            simulated: summary.map(Summary::mean),
            standard_error: summary.and_then(Summary::standard_error),
            forced: self.nodes.forced(),
            schedule_bound: summary.and_then(Summary::rule_bound),
            removed: seeds,
            isolated: self.isolated,
            notes: Vec::from_iter(summary.and_then(Summary::caveat)),
        )
    }
}
