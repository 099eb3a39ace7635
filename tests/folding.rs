//! The folding bound against reference values, a closed form, Euler steps and the lower bounds.

mod common;

use approx::assert_abs_diff_eq;
use common::{mixture, poisson, problems, quick, regular, rows, seeded, smallest_cover};
use corehd::{UpperFrom, first_moment, interpolation};
use proptest::prelude::*;

/// `data/folding.csv` was computed independently, to about 1e-5.
#[test]
fn every_reference_row_is_met() {
    for row in rows(include_str!("data/folding.csv")) {
        let found = quick(&row.degrees, 1).unwrap();
        assert_abs_diff_eq!(found.folding_bound().unwrap(), row.cells[0].unwrap(), epsilon = 1e-5);
        // On cubic graphs the ceilings 2 and 3 give one bound.
        let ceiling = row.cells[1].unwrap().max(3.0) as u64;
        assert_eq!(found.folding_ceiling().unwrap().max(3), ceiling, "{}", row.name);
    }
}

#[test]
fn under_mean_e_it_is_the_smallest_cover() {
    for mean in [0.01, 0.5, 1.0, 2.0, 2.5, std::f64::consts::E - 3e-4] {
        let found = quick(&poisson(mean), 1).unwrap().folding_bound().unwrap();
        assert_abs_diff_eq!(found, smallest_cover(mean), epsilon = 1e-9);
    }
}

/// The rule with the limit 32, in Euler steps and with no events: each step makes the first move
/// whose degree has nodes.
fn by_euler(pairs: &[(u64, f64)], ceiling: usize) -> f64 {
    const STEP: f64 = 2e-7;
    let (mut n, mut cover) = ([0.0; 64], 0.0);
    pairs.iter().for_each(|&(degree, nodes)| n[degree as usize] = nodes);
    let order = [1].into_iter().chain((33..63).rev()).chain([2]).chain((ceiling + 1..33).rev());
    let order: Vec<usize> = order.chain(3..=ceiling).collect();
    while let Some(&j) = order.iter().find(|&&degree| n[degree] >= STEP) {
        let top = n.iter().rposition(|&nodes| nodes >= STEP).unwrap();
        let total: f64 = (1..=top).map(|i| i as f64 * n[i]).sum();
        let p: [f64; 64] =
            std::array::from_fn(|i| if i <= top { i as f64 * n[i] / total } else { 0.0 });
        let excess: f64 = (2..=top).map(|i| (i - 1) as f64 * p[i]).sum();
        let (cost, neighbors, cuts) = match j {
            2 => (1.0, 2.0, 0.0),
            _ if j > ceiling => (1.0, 0.0, j as f64),
            _ => (j as f64, j as f64, j as f64 * excess),
        };
        (1..=top).for_each(|i| n[i] += STEP * (cuts * (p[i + 1] - p[i]) - neighbors * p[i]));
        for (a, b) in (2..=top).flat_map(|a| (2..=top).map(move |b| (a, b))).take_while(|_| j == 2)
        {
            n[a + b - 2] += STEP * p[a] * p[b];
        }
        n[j] -= STEP;
        cover += STEP * cost;
    }
    cover
}

#[test]
fn the_events_agree_with_plain_steps() {
    for pairs in [&[(5, 0.5), (6, 0.5)][..], &[(1, 0.1), (2, 0.2), (7, 0.7)]] {
        let found = quick(&mixture(pairs), 1).unwrap();
        let stepped = by_euler(pairs, found.folding_ceiling().unwrap() as usize);
        assert_abs_diff_eq!(found.folding_bound().unwrap(), stepped, epsilon = 1e-5);
    }
}

#[test]
fn a_move_on_the_edge_of_its_hold_does_not_stall() {
    for pairs in [
        [(2, 1.67e-5), (3, 7.54e-11)],
        [(2, 0.41), (3, 5.5e-10)],
        [(2, 1.0), (3, 2.42e-9)],
        [(4, 0.0389), (37, 0.114)],
    ] {
        let found = quick(&mixture(&pairs), 1).unwrap();
        assert!(found.folding_bound().unwrap() <= found.pivot_bound() + found.error_estimate());
    }
}

#[test]
fn it_is_skipped_for_high_degrees_and_other_k() {
    for (degree, k, from) in [(103, 1, UpperFrom::Pivot), (4, 2, UpperFrom::Pivot)] {
        let found = quick(&regular(degree), k).unwrap();
        assert_eq!(
            (found.folding_bound(), found.folding_ceiling(), found.upper_from()),
            (None, None, from)
        );
    }
    let with_hubs = quick(&mixture(&[(4, 1.0), (1_000_000, 1e-7)]), 1).unwrap();
    assert_eq!(with_hubs.upper_from(), UpperFrom::Folding);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn it_never_passes_a_lower_bound((degrees, _) in problems()) {
        let found = quick(&degrees, 1)?;
        // Alone, the lower bounds know nothing of the upper ones, so nothing clamps them.
        let lower = first_moment(&degrees, 1)?.bound().max(interpolation(&degrees, 1)?.bound());
        prop_assert_eq!(found.folding_bound().is_some(), found.initial_core() > 0.0);
        prop_assert!(lower <= found.folding_bound().unwrap_or(0.0) + found.error_estimate(), "{found:?}");
    }
}
