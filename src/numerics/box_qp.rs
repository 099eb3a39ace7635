//! Maximising a quadratic inside a box, by the active-set method.

use nalgebra::{DMatrix, DVector};

/// Each variable may be fixed or released this often, on average.
const CHANGES: usize = 4;

/// The `x` between `low ≤ 0` and `high ≥ 0` that maximises `gradient · x − xᵀ matrix x / 2`.
///
/// A variable at a wall equals it exactly. Out of budget, the best point so far is returned.
/// `None` means that the matrix is not positive definite on the variables that came free.
pub(crate) fn maximize(
    gradient: &DVector<f64>,
    matrix: &DMatrix<f64>,
    low: &[f64],
    high: &[f64],
) -> Option<DVector<f64>> {
    let size = gradient.len();
    let (mut x, mut slope) = (DVector::<f64>::zeros(size), gradient.clone());
    let mut free: Vec<usize> = (0..size).filter(|&i| low[i] < 0.0 && high[i] > 0.0).collect();
    for _ in 0..CHANGES * size {
        let part = DMatrix::from_fn(free.len(), free.len(), |i, j| matrix[(free[i], free[j])]);
        let step = part.cholesky()?.solve(&slope.select_rows(&free));
        let wall = |at: usize| if step[at] > 0.0 { high[free[at]] } else { low[free[at]] };
        let room = |at: usize| (((wall(at) - x[free[at]]) / step[at]).abs(), at);
        let blocked = (0..free.len()).map(room).filter(|room| room.0 < 1.0);
        let blocked = blocked.min_by(|a, b| a.0.total_cmp(&b.0));
        let share = blocked.map_or(1.0, |room| room.0);
        for (&i, step) in free.iter().zip(&step) {
            x[i] += share * step;
            slope.axpy(-share * step, &matrix.column(i), 1.0);
        }
        if let Some((_, at)) = blocked {
            x[free[at]] = wall(at);
            free.swap_remove(at);
            continue;
        }
        let wants_in = |&i: &usize| {
            (if slope[i] > 0.0 { x[i] < high[i] } else { slope[i] < 0.0 && x[i] > low[i] })
                && !free.contains(&i)
        };
        let gain = |i: usize| slope[i] * slope[i] / matrix[(i, i)].abs();
        match (0..size).filter(wants_in).max_by(|&a, &b| gain(a).total_cmp(&gain(b))) {
            Some(released) => free.push(released),
            None => break,
        }
    }
    Some(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn walls_hold_and_release() {
        let matrix = DMatrix::from_row_slice(2, 2, &[2.0, 1.0, 1.0, 2.0]);
        let solve = |high| maximize(&DVector::from_vec(vec![3.0, 3.0]), &matrix, &[0.0; 2], high);
        assert!((solve(&[5.0, 5.0]).unwrap().add_scalar(-1.0)).amax() < 1e-15);
        assert_eq!(
            solve(&[0.5, 5.0]).unwrap().map(|x| (x * 1e9).round()).as_slice(),
            [5e8, 1.25e9]
        );
        assert_eq!(maximize(&DVector::repeat(2, 1.0), &-&matrix, &[-1.0; 2], &[1.0; 2]), None);
    }
}
