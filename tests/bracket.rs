//! The bracket against reference values, closed forms, and the order of its bounds.

mod common;

use approx::assert_abs_diff_eq;
use common::{mixture, poisson, problems, quick, regular, rows, seeded, smallest_cover, zero};
use corehd::{DegreeDistribution, PivotStatus, bound, first_moment, interpolation};
use proptest::prelude::*;

/// `data/brackets.csv` was computed independently: the new bounds to about 1e-7, the switch roughly.
#[test]
fn every_reference_row_is_met() {
    for row in rows(include_str!("data/brackets.csv")) {
        let found = quick(&row.degrees, row.k).unwrap();
        // The reference is for the k-core as it stands, and this one has no slack.
        let settles = row.name.contains("3:0.9,20:0.1");
        assert!(!settles || found.first_moment_bound() > row.cells[1].unwrap());
        let moment = if settles { row.cells[1].unwrap() } else { found.first_moment_bound() };
        let values = [
            (found.counting_bound(), 1e-9),
            (moment, 1e-7),
            (found.pivot_bound(), 1e-8),
            (found.switch_time(), 2e-4),
            (found.corehd_bound(), 1e-9),
        ];
        for ((value, tolerance), expected) in values.into_iter().zip(&row.cells) {
            let is_met = expected.is_none_or(|expected| (value - expected).abs() <= tolerance);
            assert!(is_met, "{}: {value} for {expected:?}", row.name);
        }
        assert!(found.first_moment_converged(), "{}", row.name);
    }
}

#[test]
fn a_core_near_its_threshold_has_a_positive_bound() {
    assert!(first_moment(&mixture(&[(3, 0.5), (4, 0.5)]), 3).unwrap().bound() >= 8.4e-5);
    assert!(first_moment(&poisson(3.351), 3).unwrap().bound() > 2e-9);
}

/// Bollobás (1981) counts the independent sets that hold a share `a` of a regular graph's nodes.
#[test]
fn for_k_one_the_first_moment_is_the_bound_on_independent_sets() {
    for degree in [3, 4, 10, 1000, 1_000_000] {
        let d = degree as f64;
        let entropy = |a: f64| {
            (d - 1.0) * (1.0 - a) * (-a).ln_1p() - a * a.ln() - d * (0.5 - a) * (-2.0 * a).ln_1p()
        };
        let shortfall =
            1.0 - zero(entropy, 1e-9, 0.5) - first_moment(&regular(degree), 1).unwrap().bound();
        assert!((0.0..1e-11).contains(&shortfall), "degree {degree}: {shortfall:e}");
    }
}

#[test]
fn four_regular_graphs_need_a_twelfth_at_most() {
    assert_abs_diff_eq!(quick(&regular(4), 3).unwrap().upper(), 1.0 / 12.0, epsilon = 1e-12);
}

#[test]
fn for_k_one_the_pivot_rule_finds_the_smallest_vertex_cover() {
    for mean in [0.01, 0.5, 1.0, 2.0, 2.5, std::f64::consts::E] {
        assert_abs_diff_eq!(
            quick(&poisson(mean), 1).unwrap().pivot_bound(),
            smallest_cover(mean),
            epsilon = 1e-9
        );
    }
}

