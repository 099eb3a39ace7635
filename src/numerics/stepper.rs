//! Dormand–Prince 8(5,3), as this crate uses it.

use nalgebra::DVector;
use ode_solvers::dop_shared::{IntegrationError, OutputType};
use ode_solvers::{Dop853, System};

pub(crate) type Point = DVector<f64>;

const MOST_STEPS: u32 = 100_000;

/// Runs Dormand–Prince over `[0, span]`, and returns the number of steps.
///
/// The system must be autonomous, because the crate evaluates explicit time wrongly. Its dense
/// output is wrong at the end point, and its stiffness test misfires, so both are off.
pub(crate) fn dormand_prince(
    system: impl System<f64, Point>,
    y: Point,
    (span, first_step): (f64, f64),
    (rtol, atol): (f64, f64),
) -> Result<u32, IntegrationError> {
    let (safety, beta, least_factor, most_factor) = (0.9, 0.0, 0.333, 6.0);
    #[rustfmt::skip]
    let mut solver = Dop853::from_param(
        system, 0.0, span, span, y, rtol, atol, safety, beta, least_factor, most_factor, span,
        first_step, MOST_STEPS, u32::MAX, OutputType::Sparse,
    );
    Ok(solver.integrate()?.accepted_steps)
}
