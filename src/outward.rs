//! Printing a bound so that the printed number is a bound too.

use std::fmt::{self, Display, Formatter, LowerExp};

/// A value that lies within this share of a printed number is that number, so that ¼ prints as 0.25
/// even if the arithmetic has left it a few rounding errors off.
const ROUND_ENOUGH: f64 = 4.0 * f64::EPSILON;

/// A bound that rounds to its safe side when it is formatted, with `{:.6}` or `{:.3e}`.
///
/// ```
/// use corehd::Outward;
///
/// let third = 1.0 / 3.0;
/// assert_eq!(format!("{:.4} {:.4}", Outward::down(third), Outward::up(third)), "0.3333 0.3334");
/// assert_eq!(format!("{:.2e}", Outward::down(9.999e-7)), "9.99e-7");
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Outward {
    value: f64,
    /// −1 for down, and 1 for up.
    side: f64,
}

impl Outward {
    /// A lower bound.
    pub fn down(value: f64) -> Self {
        Self { value, side: -1.0 }
    }

    /// An upper bound.
    pub fn up(value: f64) -> Self {
        Self { value, side: 1.0 }
    }

    /// The nearest text, or else the next one on the safe side. With no precision, all digits.
    fn write(self, f: &mut Formatter<'_>, print: fn(f64, Option<usize>) -> String) -> fmt::Result {
        let mut text = print(self.value, f.precision());
        let nearest = text.parse().unwrap_or(self.value);
        if self.side * (self.value - nearest) > ROUND_ENOUGH * self.value.abs() {
            let full = print(self.value, None);
            let exponent = full.split_once('e').and_then(|parts| parts.1.parse().ok());
            let unit = libm::exp10(exponent.unwrap_or(0.0) - f.precision().unwrap_or(0) as f64);
            text = print(nearest + self.side * unit, f.precision());
        }
        f.pad_integral(true, "", &text)
    }
}

impl Display for Outward {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(f, |x, digits| digits.map_or(format!("{x}"), |digits| format!("{x:.digits$}")))
    }
}

impl LowerExp for Outward {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write(f, |x, digits| {
            digits.map_or(format!("{x:e}"), |digits| format!("{x:.digits$e}"))
        })
    }
}
