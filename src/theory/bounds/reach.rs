//! The bounds the other way round: how far a budget of seeds reaches.

use super::aim::SHARES;
use super::ledger::Solver;
use super::lower::LowerFrom;
use super::upper::UpperFrom;
use super::upper::plain::PlainWay;
use crate::error::Result;
use crate::population::Population;
use crate::watch::Watcher;

/// A whole curve has this many budgets above 0.
const BUDGETS: u32 = 20;

/// They grow by equal factors if seeding by degree gets half the way with under this share of the last.
const STEEP: f64 = 0.1;

/// Two fractions between which the best reach of a budget lies. See [`reach`](crate::reach).
///
/// The *reach* of some seeds is the fraction of all nodes that end active, the seeds among them. For a
/// k-core it is the fraction outside the core that is left. All hold in the limit of a large random graph.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Reach {
    budget: f64,
    lower: f64,
    upper: f64,
    lower_from: UpperFrom,
    upper_from: LowerFrom,
    random_reach: f64,
    by_degree_reach: f64,
    random_tipping: Option<f64>,
    by_degree_tipping: Option<f64>,
}

impl Reach {
    /// The fraction of nodes that may be seeded. At 0 it is a vanishing one.
    pub fn budget(&self) -> f64 {
        self.budget
    }

    /// Some seeds within the budget reach this far.
    pub fn lower(&self) -> f64 {
        self.lower
    }

    /// None reach further.
    pub fn upper(&self) -> f64 {
        self.upper
    }

    /// The upper bound on the seeds that gives [`lower`](Self::lower).
    pub fn lower_from(&self) -> UpperFrom {
        self.lower_from
    }

    /// The lower bound on the seeds that gives [`upper`](Self::upper).
    pub fn upper_from(&self) -> LowerFrom {
        self.upper_from
    }

    /// How far [random](PlainWay::random) seeds reach.
    pub fn random_reach(&self) -> f64 {
        self.random_reach
    }

    /// How far the [highest degrees](PlainWay::by_degree) reach.
    pub fn by_degree_reach(&self) -> f64 {
        self.by_degree_reach
    }

    /// The budget at which the reach of random seeds makes its largest jump; `None` if it makes none.
    pub fn random_tipping(&self) -> Option<f64> {
        self.random_tipping
    }

    /// The same for the highest degrees.
    pub fn by_degree_tipping(&self) -> Option<f64> {
        self.by_degree_tipping
    }
}

/// From 0 to the budget that reaches all nodes.
pub(super) fn budgets(solver: &Solver, population: &Population) -> Result<Vec<f64>> {
    let last = solver.all.findings.upper;
    let mut plain = PlainWay::by_degree(population);
    let free = plain.reach(0.0)?;
    let half = plain.seeds((1.0 + free) / 2.0)?;
    let first = if 0.0 < half && half < STEEP * last { half / 30.0 } else { 0.0 };
    let budget = |step: u32| match step {
        0 => 0.0,
        _ if first > 0.0 => {
            last * (first / last).powf(f64::from(BUDGETS - step) / f64::from(BUDGETS - 1))
        }
        _ => last * (f64::from(step) / f64::from(BUDGETS)),
    };
    // Three digits are easier to read, and to ask for again.
    let short = |budget: f64| format!("{budget:.2e}").parse().unwrap_or(budget);
    let mut budgets: Vec<_> = (0..BUDGETS).map(budget).map(short).chain([last]).collect();
    budgets.dedup();
    Ok(budgets)
}

/// The answers in the order of the budgets. Each end never falls as the budget grows.
pub(super) fn solve(
    solver: &mut Solver,
    population: &Population,
    budgets: &[f64],
) -> Result<Vec<Reach>> {
    let tippings =
        [PlainWay::random(population).tipping()?, PlainWay::by_degree(population).tipping()?];
    let mut order: Vec<usize> = (0..budgets.len()).collect();
    order.sort_by(|&a, &b| budgets[a].total_cmp(&budgets[b]));
    let (mut found, watcher) = (Vec::<(usize, Reach)>::new(), Watcher::current());
    for (done, place) in order.into_iter().enumerate() {
        let part = [done, budgets.len()];
        let mut reach = watcher
            .part("going through the budgets", part, || one(solver, budgets[place], tippings))?;
        if let Some((_, before)) = found.last() {
            if before.lower > reach.lower {
                (reach.lower, reach.lower_from) = (before.lower, before.lower_from);
            }
            reach.random_reach = reach.random_reach.max(before.random_reach);
            reach.by_degree_reach = reach.by_degree_reach.max(before.by_degree_reach);
        }
        // Only rounding can make the ends cross, and then the wider one stands.
        reach.upper = reach.upper.max(reach.lower);
        found.push((place, reach));
    }
    for at in (1..found.len()).rev() {
        let (upper, from) = (found[at].1.upper, found[at].1.upper_from);
        let before = &mut found[at - 1].1;
        if upper < before.upper {
            (before.upper, before.upper_from) = (upper, from);
        }
    }
    found.sort_by_key(|pair| pair.0);
    Ok(found.into_iter().map(|pair| pair.1).collect())
}

fn one(
    solver: &mut Solver,
    budget: f64,
    [random_tipping, by_degree_tipping]: [Option<f64>; 2],
) -> Result<Reach> {
    let all = &solver.all;
    // The nodes that stay inactive. Seeding them would activate all.
    let mut least = ((all.findings.lower - budget).max(0.0), all.lower_from);
    let mut most = (if budget >= all.findings.upper { 0.0 } else { 1.0 }, all.upper_from);
    for &from in LowerFrom::EVERY.iter().filter(|_| most.0 > 0.0) {
        let Some(frontier) = solver.frontier(from.method())? else { continue };
        let left = frontier.left(budget, [least.0, 1.0])?;
        least = if left > least.0 { (left, from) } else { least };
    }
    // The plain ways come first, because they narrow the search for a schedule.
    let (mut random_reach, mut by_degree_reach) = (0.0, 0.0);
    let reached = |left: f64| if left == 0.0 { 1.0 } else { (1.0 - left - SHARES).max(budget) };
    for &from in UpperFrom::EVERY.iter().rev() {
        let Some(frontier) = solver.frontier(from.method())? else { continue };
        let left = frontier.left(budget, [least.0.min(most.0), most.0])?;
        most = if left < most.0 { (left, from) } else { most };
        match from {
            UpperFrom::Random => random_reach = reached(left),
            UpperFrom::ByDegree => by_degree_reach = reached(left),
            _ => {}
        }
    }
    Ok(Reach {
        budget,
        lower: reached(most.0),
        upper: (1.0 - least.0 + SHARES).min(1.0),
        lower_from: most.1,
        upper_from: least.1,
        random_reach,
        by_degree_reach,
        random_tipping,
        by_degree_tipping,
    })
}
