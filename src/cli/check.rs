//! `corehd check`

use crate::input::Reading;
use crate::simulator::{Ensemble, Graph, Simulation};
use crate::{Method, Rule};
use ndarray::Array1;

use super::args::CheckArgs;
use super::failure::{Failure, Result};
use super::figure::Figure;
use super::numbers::{table, theory_digits};
use super::output::Output;
use super::progress::Bar;
use super::record::Record;
use super::source::Source;
use super::terminal::tell;

const PLOTTED_TIMES: usize = 30;

pub fn run(args: &CheckArgs) -> Result {
    if args.depth.is_some() && args.rule != Rule::Citm {
        return Err(Failure::Usage(format!("--depth is for --rule citm, not {}", args.rule)));
    }
    let effort = args.search.effort(args.rule)?;
    let figure = Figure::check(args.plot.as_deref(), &args.problem)?;
    let (source, case, k) = Source::open_single(&args.problem)?;
    let ensemble = match source {
        Source::Poisson(mean) => Ensemble::erdos_renyi(mean.get(0))?,
        _ => Ensemble::configuration(&case.degrees),
    };
    let simulation = simulation(args, k).effort(effort);
    let theory = Bar::watching(|| crate::bound(&case.degrees, k))?.upper_bound();
    let summary = Bar::watching(|| simulation.run(&ensemble))?;
    let pivot = summary.rule_bound().filter(|_| args.rule == Rule::Pivot);
    let folding = (args.rule == Rule::Folding).then(|| summary.rule_bound());
    let schedule = (args.rule == Rule::Schedule).then(|| summary.rule_bound());
    summary.caveat().inspect(|caveat| tell("note", caveat));
    let on_network = source.reading().and_then(|reading| on_network(&simulation, reading));

    let record = || {
        Record::default()
            .with("distribution", &*case.name)
            .with("k", k)
            .with("rule", args.rule.name())
            .with("reinsert", args.reinsert)
            .with("nodes", summary.nodes())
            .with("runs", args.runs)
            .with("seed", args.seed)
            .with("simulated", summary.mean())
            .with("standard_error", summary.standard_error())
            .with("upper_bound", theory)
            .with_some("on_network", on_network)
            .with_some("pivot_bound", pivot)
            .with_some("folding_bound", folding)
            .with_some("schedule_bound", schedule)
    };
    let text = || {
        let error = summary
            .standard_error()
            .map_or(String::new(), |error| format!(" ± {error:.6} (standard error)"));
        let mut rows = vec![
            ("simulated", format!("{:.6}{error}", summary.mean())),
            ("CoreHD in theory", theory_digits(theory)),
        ];
        rows.extend(pivot.map(|bound| ("pivot rule in theory", theory_digits(bound))));
        rows.extend(folding.flatten().map(|bound| ("folding in theory", theory_digits(bound))));
        rows.extend(schedule.flatten().map(|bound| ("schedule in theory", theory_digits(bound))));
        rows.extend(
            on_network.flatten().map(|fraction| ("on this very network", format!("{fraction:.6}"))),
        );
        let after = if args.reinsert { ", after reinsertion" } else { "" };
        format!(
            "{}\n\nThe fraction of nodes that the rule {} removes{after},\nover {} random graphs of {} nodes (seed {}):\n\n{}{}",
            case.heading(k),
            args.rule,
            args.runs,
            summary.nodes(),
            args.seed,
            table(rows),
            source.caveat(),
        )
    };
    let mut output = Output::new(args.format, figure.as_ref());
    output.result(record, text);
    output.flush();
    if let Some(figure) = figure {
        let times = Array1::linspace(0.0, 0.98 * theory.max(summary.mean()), PLOTTED_TIMES);
        let trace = simulation.trace(&ensemble, &times.to_vec())?;
        let title = format!("CoreHD's theory, {} simulated: {}", args.rule, case.name);
        let plot = super::trajectory::plot(&case, k, Method::Series)?;
        figure.save(&plot.simulated(times.view(), trace.view()).title(&title))?;
    }
    output.finish()
}

fn simulation(args: &CheckArgs, k: u64) -> Simulation {
    let mut simulation = Simulation::new(k)
        .rule(args.rule)
        .reinsert(args.reinsert)
        .runs(args.runs as usize)
        .seed(args.seed);
    if let Some(depth) = args.depth {
        simulation = simulation.depth(depth);
    }
    if let Some(nodes) = args.nodes {
        simulation = simulation.nodes(nodes as usize);
    }
    simulation
}

/// For a network, the fraction removed from it; inside, `None` if it is too large for the rule.
fn on_network(simulation: &Simulation, reading: &Reading) -> Option<Option<f64>> {
    let (edges, nodes) = (reading.edges()?, reading.nodes()?);
    // Nodes past the last one with an edge are isolated, and need no memory.
    let linked = edges.clone().map(|(a, b)| a.max(b) as usize + 1).max().unwrap_or(0);
    let removed =
        Graph::from_edges(linked, edges).and_then(|graph| simulation.contagious_set(&graph));
    let removed = removed
        .inspect_err(|error| tell("note", format_args!("not run on the network itself: {error}")));
    Some(removed.ok().map(|removed| removed.len() as f64 / nodes as f64))
}
