//! The theory for a reach or a budget, against cascades on graphs.

#![cfg(feature = "simulator")]

mod common;

use common::{activated, is_sweeping, mixture, poisson, population, regular};
use corehd::simulator::{Ensemble, Seeding, Simulation, spread};
use corehd::{DegreeDistribution, Effort, Population, Rule, Search};

/// The nodes of a graph, and how far its results may lie from the theory's.
fn size() -> (usize, f64) {
    if is_sweeping() { (1_000_000, 1e-3) } else { (100_000, 3e-3) }
}

fn cases() -> [(Population, f64); 6] {
    [
        (population(&regular(5), "3"), 0.5),
        (population(&poisson(6.0), "70%"), 0.5),
        (population(&poisson(6.0), "7"), 0.3),
        (population(&poisson(6.0), "uniform"), 0.9),
        (population(&mixture(&[(2, 0.75), (10, 0.25)]), "2"), 0.8),
        (population(&DegreeDistribution::power_law(2.5, 2, 300).unwrap(), "70%"), 0.2),
    ]
}

#[test]
fn each_rule_needs_the_seeds_of_its_theory() {
    let (nodes, tolerance) = size();
    for (population, reach) in cases() {
        let bracket = Search::new().reach(reach).threshold_bracket(&population).unwrap();
        for (rule, theory) in [
            (Rule::Schedule, bracket.upper()),
            (Rule::Random, bracket.random_seeds()),
            (Rule::ByDegree, bracket.by_degree_seeds()),
        ] {
            let runs = Seeding::new()
                .rule(rule)
                .reach(reach)
                .nodes(nodes)
                .runs(4)
                .run(&population)
                .unwrap();
            assert!((runs.rule_bound().unwrap() - theory).abs() < 1e-9, "{rule}, {reach}");
            // The seeds that a plain way needs scatter widely where the reach rises slowly.
            let scatter =
                if rule == Rule::Schedule { 0.0 } else { 3.0 * runs.standard_error().unwrap() };
            assert!(
                (runs.mean() - theory).abs() < tolerance + scatter,
                "{rule}, {reach}: {runs:?}"
            );
            assert!(runs.reaches().iter().all(|&reached| reached >= reach));
        }
    }
}

#[test]
fn each_rule_reaches_what_its_theory_says() {
    let (nodes, tolerance) = size();
    for (population, budget) in
        [(population(&poisson(6.0), "50%"), 0.05), (population(&poisson(4.0), "3"), 0.1)]
    {
        let found = corehd::reach(&population, budget).unwrap();
        for (rule, theory) in [
            (Rule::Schedule, found.lower()),
            (Rule::Random, found.random_reach()),
            (Rule::ByDegree, found.by_degree_reach()),
        ] {
            let runs = Seeding::new()
                .rule(rule)
                .budget(budget)
                .nodes(nodes)
                .runs(4)
                .run(&population)
                .unwrap();
            assert!(
                (runs.rule_reach().unwrap() - theory).abs() < 1e-8 && runs.rule_bound().is_none()
            );
            assert!(runs.mean_reach() > theory - tolerance, "{rule}: {runs:?}");
            // The theory leaves out the help of last nodes, so a schedule is held to the seeds for its reach.
            let gap = match rule {
                Rule::Schedule => {
                    budget
                        - Seeding::new()
                            .reach(theory)
                            .nodes(nodes)
                            .runs(4)
                            .run(&population)
                            .unwrap()
                            .mean()
                }
                _ => runs.mean_reach() - theory,
            };
            assert!(gap.abs() < tolerance, "{rule}: {gap}");
            assert_eq!(runs.mean(), budget);
        }
    }
}

#[test]
fn on_one_graph_the_seeds_stop_just_at_their_aim() {
    let graph = Ensemble::new(&poisson(4.0)).sample(3000, 5).unwrap();
    let lists: Vec<_> = (0..3000).map(|node| graph.neighbors(node)).collect();
    let thresholds = Seeding::new().thresholds(&graph, &population(&poisson(4.0), "2:1,75%:2"));
    let active = |seeds: &[u32]| activated(&lists, &thresholds, seeds.iter().copied());
    for rule in [Rule::Schedule, Rule::CoreHd, Rule::Random, Rule::ByDegree] {
        let seeding = Seeding::new().rule(rule).effort(Effort::Quick);
        let seeds = seeding.clone().reach(0.7).contagious_set(&graph, &thresholds).unwrap();
        assert!(active(&seeds) >= 2100 && active(&seeds[..seeds.len() - 1]) < 2100, "{rule}");
        assert_eq!(spread(&graph, &thresholds, &seeds).unwrap().len(), active(&seeds));
        assert_eq!(seeding.budget(0.07).contagious_set(&graph, &thresholds).unwrap().len(), 210);
    }
    assert!(spread(&graph, &thresholds, &[3000]).is_err() && spread(&graph, &[1], &[]).is_err());
}

#[test]
fn for_k_the_reach_is_what_lies_outside_the_core() {
    let (graphs, simulation) =
        (Ensemble::new(&regular(7)), Simulation::new(3).nodes(50_000).runs(2));
    let path = corehd::trajectory(&regular(7), 3).unwrap();
    let (time, core) = (path.times()[100], path.core()[100]);
    let runs = simulation.clone().budget(time).run(&graphs).unwrap();
    assert!((runs.mean_reach() + core - 1.0).abs() < 3e-3, "{runs:?}");
    assert!(simulation.reach(0.5).reinsert(true).run(&graphs).is_err());
}
