//! Poisson weights.

use crate::error::Limit;

pub(crate) const MEAN: Limit = Limit {
    name: "the Poisson mean",
    most: 1e6,
    advice: "the work grows as its power 1.5, so choose a smaller one",
};

/// Weights under this share of the mode's are left out.
const NEGLIGIBLE: f64 = 1e-25;

/// Ascending pairs of a degree and a weight in proportion to `mean^d / d!`.
///
/// Ratios outward from the mode keep every digit, which `exp(d ln c − c − ln d!)` does not.
pub(crate) fn weights(mean: f64) -> Vec<(u64, f64)> {
    let mode = mean as u64;
    let down =
        |&(d, w): &(u64, f64)| (d > 0 && w > NEGLIGIBLE).then(|| (d - 1, w * (d as f64 / mean)));
    let mut pairs = Vec::with_capacity(64);
    pairs.extend(std::iter::successors(Some((mode, 1.0)), down));
    pairs.reverse();
    // Under mean 1 the mode is the isolated nodes, so the cut-off follows degree 1.
    let floor = NEGLIGIBLE * mean.min(1.0);
    let up = |&(d, w): &(u64, f64)| Some((d + 1, w * (mean / (d + 1) as f64)));
    pairs.extend(std::iter::successors(up(&(mode, 1.0)), up).take_while(|pair| pair.1 > floor));
    pairs
}

/// The degrees that [`weights`] leaves out, as far as a double reaches, each with its share of the nodes.
/// `first` and `last` are the ends of the list, with theirs.
pub(super) fn cut_off(mean: f64, first: (u64, f64), last: (u64, f64)) -> Vec<(u64, f64)> {
    let down = |&(d, w): &(u64, f64)| (d > 0).then(|| (d - 1, w * (d as f64 / mean)));
    let up = |&(d, w): &(u64, f64)| Some((d + 1, w * (mean / (d + 1) as f64)));
    let is_held = |pair: &(u64, f64)| pair.1 >= f64::MIN_POSITIVE;
    let under = std::iter::successors(down(&first), down).take_while(is_held);
    under.chain(std::iter::successors(up(&last), up).take_while(is_held)).collect()
}
