//! The paper's Table III: three rules on random regular graphs. Takes `--full`.

mod common;
#[path = "common/table3.rs"]
mod quoted;

use common::{sized, with_error};
use corehd::simulator::Ensemble;
use corehd::{DegreeDistribution, Outward, Rule, bracket, estimate, interpolation};
use quoted::QUOTED;

fn main() -> corehd::Result<()> {
    println!(
        "     CI-TM, depth 10      CoreHD               Weak-Neighbor                  pivot rule  best upper  interpolation  cavity   first moment"
    );
    println!(
        "d k  simulated    quoted  simulated    quoted  simulated    estimate  quoted  computed    computed    computed       quoted   computed"
    );
    for (d, k, [citm, corehd, weak_neighbor, cavity]) in QUOTED {
        let graphs = Ensemble::configuration(&DegreeDistribution::regular(d)?);
        let simulate = |rule, nodes| {
            sized(k, nodes, 8).rule(rule).run(&graphs).map(|summary| with_error(&summary))
        };
        print!("{d} {k}  {:<12} {citm:.3}   ", simulate(Rule::Citm, 1 << 14)?);
        print!("{:<12} {corehd:.4}  ", simulate(Rule::CoreHd, 1 << 17)?);
        let found = bracket(graphs.degrees(), k)?;
        let [pivot, upper] = [found.pivot_bound(), found.upper()].map(Outward::up);
        let lowers = [interpolation(graphs.degrees(), k)?.bound(), found.first_moment_bound()];
        let [interpolated, moment] = lowers.map(Outward::down);
        let estimated = estimate(graphs.degrees(), k, Rule::WeakNeighbor)?.value();
        println!(
            "{:<12} {estimated:.5}   {weak_neighbor:.4}  {pivot:.5}     {upper:.5}     {interpolated:.5}        {cavity:.5}  {moment:.5}",
            simulate(Rule::WeakNeighbor, 1 << 17)?
        );
    }
    Ok(())
}
