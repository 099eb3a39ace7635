//! What a rule takes from the theory before it runs.

use super::plain;
use crate::distribution::DegreeDistribution;
use crate::error::Result;
use crate::population::Population;
use crate::rule::Rule;
use crate::theory::folding::{self, List};
use crate::theory::pivot::{self, Plan};
use crate::theory::schedule::Found;
use crate::theory::{Aim, Effort, PivotStatus, Problem, witness};

#[derive(Debug, Clone, Default)]
pub(super) struct Script {
    /// What the rule gives in theory: the fraction that it removes, or its reach for a budget.
    pub bound: Option<f64>,
    pub pivots: Plan,
    pub list: List,
    pub schedule: Option<Found>,
}

impl Script {
    pub fn new(
        rule: Rule,
        degrees: &DegreeDistribution,
        k: u64,
        effort: Effort,
        aim: Aim,
    ) -> Result<Self> {
        let (population, mut script) = (Population::of_k_core(degrees, k)?, Self::default());
        let share = |size: f64| size * degrees.connected();
        match rule {
            Rule::Schedule => {
                let (bound, schedule) = witness::schedule(&population, effort, aim)?;
                (script.bound, script.schedule) = (Some(bound), schedule);
            }
            Rule::Random | Rule::ByDegree => {
                script.bound = Some(plain::theory(rule, &population, aim)?)
            }
            Rule::Pivot => {
                let found = pivot::best(&Problem::new(&population, effort)?)?;
                script.bound = found.map(|found| share(found.bound));
                // Where pivots do not help, they must not start before a finite graph's core is gone.
                script.pivots = Plan { start: 1.0, switch: 1.0, degree: 0.0 };
                if let Some(found) = found.filter(|found| found.status == PivotStatus::Improved) {
                    let Plan { start, switch, degree } = found.plan;
                    script.pivots = Plan { start: share(start), switch: share(switch), degree };
                }
            }
            Rule::Folding => {
                if let Some(found) = folding::best(&Problem::new(&population, effort)?)? {
                    (script.bound, script.list) = (Some(share(found.bound)), found.list);
                }
            }
            _ => {}
        }
        // Pivots and folding have a bound only for all nodes.
        if matches!((rule, aim), (Rule::Pivot | Rule::Folding, Aim::Budget(_))) {
            script.bound = None;
        }
        Ok(script)
    }
}
