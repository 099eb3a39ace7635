//! Tables whose cells are only pieces of their values, so that no choice of columns is right.

use super::column::Column;
use super::sheet::Sheet;
use crate::input::error::{Error, Result};

const ADVICE: &str = "put such names in quotes, or save the table with commas or tabs";

pub(super) fn check(sheet: &Sheet) -> Result<()> {
    let Some(first) = sheet.rows().next() else { return Ok(()) };
    if first.filled() > 1 && first.cells().any(|cell| cell == b"...") {
        return Err(Error::malformed(
            first.line,
            "values are left out at \"...\"; save the whole table",
        ));
    }
    let open = |cell: &[u8]| {
        cell.iter()
            .map(|byte| i64::from(b"([".contains(byte)) - i64::from(b")]".contains(byte)))
            .sum::<i64>()
    };
    if first.cells().take(3).any(|cell| open(cell) > 0) && first.cells().any(|cell| open(cell) < 0)
    {
        return Err(Error::ambiguous("a value in brackets is split over several cells")
            .at(first.line)
            .advise(ADVICE));
    }
    if sheet.style.is_delimited || sheet.has_header() || sheet.roles.len() < 3 {
        return Ok(());
    }
    // The first and second words of names share nothing with each other, but each with its own kind.
    let texts = (0..sheet.roles.len()).filter(|&column| !sheet.is_numeric[column]).take(4);
    let words: Vec<_> = texts
        .map(|column| Column::new(sheet, column))
        .filter(|words| words.distinct() > 1)
        .collect();
    let is_name = |a: &Column, b: &Column| {
        a.index + 1 == b.index && 5 * a.common(b) < a.distinct().min(b.distinct())
    };
    let has_blanks = match &words[..] {
        [a, b, c, d] if a.common(c) > a.common(b) && (b.common(d) > 0 || is_name(c, d)) => true,
        [a, b, ..] => sheet.style.is_aligned && sheet.style.has_blank_in_words && is_name(a, b),
        _ => false,
    };
    if has_blanks {
        Err(Error::ambiguous("the names here seem to hold blanks").advise(ADVICE))
    } else {
        Ok(())
    }
}
