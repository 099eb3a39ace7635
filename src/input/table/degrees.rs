//! Reading a histogram, a sequence or counts from their columns, a row at a time.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::header::Role;
use super::layout::Layout;
use super::sheet::Sheet;
use crate::input::cells::grid::Row;
use crate::input::choice::Choice;
use crate::input::error::{Error, Result};
use crate::input::kind::Kind;
use crate::input::names::Id;
use crate::input::reading::Reading;
use crate::input::text;

/// Rounded shares sum to 1 within this.
pub(super) const ROUNDED: f64 = 0.03;

pub(super) struct Tally<'a> {
    sheet: &'a Sheet<'a>,
    layout: Layout,
    /// Whether the user named the kind, so that the values need not be typical of it.
    is_stated: bool,
    weights: BTreeMap<u64, f64>,
    nodes: HashSet<Id>,
    rows: u64,
    /// The top degree, and its line.
    top: (u64, u64),
}

impl<'a> Tally<'a> {
    /// The tally of the sheet's own rows.
    pub fn of(sheet: &'a Sheet<'a>, layout: Layout, is_stated: bool) -> Result<Self> {
        sheet.count_line().into_iter().chain(sheet.rows()).try_for_each(|row| sheet.check(row))?;
        layout.columns().iter().try_for_each(|column| refuse_grouped_digits(sheet, column - 1))?;
        let mut tally = Self {
            sheet,
            layout,
            is_stated,
            weights: BTreeMap::new(),
            nodes: HashSet::default(),
            rows: 0,
            top: (0, 0),
        };
        sheet.rows().try_for_each(|row| tally.add(row))?;
        Ok(tally)
    }

    pub fn add(&mut self, row: Row) -> Result<()> {
        self.sheet.check(row)?;
        let again = |what: String, rule| {
            Err(Error::malformed(row.line, format!("{what} comes a second time; {rule}")))
        };
        match self.layout {
            Layout::Histogram { degree: column, count } => {
                let degree = degree(row, column)?;
                if self.weights.insert(degree, weight(row, count)?).is_some() {
                    return again(format!("degree {degree}"), "a histogram has each degree once");
                }
            }
            Layout::Sequence { degree: column, node } => {
                let degree = degree(row, column)?;
                if let Some(node) = node
                    .filter(|&node| !self.is_stated && !self.nodes.insert(Id::of(row.cell(node))))
                {
                    return again(
                        format!("the node {}", text::show(row.cell(node))),
                        "a sequence has each node once",
                    );
                }
                self.top = self.top.max((degree, row.line));
                *self.weights.entry(degree).or_insert(0.0) += 1.0;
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
        let ((top, line), kind) = (self.top, self.layout.kind());
        if !self.is_stated && kind == Kind::Sequence && top >= self.rows {
            let message = format!("degree {top} is not under the number of nodes, {}", self.rows);
            // A sample of a larger network's nodes can have such a degree, if the column is known to hold degrees.
            let has_repeats = (self.weights.len() as u64) < self.rows;
            let is_named = has_repeats
                && (self.sheet.roles.contains(&Role::Degree)
                    || self.sheet.is_numeric.contains(&false));
            return Err(Error::ambiguous(message)
                .at(line)
                .offer(is_named.then(|| Choice::of_kind(kind, self.layout.columns()))));
        }
        let weights: Vec<f64> = self.weights.values().copied().collect();
        if !self.is_stated && kind != Kind::Sequence && is_cumulative(&weights) {
            let advice =
                "give the share of each degree; if these are plain weights, state the kind";
            return Err(Error::ambiguous("these shares look cumulative").advise(advice));
        }
        Reading::from_weights(kind, self.weights.into_iter().collect())
    }
}

/// Shares that only fall or only rise with the degree, stay within 1 or reach 100, and sum to more.
fn is_cumulative(weights: &[f64]) -> bool {
    let (largest, sum) = (weights.iter().copied().fold(0.0, f64::max), weights.iter().sum::<f64>());
    let is_monotone = weights.is_sorted() || weights.is_sorted_by(|a, b| a >= b);
    let has_fractions = weights.iter().any(|weight| weight.fract() != 0.0);
    // P(degree > d) starts under 1 and may sum to anything, but it ends at 0.
    let is_tail = weights.last() == Some(&0.0) && (sum - 1.0).abs() > ROUNDED;
    let is_share = (largest <= 1.0 + 1e-9 && (sum > 1.0 + ROUNDED || is_tail))
        || (largest - 100.0).abs() < 1e-6;
    is_monotone && has_fractions && is_share && weights.first() != weights.last()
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
