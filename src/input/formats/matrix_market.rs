//! Matrix Market: a banner, a line of sizes, and an entry on each line. In `coordinate` form an entry
//! is `row column value`. In `array` form it is a value alone, column after column, and a symmetric
//! matrix starts each column at the diagonal.

use super::checks::numbered;
use crate::input::choice::Choice;
use crate::input::error::{Error, Result};
use crate::input::kind::Kind;
use crate::input::lines::Lines;
use crate::input::names::Id;
use crate::input::network::Network;
use crate::input::reading::Reading;
use crate::input::text;

fn is_banner(line: &[u8]) -> bool {
    let signs = line.iter().take_while(|byte| b"% ".contains(byte)).count();
    signs > 0 && text::starts_with(&line[signs..], "MatrixMarket")
}

pub(super) fn opens<'a>(head: impl Iterator<Item = &'a [u8]>) -> bool {
    head.take(20).any(is_banner)
}

fn numbers(line: &[u8]) -> Vec<Option<u64>> {
    text::words(line).take(4).map(text::whole).collect()
}

pub(super) fn read(mut lines: Lines, is_two_mode: bool) -> Result<Reading> {
    let (mut banner, mut commented) = (String::new(), None);
    let (line, first) = loop {
        let (line, content) =
            lines.next()?.ok_or_else(|| Error::truncated("it has no line of sizes"))?;
        match text::trim(content) {
            content if is_banner(content) => banner = text::decode(content).to_lowercase(),
            [b'%', rest @ ..] => {
                if let [Some(rows), Some(columns), Some(entries)] = numbers(rest)[..] {
                    commented = (rows == columns).then_some((rows, entries));
                }
            }
            content if content.is_empty() || text::is_comment(content) => {}
            content => break (line, content.to_vec()),
        }
    };
    if is_two_mode {
        return read_two_mode(lines, &banner, &numbers(&first), line);
    }
    // Some archives comment the sizes out, so that the file also reads as an edge list.
    let (nodes, entries, first) = match (&numbers(&first)[..], commented) {
        (&[Some(rows), Some(columns), ..], _) if banner.contains("array") && rows == columns => {
            return read_array(lines, rows, &banner);
        }
        (&[Some(rows), Some(columns), Some(entries)], _)
            if rows == columns
                && commented.is_none_or(|sizes| rows > sizes.0 || (rows, entries) == sizes) =>
        {
            (rows, entries, None)
        }
        (_, Some((nodes, entries))) => (nodes, entries, Some(first)),
        (&[Some(rows), Some(columns), ..], _) if rows != columns => {
            let message = format!("a {rows} by {columns} matrix is not square");
            let two_mode = Choice::of_kind(Kind::Edges, Vec::new()).in_two_modes();
            return Err(Error::unsupported(message).at(line).offer([two_mode]));
        }
        _ => {
            return Err(Error::malformed(
                line,
                "expected the numbers of rows, columns and entries",
            ));
        }
    };
    let mut network = Network::default();
    let mut add = |line, content: &[u8]| {
        let mut words = text::words(content);
        network.add_edge(numbered(words.next(), nodes, line)?, numbered(words.next(), nodes, line)?)
    };
    first.iter().try_for_each(|first| add(line, first))?;
    each_entry(lines, u64::from(first.is_some()), entries, add)?;
    network.finish(nodes)
}

fn read_array(lines: Lines, nodes: u64, banner: &str) -> Result<Reading> {
    let (is_whole, is_skew) = (banner.contains("general"), banner.contains("skew"));
    let top = |column: u64| if is_whole { 0 } else { column + u64::from(is_skew) };
    let square = nodes.saturating_mul(nodes);
    let entries = if is_whole {
        square
    } else {
        (square - nodes.min(square)) / 2 + if is_skew { 0 } else { nodes }
    };
    let (mut network, mut row, mut column) = (Network::default(), top(0), 0);
    each_entry(lines, 0, entries, |line, content| {
        if is_edge(line, content)? {
            network.add_edge(Id::number(row), Id::number(column))?;
        }
        (row, column) =
            if row + 1 < nodes { (row + 1, column) } else { (top(column + 1), column + 1) };
        Ok(())
    })?;
    network.finish(nodes)
}

/// An entry of an array, which has two parts if it is complex.
fn is_edge(line: u64, content: &[u8]) -> Result<bool> {
    let parts: Option<Vec<_>> = text::words(content).take(2).map(text::is_edge).collect();
    let wrong = || Error::malformed(line, format!("{} is not a number", text::show(content)));
    Ok(parts.ok_or_else(wrong)?.contains(&true))
}

/// `sizes` are the numbers on the line `at`.
fn read_two_mode(lines: Lines, banner: &str, sizes: &[Option<u64>], at: u64) -> Result<Reading> {
    let (&[Some(rows), Some(columns), ref entries @ ..], true) =
        (sizes, banner.contains("general"))
    else {
        return Err(Error::malformed(at, "a two-mode matrix must be general, and give its sizes"));
    };
    let (mut network, mut read) = (Network::default(), 0);
    let listed = entries.first().copied().flatten().filter(|_| !banner.contains("array"));
    each_entry(lines, 0, listed.unwrap_or(rows.saturating_mul(columns)), |line, content| {
        let mut words = text::words(content);
        let [row, column] = match listed {
            Some(_) => {
                [numbered(words.next(), rows, line)?, numbered(words.next(), columns, line)?]
            }
            None => [read % rows, read / rows].map(Id::number),
        };
        read += 1;
        let is_listed = listed.is_some() || is_edge(line, content)?;
        if is_listed { network.add_edge(row, column.on_second_side()) } else { Ok(()) }
    })?;
    network.finish(rows.saturating_add(columns))
}

/// Visits the lines that are left, of which there must be `declared` less those already `seen`.
fn each_entry(
    mut lines: Lines,
    mut seen: u64,
    declared: u64,
    mut visit: impl FnMut(u64, &[u8]) -> Result<()>,
) -> Result<()> {
    while let Some((line, content)) = lines.next()? {
        let content = text::trim(content);
        if content.is_empty() || text::is_comment(content) {
            continue;
        }
        seen += 1;
        if seen > declared {
            return Err(Error::malformed(
                line,
                format!("this entry is past the {declared} declared"),
            ));
        }
        visit(line, content)?;
    }
    if seen == declared {
        Ok(())
    } else {
        Err(Error::truncated(format!("it has {seen} of its {declared} entries")))
    }
}
