//! The backward sweep: the *value* `V` of each cell, which is the seeds that one more node there costs.

use super::super::moves::typed_loads;
use super::super::start::Start;
use super::forward::Trace;
use super::guide::Guide;
use crate::numerics::table::{Axis, Table};

/// What the values say of a forward sweep.
#[derive(Clone)]
pub(super) struct Review {
    /// About what each round loses by not being shorter.
    pub losses: Vec<f64>,
    /// `V` at the start.
    pub values: Vec<f64>,
}

/// Moves the guide the share `weight` of the way to the values of the sweep that left these traces.
pub(super) fn revise(
    start: &Start,
    guide: &mut Guide,
    traces: &[Trace],
    weight: f64,
    tolerance: f64,
) -> Review {
    let (mut table, typed) = (start.table.clone(), start.table.len());
    let blend = |old: &mut f64, new: f64| *old += weight * (new - *old);
    // What is left at the end is seeded.
    let mut values = vec![1.0; start.nodes.len()];
    values[..typed].iter_mut().step_by(table.width).for_each(|value| *value = 0.0);
    let (mut loads, mut losses) = (values.clone(), vec![0.0; traces.len()]);
    // The slope of all later seeds in the hubs' chance to have had no help.
    let mut hub_slope = 0.0;
    guide.rounds[traces.len()..].iter_mut().for_each(|advice| advice.pace = 0.0);

    for (round, (advice, trace)) in guide.rounds.iter_mut().zip(traces).enumerate().rev() {
        table.mean_after(&mut values, Axis::Column, trace.q, tolerance);
        typed_loads(&table, trace.q, &mut loads);
        let later = &traces.get(round + 1).unwrap_or(trace).standings;
        for (hub, (now, later)) in trace.standings.iter().zip(later).enumerate() {
            values[typed + hub] *= later.chance / now.chance;
            loads[typed + hub] = now.half_edges * trace.survival;
        }
        blend(&mut advice.hub_price, hub_slope * trace.survival / trace.half_edges);

        // λ, the price of a unit of load, makes the cell that was seeded in part worth a seed.
        let regret = |value: f64, load: f64| (1.0 - value) / load.max(f64::MIN_POSITIVE);
        let lambda = trace.seed.map_or(0.0, |cell| regret(values[cell], loads[cell]).max(0.0));
        for ((value, &load), old) in values.iter_mut().zip(&loads).zip(&mut advice.regrets) {
            blend(old, regret(*value, load));
            *value = (*value + lambda * load).min(1.0);
        }
        hub_slope += trace.hub_slopes[0] + lambda * trace.hub_slopes[1];

        if trace.beta > 0.0 {
            // A node that a cut takes out of the table is worth 1, so it is 1 − V that is thinned.
            complement(&table, &mut values);
            table.mean_after(&mut values, Axis::Row, 1.0 - trace.beta, tolerance);
            complement(&table, &mut values);
        }
        // μ does for the last batch what λ does for the seeds.
        let mu = trace.last.map_or(trace.price, |cell| values[cell] / table.half_edges[cell]);
        let mu = if trace.beta > 0.0 { mu } else { 1.0 };
        for ((value, j), old) in values.iter_mut().zip(&table.half_edges).zip(&mut advice.values) {
            blend(old, *value);
            *value = value.min(mu * j);
        }
        advice.pace = trace.pace.min(1.0);
        losses[round] = lambda * trace.idle + trace.short;
    }
    Review { losses, values }
}

fn complement(table: &Table, values: &mut [f64]) {
    for (value, j) in values.iter_mut().zip(&table.half_edges) {
        *value = j.min(1.0) - *value;
    }
}
