//! `corehd trajectory`

use ndarray::ArrayView1;

use super::args::{Format, TrajectoryArgs};
use super::failure::{Failure, Result};
use super::figure::Figure;
use super::output::Output;
use super::progress::Bar;
use super::record::Record;
use super::source::{Case, Source};
use crate::plot::Plot;
use crate::{Analysis, Method, Rule, Search};

const POINTS: u64 = 201;

/// Enough for smooth curves, whatever `--points` says.
const PLOT_POINTS: usize = 1000;

pub fn run(args: &TrajectoryArgs) -> Result {
    let (effort, method) = (args.search.effort(args.rule)?, args.solver.method);
    if args.rule == Rule::Schedule && method != Method::Series {
        return Err(Failure::Usage("--method is for --rule corehd, not schedule".into()));
    }
    let figure = Figure::check(args.plot.as_deref(), &args.problem)?;
    let (source, case, k) = Source::open_single(&args.problem)?;
    let points = args.points.unwrap_or(POINTS) as usize;
    let mut output = Output::new(args.format, figure.as_ref());
    let mut print = |against: &str, columns: &[(String, ArrayView1<f64>)]| {
        let heading = format!("{}: fractions of all nodes, against {against}", case.heading(k));
        samples(&mut output, &heading, columns, source.caveat());
    };
    if args.rule == Rule::Schedule {
        let search = Search::new().effort(effort).points(points);
        let path = Bar::watching(|| search.schedule(&case.degrees, k))?;
        let columns = [
            ("edges_used", path.edges_used()),
            ("seeded", path.seeded()),
            ("last", path.last()),
            ("activated", path.activated()),
            ("undecided", path.undecided()),
        ];
        print("the share of the edges used", &columns.map(|(name, column)| (name.into(), column)));
        let title = format!("The best schedule: {}", case.heading(k));
        figure.map_or(Ok(()), |figure| figure.save(&Plot::schedule(&path).title(&title)))?;
    } else {
        let analysis = Analysis::new(k).method(method).points(points);
        let path = Bar::watching(|| analysis.trajectory(&case.degrees))?;
        let (names, fractions) = (path.degrees().map(|d| format!("degree_{d}")), path.fractions());
        let mut columns = vec![("time".into(), path.times()), ("core".into(), path.core())];
        columns.extend(names.zip(fractions.columns()));
        print("the fraction removed", &columns);
        if let Some(figure) = figure {
            figure.save(&Bar::watching(|| plot(&case, k, method))?)?;
        }
    }
    output.finish()
}

/// Prints named columns of one length.
fn samples(
    output: &mut Output,
    heading: &str,
    columns: &[(String, ArrayView1<f64>)],
    caveat: &str,
) {
    let line = |cells: &mut dyn Iterator<Item = String>| {
        cells.map(|cell| format!("{cell:>13}")).collect::<String>() + "\n"
    };
    if output.format() == Format::Text {
        let names = line(&mut columns.iter().map(|column| column.0.clone()));
        output.text(format_args!("{heading}\n\n{names}"));
    }
    for sample in 0..columns[0].1.len() {
        let values = || columns.iter().map(|(name, column)| (name, column[sample]));
        output.result(
            || values().fold(Record::default(), |record, (name, value)| record.with(name, value)),
            || line(&mut values().map(|(_, value)| format!("{value:.9}"))),
        );
    }
    if output.format() == Format::Text {
        output.text(caveat);
    }
    output.flush();
}

pub fn plot(case: &Case, k: u64, method: Method) -> Result<Plot> {
    let plot = Plot::solved(&Analysis::new(k).method(method).points(PLOT_POINTS), &case.degrees)?;
    Ok(plot.title(&format!("CoreHD, k = {k}: {}", case.name)))
}
