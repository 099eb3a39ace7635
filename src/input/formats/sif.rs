//! SIF, Cytoscape's simple interaction format: `node relation neighbour …` on each line, or a node
//! alone. A node may have many lines. If the file has tabs, names may hold blanks.

use foldhash::HashSet;

use crate::input::cells::grid::Grid;
use crate::input::error::{Error, Result};
use crate::input::names::Id;
use crate::input::network::Network;
use crate::input::reading::Reading;
use crate::input::text;

/// Whether the second cells are relations: words that repeat and name no node, between nodes that
/// come both first and later. With three cells in every row the file is also a table, and read as one.
pub(super) fn has_structure(grid: &Grid) -> bool {
    let linked = || grid.rows().filter(|row| row.filled() > 1);
    let is_ragged = grid.rows().any(|row| row.filled() != grid.row(0).filled());
    if !is_ragged || !linked().all(|row| row.filled() > 2 && text::number(row.cell(1)).is_none()) {
        return false;
    }
    let relations: HashSet<_> = linked().map(|row| row.cell(1)).collect();
    let heads: HashSet<_> = grid.rows().map(|row| row.cell(0)).collect();
    let mut neighbors = linked().flat_map(|row| row.cells().skip(2));
    2 * relations.len() <= linked().count()
        && relations.is_disjoint(&heads)
        && !neighbors.clone().any(|cell| relations.contains(cell))
        && neighbors.any(|cell| heads.contains(cell))
}

pub(super) fn read(grid: &Grid) -> Result<Reading> {
    let mut network = Network::default();
    for row in grid.rows() {
        if row.filled() == 2 || row.cell(0).is_empty() {
            let message = format!("{} is not a node, a relation and its neighbours", row.show());
            return Err(Error::malformed(row.line, message));
        }
        let node = network.spelled(Id::of(row.cell(0)), row.cell(0));
        network.add_node(node)?;
        for cell in row.cells().skip(2).filter(|cell| !cell.is_empty()) {
            let neighbor = network.spelled(Id::of(cell), cell);
            network.add_edge(node, neighbor)?;
        }
    }
    network.finish(0)
}
