//! `corehd bracket`

use super::args::BracketArgs;
use super::failure::Result;
use super::goal::Goal;
use super::numbers::{Rounding, cell, percent, percent_within, rounded, table, upper_cell, within};
use super::record::Record;
use super::source::Case;
use super::sweep::Bounds;
use super::trajectory;
use crate::plot::Plot;
use crate::theory::{Bracket, Ledger, Method, ThresholdBracket};

/// The bounds are searched for, so more digits than this would depend on the search.
const DIGITS: i32 = 7;

const GRAPH: &str = "a large random graph with these degrees";

impl Bounds for BracketArgs {
    type Found = Ledger;

    fn footer(goal: &Goal) -> String {
        match goal {
            Goal::Core(_) => "The fraction of the nodes that must be removed to destroy the k-core of a large random graph\n\
                lies between lower and upper.\n",
            Goal::Active(_) => "The fraction of the nodes that must be seeded so that all nodes of a large random graph become\n\
                active lies between lower and upper. Both include the forced seeds.\n",
        }.into()
    }

    fn solve(&self, case: &Case, goal: &Goal) -> Result<Ledger> {
        Ok(Ledger::solve(&goal.population(&case.degrees)?, self.effort)?)
    }

    fn record(problem: Record, case: &Case, found: &Ledger) -> Record {
        let record = match found.k {
            Some(_) => problem.and(&Bracket(found.clone())),
            None => problem.and(&ThresholdBracket(found.clone())),
        };
        record.with("mean_degree", case.degrees.mean_degree())
    }

    fn ends(found: &Ledger) -> (f64, f64) {
        (found.findings.lower, found.findings.upper)
    }

    fn plot(&self, case: &Case, goal: &Goal, found: &Ledger) -> Result<Plot> {
        match found.k {
            Some(k) => {
                Ok(trajectory::plot(case, k, Method::Series)?.bracket(&Bracket(found.clone())))
            }
            None => trajectory::schedule_plot(case, goal, self.effort),
        }
    }

    fn cells(found: &Ledger) -> Vec<(&'static str, String)> {
        let (lower, upper) = Self::ends(found);
        let mut cells = vec![
            ("lower", cell(lower, Rounding::Down)),
            ("upper", upper_cell(upper, found.error)),
            ("lower from", found.lower_from.to_string()),
            ("upper from", found.upper_from.to_string()),
        ];
        cells.extend(found.k.is_none().then(|| ("forced", cell(found.forced, Rounding::Down))));
        cells.push(("limit reached", limits(found)));
        cells
    }

    fn report(found: &Ledger) -> String {
        let ((lower, upper), forced) = (Self::ends(found), found.forced);
        let between = format!(
            "between {} (from {}) and {} (from {})",
            percent(lower, Rounding::Down),
            found.lower_from.method().phrase,
            percent_within(upper, found.error),
            found.upper_from.method().phrase,
        );
        let mut text = match found.k {
            Some(k) if found.core == 0.0 => {
                format!("There is no {k}-core in {GRAPH}, so nothing has to be removed.\n")
            }
            Some(k) if upper == 0.0 => {
                format!(
                    "Removing a vanishing fraction of the nodes destroys the {k}-core of\n{GRAPH}.\n"
                )
            }
            Some(k) => {
                format!(
                    "To destroy the {k}-core of {GRAPH}, the fraction of nodes to remove\nlies {between}.\n"
                )
            }
            None if upper == 0.0 => {
                format!(
                    "A vanishing fraction of seeds is enough for all nodes to become active, in\n{GRAPH}.\n"
                )
            }
            None => {
                format!(
                    "For all nodes of {GRAPH} to become active, the fraction of seeds\nlies {between}.\n"
                )
            }
        };
        if upper == 0.0 {
            return text;
        }
        if matches!(found.k, Some(..=2)) && lower < upper {
            text += "For k = 1 and 2 the truth is expected near the lower end, though that is not proved.\n";
        }
        if forced > 0.0 {
            let share = percent(forced, Rounding::Down);
            text += &format!(
                "That includes {share} of forced seeds, whose threshold is above their degree.\n"
            );
        }
        if upper == forced {
            text += "Beyond those, a vanishing fraction is enough.\n";
        }
        text += &format!("\n{}", entries(found));
        if found.is_coarse {
            text += "\nNodes of near degrees were taken together: the bounds hold, but may not be the best.\n";
        }
        if !found.limits.is_empty() {
            let limits = limits(found);
            text += &format!(
                "\nA limit on the work was reached ({limits}): the bounds hold, but may not be the best.\n"
            );
        }
        text
    }
}

/// A row for each bound that applies.
fn entries(found: &Ledger) -> String {
    let uppers = found.uppers.iter().map(|(from, entry)| {
        let value = entry.value.map(|value| within(value, entry.error, DIGITS, Rounding::Up));
        (from.method().label, "upper", value, &entry.remark)
    });
    let lowers = found.lowers.iter().rev().map(|(from, entry)| {
        let value = entry.value.map(|value| rounded(value, DIGITS, Rounding::Down));
        (from.method().label, "lower", value, &entry.remark)
    });
    table(uppers.chain(lowers).map(|(name, side, value, remark)| {
        let cells: Vec<_> = value.into_iter().chain(remark.clone()).collect();
        (format!("{name} ({side})"), cells.join(", "))
    }))
}

fn limits(found: &Ledger) -> String {
    let names: Vec<_> = found.limits.iter().map(|limit| limit.name()).collect();
    if names.is_empty() { "-".into() } else { names.join(",") }
}
