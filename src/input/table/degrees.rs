//! Reading a histogram, a sequence or counts from their columns, a row at a time.

use std::collections::BTreeMap;

use super::layout::Layout;
use super::sheet::Sheet;
use crate::input::cells::grid::Row;
use crate::input::error::{Error, Result};
use crate::input::reading::Reading;
use crate::input::text;

pub(super) struct Tally<'a> {
    sheet: &'a Sheet<'a>,
    layout: Layout,
    weights: BTreeMap<u64, f64>,
    rows: u64,
}

impl<'a> Tally<'a> {
    /// The tally of the sheet's own rows.
    pub fn of(sheet: &'a Sheet<'a>, layout: Layout) -> Result<Self> {
        sheet.count_line().into_iter().chain(sheet.rows()).try_for_each(|row| sheet.check(row))?;
        layout.columns().iter().try_for_each(|column| refuse_grouped_digits(sheet, column - 1))?;
        let mut tally = Self { sheet, layout, weights: BTreeMap::new(), rows: 0 };
        sheet.rows().try_for_each(|row| tally.add(row))?;
        Ok(tally)
    }

    pub fn add(&mut self, row: Row) -> Result<()> {
        self.sheet.check(row)?;
        match self.layout {
            Layout::Histogram { degree: column, count } => {
                let degree = degree(row, column)?;
                if self.weights.insert(degree, weight(row, count)?).is_some() {
                    let message = format!("degree {degree} comes a second time");
                    return Err(Error::malformed(row.line, message)
                        .advise("a histogram has each degree once"));
                }
            }
            Layout::Sequence { degree: column, .. } => {
                *self.weights.entry(degree(row, column)?).or_insert(0.0) += 1.0;
            }
            Layout::Counts { count } => self
                .weights
                .extend(Some((self.rows, weight(row, count)?)).filter(|pair| pair.1 > 0.0)),
            Layout::Edges { .. } => {}
        }
        self.rows += 1;
        Ok(())
    }

    pub fn finish(self) -> Result<Reading> {
        Reading::from_weights(self.layout.kind(), self.weights.into_iter().collect())
    }
}

fn degree(row: Row, column: usize) -> Result<u64> {
    let cell = row.cell(column);
    text::whole(cell).filter(|&degree| degree <= 1_000_000_000_000_000).ok_or_else(|| {
        let fault = match text::number(cell) {
            None => "is not a number",
            Some(value) if value < 0.0 => "is negative",
            Some(value) if value.fract() != 0.0 => "is not a whole number",
            Some(_) => "is over the limit of 10¹⁵",
        };
        Error::malformed(row.line, format!("the degree {} {fault}", text::show(cell)))
    })
}

fn weight(row: Row, column: usize) -> Result<f64> {
    let cell = row.cell(column);
    let wrong =
        |fault| Err(Error::malformed(row.line, format!("the count {} {fault}", text::show(cell))));
    match text::amount(cell) {
        None => wrong("is not a number"),
        Some(value) if value < 0.0 => wrong("is negative"),
        Some(value) => Ok(value),
    }
}

/// Beside plain whole numbers, `1.226` or `1,226` may be a thousand and more.
fn refuse_grouped_digits(sheet: &Sheet, column: usize) -> Result<()> {
    let is_grouped = |cell: &[u8]| {
        let mut groups = cell.split(|byte| b".,".contains(byte));
        let leads =
            groups.next().is_some_and(|first| first.len() <= 3 && text::digits(first) > Some(0));
        leads
            && text::digits(cell).is_none()
            && groups.all(|group| group.len() == 3 && text::digits(group).is_some())
    };
    let cells = || sheet.judged().map(|row| row.cell(column));
    let is_small = |cell: &[u8]| text::digits(cell).is_some_and(|value| value < 1000);
    let is_mixed = cells().any(is_small) && cells().all(|cell| is_small(cell) || is_grouped(cell));
    let Some(row) = sheet.judged().find(|row| is_mixed && is_grouped(row.cell(column))) else {
        return Ok(());
    };
    let message = format!(
        "{} could have a decimal mark or a thousands separator",
        text::show(row.cell(column))
    );
    Err(Error::ambiguous(message).at(row.line).advise("save the numbers without separators"))
}
