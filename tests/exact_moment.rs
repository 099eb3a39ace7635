//! The first-moment theorem against the expected number of contagious sets itself, which is summed
//! over the trimming chain with no curve and no weights.

mod common;

use common::mixture;
use corehd::first_moment;

/// For a graph with `low` nodes of degree `k` and `high` of degree `k + 1`: the chance that a set is
/// contagious, by how many nodes of each degree it leaves.
fn chances(k: usize, [low, high]: [usize; 2]) -> Vec<Vec<f64>> {
    let mut won = vec![vec![0.0; low + high + 2]; high + 1];
    won[0][0] = 1.0;
    // Backward over the live half-edges. A step joins a light one to any other.
    for live in (2..=k * low + (k + 1) * high).step_by(2) {
        for b in (0..=high).rev() {
            for a in (0..=low + high - b).rev() {
                let Some(light) = (live - 1).checked_sub(k * a + (k + 1) * b) else { continue };
                let mut ways = light as f64 * won[b][a];
                ways += if a > 0 { (k * a) as f64 * won[b][a - 1] } else { 0.0 };
                ways += if b > 0 { ((k + 1) * b) as f64 * won[b - 1][a + 1] } else { 0.0 };
                won[b][a] = ways / (live - 1) as f64;
            }
        }
    }
    won
}

/// The share of the nodes at which the expected number of contagious sets passes 1.
fn crossing(k: usize, [low, high]: [usize; 2]) -> f64 {
    let won = chances(k, [low, high]);
    let choose =
        |n: usize, r: usize| (0..r).map(|i| (n - i) as f64 / (i + 1) as f64).product::<f64>();
    let ln_count = |size: usize| {
        let count = |a| choose(low, a) * choose(high, size - a) * won[high - (size - a)][low - a];
        (0..=size.min(low)).map(count).sum::<f64>().ln()
    };
    let size = (1..high).find(|&size| ln_count(size) > 0.0).unwrap();
    (size as f64 - ln_count(size) / (ln_count(size) - ln_count(size - 1))) / (low + high) as f64
}

#[test]
fn the_exact_first_moment_comes_down_on_the_bound() {
    for (k, low_share) in [(3, 0.0), (3, 0.2), (4, 0.0)] {
        let degrees = mixture(&[(k as u64, low_share), (k as u64 + 1, 1.0 - low_share)]);
        let bound = first_moment(&degrees, k as u64).unwrap().bound();
        let gaps = [100, 200, 400, 800].map(|nodes| {
            let low = (low_share * nodes as f64) as usize;
            crossing(k, [low, nodes - low]) - bound
        });
        // The gap shrinks like n^(−2/3), which is a factor of 0.63 for each doubling.
        let ratios = [1, 2, 3].map(|i| gaps[i] / gaps[i - 1]);
        assert!(
            gaps[3] > 0.0 && ratios.iter().all(|ratio| (0.53..0.67).contains(ratio)),
            "{gaps:?}"
        );
        let limit = gaps[3] - (gaps[2] - gaps[3]).powi(2) / (gaps[1] - 2.0 * gaps[2] + gaps[3]);
        println!("k = {k}, {low_share} of degree k: {bound} + {gaps:?}, tending to {limit:e}");
        assert!(limit.abs() < 5e-4, "{limit}");
    }
}
