//! What must hold for every distribution.

mod common;

use approx::{abs_diff_eq, relative_eq};
use common::{mixture, poisson, seeded};
use corehd::{Analysis, Bound, Collapse, DegreeDistribution, Method, bound};
use proptest::prelude::*;

type Pairs = Vec<(u64, f64)>;

fn pairs(
    degree: impl Strategy<Value = u64>,
    weight: impl Strategy<Value = f64>,
) -> impl Strategy<Value = Pairs> {
    prop::collection::btree_map(degree, weight, 1..6).prop_map(|map| map.into_iter().collect())
}

fn ordinary() -> impl Strategy<Value = Pairs> {
    pairs(1..30u64, 0.01..1.0)
}

/// Degrees `k`, `k + 1` and one more, weighted so that the slack starts at 0, or just beside it.
/// With `cusp` its slope is 0 too.
fn critical() -> impl Strategy<Value = (DegreeDistribution, u64)> {
    let nudge = prop::sample::select(vec![0.0, 0.0, 3e-16, -3e-16, 1e-12, -1e-12, 1e-7, -1e-7]);
    (3..8u64, 2..25u64, 0.0..1.0f64, any::<bool>(), nudge).prop_map(
        |(k, gap, share, cusp, nudge)| {
            let k_real = k as f64;
            let next =
                (k_real - 2.0) * if cusp { 1.0 / k_real } else { (2.0 * share - 1.0).max(0.0) };
            let half_edges = [(k, 1.0 + nudge), (k + 1, next), (k + gap, k_real - 2.0 - next)];
            (mixture(&half_edges.map(|(degree, eta)| (degree, eta / degree as f64))), k)
        },
    )
}

fn awkward() -> impl Strategy<Value = (DegreeDistribution, u64)> {
    let power = |range: std::ops::Range<f64>| range.prop_map(|exponent| 10f64.powf(exponent));
    let weight = prop_oneof![3 => 0.01..1.0, 2 => power(-20.0..0.0), 1 => power(-320.0..308.0)];
    let degree = prop_oneof![30 => 0..9u64, 10 => 9..40u64, 1 => 501..1500u64];
    let law = |(exponent, min, span): (f64, u64, u32)| match span {
        0 => DegreeDistribution::unbounded_power_law(2.01 + exponent.abs(), min).unwrap(),
        _ => DegreeDistribution::power_law(2.0 + exponent, min, min + 30u64.pow(span)).unwrap(),
    };
    prop_oneof![
        12 => (pairs(degree, weight).prop_map(|pairs| mixture(&pairs)), 1..8u64),
        4 => critical(),
        2 => (prop_oneof![0.0..12.0, power(-30.0..0.0)].prop_map(poisson), 1..8u64),
        1 => ((-0.8..3.0, 1..6u64, 0..5u32).prop_map(law), 1..6u64),
    ]
}

fn check_invariants(result: &Bound) -> Result<(), TestCaseError> {
    let chain = [0.0, result.lower_bound(), result.upper_bound(), result.initial_core(), 1.0];
    prop_assert!(chain.is_sorted(), "{chain:?}");
    prop_assert!((0.0..=result.initial_core()).contains(&result.final_core()));
    prop_assert!((0.0..1e-7).contains(&result.error_estimate()));
    prop_assert_eq!(result.collapse() == Collapse::NoCore, result.initial_core() == 0.0);
    let mut time = result.hub_cut().map_or(0.0, |cut| cut.time());
    for stage in result.stages() {
        prop_assert!(stage.start_time() == time && stage.end_time() >= time, "{stage:?}");
        time = stage.end_time();
    }
    prop_assert_eq!(time, result.upper_bound());
    prop_assert!(result.stages().is_sorted_by(|a, b| a.degree() >= b.degree()));
    for avalanche in result.avalanches() {
        prop_assert!(avalanche.time() <= time && avalanche.core_after() <= avalanche.core_before());
    }
    prop_assert!(
        result.two_stage_bound().is_none_or(|other| other >= result.lower_bound() - 1e-14)
    );
    Ok(())
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn awkward_input_keeps_the_invariants_and_the_methods_agree((degrees, k) in awkward()) {
        let series = Analysis::new(k).two_stage(true).bound(&degrees)?;
        check_invariants(&series)?;
        match Analysis::new(k).method(Method::Ode).bound(&degrees) {
            Err(corehd::Error::TooLarge { value, .. }) => prop_assert!(value > 500.0),
            ode => {
                let ode = ode?;
                check_invariants(&ode)?;
                let gap = (series.upper_bound() - ode.upper_bound()).abs();
                prop_assert!(gap <= series.error_estimate() + ode.error_estimate(), "{gap:e}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_methods_see_the_same_course(pairs in ordinary(), k in 1..8u64) {
        let series = bound(&mixture(&pairs), k)?;
        let ode = Analysis::new(k).method(Method::Ode).bound(&mixture(&pairs))?;
        prop_assert!(abs_diff_eq!(series.upper_bound(), ode.upper_bound(), epsilon = 1e-11));
        prop_assert!(abs_diff_eq!(series.final_core(), ode.final_core(), epsilon = 1e-8));
        prop_assert_eq!(series.avalanches().len(), ode.avalanches().len());
    }

    #[test]
    fn scaling_the_weights_changes_nothing(pairs in ordinary(), k in 1..8u64, power in -300..300) {
        let scaled: Pairs = pairs.iter().map(|&(d, w)| (d, w * 10f64.powi(power))).collect();
        let (plain, scaled) = (bound(&mixture(&pairs), k)?, bound(&mixture(&scaled), k)?);
        let allowed = plain.error_estimate();
        prop_assert!(abs_diff_eq!(plain.upper_bound(), scaled.upper_bound(), epsilon = allowed));
        prop_assert!(abs_diff_eq!(plain.lower_bound(), scaled.lower_bound(), epsilon = allowed));
    }

    #[test]
    fn isolated_nodes_only_rescale(mut pairs in ordinary(), k in 1..8u64, isolated in 0.0..1e3) {
        let plain = bound(&mixture(&pairs), k)?;
        let total: f64 = pairs.iter().map(|pair| pair.1).sum();
        pairs.push((0, isolated));
        let diluted = bound(&mixture(&pairs), k)?;
        for size in [Bound::upper_bound, Bound::lower_bound, Bound::initial_core, Bound::final_core] {
            let expected = size(&plain) * total / (total + isolated);
            prop_assert!(relative_eq!(size(&diluted), expected, max_relative = 1e-14, epsilon = 0.0));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn awkward_input_has_a_bracket_in_order((degrees, k) in awkward()) {
        let found = common::quick(&degrees, k)?;
        let chain = [0.0, found.counting_bound(), found.lower(), found.upper(), found.corehd_bound()];
        prop_assert!(chain.is_sorted(), "{found:?}");
    }
}
