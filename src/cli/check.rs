//! `corehd check`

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
use super::trajectory::{PLOT_POINTS, plot, schedule_plot};
use crate::input::Reading;
use crate::simulator::{Ensemble, Graph, Seeding, Simulation, Summary};
use crate::{Method, Population, Rule, Search};

const PLOTTED_TIMES: usize = 30;

pub fn run(args: &CheckArgs) -> Result {
    let rule = args.problem.rule(args.rule);
    if args.depth.is_some() && rule != Rule::Citm {
        return Err(Failure::Usage(format!("--depth is for --rule citm, not {rule}")));
    }
    let effort = args.search.effort(rule)?;
    let figure = Figure::check(args.plot.as_deref(), &args.problem)?;
    let (source, case, k) = Source::open_single(&args.problem, args.problem.ks("check")?)?;
    let ensemble = match source {
        Source::Poisson(mean) => Ensemble::erdos_renyi(mean.get(0))?,
        _ => Ensemble::configuration(&case.degrees),
    };
    let mut simulation = Simulation::new(k).rule(rule).effort(effort).reinsert(args.reinsert);
    simulation = simulation.runs(args.runs as usize).seed(args.seed);
    if let Some(depth) = args.depth {
        simulation = simulation.depth(depth);
    }
    if let Some(nodes) = args.nodes {
        simulation = simulation.nodes(nodes as usize);
    }
    let theory = Bar::watching(|| crate::bound(&case.degrees, k))?.upper_bound();
    let summary = Bar::watching(|| simulation.run(&ensemble))?;
    summary.caveat().inspect(|caveat| tell("note", caveat));
    let on_network =
        on_network(&source, |graph, _| Ok(simulation.contagious_set(graph)?.len() as f64));

    // The rule's own bound, with its names in a record and in text.
    let own = match rule {
        Rule::Pivot => Some(("pivot_bound", "pivot rule in theory")),
        Rule::Folding => Some(("folding_bound", "folding in theory")),
        Rule::Schedule => Some(("schedule_bound", "schedule in theory")),
        _ => None,
    };
    let record = || {
        let problem = Record::default().with("distribution", &*case.name).with("k", k);
        let problem = problem.with("rule", rule.name()).with("reinsert", args.reinsert);
        let record = results(problem, args, &summary).with("upper_bound", theory);
        let record = record.with_some("on_network", on_network);
        own.into_iter().fold(record, |record, own| record.with(own.0, summary.rule_bound()))
    };
    let text = || {
        let own = own.map(|own| own.1).zip(summary.rule_bound());
        let bounds: Vec<_> = [("CoreHD in theory", theory)].into_iter().chain(own).collect();
        let after = if args.reinsert { ", after reinsertion" } else { "" };
        let report = report(args, &summary, &bounds, on_network.flatten());
        let (heading, caveat) = (case.heading(&k), source.caveat());
        format!(
            "{heading}\n\nThe fraction of nodes that the rule {rule} removes{after},\n{report}{caveat}"
        )
    };
    let mut output = Output::new(args.format, figure.as_ref());
    output.result(record, text);
    output.flush();
    if let Some(figure) = figure {
        let times = Array1::linspace(0.0, 0.98 * theory.max(summary.mean()), PLOTTED_TIMES);
        let trace = simulation.trace(&ensemble, &times.to_vec())?;
        let title = format!("CoreHD's theory, {rule} simulated: {}", case.name);
        let plot = plot(&case, k, Method::Series)?;
        figure.save(&plot.simulated(times.view(), trace.view()).title(&title))?;
    }
    output.finish()
}

