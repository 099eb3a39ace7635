//! `corehd trajectory`

use crate::plot::Plot;
use crate::{Analysis, Method};

use super::args::{Format, TrajectoryArgs};
use super::failure::Result;
use super::figure::Figure;
use super::output::Output;
use super::progress::Bar;
use super::record::Record;
use super::source::{Case, Source};

/// Enough for smooth curves, whatever `--points` says.
const PLOT_POINTS: usize = 1000;

pub fn run(args: &TrajectoryArgs) -> Result {
    let figure = Figure::check(args.plot.as_deref(), &args.problem)?;
    let (source, case, k) = Source::open_single(&args.problem)?;
    let mut analysis = Analysis::new(k).method(args.solver.method);
    if let Some(points) = args.points {
        analysis = analysis.points(points as usize);
    }
    let path = Bar::watching(|| analysis.trajectory(&case.degrees))?;
    let degrees = path.degrees().map(|degree| format!("degree_{degree}"));
    let names: Vec<_> = ["time".into(), "core".into()].into_iter().chain(degrees).collect();

    let mut output = Output::new(args.format, figure.as_ref());
    let line = |cells: &mut dyn Iterator<Item = String>| {
        cells.map(|cell| format!("{cell:>13}")).collect::<String>() + "\n"
    };
    if args.format == Format::Text {
        output.text(format_args!(
            "{}: fractions of all nodes, against the fraction removed\n\n",
            case.heading(k)
        ));
        output.text(line(&mut names.iter().cloned()));
    }
    let (times, core, fractions) = (path.times(), path.core(), path.fractions());
    for (sample, row) in fractions.rows().into_iter().enumerate() {
        let values = || [times[sample], core[sample]].into_iter().chain(row.iter().copied());
        output.result(
            || {
                names
                    .iter()
                    .zip(values())
                    .fold(Record::default(), |record, (name, value)| record.with(name, value))
            },
            || line(&mut values().map(|value| format!("{value:.9}"))),
        );
    }
    if args.format == Format::Text {
        output.text(source.caveat());
    }
    output.flush();
    if let Some(figure) = figure {
        figure.save(&Bar::watching(|| plot(&case, k, args.solver.method))?)?;
    }
    output.finish()
}

pub fn plot(case: &Case, k: u64, method: Method) -> Result<Plot> {
    let plot = Plot::solved(&Analysis::new(k).method(method).points(PLOT_POINTS), &case.degrees)?;
    Ok(plot.title(&format!("CoreHD, k = {k}: {}", case.name)))
}
