//! Heavy tails and huge degrees.

mod common;

use approx::assert_abs_diff_eq;
use common::{mixture, regular, seeded};
use corehd::{Analysis, DegreeDistribution, Error, bound, k_core};
use proptest::prelude::*;

#[test]
fn regular_graphs_of_huge_degree() {
    for (degree, expected) in [(10_000, 0.998409887543), (100_000, 0.999836119951)] {
        let result = bound(&regular(degree), 3).unwrap();
        assert_abs_diff_eq!(result.upper_bound(), expected, epsilon = 1e-11);
    }
    let half = bound(&regular(10_000), 5_000).unwrap().upper_bound();
    assert!(half > bound(&regular(1000), 500).unwrap().upper_bound() && half < 0.5);
}

#[test]
fn a_far_upper_end_adds_no_stages() {
    let stages = |max| {
        bound(&DegreeDistribution::power_law(2.5, 2, max).unwrap(), 3).unwrap().stages().len()
    };
    assert!(stages(1_000) < 260);
    assert!(stages(1_000_000_000) <= stages(1_000) + 5);
}

/// A power law is summed by formulas and Gauss rules; the same weights in a list are not.
#[test]
fn a_power_law_equals_its_list_of_weights() {
    for (exponent, min, max, k) in
        [(2.5, 1, 60_000, 12), (2.8, 1, 200_000, 3), (2.1, 1, 50_000, 2), (1.0, 1, 5_000, 4)]
    {
        let law = DegreeDistribution::power_law(exponent, min, max).unwrap();
        let list: Vec<_> = (min..=max).map(|d| (d, (d as f64).powf(-exponent))).collect();
        let (law, list) = (bound(&law, k).unwrap(), bound(&mixture(&list), k).unwrap());
        assert!(law.upper_bound() > 0.0);
        for size in
            [corehd::Bound::upper_bound, corehd::Bound::lower_bound, corehd::Bound::initial_core]
        {
            assert_abs_diff_eq!(size(&law) / size(&list), 1.0, epsilon = 1e-12);
        }
    }
}

#[test]
fn an_exponent_under_three_has_a_core_for_every_k() {
    let degrees = DegreeDistribution::unbounded_power_law(2.8, 1).unwrap();
    for k in [3, 10, 100] {
        let result = bound(&degrees, k).unwrap();
        assert!(0.0 < result.upper_bound() && result.upper_bound() < result.initial_core());
        assert!(result.error_estimate() < 1e-10 * result.upper_bound());
        assert_eq!(k_core(&degrees, k).unwrap().size(), result.initial_core());
    }
}

#[test]
fn hubs_that_hold_nearly_all_edges_are_cut_too() {
    let at = |max| bound(&DegreeDistribution::power_law(1.0, 1, max).unwrap(), 3).unwrap();
    let (near, far) = (at(1_000_000), at(1_000_000_000_000));
    assert!(far.error_estimate() < 1e-13 && far.stages().len() < 20_000);
    // Half the nodes, those above the square root of the top degree, hold each other in the core.
    assert!(near.upper_bound() < far.upper_bound() && far.upper_bound() < 0.5);
}

#[test]
fn one_giant_hub_costs_nothing() {
    // The hub takes a quarter of the half-edges, which leaves Binomial(3, ¾) degrees.
    let with_hub = bound(&mixture(&[(3, 1e9), (1_000_000_000, 1.0)]), 2).unwrap();
    let thinned = bound(&mixture(&[(0, 1.0), (1, 9.0), (2, 27.0), (3, 27.0)]), 2).unwrap();
    let expected = (1.0 + 1e9 * thinned.upper_bound()) / (1e9 + 1.0);
    assert_abs_diff_eq!(with_hub.upper_bound(), expected, epsilon = 1e-15);

    // Here the core is hubs alone, and nearly all of them have to go.
    let hubs_only = bound(&mixture(&[(3, 1e9), (1_000_000_000, 1.0)]), 3).unwrap();
    assert_abs_diff_eq!(hubs_only.upper_bound(), 1e-9, epsilon = 1e-17);
    assert!(hubs_only.error_estimate() < 1e-14);
}

#[test]
fn what_cannot_be_walked_is_refused_with_its_limit() {
    for degrees in [regular(1_000_000_000), mixture(&[(3, 0.9), (100_000_000, 0.1)])] {
        assert!(matches!(bound(&degrees, 3), Err(Error::TooLarge { limit: 1_048_576.0, .. })));
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    /// A trajectory cuts nothing under degree 1024, so it is the uncut run.
    #[test]
    fn the_cut_changes_nothing(
        body in prop::collection::btree_map(1..30u64, 0.01..1.0, 1..4),
        hubs in prop::collection::btree_map(40..700u64, -5.0..0.0f64, 1..5),
        k in 1..9u64,
    ) {
        let hubs = hubs.into_iter().map(|(degree, power)| (degree, 10f64.powf(power)));
        let degrees = DegreeDistribution::from_weights(body.into_iter().chain(hubs))?;
        let cut = bound(&degrees, k)?;
        let path = Analysis::new(k).points(2).trajectory(&degrees)?;
        let uncut = path.bound();
        prop_assert_eq!(uncut.hub_cut(), None);
        prop_assert!((cut.upper_bound() - uncut.upper_bound()).abs() <= cut.error_estimate());
        prop_assert!((cut.final_core() - uncut.final_core()).abs() <= 1e-12);
        prop_assert_eq!(cut.avalanches().len(), uncut.avalanches().len());
        for (a, b) in cut.avalanches().iter().zip(uncut.avalanches()) {
            prop_assert!((a.time() - b.time()).abs() <= 1e-13);
        }
    }
}

#[test]
fn one_large_hub_is_cut_where_its_run_would_be_long() {
    let result = bound(&mixture(&[(3, 1e7), (3_000_000, 1.0)]), 3).unwrap();
    assert!(result.stages().is_empty() && result.error_estimate() < 1e-10);
    // The hubs are a regular graph of degree 270,000, of which CoreHD spares about 16.5 / degree.
    let spared = 1e-7 * 16.5 / 2.7e5;
    assert_abs_diff_eq!(
        result.upper_bound(),
        1.0 / (1e7 + 1.0) - spared,
        epsilon = result.error_estimate()
    );
}

/// In a Pareto tail of exponent 2.5, the top eighth of the nodes hold half of the edges' ends.
#[test]
fn the_counting_bound_reaches_past_the_largest_whole_degree() {
    let degrees = DegreeDistribution::unbounded_power_law(2.5, 1_000_000_000_000_000).unwrap();
    assert_abs_diff_eq!(bound(&degrees, 3).unwrap().lower_bound(), 0.125, epsilon = 1e-12);
}
