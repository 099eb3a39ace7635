//! The one path from a goal to its answer: every bound is asked, and the winners follow.

use super::effort::Effort;
use super::entry::{Entry, Findings, Method};
use super::lower::LowerFrom;
use super::problem::Problem;
use super::status::{LimitReached, ScheduleStatus};
use super::upper::UpperFrom;
use crate::error::Result;
use crate::population::Population;
use crate::theory::process::solve::uncrossed;

/// The entries of all bounds that apply to a goal. Sizes are shares of all nodes.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Ledger {
    /// The `k`, if the goal was stated as a k-core.
    pub k: Option<u64>,
    pub forced: f64,
    /// What trimming leaves undecided.
    pub core: f64,
    pub lowers: Vec<(LowerFrom, Entry)>,
    pub uppers: Vec<(UpperFrom, Entry)>,
    pub findings: Findings,
    pub lower_from: LowerFrom,
    pub upper_from: UpperFrom,
    /// The error of the best upper bound.
    pub error: f64,
    pub limits: Vec<LimitReached>,
    pub is_coarse: bool,
}

impl Ledger {
    pub fn solve(population: &Population, effort: Effort) -> Result<Self> {
        let problem = Problem::new(population, effort)?;
        let mut found = Findings { upper: f64::INFINITY, ..Findings::default() };
        let (mut lowers, mut uppers) = (Vec::new(), Vec::new());
        for &from in LowerFrom::EVERY {
            let Some(entry) = (from.method().entry)(&problem, &mut found)? else { continue };
            found.lower = found.lower.max(entry.value.unwrap_or(0.0));
            lowers.push((from, entry));
        }
        let (mut upper_from, mut error) = (UpperFrom::Schedule, 0.0);
        for &from in UpperFrom::EVERY {
            let Some(mut entry) = (from.method().entry)(&problem, &mut found)? else { continue };
            if let Some(value) = &mut entry.value {
                *value = value.min(1.0);
                // A gain within the numerical error is none.
                if *value + entry.error < found.upper {
                    (found.upper, upper_from, error) = (*value, from, entry.error);
                }
                *value = value.max(found.upper);
            }
            uppers.push((from, entry));
        }
        let mut lower_from = LowerFrom::Counting;
        found.lower = 0.0;
        for (from, entry) in &mut lowers {
            entry.value = entry.value.map(|value| uncrossed(value, found.upper, error));
            if let Some(value) = entry.value.filter(|&value| value > found.lower) {
                (found.lower, lower_from) = (value, *from);
            }
        }
        let entries = lowers.iter().map(|one| &one.1).chain(uppers.iter().map(|one| &one.1));
        let is_coarse =
            problem.is_blurred || found.schedule_status == Some(ScheduleStatus::Coarsened);
        Ok(Self {
            k: population.k(),
            forced: population.forced(),
            core: problem.share(problem.core.map_or(0.0, |core| core.census.nodes.min(1.0))),
            limits: entries.filter_map(|entry| entry.limit).collect(),
            is_coarse: is_coarse && found.lower < found.upper,
            lowers,
            uppers,
            findings: found,
            lower_from,
            upper_from,
            error,
        })
    }

    /// The value of a bound, if it has one.
    pub fn value(&self, Method { field, .. }: Method) -> Option<f64> {
        let lowers = self.lowers.iter().map(|(from, entry)| (from.method(), entry));
        let mut all = lowers.chain(self.uppers.iter().map(|(from, entry)| (from.method(), entry)));
        all.find(|(method, _)| method.field == field)?.1.value
    }
}
