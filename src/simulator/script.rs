//! What a rule takes from the theory before it runs.

use crate::error::Result;
use crate::theory::folding::{self, List};
use crate::theory::pivot::{self, Plan};
use crate::theory::schedule::{self, Found};
use crate::{DegreeDistribution, Effort, PivotStatus, Rule};

#[derive(Debug, Clone, Default)]
pub(super) struct Script {
    /// The fraction of nodes that the rule removes in theory.
    pub bound: Option<f64>,
    pub pivots: Plan,
    pub list: List,
    pub schedule: Option<Found>,
}

impl Script {
    pub fn new(rule: Rule, degrees: &DegreeDistribution, k: u64, effort: Effort) -> Result<Self> {
        match rule {
            Rule::Schedule => {
                let plan = schedule::for_k_core(degrees, k, effort)?;
                let bound = plan.as_ref().map(schedule::Plan::bound);
                Ok(Self { bound, schedule: plan.and_then(|plan| plan.found), ..Self::default() })
            }
            Rule::Pivot => Self::of_pivots(degrees, k),
            Rule::Folding => {
                let found = folding::alone(degrees)?;
                let list = found.map(|found| found.list).unwrap_or_default();
                Ok(Self { bound: found.map(|found| found.bound), list, ..Self::default() })
            }
            _ => Ok(Self::default()),
        }
    }

    fn of_pivots(degrees: &DegreeDistribution, k: u64) -> Result<Self> {
        let found = pivot::alone(degrees, k)?;
        // Where pivots do not help, they must not start before a finite graph's core is gone.
        let never = Plan { start: 1.0, switch: 1.0, degree: 0.0 };
        let helpful = found.filter(|found| found.status == PivotStatus::Improved);
        Ok(Self {
            bound: Some(found.map_or(0.0, |found| found.bound)),
            pivots: helpful.map_or(never, |found| found.plan),
            ..Self::default()
        })
    }
}
