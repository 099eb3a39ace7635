//! The searches for the best curve and the best switch find what is there.

mod common;

use approx::assert_relative_eq;
use common::{mixture, problems, quick, regular, seeded, tight_mixtures};
use corehd::first_moment;
use proptest::prelude::*;

/// The highest value of a function with one summit, by golden sections.
fn summit(function: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..40 {
        let step = 0.382 * (high - low);
        match function(low + step) < function(high - step) {
            true => low += step,
            false => high -= step,
        }
    }
    function(low)
}

/// `θ` of a `(k + 1)`-regular graph for the curve that has slope −1 up to `w = a`, where `U = h`, then
/// `U = h (a/w)^(k−2)`, and slope −1 again from the `w = 1 − t` where that meets `1 − w`.
fn theta_of_one_arc(k: f64, a: f64, h: f64) -> f64 {
    let t = (0..20).fold(0.0, |t: f64, _| h * (a / (1.0 - t)).powf(k - 2.0));
    // The integrals of U and of w^(k−2) U² over the arc.
    let fall = 1.0 - (a / (1.0 - t)).powf(k - 3.0);
    let (area, moment) = (h * a * fall / (k - 3.0), h * h * a.powf(k - 1.0) * fall / (k - 3.0));
    let two_i = a * a + 2.0 * (a * h + area) + t * t;
    let under = a.powf(k - 1.0) * (h * h / (k - 1.0) + 2.0 * h * a / (k * (k - 1.0)));
    let above = t.powi(3) * (1.0 / 3.0 - (k - 2.0) * t / 4.0 + (k * t).powi(2) / 10.0);
    let chance = a.powf(k + 1.0) + (k - 1.0) * k * (k + 1.0) / 2.0 * (under + moment + above);
    let theta = |beta: f64| ((k + 1.0) / 2.0 * two_i.ln() - ((-beta).exp() + chance).ln()) / beta;
    summit(theta, 5.0, 60.0)
}

#[test]
fn for_k_one_under_the_degree_the_first_moment_meets_its_closed_form() {
    for degree in (20..120).step_by(11).chain([78, 500, 2000]) {
        let k = degree as f64 - 1.0;
        let best_height =
            |z: f64| summit(|h| theta_of_one_arc(k, (-z / k).exp(), h / (k * k)), 0.0, 3.0);
        let found = first_moment(&regular(degree), degree - 1).unwrap();
        assert!(found.converged());
        // The integrals' error, about 10⁻¹², is what limits the largest degrees.
        let exact = summit(best_height, 0.5, 8.0);
        assert_relative_eq!(found.bound(), exact, max_relative = 5e-5, epsilon = 2e-12);
    }
}

/// The values were reached by a separate search.
#[test]
fn a_failed_step_does_not_end_the_search() {
    for (pairs, k, reached) in
        [([(10, 0.2), (11, 0.8)], 8, 0.029778), ([(6, 0.5), (9, 0.5)], 5, 0.025991)]
    {
        assert!(first_moment(&mixture(&pairs), k).unwrap().bound() >= reached);
    }
}

#[test]
fn an_arc_that_is_short_beside_its_cell_is_found() {
    assert!(first_moment(&mixture(&[(3, 0.57), (4, 0.43)]), 3).unwrap().bound() > 0.0);
    assert!(first_moment(&mixture(&[(52, 0.86), (178, 0.14)]), 51).unwrap().bound() > 2.8e-5);
}

#[test]
fn pivots_gain_under_a_few_higher_degrees() {
    for (degree, k) in [(4, 2), (6, 4)] {
        let plain = quick(&regular(degree), k).unwrap();
        for trace in [1e-18, 1e-10, 1e-2] {
            let found = quick(&mixture(&[(degree, 1.0), (degree + 1, trace)]), k).unwrap();
            assert!((found.upper() - plain.upper()).abs() < 1e-8 + trace / 5.0, "{found:?}");
        }
    }
}

#[test]
fn a_slide_that_ends_just_before_its_pole_is_solved() {
    for degree in [345, 379, 807] {
        let [before, found] = [degree - 1, degree].map(|d| quick(&regular(d), d - 2).unwrap());
        assert_relative_eq!(found.upper(), before.upper(), max_relative = 0.01);
    }
}

#[test]
fn a_core_with_no_slack_is_bounded_after_its_avalanche() {
    let pairs = [(42, 0.035), (58, 0.965)];
    let plain = quick(&mixture(&pairs), 42).unwrap().lower();
    let nudged = first_moment(&mixture(&[pairs[0], (1, 1e-12), pairs[1]]), 42).unwrap().bound();
    assert_relative_eq!(plain, nudged, max_relative = 1e-5);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_first_moment_converges(
        (degrees, k) in prop_oneof![3 => tight_mixtures().prop_map(|(pairs, k)| (mixture(&pairs), k)), 1 => problems()]
    ) {
        prop_assert!(first_moment(&degrees, k)?.converged());
    }

    #[test]
    fn a_trace_of_any_degree_moves_neither_end(
        (mut pairs, k) in tight_mixtures(),
        small_k in prop::option::weighted(0.3, 1..3u64),
        degree in prop_oneof![3 => 0..30u64, 2 => 0..500u64, 1 => 0..100_000u64],
        power in -20.0..-13.0f64,
    ) {
        let k = small_k.filter(|_| k < 9).unwrap_or(k);
        let plain = quick(&mixture(&pairs), k)?;
        let degree = if pairs.iter().any(|pair| pair.0 == degree) { 0 } else { degree };
        pairs.push((degree, 10f64.powf(power) / (degree as f64 + 1.0)));
        let traced = quick(&mixture(&pairs), k)?;
        // Each end is the result of a search, and may move within that search's tolerance.
        prop_assert!((traced.upper() - plain.upper()).abs() <= 1e-6 * plain.upper() + 1e-9, "{traced:?} for {plain:?}");
        prop_assert!((traced.lower() - plain.lower()).abs() <= 1e-4 * plain.lower() + 1e-9, "{traced:?} for {plain:?}");
    }
}
