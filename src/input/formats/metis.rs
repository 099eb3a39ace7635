//! METIS: a line `nodes edges [fmt [ncon]]`, and then on line `i` the neighbours of node `i`, counted
//! from 1. Each edge is listed from both ends, and an isolated node has an empty line. The digits of
//! `fmt` say whether a line starts with a size, then `ncon` weights, and whether edges have weights.

use super::adjacency::Arcs;
use super::checks::numbered;
use crate::input::cells::grid::{Grid, Row};
use crate::input::error::{Error, ErrorKind, Result};
use crate::input::names::Id;
use crate::input::reading::Reading;
use crate::input::text;

struct Header {
    nodes: u64,
    edges: u64,
    /// The cells before a line's first neighbour.
    skipped: usize,
    /// The cells that each neighbour takes.
    stride: usize,
}

impl Header {
    fn parse(row: Row) -> Option<Self> {
        let numbers: Vec<u64> = row.cells().take(5).map(text::digits).collect::<Option<_>>()?;
        let (&[nodes, edges], rest) = numbers.split_first_chunk()?;
        let (fmt, weights) =
            (rest.first().copied().unwrap_or(0), rest.get(1).copied().unwrap_or(1));
        let skipped = (fmt / 100 + fmt / 10 % 2 * weights.min(1 << 20)) as usize;
        let is_valid = rest.len() <= 2 && [0, 1, 10, 11, 100, 101, 110, 111].contains(&fmt);
        is_valid.then_some(Self { nodes, edges, skipped, stride: 1 + fmt as usize % 2 })
    }
}

/// Whether the first rows are like METIS and unlike an edge list: a header, and lines that differ in
/// length or have just the length that the header gives a regular graph.
pub(super) fn opens(grid: &Grid) -> bool {
    let Some(header) = grid.rows().next().and_then(Header::parse) else { return false };
    let width = grid.row(grid.len() - 1).filled();
    let degree = (width.saturating_sub(header.skipped) / header.stride) as u64;
    grid.len() as u64 <= header.nodes.saturating_add(1)
        && (grid.rows().skip(1).any(|row| row.filled() != width)
            || [header.nodes, grid.len() as u64 - 1]
                .iter()
                .any(|&nodes| degree.saturating_mul(nodes) == header.edges.saturating_mul(2)))
}

/// `comments` are the lines that hold no node. Every other line does, even an empty one.
pub(super) fn read(grid: &Grid, comments: &[u64]) -> Result<Reading> {
    let first = grid.rows().next().ok_or_else(Error::empty)?;
    let Header { nodes, edges, skipped, stride } = Header::parse(first).ok_or_else(|| {
        Error::malformed(first.line, "METIS starts with the numbers of nodes and edges")
    })?;
    let place = |line: u64| line - comments.partition_point(|&comment| comment < line) as u64;
    // With a line for every node, any empty lines between them are only spacing.
    let is_spaced = grid.len() as u64 - 1 == nodes;
    let mut arcs = Arcs::new();
    for (row, count) in grid.rows().skip(1).zip(1..) {
        let node = if is_spaced { count } else { place(row.line) - place(first.line) };
        if node > nodes {
            return Err(Error::malformed(
                row.line,
                format!("this line is past the {nodes} nodes declared"),
            ));
        }
        for cell in row.cells().skip(skipped).step_by(stride) {
            arcs.add(Id::number(node), numbered(Some(cell), nodes, row.line)?)?;
        }
    }
    if arcs.count() < edges.saturating_mul(2) {
        return Err(Error::truncated(format!(
            "it lists {} of the ends of its {edges} edges",
            arcs.count()
        )));
    }
    if arcs.count() > 2 * edges || !arcs.is_symmetric() {
        let message = format!(
            "METIS must list each of its {edges} edges once from each end, and this does not"
        );
        return Err(Error::new(ErrorKind::Malformed, message));
    }
    arcs.finish(nodes)
}
