//! The pivot rule on a real graph. Every edge that it looks at is deleted, so a run takes linear time.

use rand::RngExt;

use super::Random;
use super::peeling::Peeling;
use super::queue::{DegreeQueue, draw};

/// For `k = 2`, a search that meets this many branch nodes, in units of `√nodes`, is not going to
/// end. The theory's searches all do, so the pivots stop there.
const LARGE_SEARCH: f64 = 4.0;

/// The rule for `k ≠ 2`: CoreHD until the switch, and then a pivot whenever a node has degree `k`.
pub(super) struct Clusters {
    by_degree: DegreeQueue,
    /// The removals left before the switch.
    wait: usize,
    /// Nodes that have reached degree `k`. Some have left the core since.
    critical: Vec<u32>,
    is_listed: Vec<bool>,
    is_searched: Vec<bool>,
}

impl Clusters {
    pub fn new(core: &Peeling, switch: usize) -> Self {
        let is_listed: Vec<bool> =
            core.graph.all().map(|node| core.degree(node) == core.k).collect();
        Self {
            by_degree: DegreeQueue::new(core),
            wait: switch,
            critical: core.members().filter(|&node| is_listed[node as usize]).collect(),
            is_searched: vec![false; is_listed.len()],
            is_listed,
        }
    }

    pub fn pick(&mut self, core: &Peeling, random: &mut Random) -> Option<u32> {
        for node in core.touched().filter(|&node| core.degree(node) == core.k) {
            if !std::mem::replace(&mut self.is_listed[node as usize], true) {
                self.critical.push(node);
            }
        }
        if self.wait > 0 {
            self.wait -= 1;
            return self.by_degree.pop(core, random);
        }
        let mut drawn = std::iter::from_fn(|| draw(&mut self.critical, random));
        match drawn.find(|&node| core.degree(node) > 0) {
            Some(start) => Some(self.highest_beside(core, start)),
            None => self.by_degree.pop(core, random),
        }
    }

    /// The node of highest degree that touches the cluster of `start`, which falls with it. So the
    /// marks of the search are never needed again.
    fn highest_beside(&mut self, core: &Peeling, start: u32) -> u32 {
        let (mut open, mut best) = (vec![start], (start, core.k));
        self.is_searched[start as usize] = true;
        while let Some(node) = open.pop() {
            for (other, degree) in core.neighbors(node) {
                if degree > best.1 {
                    best = (other, degree);
                }
                if degree == core.k
                    && !std::mem::replace(&mut self.is_searched[other as usize], true)
                {
                    open.push(other);
                }
            }
        }
        best.0
    }
}

/// The rule for `k = 2`: searches from branch nodes until the switch, and then CoreHD.
pub(super) struct Branches {
    by_degree: DegreeQueue,
    /// The removals left before the switch.
    left: usize,
    top: u32,
    /// Nodes that have been under the top degree. Some are no longer branch nodes.
    branches: Vec<u32>,
    is_listed: Vec<bool>,
    /// The number of the last search that met each node.
    met_in: Vec<u32>,
    search: u32,
    /// The open ends of this search, each as the node it leaves and the node it leads to.
    open: Vec<(u32, u32)>,
    size: usize,
}

impl Branches {
    pub fn new(core: &Peeling, switch: usize) -> Self {
        let top = core.members().map(|node| core.degree(node)).max().unwrap_or(0);
        let is_listed: Vec<bool> = core.graph.all().map(|node| core.degree(node) < top).collect();
        Self {
            by_degree: DegreeQueue::new(core),
            left: switch,
            top,
            branches: core.members().filter(|&node| is_listed[node as usize]).collect(),
            met_in: vec![0; is_listed.len()],
            is_listed,
            search: 0,
            open: Vec::new(),
            size: 0,
        }
    }

    pub fn pick(&mut self, core: &Peeling, random: &mut Random) -> Option<u32> {
        if self.left > 0 {
            self.left -= 1;
            for node in core.touched() {
                if !std::mem::replace(&mut self.is_listed[node as usize], true) {
                    self.branches.push(node);
                }
            }
            if let Some(node) = self.next_of_top_degree(core, random) {
                return Some(node);
            }
        }
        self.by_degree.pop(core, random)
    }

    /// Goes on with the search, or starts one. Each pass closes an end or uses up a branch node.
    fn next_of_top_degree(&mut self, core: &Peeling, random: &mut Random) -> Option<u32> {
        let large = LARGE_SEARCH * (core.graph.nodes() as f64).sqrt();
        while (self.size as f64) < large {
            if self.open.len() <= 2 {
                let start = self.draw_branch(core, random)?;
                (self.search, self.size) = (self.search + 1, 0);
                self.open.clear();
                self.keep(core, start, None);
            }
            let (from, node) = draw(&mut self.open, random)?;
            // An end that a cascade has taken, or that closes a cycle, is dropped. Both are rare.
            if core.degree(node) == self.top {
                return Some(node);
            } else if core.degree(node) > 0 && self.met_in[node as usize] != self.search {
                self.keep(core, node, Some(from));
            }
        }
        self.left = 0;
        None
    }

    /// Takes a node into the search, and opens its ends but the one that it was reached by.
    fn keep(&mut self, core: &Peeling, node: u32, mut from: Option<u32>) {
        self.met_in[node as usize] = self.search;
        self.size += usize::from(core.degree(node) > 2);
        let onward =
            core.neighbors(node).filter(|end| from.take_if(|from| *from == end.0).is_none());
        self.open.extend(onward.map(|(other, _)| (node, other)));
    }

    /// A node of degree 3 or more and under the top, in proportion to its degree.
    fn draw_branch(&mut self, core: &Peeling, random: &mut Random) -> Option<u32> {
        loop {
            let node = draw(&mut self.branches, random)?;
            if core.degree(node) > 2 {
                if random.random_range(1..self.top) <= core.degree(node) {
                    return Some(node);
                }
                self.branches.push(node);
            }
        }
    }
}
