//! Which reach to search a schedule for next, to find the furthest that a budget pays for.

/// A budget's search ends once it has spent all but this share, or knows the reach to this share of itself.
const NEAR: f64 = 0.006;

/// Two reaches are similar within this factor.
pub(super) const SIMILAR: f64 = 1.6;

/// A schedule within this factor of the budget, which reaches further by this share, is improved a few times.
const NEARLY: f64 = 1.04;
const WORTH: f64 = 0.08;
const MOST_TIMES: usize = 3;

/// The seeds are flat if they rise by under this factor while the reach is no longer similar.
const FLAT: f64 = 1.08;

/// With one schedule to go by, the reach is guessed to grow as this power of the seeds.
const GROWTH: f64 = 1.5;

/// A schedule that was searched for. Sizes are shares of all nodes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Try {
    /// The inactive nodes that it aimed at, and those that it leaves.
    pub goal: f64,
    pub left: f64,
    pub seeds: f64,
}

impl Try {
    /// With any shortfall seeded.
    pub fn cost(&self) -> f64 {
        self.seeds + (self.left - self.goal).max(0.0)
    }

    /// The rest of a budget goes to inactive nodes.
    pub fn left_by(&self, budget: f64) -> f64 {
        if self.seeds <= budget { (self.left - (budget - self.seeds)).max(0.0) } else { 1.0 }
    }
}

/// The next goal for a budget, in the range that is still open. It comes from a secant through the two
/// schedules whose seeds are nearest.
pub(super) fn next_goal(tries: &[Try], budget: f64, [least, most]: [f64; 2]) -> Option<f64> {
    let is_tempting = |one: &&Try| {
        let times = tries
            .iter()
            .filter(|other| (other.left - one.left).abs() < WORTH * (1.0 - one.left) / 2.0)
            .count();
        one.cost() < NEARLY * budget && most - one.left > WORTH * (1.0 - most) && times < MOST_TIMES
    };
    if let Some(near) =
        tries.iter().filter(is_tempting).min_by(|a, b| a.cost().total_cmp(&b.cost()))
    {
        return Some(near.goal);
    }
    let dear = tries.iter().filter(|one| one.cost() > budget && one.goal < most);
    let least = dear.map(|one| one.goal).fold(least, f64::max);
    let is_spent = |one: &Try| one.cost() > budget / (1.0 + NEAR) && one.left_by(budget) <= most;
    if most - least < NEAR * (1.0 - most).min(most.max(0.1)) {
        return None;
    }
    let middle = 1.0 - ((1.0 - least).min(4.0 * (1.0 - most)) * (1.0 - most)).sqrt();
    if tries.iter().any(is_spent) {
        // Where the seeds hardly rise with the reach, the noise of a search can hide much of it.
        let is_flat =
            |one: &Try| one.cost() < FLAT * budget && 1.0 - one.goal > SIMILAR * (1.0 - most);
        return (tries.iter().any(is_flat) && most - least > WORTH * (1.0 - most))
            .then_some(middle);
    }
    // The secant would crawl up to a jump, so it is first seen whether the budget tips the graph.
    let half = (least + most) / 2.0;
    if 1.0 - least > 2.0 * (1.0 - most) && least < 0.5 && tries.iter().all(|one| one.goal > half) {
        return Some(half);
    }
    let aim = budget / (1.0 + NEAR / 2.0);
    let mut near: Vec<_> = tries.iter().map(|one| (one.cost(), 1.0 - one.goal)).collect();
    near.sort_by(|a, b| (a.0 / aim).ln().abs().total_cmp(&(b.0 / aim).ln().abs()));
    let guess = near.first().map(|&(cost, reach)| {
        let other = near.iter().find(|other| (other.0 / cost).ln().abs() > 2.0 * NEAR);
        let power = other.map_or(GROWTH, |other| (other.1 / reach).ln() / (other.0 / cost).ln());
        1.0 - reach * (aim / cost).powf(if power > 0.0 { power } else { GROWTH })
    });
    Some(guess.filter(|&goal| least < goal && goal < most).unwrap_or(middle))
}
