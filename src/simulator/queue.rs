//! Queues that give a uniformly random node of the best score.
//!
//! Both are lazy: a node whose score has fallen stays where it is, and is refiled when drawn.

use std::collections::BTreeMap;

use rand::RngExt;
use rand::seq::SliceRandom;

use super::peeling::Peeling;
use super::random::Random;
use crate::rule::Score;

/// Takes a uniformly random entry out.
pub(super) fn draw<T>(bucket: &mut Vec<T>, random: &mut Random) -> Option<T> {
    (!bucket.is_empty())
        .then(|| bucket.swap_remove(random.random_range(0..bucket.len() as u32) as usize))
}

/// Nodes by degree. Each refiling lowers a node, so a whole run costs O(nodes + edges).
///
/// No node joins the top bucket, so it is shuffled once and then taken in order.
pub(super) struct DegreeQueue {
    lower: Vec<Vec<u32>>,
    /// The nodes filed under degree `lower.len()`.
    top: Vec<u32>,
}

impl DegreeQueue {
    /// Knowing the order, the queue can have this many nodes fetched from memory at once.
    const AHEAD: usize = 64;

    pub fn new(core: &Peeling) -> Self {
        let top = core.members().map(|node| core.degree(node)).max().unwrap_or(0);
        let mut lower = vec![Vec::new(); top as usize + 1];
        core.members().for_each(|node| lower[core.degree(node) as usize].push(node));
        Self { lower, top: Vec::new() }
    }

    pub fn pop(&mut self, core: &Peeling, random: &mut Random) -> Option<u32> {
        loop {
            let degree = self.lower.len() as u32;
            if self.top.len().is_multiple_of(Self::AHEAD) {
                core.fetch(
                    self.top
                        .iter()
                        .rev()
                        .take(Self::AHEAD)
                        .copied()
                        .filter(|&node| core.degree(node) == degree),
                );
            }
            let Some(node) = self.top.pop() else {
                self.top = self.lower.pop()?;
                self.top.shuffle(random);
                continue;
            };
            match core.degree(node) {
                0 => {}
                present if present == degree => return Some(node),
                present => self.lower[present as usize].push(node),
            }
        }
    }
}

/// Nodes by any score.
pub(super) struct ScoreQueue {
    buckets: BTreeMap<Score, Vec<(u32, u32)>>,
    /// Each node's filed score, and how often it was filed: only its last entry counts.
    filed: Vec<(Score, u32)>,
}

impl ScoreQueue {
    pub fn new(nodes: usize) -> Self {
        Self { buckets: BTreeMap::new(), filed: vec![Default::default(); nodes] }
    }

    /// To be called for each node at the start, and whenever its score may have risen.
    pub fn raise(&mut self, node: u32, score: Score) {
        let (filed, stamp) = self.filed[node as usize];
        if stamp == 0 || score > filed {
            self.file(node, score);
        }
    }

    /// `score` gives a node's present score, or `None` if it has left the core.
    pub fn pop(
        &mut self,
        random: &mut Random,
        mut score: impl FnMut(u32) -> Option<Score>,
    ) -> Option<u32> {
        // Each pass drops an entry, or moves it to a lower score.
        loop {
            let mut best = self.buckets.last_entry()?;
            let Some((node, stamp)) = draw(best.get_mut(), random) else {
                best.remove();
                continue;
            };
            match (stamp == self.filed[node as usize].1).then(|| score(node)).flatten() {
                Some(score) if score == *best.key() => return Some(node),
                Some(score) => self.file(node, score),
                None => {}
            }
        }
    }

    fn file(&mut self, node: u32, score: Score) {
        let filed = &mut self.filed[node as usize];
        *filed = (score, filed.1 + 1);
        self.buckets.entry(score).or_default().push((node, filed.1));
    }
}
