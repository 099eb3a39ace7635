//! The two plain ways to seed, on a graph and in theory.

use std::cmp::Reverse;

use rand::seq::SliceRandom;

use super::graph::Graph;
use super::random::Random;
use crate::error::Result;
use crate::population::Population;
use crate::rule::Rule;
use crate::theory::{Aim, PlainWay};

/// All nodes, in the order in which the rule seeds them.
pub(super) fn order(rule: Rule, graph: &Graph, random: &mut Random) -> Vec<u32> {
    let mut nodes: Vec<_> = graph.all().collect();
    nodes.shuffle(random);
    if rule == Rule::ByDegree {
        nodes.sort_by_key(|&node| Reverse(graph.neighbors(node).len()));
    }
    nodes
}

/// The seeds for a reach, or the reach of a budget.
pub(super) fn theory(rule: Rule, population: &Population, aim: Aim) -> Result<f64> {
    let mut way =
        if rule == Rule::Random { PlainWay::random } else { PlainWay::by_degree }(population);
    match aim {
        Aim::Reach(reach) => way.seeds(reach),
        Aim::Budget(budget) => way.reach(budget),
    }
}
