//! From named edges to the degrees of a simple undirected graph, in 8 bytes an edge.

use super::error::{Error, ErrorKind, Result};
use super::kind::Kind;
use super::names::{Id, Names};
use super::reading::Reading;
use crate::distribution::edges::{pack, simplify};

/// Looking up many names in one loop lets their cache misses overlap.
const BATCH: usize = 256;

const MOST_NODES: u32 = 4_000_000_000;

pub(super) struct Network {
    names: Names,
    pending: Vec<[Id; 2]>,
    edges: Vec<u64>,
    loops: u64,
}

impl Network {
    pub fn new() -> Self {
        Self { names: Names::new(), pending: Vec::new(), edges: Vec::new(), loops: 0 }
    }

    pub fn add_node(&mut self, id: Id) -> Result<()> {
        self.flush()?;
        self.names.index(id);
        Ok(())
    }

    pub fn add_edge(&mut self, source: Id, target: Id) -> Result<()> {
        self.pending.push([source, target]);
        if self.pending.len() == BATCH { self.flush() } else { Ok(()) }
    }

    /// The nodes named so far, and how many of the edges were self-loops.
    pub fn tally(&mut self) -> Result<(u64, u64)> {
        self.flush()?;
        Ok((self.names.count().into(), self.loops))
    }

    /// Whether the node was named before the last [`tally`](Self::tally).
    pub fn knows(&self, id: Id) -> bool {
        self.names.knows(id)
    }

    /// `declared` is the number of nodes that the file claims; those never named are isolated.
    pub fn finish(mut self, declared: u64) -> Result<Reading> {
        self.flush()?;
        let Self { names, mut edges, loops, .. } = self;
        let nodes = names.count();
        drop(names);
        let listed = edges.len();
        let mut counts = simplify(&mut edges, nodes as usize);
        let unnamed = declared.saturating_sub(nodes.into());
        counts[0] += unnamed as f64;
        let changes = [
            ((listed - edges.len()) as u64, "repeated or reversed edges merged"),
            (loops, "self-loops dropped, their nodes kept"),
            (unnamed, "declared nodes with no edge, counted as isolated"),
        ];
        let notes = changes.iter().filter(|change| change.0 > 0);
        let pairs = (0..).zip(counts).filter(|pair| pair.1 > 0.0).collect();
        let mut reading = Reading::from_weights(Kind::Edges, pairs)?;
        reading.nodes = Some(declared.max(nodes.into()));
        reading.notes = notes.map(|(count, what)| format!("{what}: {count}")).collect();
        reading.edges = Some(edges);
        Ok(reading)
    }

    fn flush(&mut self) -> Result<()> {
        if self.names.count() > MOST_NODES || self.edges.try_reserve(self.pending.len()).is_err() {
            let message = "the network is over the limit of 4·10⁹ nodes, or does not fit in memory";
            return Err(
                Error::new(ErrorKind::TooLarge, message).advise("give its degree histogram")
            );
        }
        self.names.fetch(self.pending.as_flattened());
        for ends in self.pending.drain(..) {
            let [a, b] = ends.map(|id| self.names.index(id));
            if a == b {
                self.loops += 1;
            } else {
                self.edges.push(pack(a, b));
            }
        }

        Ok(())
    }
}
