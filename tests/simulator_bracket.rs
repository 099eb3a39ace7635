//! The bracket against simulation.
#![cfg(feature = "simulator")]

mod common;

use std::collections::HashSet;

use common::{mixture, problems, quick, regular, seeded};
use corehd::simulator::{Ensemble, Graph, Simulation};
use corehd::{DegreeDistribution, Rule, bound};
use proptest::prelude::*;

fn is_contagious(graph: &Graph, set: &[u32], k: usize) -> bool {
    let lists: Vec<_> = (0..graph.nodes() as u32).map(|node| graph.neighbors(node)).collect();
    let thresholds: Vec<_> =
        lists.iter().map(|list| (list.len() + 1).saturating_sub(k) as u32).collect();
    common::activated(&lists, &thresholds, set.iter().copied()) == graph.nodes()
}

fn assert_follows(degrees: &DegreeDistribution, k: u64) {
    assert_meets(Rule::Pivot, degrees, k, quick(degrees, k).unwrap().pivot_bound());
}

fn assert_meets(rule: Rule, degrees: &DegreeDistribution, k: u64, bound: f64) {
    const NODES: usize = 300_000;
    const RUNS: u64 = 4;
    let removed = (0..RUNS).map(|seed| {
        let graph = Ensemble::configuration(degrees).sample(NODES, seed).unwrap();
        let set = Simulation::new(k).rule(rule).seed(seed).contagious_set(&graph).unwrap();
        assert!(is_contagious(&graph, &set, k as usize));
        set.len() as f64 / NODES as f64
    });
    let mean = removed.sum::<f64>() / RUNS as f64;
    assert!((mean - bound).abs() < 5e-4, "{mean} for {bound}");
}

#[test]
fn a_schedule_follows_the_theory() {
    let law = DegreeDistribution::unbounded_power_law(2.9, 3).unwrap();
    let avalanche = mixture(&[(3, 0.9), (20, 0.1)]);
    for (degrees, k) in
        [(regular(4), 2), (regular(7), 4), (common::poisson(5.0), 3), (avalanche, 3), (law, 3)]
    {
        let bound = corehd::bracket(&degrees, k).unwrap().schedule_bound().unwrap();
        assert_meets(Rule::Schedule, &degrees, k, bound);
    }
}

#[test]
fn the_pivot_rule_follows_the_theory_on_regular_graphs() {
    (3..=7).for_each(|d| (2..d).for_each(|k| assert_follows(&regular(d), k)));
}

#[test]
fn the_pivot_rule_follows_the_theory_on_irregular_graphs() {
    for (mean, k) in [(2.0, 1), (7.0, 1), (5.0, 3), (7.0, 4)] {
        assert_follows(&common::poisson(mean), k);
    }
    assert_follows(&DegreeDistribution::power_law(2.5, 3, 60).unwrap(), 3);
    assert_follows(&mixture(&[(2, 0.3), (4, 0.2), (5, 0.5)]), 2);
    // Here CoreHD clears the top degrees before the pivots start.
    assert_follows(&mixture(&[(4, 0.97), (5, 0.02), (30, 0.01)]), 2);
    assert_follows(&mixture(&[(4, 0.6), (5, 0.3), (60, 0.1)]), 4);
    for (pairs, k) in
        [([(3, 0.9), (20, 0.1)], 3), ([(6, 0.9), (40, 0.1)], 5), ([(7, 0.8), (30, 0.2)], 5)]
    {
        assert!(!bound(&mixture(&pairs), k).unwrap().avalanches().is_empty());
        assert_follows(&mixture(&pairs), k);
    }
}

#[test]
fn the_folding_rule_covers_every_edge_and_follows_the_theory() {
    const NODES: usize = 200_000;
    let law = DegreeDistribution::unbounded_power_law(2.8, 4).unwrap();
    for degrees in
        [regular(3), regular(5), common::poisson(7.0), law, mixture(&[(3, 0.1), (10, 0.9)])]
    {
        let graph = Ensemble::configuration(&degrees).sample(NODES, 1).unwrap();
        let cover = Simulation::new(1).rule(Rule::Folding).contagious_set(&graph).unwrap();
        assert_covers(&graph, &cover);
        let (size, found) = (cover.len() as f64 / NODES as f64, quick(&degrees, 1).unwrap());
        assert!((size - found.folding_bound().unwrap()).abs() < 1e-3, "{size} for {found:?}");
    }
    assert!(
        Simulation::new(2).rule(Rule::Folding).run(&Ensemble::configuration(&regular(3))).is_err()
    );
}

fn assert_covers(graph: &Graph, cover: &[u32]) {
    let members: HashSet<_> = cover.iter().collect();
    let is_covered = |node: u32| {
        members.contains(&node) || graph.neighbors(node).iter().all(|other| members.contains(other))
    };
    assert!(members.len() == cover.len() && (0..graph.nodes() as u32).all(is_covered));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_schedule_finishes_on_small_multigraphs(edges in prop::collection::vec((0..16u32, 0..16u32), 0..60), k in 1..5u64) {
        let graph = Graph::from_edges(16, edges)?;
        let simulation = Simulation::new(k).rule(Rule::Schedule).effort(corehd::Effort::Quick);
        prop_assert!(is_contagious(&graph, &simulation.contagious_set(&graph)?, k as usize));
    }

    /// These have triangles, repeated edges and self-loops, which large random graphs lack.
    #[test]
    fn unfolding_covers_small_multigraphs(edges in prop::collection::vec((0..16u32, 0..16u32), 0..40), seed: u64) {
        let graph = Graph::from_edges(16, edges)?;
        assert_covers(&graph, &Simulation::new(1).rule(Rule::Folding).seed(seed).contagious_set(&graph)?);
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn the_best_heuristic_does_not_beat_the_lower_bound((degrees, k) in problems()) {
        let lower = quick(&degrees, k)?.lower();
        prop_assume!(lower > 0.005);
        let simulation = Simulation::new(k).rule(Rule::WeakNeighbor).reinsert(true).nodes(3000).runs(6);
        let runs = simulation.run(&Ensemble::configuration(&degrees))?;
        // One node in each graph is as fine as the simulation resolves.
        let noise = 4.0 * runs.standard_error().unwrap() + 1.0 / 3000.0;
        prop_assert!(runs.mean() + noise > lower, "{} for {lower}", runs.mean());
    }
}
