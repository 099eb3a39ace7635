//! The core that the type system starts from, with high degrees lumped where that is safe.
//!
//! The lumped class has no types: its nodes are removed by degree alone, as CoreHD does.

use super::types;
use crate::distribution::DegreeDistribution;
use crate::error::{Limit, Result, require_k};
use crate::rule::Rule;
use crate::theory::{Handover, core_above, hand_over};

const SIMULATE: &str = "simulate the rule";
const TYPES: Limit = Limit { name: "the number of node types", most: 2e5, advice: SIMULATE };
const DEGREE: Limit =
    Limit { name: "the top degree for an estimate", most: 128.0, advice: SIMULATE };

/// Lumping keeps as many degrees as this many types allow.
const LUMPED_TYPES: f64 = 1e5;

/// A lumped class is slight if it holds under this share of all nodes, which is the size of the
/// closure's own error, and under this share of the core.
const SLIGHT: f64 = 1e-3;
const SLIGHT_IN_CORE: f64 = 0.1;

/// Up to this mean, lumping a Poisson tail was measured to keep the accuracy.
const POISSON_MEAN: f64 = 7.0;

pub(super) fn start(degrees: &DegreeDistribution, k: u64, rule: Rule) -> Result<Handover> {
    require_k(k)?;
    let (spectrum, k) = (degrees.spectrum(), k as f64);
    let top = spectrum.top();
    let Err(refusal) = TYPES
        .check(types::count(k, top.max(k)))
        .and(DEGREE.check(top))
        .map_err(crate::error::Error::simulable)
    else {
        return hand_over(spectrum, k, top);
    };
    let fits = |top: &f64| types::count(k, *top) <= LUMPED_TYPES && *top <= DEGREE.most;
    let ceiling = (0..).map(|above| k + f64::from(above)).take_while(fits).last().unwrap_or(0.0);
    let Some(core) = core_above(&spectrum, k, 0.0)? else { return Ok(Handover::default()) };
    let lumped = core_above(&spectrum, k, ceiling)?.unwrap_or(0.0);
    let is_exact = rule == Rule::CoreHd;
    let is_slight =
        lumped * degrees.connected() <= SLIGHT && (is_exact || lumped <= SLIGHT_IN_CORE * core);
    // Every other rule, like CoreHD, takes the high degrees first.
    let is_measured =
        rule != Rule::Critical && degrees.is_poisson() && degrees.mean_degree() <= POISSON_MEAN;
    if is_slight || is_measured {
        let handover = hand_over(spectrum, k, ceiling)?;
        // If the core falls before the handover, the rule has had no say in the result.
        if !handover.nodes.is_empty() || handover.time == 0.0 || is_exact {
            return Ok(handover);
        }
    }
    Err(refusal)
}
