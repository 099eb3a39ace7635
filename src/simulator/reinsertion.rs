//! Putting back the removed nodes that turn out not to be needed.

use super::graph::Graph;
use super::graph::Pulse;
use super::peeling::Peeling;
use crate::error::Result;

/// Tries each node once, the last removed first. One pass is enough: a node that would bring back a
/// core still would when more nodes are present.
pub(super) fn reinsert(graph: &Graph, k: u32, removed: &mut Vec<u32>, pulse: Pulse) -> Result<()> {
    let mut is_present = vec![true; graph.nodes()];
    removed.iter().for_each(|&node| is_present[node as usize] = false);
    let mut forest = Forest(graph.all().collect());
    for node in graph.all().filter(|&node| k == 2 && is_present[node as usize]) {
        pulse()?;
        forest.link(graph, node, &is_present);
    }
    for &node in removed.iter().rev() {
        pulse()?;
        is_present[node as usize] = true;
        let links: Vec<_> = graph
            .neighbors(node)
            .iter()
            .copied()
            .filter(|&other| is_present[other as usize])
            .collect();
        let makes_core = links.len() >= k as usize
            && match k {
                1 => true,
                2 => forest.has_two_in_one_tree(&links),
                _ => Peeling::new(graph, k, |other| is_present[other as usize]).degree(node) > 0,
            };
        is_present[node as usize] = !makes_core;
        if k == 2 && !makes_core {
            forest.link(graph, node, &is_present);
        }
    }
    removed.retain(|&node| !is_present[node as usize]);
    Ok(())
}

/// Union–find over the trees that are left when `k = 2`.
struct Forest(Vec<u32>);

impl Forest {
    fn root(&mut self, mut node: u32) -> u32 {
        while self.0[node as usize] != node {
            self.0[node as usize] = self.0[self.0[node as usize] as usize];
            node = self.0[node as usize];
        }
        node
    }

    fn link(&mut self, graph: &Graph, node: u32, is_present: &[bool]) {
        for &other in graph.neighbors(node).iter().filter(|&&other| is_present[other as usize]) {
            let root = self.root(node);
            self.0[root as usize] = self.root(other);
        }
    }

    fn has_two_in_one_tree(&mut self, nodes: &[u32]) -> bool {
        let mut roots: Vec<_> = nodes.iter().map(|&node| self.root(node)).collect();
        roots.sort_unstable();
        roots.windows(2).any(|pair| pair[0] == pair[1])
    }
}
