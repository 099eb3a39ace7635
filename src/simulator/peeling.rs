//! The one engine: a k-core that loses nodes, and trims itself.

use std::hint::black_box;

use super::graph::Graph;

pub(super) struct Peeling<'a> {
    pub graph: &'a Graph,
    pub k: u32,
    /// Each node's degree in the core; 0 once it has left.
    degrees: Vec<u32>,
    /// Nodes that lost an edge in the last removal, once for each edge, with their degree before.
    touched: Vec<(u32, u32)>,
    leaving: Vec<u32>,
}

impl<'a> Peeling<'a> {
    /// The k-core of the nodes that are `present`.
    pub fn new(graph: &'a Graph, k: u32, present: impl Fn(u32) -> bool) -> Self {
        let degree =
            |node| graph.neighbors(node).iter().filter(|&&other| present(other)).count() as u32;
        let degrees =
            graph.all().map(|node| if present(node) { degree(node) } else { 0 }).collect();
        let mut core = Self { graph, k, degrees, touched: Vec::new(), leaving: Vec::new() };
        for node in graph.all() {
            if (1..k).contains(&core.degree(node)) {
                core.remove(node);
            }
        }
        core
    }

    pub fn degree(&self, node: u32) -> u32 {
        self.degrees[node as usize]
    }

    pub fn members(&self) -> impl Iterator<Item = u32> {
        self.graph.all().filter(|&node| self.degree(node) > 0)
    }

    /// A member's neighbours in the core, with their degrees.
    pub fn neighbors(&self, node: u32) -> impl Iterator<Item = (u32, u32)> {
        self.graph
            .neighbors(node)
            .iter()
            .map(|&other| (other, self.degree(other)))
            .filter(|pair| pair.1 > 0)
    }

    /// Reads what removing these nodes will need, down to the first generation of their cascades.
    /// Done for many nodes at once, the cache misses overlap.
    pub fn fetch(&self, nodes: impl Iterator<Item = u32>) {
        let mut front: Vec<_> = nodes.collect();
        for _ in 0..2 {
            let lists: Vec<_> = front.iter().map(|&node| self.graph.neighbors(node)).collect();
            black_box(lists.iter().flat_map(|list| list.first()).fold(0, |all, first| all ^ first));
            front = lists.concat();
            black_box(front.iter().fold(0, |all, &other| all ^ self.degree(other)));
            front.retain(|&other| self.degree(other) == self.k);
        }
    }

    /// The members that lost an edge in the last removal. One may come more than once.
    pub fn touched(&self) -> impl Iterator<Item = u32> {
        self.touched.iter().map(|pair| pair.0).filter(|&node| self.degree(node) > 0)
    }

    /// Removes a member and trims. Returns how many other nodes left with it.
    pub fn remove(&mut self, node: u32) -> u64 {
        self.touched.clear();
        self.touched.push((node, std::mem::take(&mut self.degrees[node as usize])));
        self.leaving.push(node);
        let mut cascade = 0;
        while let Some(gone) = self.leaving.pop() {
            for &other in self.graph.neighbors(gone) {
                let degree = &mut self.degrees[other as usize];
                if *degree == 0 {
                    continue;
                }
                self.touched.push((other, *degree));
                *degree -= 1;
                if *degree < self.k {
                    *degree = 0;
                    self.leaving.push(other);
                    cascade += 1;
                }
            }
        }
        cascade
    }

    /// The cascade that removing a member would cause. The core is left as it was.
    pub fn try_removal(&mut self, node: u32) -> u64 {
        let cascade = self.remove(node);
        for (node, degree) in self.touched.drain(..).rev() {
            self.degrees[node as usize] = degree;
        }
        cascade
    }
}
