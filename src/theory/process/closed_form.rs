//! Trimming in closed form: the state after any number of light edges has been cut.
//!
//! The two functions give the same state, by independent routes. The state is that of
//! [`drift`](crate::drift). Trimming really ends where `η_{k<}` first reaches 0, which
//! [`k_core`](crate::k_core) finds; past that point the formulas go on, with `η_{k<} < 0`.
//!
//! ```
//! use corehd::{DegreeDistribution, drift, trimming};
//!
//! let state = drift::initial_state(&DegreeDistribution::poisson(4.0)?, 3)?;
//! let first = trimming::by_exponential(&state, 3, 0.1)?;
//! let second = trimming::by_thinning(&state, 3, 0.1)?;
//! assert!((first - second).amax() < 1e-14);
//! # Ok::<(), corehd::Error>(())
//! ```

use nalgebra::DVector;

use super::drift;
use crate::distribution::Spectrum;
#[cfg(doc)]
use crate::error::Error;
use crate::error::{Limit, Result, require};
use crate::theory::trimming::thinning::thin;

pub(crate) const EXPONENTIAL: Limit = Limit {
    name: "the top degree for the matrix exponential and the ode method",
    most: 500.0,
    advice: "use the series method or thinning, which have no such limit",
};

/// `exp(τ A_{k<}) η`, with `τ = −½ ln(1 − 2 edges / |η|)`, after `edges` per node are trimmed.
///
/// # Errors
/// As [`by_thinning`], and [`Error::TooLarge`] above degree 500.
pub fn by_exponential(state: &DVector<f64>, k: u64, edges: f64) -> Result<DVector<f64>> {
    let p = survival(state, k, edges)?;
    EXPONENTIAL.check(k as f64 + state.len() as f64 - 2.0)?;
    Ok(if p == 0.0 { state * 0.0 } else { exponential(state, k as f64, p) })
}

/// Binomial thinning: after `edges` per node are trimmed, a node of degree `j` has degree
/// `Binomial(j, p)`, with `p² = 1 − 2 edges / |η|`.
///
/// # Errors
/// [`Error::ZeroK`]; [`Error::InvalidParameter`] for a state with under two entries, or with one
/// that is negative or not finite, or for `edges` outside 0 to `|η| / 2`; and [`Error::TooLarge`]
/// above degree 4096.
pub fn by_thinning(state: &DVector<f64>, k: u64, edges: f64) -> Result<DVector<f64>> {
    let p = survival(state, k, edges)?;
    let mut trimmed = state * 0.0;
    if p > 0.0 {
        let degrees: Vec<f64> = (k..).take(state.len() - 1).map(|degree| degree as f64).collect();
        let heavy = Spectrum::listed(&degrees, &state.as_slice()[1..], 0.0);
        let (lowest, sums) = thin(&heavy, k as f64, p);
        let entries = trimmed.iter_mut().skip(1 + (lowest - k as f64) as usize);
        entries.zip(sums).for_each(|(entry, eta)| *entry = eta);
        trimmed[0] = state.sum() * p * p - trimmed.sum();
    }
    Ok(trimmed)
}

/// `p > 0` keeps `τ` under 750, far from the norms at which nalgebra's exponential hangs.
pub(crate) fn exponential(state: &DVector<f64>, k: f64, p: f64) -> DVector<f64> {
    if p == 1.0 {
        return state.clone();
    }
    (drift::trimming_matrix(k, state.len()) * -p.ln()).exp() * state
}

fn survival(state: &DVector<f64>, k: u64, edges: f64) -> Result<f64> {
    let length = state.len() as u64;
    require(length >= 2, "the length of the state", length as f64, "2 or more")?;
    drift::size(k, k.saturating_add(length - 2))?;
    let total = state.sum();
    for &eta in state.iter().chain([&total]) {
        require(
            eta.is_finite() && eta >= 0.0,
            "a count of half-edges",
            eta,
            "finite and not negative",
        )?;
    }
    let valid = (0.0..=total / 2.0).contains(&edges);
    require(valid, "the number of trimmed edges", edges, "between 0 and half the state's sum")?;
    Ok(if edges == 0.0 { 1.0 } else { (1.0 - 2.0 * edges / total).max(0.0).sqrt() })
}
