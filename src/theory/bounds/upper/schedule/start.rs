//! Where a schedule starts: the core, by type.

use super::hub::Hub;
use crate::distribution::Spectrum;
use crate::error::Error;
use crate::numerics::binomial::Binomial;
use crate::numerics::table::Table;
use crate::theory::trimming::cascade::Rest;
use crate::theory::trimming::census::Census;
use crate::theory::trimming::thinning::thin;

/// The limits of the table. Together they keep `2^j` finite.
const MOST_CELLS: f64 = 1024.0;
const MOST_COLUMNS: f64 = 128.0;
const MOST_ROWS: f64 = 256.0;

pub(crate) const TOO_LARGE: Error = Error::TooLarge {
    name: "the number of types that a schedule needs for half of the core",
    value: f64::INFINITY,
    limit: MOST_CELLS,
    advice: "ask for the schedule of its population, which is coarser",
    can_simulate: false,
};

pub(super) fn fits(rows: i64, columns: i64) -> bool {
    let [rows, columns] = [rows as f64, columns as f64];
    rows <= MOST_ROWS && columns <= MOST_COLUMNS && rows * columns <= MOST_CELLS
}

/// Sizes are per node that has an edge.
#[derive(Debug, Clone)]
pub(crate) struct Start {
    /// The type `(j, r)` is in column `r` and row `j − r`. If nodes may be stranded, they lie on its floor.
    pub table: Table,
    pub hubs: Vec<Hub>,
    /// Nodes of this degree or more are never in the table.
    #[cfg_attr(not(feature = "simulator"), allow(dead_code))]
    pub first_hub: i64,
    /// The undecided nodes of each *cell*: the table's, and then one for each hub.
    pub nodes: Vec<f64>,
    /// The nodes of the core that are seeded before the first round.
    pub seeded: f64,
    /// `M`
    pub half_edges: f64,
    /// The chance that trimming left a half-edge of the whole graph unpaired.
    pub survival: f64,
}

impl Start {
    /// The k-core, with the nodes that are too large for the table seeded; `None` if most are.
    pub fn of_k_core(spectrum: &Spectrum, k: f64, core: &Rest) -> Option<Self> {
        let columns = (spectrum.top() - k + 1.0).min((MOST_CELLS / k).floor()).min(MOST_COLUMNS);
        let (p, top) = (core.survival, k - 1.0 + columns);
        let seeded = Census::take(spectrum, top + 1.0, p).nodes;
        if k > MOST_ROWS || seeded > core.census.nodes / 2.0 {
            return None;
        }
        let mut start =
            Self { seeded, ..Self::empty(Table::new(k as usize, columns as usize, 0), core) };
        // A node of a higher degree is all but sure to stay above the top.
        let last = (0..8).fold(top, |mean, _| top + 2.0 + Binomial::new(p).reach(mean)) / p;
        start.add(&spectrum.within(k, last), k);
        Some(start)
    }

    pub(super) fn empty(table: Table, core: &Rest) -> Self {
        let (half_edges, survival) = (core.census.heavy(), core.survival);
        let nodes = vec![0.0; table.len()];
        Self {
            table,
            hubs: Vec::new(),
            first_hub: i64::MAX,
            nodes,
            seeded: 0.0,
            half_edges,
            survival,
        }
    }

    /// Adds what trimming leaves of some nodes with one `k`, as far as the table reaches. With
    /// `k = 0` they are stranded.
    pub(super) fn add(&mut self, spectrum: &Spectrum, k: f64) {
        if spectrum.top() < k {
            return;
        }
        let (lowest, half_edges) = thin(spectrum, k.max(1.0), self.survival);
        let Table { floor, width, .. } = self.table;
        let row = &mut self.nodes[(k as usize + floor - 1) * width..][..width];
        let cells = row.iter_mut().enumerate().skip((lowest - k) as usize + 1);
        for ((r, nodes), eta) in cells.zip(half_edges) {
            *nodes += eta / (r as f64 + k - 1.0);
        }
    }

    /// The cell of the type `(j, r)`, if the table has it.
    #[cfg(feature = "simulator")]
    pub fn cell(&self, j: u32, r: u32) -> Option<usize> {
        let column = r.min(j + 1) as usize;
        let row = (j as usize + self.table.floor).checked_sub(column)?;
        (row < self.table.rows && column < self.table.width)
            .then(|| row * self.table.width + column)
    }

    /// The cell of the hub that stands for a node, if there is one.
    #[cfg(feature = "simulator")]
    pub fn hub(&self, degree: i64, threshold: i64) -> Option<usize> {
        let hub = self.hubs.iter().position(|hub| hub.block.holds(degree, threshold))?;
        Some(self.table.len() + hub)
    }

    /// The same start with a smaller table and fewer hubs; the other cells are seeded. `kept` has the
    /// old cell of each new one.
    pub(super) fn narrowed(&self, rows: usize, columns: usize, kept: &[usize]) -> Self {
        let (table, mut left) = (Table::new(rows, columns, self.table.floor), self.nodes.clone());
        let nodes = kept.iter().map(|&cell| std::mem::take(&mut left[cell])).collect();
        let hubs = kept[table.len()..].iter().map(|cell| self.hubs[cell - self.table.len()]);
        let seeded = self.seeded + left.iter().sum::<f64>();
        Self { hubs: hubs.collect(), table, nodes, seeded, ..*self }
    }
}
