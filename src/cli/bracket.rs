//! `corehd bracket`

use super::args::BracketArgs;
use super::failure::Result;
use super::numbers::{Rounding, cell, percent, percent_within, rounded, table, upper_cell, within};
use super::record::Record;
use super::source::Case;
use super::sweep::{self, Bounds};
use crate::plot::Plot;
use crate::{Bracket, LowerFrom, Method, PivotStatus, ScheduleStatus, Search, UpperFrom};

/// The bounds are searched for, so more digits than this would depend on the search.
pub const DIGITS: i32 = 7;

pub fn run(args: &BracketArgs) -> Result {
    sweep::run(args, &args.problem.ks("bracket")?, &args.problem, &args.shown)
}

impl Bounds for BracketArgs {
    type Goal = u64;
    type Found = Bracket;

    const FOOTER: &str = "The fraction of the nodes that must be removed to destroy the k-core of a large random graph\n\
        lies between lower and upper.\n";

    fn solve(&self, case: &Case, &k: &u64) -> Result<Bracket> {
        Ok(Search::new().effort(self.effort).bracket(&case.degrees, k)?)
    }

    fn record(&self, case: &Case, _: &u64, found: &Bracket) -> Record {
        Record::of(case, found).with("mean_degree", case.degrees.mean_degree())
    }

    fn ends(found: &Bracket) -> (f64, f64) {
        (found.lower(), found.upper())
    }

    fn plot(&self, case: &Case, &k: &u64, found: &Bracket) -> Result<Plot> {
        Ok(super::trajectory::plot(case, k, Method::Series)?.bracket(found))
    }

    fn cells(found: &Bracket) -> Vec<(&'static str, String)> {
        vec![
            ("lower", cell(found.lower(), Rounding::Down)),
            ("upper", upper_cell(found.upper(), found.error_estimate())),
            ("lower from", found.lower_from().to_string()),
            ("upper from", found.upper_from().to_string()),
            ("counting", cell(found.counting_bound(), Rounding::Down)),
            ("CoreHD", upper_cell(found.corehd_bound(), found.error_estimate())),
            ("limit reached", limits(found)),
        ]
    }

    fn report(found: &Bracket) -> String {
        let (k, graph) = (found.k(), "a large random graph with these degrees");
        if found.initial_core() == 0.0 {
            return format!("There is no {k}-core in {graph}, so nothing has to be removed.\n");
        }
        if found.upper() == 0.0 {
            return format!(
                "Removing a vanishing fraction of the nodes destroys the {k}-core of\n{graph}.\n"
            );
        }
        let sentence = format!(
            "To destroy the {k}-core of {graph}, the fraction of nodes to remove\nlies {}.",
            between(
                (found.lower(), found.lower_from()),
                (found.upper(), found.upper_from()),
                found.error_estimate()
            ),
        );
        let upper = |bound| within(bound, found.error_estimate(), DIGITS, Rounding::Up);
        let lower = |bound| rounded(bound, DIGITS, Rounding::Down);
        let pivot = match found.pivot_status() {
            PivotStatus::Improved => format!(
                "{}, with its switch at {}",
                upper(found.pivot_bound()),
                rounded(found.switch_time(), 4, Rounding::Nearest)
            ),
            PivotStatus::NoGain => "no gain on CoreHD here".into(),
            PivotStatus::TooLarge => "not solved: its system is too large".into(),
        };
        let folding = match found.folding_bound().zip(found.folding_ceiling()) {
            Some((bound, ceiling)) => format!("{}, with its ceiling at {ceiling}", upper(bound)),
            None => "not solved: past its limits".into(),
        };
        let mut rows =
            vec![("CoreHD (upper)", upper(found.corehd_bound())), ("pivot rule (upper)", pivot)];
        rows.extend((k == 1).then_some(("folding (upper)", folding)));
        let schedule = schedule_cell(found.schedule_bound().map(upper), found.schedule_status());
        rows.extend([
            ("schedule (upper)", schedule),
            ("interpolation (lower)", lower(found.interpolation_bound())),
            ("first moment (lower)", lower(found.first_moment_bound())),
            ("counting (lower)", lower(found.counting_bound())),
        ]);
        let early = match found.limits_reached() {
            [] => String::new(),
            _ => format!(
                "\nA limit on the work was reached ({}): the bounds hold, but may not be the best.\n",
                limits(found)
            ),
        };
        let expected = match k <= 2 && found.lower() < found.upper() {
            true => {
                "\nFor k = 1 and 2 the truth is expected near the lower end, though that is not proved."
            }
            false => "",
        };
        format!("{sentence}{expected}\n\n{}{early}", table(rows))
    }
}

fn limits(found: &Bracket) -> String {
    let names: Vec<_> = found.limits_reached().iter().map(ToString::to_string).collect();
    if names.is_empty() { "-".into() } else { names.join(",") }
}

/// Both ends, and where each comes from.
pub fn between(lower: (f64, LowerFrom), upper: (f64, UpperFrom), error: f64) -> String {
    let from_below = match lower.1 {
        LowerFrom::Counting => "counting edges",
        LowerFrom::FirstMoment => "the first moment",
        LowerFrom::Interpolation => "interpolation",
    };
    let from_above = match upper.1 {
        UpperFrom::CoreHd => "CoreHD",
        UpperFrom::Pivot => "the pivot rule",
        UpperFrom::Folding => "folding",
        UpperFrom::Schedule => "a schedule",
    };
    let (lower, upper) = (percent(lower.0, Rounding::Down), percent_within(upper.0, error));
    format!("between {lower} (from {from_below}) and {upper} (from {from_above})")
}

pub fn schedule_cell(bound: Option<String>, status: ScheduleStatus) -> String {
    match (bound, status) {
        (Some(bound), ScheduleStatus::Coarsened) => format!("{bound}, coarsened"),
        (Some(bound), _) => bound,
        (None, ScheduleStatus::TooLarge) => "not searched for: its types are too many".into(),
        (None, _) => "not searched for".into(),
    }
}
