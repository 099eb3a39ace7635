//! A graph in compact adjacency arrays.

#[cfg(doc)]
use crate::error::Error;
use crate::error::{Limit, Result, require};
use crate::watch::Watcher;

pub(super) const NODES: Limit =
    Limit { name: "the number of nodes", most: 1e8, advice: "simulate a smaller graph" };

pub(super) const EDGES: Limit =
    Limit { name: "the number of edges", most: 2.5e8, advice: "simulate a smaller graph" };

const BLOCK: usize = 1 << 14;

/// Reports progress in a long loop, and fails if the work is to stop.
pub(super) type Pulse<'a> = &'a dyn Fn() -> Result<()>;

/// A pulse comes after this many cheap steps.
pub(super) const BEAT: usize = 1 << 16;

/// An undirected graph on the nodes `0..nodes`.
///
/// Repeated edges and self-loops are kept as given. A self-loop adds 2 to its node's degree.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Graph {
    starts: Vec<u32>,
    neighbors: Vec<u32>,
}

impl Graph {
    /// The graph with these edges, each given once.
    ///
    /// # Errors
    /// [`Error::InvalidParameter`] for an end that is not under `nodes`, and [`Error::TooLarge`]
    /// above 10⁸ nodes or 2.5·10⁸ edges.
    pub fn from_edges(nodes: usize, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<Self> {
        let watcher = Watcher::current();
        Self::build(nodes, edges, &|| watcher.report("building the graph", || 0.0))
    }

    pub(super) fn build(
        nodes: usize,
        edges: impl IntoIterator<Item = (u32, u32)>,
        pulse: Pulse,
    ) -> Result<Self> {
        NODES.check(nodes as f64)?;
        // Sorting half-edges into blocks of nodes first keeps the writes below within the cache.
        let mut blocks = vec![Vec::new(); nodes.div_ceil(BLOCK)];
        for (count, (a, b)) in edges.into_iter().enumerate() {
            EDGES.check(count as f64 + 1.0)?;
            if count % BEAT == 0 {
                pulse()?;
            }
            let last = a.max(b);
            require(
                (last as usize) < nodes,
                "the end of an edge",
                last.into(),
                "under the number of nodes",
            )?;
            blocks[a as usize / BLOCK].push((a, b));
            blocks[b as usize / BLOCK].push((b, a));
        }
        let mut starts = vec![0u32; nodes + 1];
        let mut neighbors = Vec::with_capacity(blocks.iter().map(Vec::len).sum());
        for (block, starts) in blocks.into_iter().zip(starts[..nodes].chunks_mut(BLOCK)) {
            pulse()?;
            block.iter().for_each(|&(node, _)| starts[node as usize % BLOCK] += 1);
            // Each node's entry is its end at first, and falls to its start as the node is filled.
            let mut end = neighbors.len() as u32;
            for start in starts.iter_mut() {
                end += *start;
                *start = end;
            }
            neighbors.resize(end as usize, 0);
            for (node, neighbor) in block {
                let start = &mut starts[node as usize % BLOCK];
                *start -= 1;
                neighbors[*start as usize] = neighbor;
            }
        }
        starts[nodes] = neighbors.len() as u32;
        Ok(Self { starts, neighbors })
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    /// The other end of each of a node's edges; none for a node that does not exist.
    pub fn neighbors(&self, node: u32) -> &[u32] {
        match self.starts.get(node as usize..) {
            Some([start, end, ..]) => &self.neighbors[*start as usize..*end as usize],
            _ => &[],
        }
    }

    pub(super) fn all(&self) -> std::ops::Range<u32> {
        0..self.nodes() as u32
    }
}
