//! Text with no mark: a matrix, METIS, an adjacency list or SIF if it has that structure throughout,
//! and a table otherwise. An extension can vouch for a structure, but cannot stand in for it.

use super::adjacency::{self, Evidence};
use super::matrix::Frame;
use super::{metis, sif};
use crate::input::cells::grid::Grid;
use crate::input::cells::rows::Rows;
use crate::input::choice::Choice;
use crate::input::error::{Error, ErrorKind, Result};
use crate::input::kind::Format;
use crate::input::lines::Lines;
use crate::input::options::Options;
use crate::input::reading::Reading;
use crate::input::{table, text};

pub(super) fn read(lines: Lines, options: &Options) -> Result<Reading> {
    let mut rows = Rows::open(lines)?;
    if let Some(format) = options.format.filter(|format| Format::UNMARKED.contains(format)) {
        rows.hold(usize::MAX)?;
        return read_stated(&rows, format, options);
    }
    rows.hold(table::HEAD)?;
    let is_open = options.format.is_none() && options.allows_network() && rows.grid.len() > 0;
    let mut offer = None;
    if is_open && (rows.is_whole() || may_have_structure(&rows, options)) {
        rows.hold(usize::MAX)?;
        match by_structure(&rows, options)? {
            Verdict::Is(reading) => return Ok(*reading),
            Verdict::Could(format) => offer = Some(Choice::of_format(format)),
            Verdict::No => {}
        }
    }
    table::read(rows, options).map_err(|error| match offer {
        Some(offer) => {
            let choices =
                [offer].into_iter().chain(error.choices().iter().cloned()).collect::<Vec<_>>();
            error.offer(choices)
        }
        None => error,
    })
}

fn read_stated(rows: &Rows, format: Format, options: &Options) -> Result<Reading> {
    let mut body = Grid::default();
    let grid = if options.header == Some(true) && format != Format::Matrix {
        rows.grid.rows().skip(1).for_each(|row| body.push(row.line, row.cells()));
        &body
    } else {
        &rows.grid
    };
    let reading = match format {
        Format::Metis => metis::read(grid, &rows.comments.lines),
        Format::Sif => sif::read(grid),
        Format::Matrix => {
            let not_square =
                || Error::new(ErrorKind::Malformed, "this is not a square matrix of numbers");
            Ok(Frame::find(grid, options.header).ok_or_else(not_square)?.read()?.0)
        }
        _ => adjacency::read(grid),
    }?;
    // Any cell can be a name in these two, so a comment with no blank after its mark could be a row.
    match rows.comments.doubtful.rows().find(|row| grid.len() > 0 && row.line > grid.row(0).line) {
        Some(row) if matches!(format, Format::Sif | Format::AdjacencyList) => {
            Err(table::doubtful_comment(row.line))
        }
        _ => Ok(reading.in_format(format)),
    }
}

enum Verdict {
    Is(Box<Reading>),
    /// The file fits the format, but might be a broken table. The format is only offered.
    Could(Format),
    No,
}

/// networkx starts its adjacency lists with the command, and then `# GMT` and the date.
fn is_vouched_list(rows: &Rows, options: &Options) -> bool {
    ["adjlist", "adj"].contains(&&*options.extension)
        || rows.comments.leading.iter().any(|(_, comment)| comment.starts_with(b"# GMT "))
}

fn widest(grid: &Grid) -> usize {
    grid.rows().map(|row| row.filled()).max().unwrap_or(0)
}

/// Whether the first rows of a long file leave a structure possible, so that all must be held.
fn may_have_structure(rows: &Rows, options: &Options) -> bool {
    let grid = &rows.grid;
    is_vouched_list(rows, options)
        || options.extension == "sif"
        || metis::opens(grid)
        || sif::has_structure(grid)
        || (widest(grid) > 2 && adjacency::evidence(grid) > Evidence::None)
        || (grid.len() > 1 && grid.row(0).filled() == 2 && grid.row(1).filled() == 1)
}

fn by_structure(rows: &Rows, options: &Options) -> Result<Verdict> {
    let (grid, extension) = (&rows.grid, &*options.extension);
    let is = |format| Ok(Verdict::Is(Box::new(read_stated(rows, format, options)?)));
    let has_header = options.header == Some(true);
    let is_ragged = grid.rows().any(|row| row.filled() != grid.row(grid.len() - 1).filled());
    if !has_header && metis::opens(grid) {
        match metis::read(grid, &rows.comments.lines) {
            Ok(reading) => return Ok(Verdict::Is(Box::new(reading.in_format(Format::Metis)))),
            // `.graph` is also used for edge lists, whose rows never have over three cells and differ.
            Err(error)
                if extension == "metis"
                    || extension == "graph" && is_ragged && widest(grid) > 3 =>
            {
                return Err(error);
            }
            Err(_) => {}
        }
    }
    let evidence = if has_header { Evidence::None } else { adjacency::evidence(grid) };
    // With at most one neighbour on a line, the file could be a sequence that lacks a degree.
    let is_list = evidence == Evidence::Regular && (widest(grid) > 2 || is_ragged)
        || evidence >= Evidence::Closed && widest(grid) > 1 && is_vouched_list(rows, options);
    if is_list || !has_header && adjacency::is_multiline(grid) {
        return is(Format::AdjacencyList);
    }
    if is_vouched_list(rows, options) && (is_ragged || widest(grid) > 2) && extension != "adj" {
        let offer = (evidence > Evidence::None && has_numbers_only(grid))
            .then(|| Choice::of_format(Format::AdjacencyList));
        let message = "in this adjacency list, the nodes do not have one line each";
        return Err(Error::ambiguous(message)
            .advise("if names hold blanks, save it with tabs or commas")
            .offer(offer));
    }
    let mut could = None;
    if let Some(frame) = Frame::find(grid, options.header) {
        match frame.read() {
            Ok((reading, pattern)) if frame.is_typical(&pattern) => {
                return Ok(Verdict::Is(Box::new(reading.in_format(Format::Matrix))));
            }
            Ok(_) if frame.is_large() => {
                let message =
                    "this square of numbers is not typical of a network: it may hold distances";
                return Err(Error::ambiguous(message).offer([Choice::of_format(Format::Matrix)]));
            }
            Err(error) if frame.is_large() => return Err(error),
            _ => {}
        }
    }
    let could_be_sif = grid.rows().all(|row| row.filled() != 2);
    if extension == "sif" && could_be_sif || !has_header && sif::has_structure(grid) {
        return is(Format::Sif);
    }
    if evidence == Evidence::Simple && !is_ragged && widest(grid) > 3 {
        let message =
            "each row here could be a node with its neighbours, or an edge with its attributes";
        return Err(Error::ambiguous(message)
            .advise("for edges, pick the two columns")
            .offer([Choice::of_format(Format::AdjacencyList)]));
    }
    if widest(grid) > 2
        && (evidence == Evidence::Simple
            || evidence > Evidence::None && is_ragged && widest(grid) > 3 && has_numbers_only(grid))
    {
        could = Some(Format::AdjacencyList);
    }
    Ok(could.map_or(Verdict::No, Verdict::Could))
}

/// Numbers hold no blanks, so no cell of such a grid is only a part of a name.
fn has_numbers_only(grid: &Grid) -> bool {
    grid.rows().flat_map(|row| row.cells()).all(|cell| text::digits(cell).is_some())
}
