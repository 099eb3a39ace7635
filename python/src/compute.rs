//! The computations. Each returns its fields as a dict, under the names that they have in JSON.

use corehd::{Analysis, Rule, Search};
use numpy::ToPyArray;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::{self, fields, whole};
use crate::degrees::Degrees;
use crate::interrupt;

pub type Fields<'py> = PyResult<Bound<'py, PyDict>>;

pub fn analysis(k: &Bound<PyAny>, method: &str) -> PyResult<Analysis> {
    Ok(Analysis::new(whole(k, "k")?).method(method.parse().map_err(convert::error)?))
}

pub fn search(effort: &str) -> PyResult<Search> {
    Ok(Search::new().effort(effort.parse().map_err(convert::error)?))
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
        avalanches: PyTuple::new(py, avalanches)?,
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
