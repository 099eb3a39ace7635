//! The paper's system on ode_solvers' Dormand–Prince 8(5,3), compiled, at SciPy's tolerances.
//!
//! Each stage runs in the variable `η_d`, so it lands on its end with no search for the event.

use std::cell::RefCell;

use corehd::nalgebra::DVector;
use ode_solvers::dop_shared::OutputType;
use ode_solvers::{Dop853, System};

/// `(t, η_k, …, η_d)`
type Point = DVector<f64>;

struct Stage<'a> {
    k: f64,
    /// The last two accepted points.
    last: &'a RefCell<[Point; 2]>,
}

fn slack(k: f64, y: &Point) -> f64 {
    y.rows_range(1..).sum() - (k - 1.0) * y[1]
}

impl System<f64, Point> for Stage<'_> {
    fn system(&self, _: f64, y: &Point, slope: &mut Point) {
        let (top, slack) = (y.len() - 1, slack(self.k, y));
        let d = self.k + top as f64 - 1.0;
        let rate = 1.0 / (slack + d * y[top]);
        (slope[0], slope[top]) = (slack * rate / d, -1.0);
        for i in 1..top {
            slope[i] = rate * (self.k + (i - 1) as f64) * (y[i + 1] - y[i]);
        }
    }

    fn solout(&mut self, _: f64, y: &Point, _: &Point) -> bool {
        let mut last = self.last.borrow_mut();
        last.swap(0, 1);
        last[1].copy_from(y);
        slack(self.k, y) < 0.0
    }
}

fn run(k: f64, y: &Point, span: f64) -> [Point; 2] {
    let last = RefCell::new([y.clone(), y.clone()]);
    #[rustfmt::skip]
    Dop853::from_param(
        Stage { k, last: &last }, 0.0, span, span, y.clone(), 1e-10, 1e-13, 0.9, 0.0, 0.333, 6.0,
        span, span, 100_000, u32::MAX, OutputType::Sparse,
    )
    .integrate()
    .unwrap();
    last.into_inner()
}

/// The fraction removed, from the core's half-edges at each degree from `k` up.
pub fn stopping_time(k: u64, half_edges: &[f64]) -> f64 {
    let (k, mut y) = (k as f64, Point::from_row_slice(half_edges).insert_row(0, 0.0));
    loop {
        let top = y.len() - 1;
        let [mut before, mut after] = run(k, &y, y[top]);
        if slack(k, &after) >= 0.0 {
            y = after.remove_row(top);
            continue;
        }
        // Time is stationary where the slack runs out, so a few secant steps are enough.
        for _ in 0..5 {
            let share = slack(k, &before) / (slack(k, &before) - slack(k, &after));
            [_, y] = run(k, &before, (share * (before[top] - after[top])).max(1e-300));
            *(if slack(k, &y) < 0.0 { &mut after } else { &mut before }) = y.clone();
        }
        return y[0];
    }
}