/// The rule for `k ≥ 3` in Euler steps, with no events: each step makes the move that the rule would.
fn by_euler(degree: u64, k: u64, switch: f64) -> f64 {
    const STEP: f64 = 2e-7;
    let (mut eta, mut time) = (vec![0.0; (degree - k) as usize + 1], 0.0);
    eta[(degree - k) as usize] = degree as f64;
    let (k, mut roots) = (k as f64, vec![0.0f64; eta.len()]);
    loop {
        let (top, total) = (eta.len() - 1, eta.iter().sum::<f64>());
        let (slack, x) = (total - (k - 1.0) * eta[0], eta[0] / total);
        if slack <= 0.0 {
            return time;
        }
        let mut taken = vec![0.0; eta.len()];
        if time < switch || eta[0] <= 0.0 {
            taken[top] = k + top as f64;
        } else {
            taken[0] = k;
            for j in 1..=top {
                let (share, g) = (eta[1..=j].iter().sum::<f64>() / total, &mut roots[j]);
                for _ in 0..3 {
                    let power = g.powi(k as i32 - 2);
                    *g -= (*g - share - x * power * *g) / (1.0 - (k - 1.0) * x * power);
                }
                roots[top] = 1.0;
                taken[j - 1] += (roots[j].powf(k) - roots[j - 1].powf(k)) * (k + j as f64 - 1.0);
            }
        }
        let rate = taken.iter().sum::<f64>() / slack;
        for i in 0..=top {
            let drift = (k + i as f64) * (eta.get(i + 1).unwrap_or(&0.0) - eta[i]);
            eta[i] += STEP * (rate * drift - taken[i]);
        }
        eta.pop_if(|top| *top < 0.0);
        time += STEP;
    }
}

/// Just before these best switches, `η_k` dips under 0 for a moment. Missing the dip would give a
/// bound that is too good by 8e-6.
#[test]
fn a_switch_at_a_kink_is_not_too_good() {
    for (degree, k, early) in [(6, 4, 0.012025), (7, 5, 0.0081)] {
        let found = quick(&regular(degree), k).unwrap();
        for switch in [found.switch_time(), early] {
            let excess = by_euler(degree, k, switch) - found.upper();
            assert!((0.0..2e-6).contains(&excess), "({degree}, {k}) at {switch}: {excess:e}");
        }
    }
}

#[test]
fn where_the_pivot_does_not_help_the_bound_is_corehds() {
    for (degrees, k, status) in [
        (regular(3), 2, PivotStatus::NoGain),
        (poisson(5.0), 2, PivotStatus::NoGain),
        (poisson(2.0), 3, PivotStatus::NoGain),
        (DegreeDistribution::unbounded_power_law(2.01, 1).unwrap(), 2, PivotStatus::NoGain),
        (regular(600), 2, PivotStatus::TooLarge),
    ] {
        let found = quick(&degrees, k).unwrap();
        assert_eq!((found.pivot_status(), found.upper()), (status, found.corehd_bound()));
    }
}

#[test]
fn hubs_and_huge_degrees_have_narrow_brackets() {
    for (degrees, k, width) in [
        (regular(10_000), 3, 2e-3),
        (regular(1000), 500, 0.12),
        (mixture(&[(3, 0.5), (5000, 0.5)]), 4, 2e-3),
        (mixture(&[(3, 1e9), (1_000_000_000, 1.0)]), 3, 1e-3),
        (DegreeDistribution::unbounded_power_law(2.8, 1).unwrap(), 100, 0.1),
        (DegreeDistribution::power_law(1.0, 1, 1_000_000_000).unwrap(), 3, 0.03),
    ] {
        let found = quick(&degrees, k).unwrap();
        let gap = 1.0 - found.lower() / found.upper();
        assert!((0.0..width).contains(&gap), "{found:?}");
    }
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn the_bounds_are_in_order((degrees, k) in problems()) {
        let (found, paper) = (quick(&degrees, k)?, bound(&degrees, k)?);
        let chain = [0.0, found.counting_bound(), found.first_moment_bound(), found.pivot_bound(), found.corehd_bound()];
        prop_assert!(chain.is_sorted(), "{found:?}");
        // Alone, the lower bounds know nothing of the upper one, so nothing clamps them.
        let alone = first_moment(&degrees, k)?.bound().max(interpolation(&degrees, k)?.bound());
        prop_assert!(alone <= found.upper() + found.error_estimate(), "{found:?}");
        prop_assert!(found.lower() <= found.upper() && found.lower() >= alone - found.error_estimate(), "{alone}: {found:?}");
        prop_assert_eq!(found.corehd_bound(), paper.upper_bound());
        prop_assert!((found.counting_bound() - paper.lower_bound()).abs() <= found.error_estimate());
        prop_assert!((0.0..=found.upper()).contains(&found.switch_time()));
        prop_assert!((0.0..1e-9).contains(&found.error_estimate()));
    }
}
