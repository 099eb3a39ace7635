//! Grouping a trajectory's degrees into few enough curves to read.

use ndarray::{ArrayView1, ArrayView2, Axis};

use crate::theory::Trajectory;

pub(super) type Points = Vec<(f64, f64)>;

/// As many as there are distinct colours.
pub(super) const MOST: usize = 7;

/// A run of a trajectory's columns. With no `end`, it holds all the rest of the core.
#[derive(Debug, Clone, Copy)]
pub(super) struct Band {
    start: usize,
    end: Option<usize>,
    /// Whether it is known to be one degree.
    is_single: bool,
}

impl Band {
    pub const ALL: Self = Self { start: 0, end: None, is_single: false };

    pub fn name(self, k: u64, group: u64) -> String {
        let first = k + group * self.start as u64;
        match self.end {
            _ if self.is_single && group == 1 => format!("degree {first}"),
            Some(end) => format!("degrees {first}–{}", k + group * end as u64 - 1),
            None => format!("degrees ≥ {first}"),
        }
    }

    pub fn points(
        self,
        times: ArrayView1<f64>,
        core: ArrayView1<f64>,
        fractions: ArrayView2<f64>,
    ) -> Points {
        let height = |(row, core): (ArrayView1<f64>, &f64)| match self.end {
            Some(end) => row.iter().take(end).skip(self.start).sum(),
            None => (core - row.iter().take(self.start).sum::<f64>()).max(0.0),
        };
        times.iter().copied().zip(fractions.rows().into_iter().zip(&core).map(height)).collect()
    }
}

/// Splits the degrees into bands of about equal weight, a degree's weight being its peak.
pub(super) fn group(path: &Trajectory) -> Vec<Band> {
    let peaks = path.fractions().fold_axis(Axis(0), 0.0, |peak: &f64, &x| peak.max(x));
    let mut bands = Vec::new();
    let (mut start, mut weight, mut left) = (0, 0.0, peaks.sum());
    for (column, peak) in peaks.iter().enumerate().take(peaks.len() - 1) {
        weight += peak;
        let free = MOST - bands.len();
        let is_full = weight + peaks[column + 1] / 2.0 >= left / free as f64;
        // A tail too low to see is not worth a band of its own.
        let is_worthwhile = left - weight > 0.01 * peaks.sum();
        if free > 1 && (peaks.len() <= MOST || (is_full && is_worthwhile)) {
            bands.push(Band { start, end: Some(column + 1), is_single: start == column });
            (start, left, weight) = (column + 1, left - weight, 0.0);
        }
    }
    let is_single = start + 1 == peaks.len() && path.bound().hub_cut().is_none();
    bands.push(Band { start, end: None, is_single });
    bands
}
