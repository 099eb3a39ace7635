//! Activation on a real graph, one node at a time, with the moves of a schedule.
//!
//! A node is *undecided*, then perhaps active and waiting, and then *done*. An edge counts as unpaired
//! until one of its ends is done. A self-loop never helps.

use super::graph::Graph;

const DONE: u32 = u32::MAX;

pub(super) struct Contagion<'a> {
    graph: &'a Graph,
    /// Each node's unpaired half-edges, or [`DONE`]; and the help that it needs, while it is undecided.
    types: Vec<(u32, u32)>,
    waiting: Vec<u32>,
    pub seeds: Vec<u32>,
    /// `M`
    pub half_edges: usize,
    /// Whether a node that needs more help than it can get stays undecided. Otherwise it is seeded.
    may_strand: bool,
}

impl<'a> Contagion<'a> {
    pub fn new(graph: &'a Graph, thresholds: &[u32], may_strand: bool) -> Self {
        let open =
            |node| graph.neighbors(node).iter().filter(|&&other| other != node).count() as u32;
        let types: Vec<_> = graph.all().map(open).zip(thresholds.iter().copied()).collect();
        let half_edges = types.iter().map(|&(j, _)| j as usize).sum();
        let mut contagion =
            Self { graph, types, waiting: Vec::new(), seeds: Vec::new(), half_edges, may_strand };
        for node in graph.all() {
            match contagion.types[node as usize] {
                (_, 0) => contagion.waiting.push(node),
                (j, r) if r > j && !may_strand => contagion.seed(node),
                _ => {}
            }
        }
        contagion
    }

    /// The type `(j, r)` of an undecided node.
    pub fn kind(&self, node: u32) -> Option<(u32, u32)> {
        Some(self.types[node as usize]).filter(|kind| kind.1 > 0)
    }

    pub fn seed(&mut self, node: u32) {
        self.types[node as usize].1 = 0;
        self.seeds.push(node);
        self.waiting.push(node);
    }

    /// Lets one active node help its neighbours; false if none is waiting. `moved` sees each neighbour
    /// that stays undecided, with its new type.
    pub fn help(&mut self, moved: impl FnMut(u32, (u32, u32))) -> bool {
        self.waiting.pop().map(|node| self.finish(node, 1, moved)).is_some()
    }

    /// All the neighbours that an undecided node has left will come before it.
    pub fn place_last(&mut self, node: u32, moved: impl FnMut(u32, (u32, u32))) {
        self.finish(node, 0, moved);
    }

    fn finish(&mut self, node: u32, help: u32, mut moved: impl FnMut(u32, (u32, u32))) {
        self.types[node as usize] = (DONE, 0);
        for &other in self.graph.neighbors(node) {
            let (j, r) = self.types[other as usize];
            if j == DONE {
                continue;
            }
            let kind = (j - 1, r.saturating_sub(help));
            (self.types[other as usize], self.half_edges) = (kind, self.half_edges - 2);
            match kind {
                _ if r == 0 => {}
                (_, 0) => self.waiting.push(other),
                (j, r) if r > j && !self.may_strand => self.seed(other),
                _ => moved(other, kind),
            }
        }
    }
}
