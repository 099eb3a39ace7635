//! The drift matrices and trimming, as numpy arrays.

use corehd::nalgebra::DVector;
use corehd::{drift, trimming};
use numpy::ndarray::Array2;
use numpy::{IntoPyArray, PyArray1, PyArray2};
use pyo3::prelude::*;

use crate::convert::whole;
use crate::degrees::Degrees;
use crate::interrupt;

type Vector<'py> = PyResult<Bound<'py, PyArray1<f64>>>;

#[pyfunction]
pub fn drift_matrix<'py>(
    py: Python<'py>,
    name: &str,
    k: &Bound<PyAny>,
    max_degree: &Bound<PyAny>,
) -> PyResult<Bound<'py, PyArray2<f64>>> {
    let (k, top) = (whole(k, "k")?, whole(max_degree, "max_degree")?);
    let build = match name {
        "removal" => drift::removal,
        "trimming" => drift::trimming,
        _ => drift::half_edge,
    };
    let matrix = interrupt::run(py, || build(k, top))?;
    Ok(Array2::from_shape_fn(matrix.shape(), |at| matrix[at]).into_pyarray(py))
}

#[pyfunction]
pub fn initial_state<'py>(py: Python<'py>, degrees: &Degrees, k: &Bound<PyAny>) -> Vector<'py> {
    let k = whole(k, "k")?;
    let state = interrupt::run(py, || drift::initial_state(&degrees.0, k))?;
    Ok(PyArray1::from_slice(py, state.as_slice()))
}

#[pyfunction]
pub fn trimmed<'py>(
    py: Python<'py>,
    state: Vec<f64>,
    k: &Bound<PyAny>,
    edges: f64,
    by_exponential: bool,
) -> Vector<'py> {
    let (k, state) = (whole(k, "k")?, DVector::from_vec(state));
    let trim = if by_exponential { trimming::by_exponential } else { trimming::by_thinning };
    Ok(PyArray1::from_slice(py, interrupt::run(py, || trim(&state, k, edges))?.as_slice()))
}
