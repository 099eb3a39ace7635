//! Numbers for people: bounds are rounded to the safe side, and nothing has more digits than it should.

use std::fmt::Display;

use crate::outward::Outward;

/// A bound that prints the same both ways at this many digits is a round number, such as ¼. Its error
/// is not added, so that 25% stays 25%.
const ROUND: usize = 5;

#[derive(Clone, Copy)]
pub enum Rounding {
    Down,
    Nearest,
    Up,
}

impl Rounding {
    /// With `count` significant digits, as `1.23e-5`.
    fn scientific(self, value: f64, count: usize) -> String {
        let places = count.max(1) - 1;
        match self.outward(value) {
            Some(bound) => format!("{bound:.places$e}"),
            None => format!("{value:.places$e}"),
        }
    }

    fn fixed(self, value: f64, places: usize) -> String {
        match self.outward(value) {
            Some(bound) => format!("{bound:.places$}"),
            None => format!("{value:.places$}"),
        }
    }

    fn outward(self, value: f64) -> Option<Outward> {
        match self {
            Self::Down => Some(Outward::down(value)),
            Self::Nearest => None,
            Self::Up => Some(Outward::up(value)),
        }
    }

    /// The value moved to the safe end of its error.
    fn past(self, value: f64, error: f64) -> f64 {
        match self {
            _ if Self::Down.scientific(value, ROUND) == Self::Up.scientific(value, ROUND) => value,
            Self::Down => (value - error).max(0.0),
            Self::Nearest => value,
            Self::Up => value + error,
        }
    }
}

fn magnitude(value: f64) -> i32 {
    value.max(1e-300).log10().floor() as i32
}

/// The value to this many significant digits.
pub fn rounded(value: f64, count: i32, way: Rounding) -> String {
    if value > 0.0 && value < 1e-4 {
        return way.scientific(value, count as usize);
    }
    let places = if value > 0.0 { count - 1 - magnitude(value) } else { 0 };
    let text = way.fixed(value, places.max(1) as usize);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

/// How many digits of a value its error leaves meaningful, from 1 to `most`.
fn good(value: f64, error: f64, most: i32) -> i32 {
    (magnitude(value) - magnitude(error)).clamp(1, most)
}

/// A value that has this error, with up to `most` digits. A bound is moved past its error first.
pub fn within(value: f64, error: f64, most: i32, way: Rounding) -> String {
    rounded(way.past(value, error), good(value, error, most), way)
}

/// An upper bound beside a simulation or an estimate: six decimals, and three digits at the least.
pub fn theory_digits(value: f64) -> String {
    rounded(value, (7 + magnitude(value)).max(3), Rounding::Up)
}

/// An upper bound as a percentage, with no more digits than its error leaves.
pub fn percent_within(value: f64, error: f64) -> String {
    within(100.0 * value, 100.0 * error, 5, Rounding::Up) + "%"
}

/// A fraction as a percentage of five significant digits.
pub fn percent(value: f64, way: Rounding) -> String {
    rounded(100.0 * value, 5, way) + "%"
}

/// A cell of a range's table: nine decimals, or six digits of a small value.
pub fn cell(value: f64, way: Rounding) -> String {
    if value > 0.0 && value < 1e-4 { way.scientific(value, 6) } else { way.fixed(value, 9) }
}

/// The [`cell`] of an upper bound, with fewer digits if its error reaches the sixth.
pub fn upper_cell(value: f64, error: f64) -> String {
    match good(value, error, 6) {
        ..6 if value > 0.0 => within(value, error, 6, Rounding::Up),
        _ => cell(Rounding::Up.past(value, error), Rounding::Up),
    }
}

/// Lines of a label and a value, aligned.
pub fn table(rows: impl IntoIterator<Item = (impl Display, String)>) -> String {
    rows.into_iter().map(|(label, value)| format!("  {label:<24}{value}\n")).collect()
}
