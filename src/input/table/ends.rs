//! Which two of several columns hold the ends of edges.
//!
//! The first two that can be nodes do, unless another pair is better linked: the two ends of edges
//! name the same things, and hardly ever the same thing in one row.

use super::column::Column;
use super::sheet::Sheet;

/// Two columns are linked if this share of their values stand in both. A weight or a time seldom is.
const LINKED: f64 = 0.2;

/// A rival pair must be linked this many times better, because small weights overlap small ids by chance.
const CLEARLY: f64 = 2.0;

/// The seconds since 1970 of the years 1973 to 2033.
const UNIX_TIMES: std::ops::Range<f64> = 1e8..2e9;

pub(super) struct Link<'a> {
    pub ends: [&'a Column; 2],
    /// The share of their values that stand in both.
    shared: f64,
    loops: usize,
}

impl<'a> Link<'a> {
    fn new(sheet: &Sheet, a: &'a Column, b: &'a Column) -> Self {
        let loops = sheet.judged().filter(|row| row.cell(a.index) == row.cell(b.index)).count();
        let both = a.common(b);
        Self {
            ends: [a, b],
            shared: both as f64 / (a.distinct() + b.distinct() - both) as f64,
            loops,
        }
    }

    fn is_linked(&self) -> bool {
        self.shared >= LINKED && self.loops == 0
    }

    /// Whether it fits as well as the `first` pair, which it can only do if one of those is no node.
    fn rivals(&self, first: &Self) -> bool {
        let ([a, b], [opening, second]) = (self.ends, first.ends);
        let is_time =
            opening.is_numeric && opening.values.iter().all(|time| UNIX_TIMES.contains(time));
        let leaves_out_no_node = if a.index == opening.index {
            // A relation between the ends has few values.
            !a.is_numeric || (first.loops > 0 && second.distinct() < b.distinct())
        } else {
            // A time or a row number before the ends comes in order.
            !opening.is_numeric || is_time || opening.values.is_sorted() || first.loops > 0
        };
        let is_clearer =
            self.shared > CLEARLY * first.shared || (first.loops > 0 && self.is_linked());
        // A sparse network's ends share little, but have about as many values as each other.
        let is_even = a.distinct().max(b.distinct()) <= 3 * a.distinct().min(b.distinct());
        let follows_time =
            is_time && first.shared == 0.0 && a.index == second.index && b.max() < UNIX_TIMES.start;
        let fits =
            follows_time || (is_clearer && (self.shared >= LINKED || is_even || !a.is_numeric));
        fits && leaves_out_no_node && self.loops <= first.loops && !first.is_linked()
    }
}

/// A column of one value is no node, unless it is the hub of a star: of the next column's type, and
/// never beside the same leaf twice. Fractions are weights.
fn usable(columns: &[Column]) -> impl Iterator<Item = &Column> {
    let is_hub = |at: usize| {
        let leaves = &columns[1 - at];
        leaves.is_numeric == columns[at].is_numeric && leaves.repeats() == 0 && leaves.is_whole()
    };
    let is_usable = move |&(at, column): &(usize, &Column)| {
        column.is_whole() && (column.distinct() > 1 || column.rows < 3 || at < 2 && is_hub(at))
    };
    columns.iter().enumerate().filter(is_usable).map(|entry| entry.1)
}

/// The first pair, and then its rivals among the first three columns. Names do not overlap by chance, so a linked pair of
/// them replaces a first pair that shares nothing.
pub(super) fn pairs<'a>(sheet: &Sheet, columns: &'a [Column]) -> Vec<Link<'a>> {
    let usable: Vec<_> = usable(columns).take(3).collect();
    let link = |(a, b): (usize, usize)| Some(Link::new(sheet, usable.get(a)?, usable.get(b)?));
    let Some(first) = link((0, 1)) else { return Vec::new() };
    let mut links: Vec<_> =
        [(0, 2), (1, 2)].into_iter().filter_map(link).filter(|link| link.rivals(&first)).collect();
    if first.shared > 0.0 || links.iter().all(|link| link.ends[0].is_numeric) {
        links.insert(0, first);
    }
    links
}

/// The first two of these columns, if they are linked as the ends of edges are.
pub(super) fn linked_pair(sheet: &Sheet, columns: &[usize]) -> Option<[usize; 2]> {
    let [a, b] = columns.first_chunk()?.map(|column| Column::new(sheet, column));
    Link::new(sheet, &a, &b).is_linked().then_some([a.index, b.index])
}
