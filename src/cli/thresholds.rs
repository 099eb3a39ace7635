//! `corehd bracket --threshold`

use super::args::BracketArgs;
use super::bracket::{DIGITS, between, schedule_cell};
use super::failure::Result;
use super::numbers::{Rounding, cell, percent, rounded, table, upper_cell};
use super::record::Record;
use super::source::Case;
use super::sweep::{self, Bounds};
use super::trajectory::{PLOT_POINTS, schedule_plot};
use crate::plot::Plot;
use crate::{Population, Search, Threshold, ThresholdBracket};

pub fn run(args: &BracketArgs) -> Result {
    let search = Search::new().effort(args.effort).points(PLOT_POINTS);
    sweep::run(&search, &args.problem.thresholds(), &args.problem, &args.shown)
}

impl Bounds for Search {
    type Goal = Threshold;
    type Found = ThresholdBracket;

    const FOOTER: &str = "The fraction of the nodes that must be seeded so that all nodes of a large random graph become\n\
        active lies between lower and upper. Both include the forced seeds.\n";

    fn solve(&self, case: &Case, threshold: &Threshold) -> Result<ThresholdBracket> {
        Ok(self.threshold_bracket(&Population::new(&case.degrees, threshold))?)
    }

    fn record(&self, case: &Case, threshold: &Threshold, found: &ThresholdBracket) -> Record {
        Record::of_threshold(case, threshold)
            .and(found)
            .with("mean_degree", case.degrees.mean_degree())
    }

    fn ends(found: &ThresholdBracket) -> (f64, f64) {
        (found.lower(), found.upper())
    }

    fn plot(&self, case: &Case, threshold: &Threshold, _: &ThresholdBracket) -> Result<Plot> {
        let schedule = self.threshold_schedule(&Population::new(&case.degrees, threshold))?;
        Ok(schedule_plot(&schedule, &case.heading(threshold)))
    }

    fn cells(found: &ThresholdBracket) -> Vec<(&'static str, String)> {
        vec![
            ("lower", cell(found.lower(), Rounding::Down)),
            ("upper", upper_cell(found.upper(), found.error_estimate())),
            ("lower from", found.lower_from().to_string()),
            ("upper from", found.upper_from().to_string()),
            ("forced", cell(found.forced(), Rounding::Down)),
            ("coarsened", if found.coarsened() { "yes" } else { "no" }.into()),
        ]
    }

    fn report(found: &ThresholdBracket) -> String {
        let graph = "a large random graph with these degrees";
        if found.upper() == 0.0 {
            return format!(
                "A vanishing fraction of seeds is enough for all nodes to become active, in\n{graph}.\n"
            );
        }
        let (lower, upper) =
            ((found.lower(), found.lower_from()), (found.upper(), found.upper_from()));
        let mut text = format!(
            "For all nodes of {graph} to become active, the fraction of seeds\nlies {}.\n",
            between(lower, upper, found.error_estimate()),
        );
        if found.forced() > 0.0 {
            let forced = percent(found.forced(), Rounding::Down);
            text += &format!(
                "That includes {forced} of forced seeds, whose threshold is above their degree.\n"
            );
        }
        if found.upper() == found.forced() {
            text += "Beyond those, a vanishing fraction is enough.\n";
        }
        let lower = |bound| rounded(bound, DIGITS, Rounding::Down);
        let schedule = found.schedule_bound().map(|bound| rounded(bound, DIGITS, Rounding::Up));
        let rows = [
            ("schedule (upper)", schedule_cell(schedule, found.schedule_status())),
            ("interpolation (lower)", lower(found.interpolation_bound())),
            ("first moment (lower)", lower(found.first_moment_bound())),
            ("counting (lower)", lower(found.counting_bound())),
        ];
        let coarse = match found.coarsened() {
            true => {
                "\nNodes of near degrees were taken together: the bounds hold, but may not be the best.\n"
            }
            false => "",
        };
        format!("{text}\n{}{coarse}", table(rows))
    }
}
