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
}

impl<'a> Contagion<'a> {
    pub fn new(graph: &'a Graph, thresholds: &[u32]) -> Self {
        let open =
            |node| graph.neighbors(node).iter().filter(|&&other| other != node).count() as u32;
        let types: Vec<_> = graph.all().map(open).zip(thresholds.iter().copied()).collect();
        let half_edges = types.iter().map(|&(j, _)| j as usize).sum();
        let mut contagion =
            Self { graph, types, waiting: Vec::new(), seeds: Vec::new(), half_edges };
        for node in graph.all() {
            match contagion.types[node as usize] {
                (_, 0) => contagion.waiting.push(node),
                (j, r) if r > j => contagion.seed(node),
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
                (j, r) if r > j => self.seed(other),
                _ => moved(other, kind),
            }
        }
    }
}

/// Whether the seeds activate every node, by a plain cascade that knows nothing of the moves above.
pub(super) fn is_contagious(graph: &Graph, thresholds: &[u32], seeds: &[u32]) -> bool {
    let mut needs = thresholds.to_vec();
    seeds.iter().for_each(|&seed| needs[seed as usize] = 0);
    let mut front: Vec<u32> = graph.all().filter(|&node| needs[node as usize] == 0).collect();
    while let Some(node) = front.pop() {
        for &other in graph.neighbors(node) {
            let need = &mut needs[other as usize];
            front.extend((*need == 1).then_some(other));
            *need = need.saturating_sub(1);
        }
    }
    needs.iter().all(|&need| need == 0)
}