pub fn with_threshold(args: &CheckArgs) -> Result {
    if args.depth.is_some() || args.reinsert {
        return Err(Failure::Usage("--depth and --reinsert are for -k, not --threshold".into()));
    }
    // The schedule's bound stands beside either rule.
    let (rule, effort) = (args.problem.rule(args.rule), args.search.effort(Rule::Schedule)?);
    let figure = Figure::check(args.plot.as_deref(), &args.problem)?;
    let (source, case, threshold) = Source::open_single(&args.problem, args.problem.thresholds())?;
    let population = Population::new(&case.degrees, &threshold);
    let mut seeding =
        Seeding::new().rule(rule).effort(effort).runs(args.runs as usize).seed(args.seed);
    if let Some(nodes) = args.nodes {
        seeding = seeding.nodes(nodes as usize);
    }
    let summary = Bar::watching(|| seeding.run(&population))?;
    summary.caveat().inspect(|caveat| tell("note", caveat));
    let on_network = on_network(&source, |graph, isolated| {
        let seeds = seeding.contagious_set(graph, &seeding.thresholds(graph, &population))?;
        let alone = Population::new(&crate::DegreeDistribution::regular(0)?, &threshold);
        Ok(seeds.len() as f64 + (isolated * alone.forced()).round())
    });

    let record = || {
        let problem = Record::of_threshold(&case, &threshold).with("rule", rule.name());
        let record = results(problem, args, &summary).with("forced", population.forced());
        record.with_some("on_network", on_network).with("schedule_bound", summary.rule_bound())
    };
    let text = || {
        let bounds = [("schedule in theory", summary.rule_bound().unwrap_or(1.0))];
        let report = report(args, &summary, &bounds, on_network.flatten());
        let (heading, caveat) = (case.heading(&threshold), source.caveat());
        format!(
            "{heading}\n\nThe fraction of nodes that the rule {rule} seeds so that all become active,\n{report}{caveat}"
        )
    };
    let mut output = Output::new(args.format, figure.as_ref());
    output.result(record, text);
    output.flush();
    if let Some(figure) = figure {
        let search = Search::new().effort(effort).points(PLOT_POINTS);
        let schedule = Bar::watching(|| search.threshold_schedule(&population))?;
        figure.save(&schedule_plot(&schedule, &case.heading(&threshold)))?;
    }
    output.finish()
}

fn results(problem: Record, args: &CheckArgs, summary: &Summary) -> Record {
    let experiment = problem.with("nodes", summary.nodes()).with("runs", args.runs);
    let record = experiment.with("seed", args.seed).with("simulated", summary.mean());
    record.with("standard_error", summary.standard_error())
}

/// The experiment in words, and a table of its results beside some upper bounds.
fn report(args: &CheckArgs, summary: &Summary, bounds: &[(&str, f64)], own: Option<f64>) -> String {
    let error = summary.standard_error().map(|error| format!(" ± {error:.6} (standard error)"));
    let mut rows =
        vec![("simulated", format!("{:.6}{}", summary.mean(), error.unwrap_or_default()))];
    rows.extend(bounds.iter().map(|&(name, bound)| (name, theory_digits(bound))));
    rows.extend(own.map(|fraction| ("on this very network", format!("{fraction:.6}"))));
    let (runs, nodes, seed) = (args.runs, summary.nodes(), args.seed);
    format!("over {runs} random graphs of {nodes} nodes (seed {seed}):\n\n{}", table(rows))
}

/// For a network, the fraction taken from it; inside, `None` if it is too large for the rule.
/// `count` is given the graph, and the number of isolated nodes that were left out of it.
fn on_network(
    source: &Source,
    count: impl Fn(&Graph, f64) -> crate::Result<f64>,
) -> Option<Option<f64>> {
    let reading: &Reading = source.reading()?;
    let (edges, nodes) = (reading.edges()?, reading.nodes()? as f64);
    // Nodes past the last one with an edge are isolated, and need no memory.
    let linked = edges.clone().map(|(a, b)| a.max(b) as usize + 1).max().unwrap_or(0);
    let taken =
        Graph::from_edges(linked, edges).and_then(|graph| count(&graph, nodes - linked as f64));
    let taken = taken
        .inspect_err(|error| tell("note", format_args!("not run on the network itself: {error}")));
    Some(taken.ok().map(|taken| taken / nodes))
}
