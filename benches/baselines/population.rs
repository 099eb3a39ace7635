//! The cavity method's formula at one `y`, by population dynamics: the usual way to evaluate it.

use corehd::DegreeDistribution;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const SIZE: usize = 10_000;
const SETTLING_SWEEPS: usize = 50;

/// Fewer sweeps would give no standard error worth the name.
const SWEEPS: std::ops::Range<usize> = 10..100_000;

/// Degrees are drawn from a table with this many equally likely entries.
const QUANTILES: usize = 1 << 16;

/// A coin's chances of tails and of heads.
type Coin = [f64; 2];

struct Population {
    coins: Vec<Coin>,
    /// The chances of 0 to `k − 1` heads.
    heads: Vec<f64>,
    random: Xoshiro256PlusPlus,
}

impl Population {
    fn draw(&mut self) -> Coin {
        self.coins[self.random.random_range(0..SIZE as u32) as usize]
    }

    fn degree(&mut self, table: &[u32]) -> u32 {
        table[self.random.random_range(0..QUANTILES as u32) as usize]
    }

    /// The chances that `count` coins show under `k − 1` heads, and exactly `k − 1`.
    fn toss(&mut self, count: u32) -> (f64, f64) {
        let last = self.heads.len() - 1;
        self.heads.fill(0.0);
        self.heads[0] = 1.0;
        for _ in 0..count {
            let ([tails, heads], mut under) = (self.draw(), 0.0);
            for chance in &mut self.heads {
                (*chance, under) = (*chance * tails + under * heads, *chance);
            }
        }
        (self.heads[..last].iter().sum(), self.heads[last])
    }
}

/// Degrees at even quantiles, each counted with the weight `degree^power`.
fn quantiles(degrees: &DegreeDistribution, power: i32) -> Vec<u32> {
    let (total, mut below, mut table) = (degrees.mean_degree().powi(power), 0.0, Vec::new());
    for degree in 0u32.. {
        below += f64::from(degree).powi(power) * degrees.fraction(degree.into()) / total;
        table.resize((below * QUANTILES as f64).round() as usize, degree);
        if table.len() >= QUANTILES {
            break;
        }
    }
    table
}

/// `θ` and its standard error, after as many sweeps as bring that under `error`.
pub fn theta(degrees: &DegreeDistribution, k: u64, y: f64, error: f64) -> (f64, f64) {
    let (by_node, by_half_edge) = (quantiles(degrees, 0), quantiles(degrees, 1));
    let (floor, s, edges) = ((-y).exp(), -(-y).exp_m1(), degrees.mean_degree() / 2.0);
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let coins = (0..SIZE).map(|_| random.random()).map(|x: f64| [1.0 - x, x]).collect();
    let mut all = Population { coins, heads: vec![0.0; k as usize], random };
    let (mut sum, mut squares, mut found) = (0.0, 0.0, (f64::NAN, f64::NAN));
    for sweep in 0..SETTLING_SWEEPS + SWEEPS.end {
        // x = P(k − 1 heads of d − 1) / (1 − s T_{d−1})
        for _ in 0..SIZE {
            let degree = all.degree(&by_half_edge);
            let (fewer, full) = all.toss(degree - 1);
            let total = floor + s * (fewer + full);
            let place = all.random.random_range(0..SIZE);
            all.coins[place] = [(floor * (1.0 - full) + s * fewer) / total, full / total];
        }
        let Some(done) = sweep.checked_sub(SETTLING_SWEEPS) else { continue };
        let mut theta = 0.0;
        for _ in 0..SIZE {
            let degree = all.degree(&by_node);
            let (fewer, full) = all.toss(degree);
            theta -= (floor + s * (fewer + full)).ln();
            for _ in 0..edges.ceil() as u32 {
                let ([tails, heads], [other_tails, _]) = (all.draw(), all.draw());
                theta += edges / edges.ceil() * (floor + s * (tails + heads * other_tails)).ln();
            }
        }
        let (theta, count) = (theta / (y * SIZE as f64), done as f64 + 1.0);
        (sum, squares) = (sum + theta, squares + theta * theta);
        found = (sum / count, ((squares - sum * sum / count) / (count - 1.0) / count).sqrt());
        if done + 1 >= SWEEPS.start && found.1 <= error {
            break;
        }
    }
    found
}
