//! Numbers for people: rounded to the safe side, and with no more digits than they have.

/// A value within this share of a round number is that number, so that 25% stays 25%. It is a few
/// rounding errors of the arithmetic here.
const ROUND_ENOUGH: f64 = 1e-14;

#[derive(Clone, Copy)]
pub enum Rounding {
    Down,
    Nearest,
    Up,
}

impl Rounding {
    /// The value as a whole number of units of `10^power`.
    fn apply(self, value: f64, power: i32) -> f64 {
        let unit = 10f64.powi(power.max(-300));
        let units = value / unit;
        unit * match self {
            _ if (units - units.round()).abs() <= ROUND_ENOUGH * units => units.round(),
            Self::Down => units.floor(),
            Self::Nearest => units.round(),
            Self::Up => units.ceil(),
        }
    }
}

fn magnitude(value: f64) -> i32 {
    value.max(1e-300).log10().floor() as i32
}

/// The value with the digits that its error leaves meaningful.
pub fn digits(value: f64, error: f64) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let (size, last) = (value.log10().floor(), error.max(value * 1e-16).log10().ceil());
    if value < 1e-4 {
        return format!("{value:.*e}", (size - last).max(0.0) as usize);
    }
    let text = format!("{value:.*}", (-last).max(1.0) as usize);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

/// The value to this many significant digits.
pub fn rounded(value: f64, count: i32, way: Rounding) -> String {
    let power = magnitude(value) + 1 - count;
    digits(way.apply(value, power), 10f64.powi(power) / 2.0)
}

/// A bound beside a simulation or an estimate: six decimals, and three digits at the least.
pub fn theory_digits(value: f64) -> String {
    digits(value, f64::min(1e-6, value / 1e3))
}

/// An upper bound as a percentage, rounded up, with no more digits than its error leaves.
pub fn percent_within(value: f64, error: f64) -> String {
    let good = magnitude(value) - magnitude(error);
    if good >= 5 {
        percent(value, Rounding::Up)
    } else {
        rounded(100.0 * (value + error), good.max(1), Rounding::Up) + "%"
    }
}

/// A fraction as a percentage of five significant digits.
pub fn percent(value: f64, way: Rounding) -> String {
    rounded(100.0 * value, 5, way) + "%"
}

/// A cell of a range's table: nine decimals, or six digits of a small value.
pub fn cell(value: f64, way: Rounding) -> String {
    if value > 0.0 && value < 1e-4 {
        format!("{:.5e}", way.apply(value, magnitude(value) - 5))
    } else {
        format!("{:.9}", way.apply(value, -9))
    }
}

/// The [`cell`] of an upper bound, with fewer digits if its error reaches the sixth.
pub fn upper_cell(value: f64, error: f64) -> String {
    match magnitude(value) - magnitude(error) {
        good @ ..6 if value > 0.0 => rounded(value + error, good.max(1), Rounding::Up),
        _ => cell(value, Rounding::Up),
    }
}

/// Lines of a label and a value, aligned.
pub fn table<'a>(rows: impl IntoIterator<Item = (&'a str, String)>) -> String {
    rows.into_iter().map(|(label, value)| format!("  {label:<24}{value}\n")).collect()
}
