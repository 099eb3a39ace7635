//! What is asked of the nodes: to leave no k-core, or to meet their thresholds.

use super::range::{self, Range};
use crate::Threshold;

/// One value of `-k` or of `--threshold`.
pub trait Goal: Sync {
    /// Its name in a table and on an axis.
    const NAME: &str;
    /// The name of the bounds' axis.
    const SIZE: &str;

    fn text(&self) -> String;

    /// Its place on an axis.
    fn place(&self) -> f64;

    fn label(&self) -> String {
        format!("{} = {}", Self::NAME, self.text())
    }
}

impl Goal for u64 {
    const NAME: &str = "k";
    const SIZE: &str = "fraction of nodes to remove";

    fn text(&self) -> String {
        self.to_string()
    }

    fn place(&self) -> f64 {
        *self as f64
    }
}

impl Goal for Threshold {
    const NAME: &str = "threshold";
    const SIZE: &str = "fraction of nodes to seed";

    fn text(&self) -> String {
        format!("{}{self}", if self.is_strict() { ">" } else { "" })
    }

    /// Only a range is drawn against its thresholds, and each of those is one number.
    fn place(&self) -> f64 {
        let text = self.to_string();
        let (number, unit) = text.strip_suffix('%').map_or((&*text, 1.0), |number| (number, 100.0));
        number.parse().unwrap_or(0.0) / unit
    }

    fn label(&self) -> String {
        format!("threshold {}{self}", if self.is_strict() { "over " } else { "" })
    }
}

#[derive(Clone)]
pub struct Thresholds(pub Vec<Threshold>);

/// One threshold, or a range of counts, percentages or decimals.
pub fn thresholds(text: &str) -> Result<Thresholds, String> {
    let one = |text: &str| text.parse::<Threshold>().map_err(|error| error.to_string());
    let Some((first, rest)) = text.split_once("..") else {
        return Ok(Thresholds(vec![one(text)?]));
    };
    let rest = rest.strip_prefix('=').unwrap_or(rest);
    let numbers: Vec<&str> = [first].into_iter().chain(rest.split(':')).map(str::trim).collect();
    let all = |test: fn(&str) -> bool| numbers.iter().all(|number| test(number));
    let (values, unit): (Range, _) = match () {
        () if all(|number| number.ends_with('%')) => (range::reals(&text.replace('%', ""))?, "%"),
        () if all(|number| !number.contains(['.', '%'])) => (range::wholes(text)?, ""),
        () if all(|number| number.starts_with("0.") || number == "0") && numbers.len() == 3 => {
            (range::reals(text)?, "")
        }
        () => {
            return Err(
                "a range of thresholds is written 1..5, 10%..100%:10% or 0.1..0.9:0.1".into()
            );
        }
    };
    let value = |index| one(&format!("{}{unit}", values.get(index)));
    (0..values.len()).map(value).collect::<Result<_, _>>().map(Thresholds)
}
