//! Climbing to a local maximum by BFGS, from a Hessian that is found by differences.

use nalgebra::{DMatrix, DVector};

use crate::error::Result;

const MOST_STEPS: usize = 60;
const MOST_HALVINGS: i32 = 8;

/// The variables are scaled so that a function changes shape over about this distance.
const LONGEST_STEP: f64 = 0.7;
const NUDGE: f64 = 1e-4;

/// A point, with the function's value and gradient there.
#[derive(Debug, Clone)]
pub(crate) struct Place {
    pub point: DVector<f64>,
    pub value: f64,
    pub gradient: DVector<f64>,
    /// Whether a climb that comes here is to end.
    pub is_last: bool,
}

/// Climbs until a step promises under the `tolerance` of the value so far. The function is `None`
/// outside its domain.
pub(crate) fn climb(
    mut here: Place,
    tolerance: impl Fn(f64) -> f64,
    mut function: impl FnMut(DVector<f64>) -> Result<Option<Place>>,
) -> Result<Place> {
    // Minus the inverse of the Hessian, and whether it was measured at this very place.
    let mut model = None;
    for _ in 0..MOST_STEPS {
        if here.is_last {
            break;
        }
        let is_fresh = model.is_none();
        if is_fresh {
            model = measure(&here, &mut function)?;
        }
        let Some(inverse) = &mut model else { break };
        let direction = &*inverse * &here.gradient;
        if direction.dot(&here.gradient) / 2.0 <= tolerance(here.value) {
            break;
        }
        let (longest, mut next) = ((LONGEST_STEP / direction.amax()).min(1.0), None);
        for halvings in 0..MOST_HALVINGS {
            let point = &here.point + &direction * (longest * 0.5f64.powi(halvings));
            next = function(point)?.filter(|next| next.value > here.value);
            if next.is_some() {
                break;
            }
        }
        match next {
            Some(next) => {
                if !update(inverse, &next.point - &here.point, &here.gradient - &next.gradient) {
                    model = None;
                }
                here = next;
            }
            None if is_fresh => break,
            None => model = None,
        }
    }
    Ok(here)
}

/// The model at a place, made concave, and stiff enough that no direction takes too long a step.
fn measure(
    here: &Place,
    function: &mut impl FnMut(DVector<f64>) -> Result<Option<Place>>,
) -> Result<Option<DMatrix<f64>>> {
    let size = here.point.len();
    let mut hessian = DMatrix::zeros(size, size);
    for i in 0..size {
        let mut point = here.point.clone();
        point[i] += NUDGE;
        let Some(near) = function(point)? else { return Ok(None) };
        hessian.set_column(i, &((near.gradient - &here.gradient) / NUDGE));
    }
    let scale = hessian.amax().max(here.gradient.amax());
    let symmetric = (&hessian + hessian.transpose()) / (2.0 * scale);
    let Some(mut eigen) = symmetric.try_symmetric_eigen(f64::EPSILON, 30 * size) else {
        return Ok(None);
    };
    let slopes = eigen.eigenvectors.tr_mul(&here.gradient);
    for (bend, slope) in eigen.eigenvalues.iter_mut().zip(&slopes) {
        *bend = 1.0 / (scale * (bend.abs() + f64::EPSILON) + slope.abs() / LONGEST_STEP);
    }
    Ok(Some(eigen.recompose()).filter(|inverse| inverse.iter().all(|entry| entry.is_finite())))
}

/// The BFGS update for a `step` along which the gradient fell by `fall`. False if that was not concave.
fn update(inverse: &mut DMatrix<f64>, step: DVector<f64>, fall: DVector<f64>) -> bool {
    let (bend, predicted) = (step.dot(&fall), &*inverse * &fall);
    if bend <= 0.0 {
        return false;
    }
    inverse.ger((1.0 + predicted.dot(&fall) / bend) / bend, &step, &step, 1.0);
    inverse.ger(-1.0 / bend, &predicted, &step, 1.0);
    inverse.ger(-1.0 / bend, &step, &predicted, 1.0);
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The summit that is reached from `start`. The function gives its value and gradient.
    fn summit(start: [f64; 2], function: impl Fn(f64, f64) -> Option<[f64; 3]>) -> Place {
        let place = |point: DVector<f64>| {
            let [value, by_x, by_y] = function(point[0], point[1])?;
            Some(Place { is_last: point[0] > 5.0, point, value, gradient: vec![by_x, by_y].into() })
        };
        climb(place(start.to_vec().into()).unwrap(), |_| 1e-16, |point| Ok(place(point))).unwrap()
    }

    #[test]
    fn it_follows_a_curved_ridge_to_its_summit() {
        let found = summit([-1.2, 1.0], |x, y| {
            let off = y - x * x;
            Some([
                -(1.0 - x).powi(2) - 100.0 * off * off,
                2.0 * (1.0 - x) + 400.0 * off * x,
                -200.0 * off,
            ])
        });
        assert!(found.point.iter().all(|x| (x - 1.0).abs() < 1e-6), "{found:?}");
    }

    #[test]
    fn it_stays_in_the_domain_and_stops_where_it_is_told() {
        let walled = summit([0.0, 1.0], |x, y| (x < 2.0).then_some([x - y * y, 1.0, -2.0 * y]));
        assert!((1.98..2.0).contains(&walled.point[0]), "{walled:?}");
        let endless = summit([0.0, 0.0], |x, y| Some([x - y * y, 1.0, -2.0 * y]));
        assert!((5.0..5.0 + LONGEST_STEP).contains(&endless.point[0]), "{endless:?}");
    }
}
