//! Where the data starts: titles, a header, then rows of one width.

use std::collections::BTreeMap;

use super::header::{self, Role};
use crate::input::cells::grid::{Grid, Row};
use crate::input::cells::rows::Style;
use crate::input::error::{Error, ErrorKind, Result};
use crate::input::options::Options;
use crate::input::text;

/// With a stated kind, no more rows than this are examined to find its columns.
const JUDGED: usize = 20_000;

/// Rows that are looked at to tell the width and which columns hold numbers.
const SAMPLE: usize = 1000;

/// Titles and the header must lie within this many rows.
const MOST_PREAMBLE: usize = 20;

/// No table that is read needs more, so further columns are not examined.
const MOST_COLUMNS: usize = 200;

/// What programs write for a missing value. A row with one is broken data, not a header.
const MISSING: [&str; 8] = ["na", "nan", "null", "none", "inf", "infinity", "true", "false"];

pub(super) struct Sheet<'a> {
    grid: &'a Grid,
    first: usize,
    /// The number of cells in a row of data.
    pub width: usize,
    header: Option<Row<'a>>,
    /// How many of the rows before `first` are not the header.
    titles: usize,
    /// Whether the user has settled the first row.
    pub is_first_row_stated: bool,
    pub style: Style,
    /// How many rows are examined.
    judged: usize,
    /// The role of each column; all unknown without a header.
    pub roles: Vec<Role>,
    /// Whether each column holds numbers, for the most part.
    pub is_numeric: Vec<bool>,
    /// The columns that the user picked, if any.
    pub picked: Vec<usize>,
}

impl<'a> Sheet<'a> {
    /// A sheet in which every row is data.
    fn bare(grid: &'a Grid) -> Result<Self> {
        let sample = grid.len().min(SAMPLE);
        let mut widths = BTreeMap::new();
        for row in grid.rows().take(sample).skip(sample / 3) {
            *widths.entry(row.filled()).or_insert(0) += 1;
        }
        let (width, _) = widths.into_iter().max_by_key(|entry| entry.1).ok_or_else(Error::empty)?;
        let late = grid.rows().take(sample).skip(sample / 2);
        let is_numeric = |column| {
            2 * late.clone().filter(|row| text::amount(row.cell(column)).is_some()).count()
                >= late.len()
        };
        let is_numeric: Vec<_> = (0..width.min(MOST_COLUMNS)).map(is_numeric).collect();
        Ok(Self {
            grid,
            first: 0,
            width,
            header: None,
            titles: 0,
            is_first_row_stated: false,
            style: Style::default(),
            judged: usize::MAX,
            picked: Vec::new(),
            roles: vec![Role::Unknown; is_numeric.len()],
            is_numeric,
        })
    }

    /// `commented` is the last comment above the table, which may be its header.
    pub fn new(
        grid: &'a Grid,
        commented: &'a Grid,
        style: Style,
        options: &Options,
    ) -> Result<Self> {
        let mut sheet = Self::bare(grid)?;
        sheet.style = style;
        sheet.is_first_row_stated = options.header.is_some();
        sheet.judged = if options.kind.is_some() { JUDGED } else { usize::MAX };
        let names: Vec<_> =
            options.columns.iter().filter(|name| text::digits(name.as_bytes()).is_none()).collect();
        let has_names = |row: &Row| {
            !names.is_empty() && names.iter().all(|name| position(*row, name).is_some())
        };
        if let Some(at) = grid.rows().take(MOST_PREAMBLE).position(|row| has_names(&row)) {
            (sheet.first, sheet.titles, sheet.header) = (at + 1, at, Some(grid.row(at)));
        } else if options.header != Some(false) {
            sheet.find_header();
            let is_header = |row: &Row| has_names(row) || sheet.is_commented_header(*row);
            sheet.header = sheet.header.or(commented.rows().next().filter(is_header));
        }
        if options.header == Some(true) && sheet.header.is_none() && sheet.first < grid.len() {
            // A row of another width above the data is still the first row.
            sheet.titles = sheet.first.saturating_sub(1);
            (sheet.header, sheet.first) = (Some(grid.row(sheet.titles)), sheet.titles + 1);
        }
        if sheet.rows().len() == 0 {
            return Err(Error::empty());
        }
        sheet.give_roles();
        // The first column of `uniq -c` counts the rest.
        if style.is_tally && sheet.header.is_none() && sheet.width > 1 {
            sheet.roles[0] = if sheet.width == 2 { Role::Count } else { Role::Attribute };
        }
        sheet.picked =
            options.columns.iter().map(|name| sheet.pick(name)).collect::<Result<_>>()?;
        if sheet.picked.len() > 2 || matches!(sheet.picked[..], [a, b] if a == b) {
            return Err(Error::new(ErrorKind::Malformed, "pick one column, or two different ones"));
        }
        Ok(sheet)
    }

    /// A column by its position from 1, or by its name.
    fn pick(&self, name: &str) -> Result<usize> {
        let named =
            |header| Some(position(header, name)? + usize::from(self.omits_row_names(header)));
        let found = text::digits(name.as_bytes())
            .map_or_else(|| named(self.header?), |at| (at as usize).checked_sub(1));
        found.filter(|&column| column < self.roles.len()).ok_or_else(|| {
            let names = self
                .header
                .map_or("no header".into(), |header| format!("the header {}", header.show()));
            let message = format!(
                "there is no column {}: the table has {} columns and {names}",
                text::show(name.as_bytes()),
                self.width
            );
            Error::new(ErrorKind::Malformed, message)
        })
    }

    fn find_header(&mut self) {
        let (sheet, grid) = (&*self, self.grid);
        let top = || grid.rows().take(MOST_PREAMBLE).enumerate();
        // One title may look like data, as "Table 1" does, but no row of numbers is a title.
        let second =
            top().filter(|(_, row)| sheet.is_data(*row)).nth(1).map_or(MOST_PREAMBLE, |(at, _)| at);
        let until_numbers = top()
            .take(second + 1)
            .take_while(|(_, row)| !is_all_numbers(*row) || sheet.is_pandas_header(*row));
        let known = until_numbers.filter(|&(at, row)| sheet.is_known_header(row, at + 1)).last();
        let after = known.map_or(0, |(at, _)| at + 1);
        let data =
            top().skip(after).find(|(_, row)| sheet.is_data(*row)).map_or(after, |(at, _)| at);
        let is_heading = |row: Row| {
            (sheet.fits_as_header(row) && !row.cells().any(is_value)) || sheet.is_pandas_header(row)
        };
        // Every row under a known header is data, and an error if it is not.
        let first = if known.is_some() { after } else { data };
        let above = first.checked_sub(1).map(|at| grid.row(at));
        self.header = above.filter(|&row| known.is_some() || is_heading(row));
        (self.first, self.titles) = (first, first - usize::from(self.header.is_some()));
    }

    /// A comment is more often prose, so each of its words must be a known name, unless it is
    /// written as a row is: `#node`, with no blank after the mark.
    fn is_commented_header(&self, row: Row) -> bool {
        let is_known = row.cells().all(|cell| header::role(cell) != Role::Unknown);
        (is_known || self.style.has_marked_heading)
            && row.filled() == self.width
            && self.is_known_header(row, 0)
    }

    /// The rows that are examined to tell what the columns hold.
    pub fn judged(&self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone + use<'a> {
        self.rows().take(self.judged)
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone + use<'a> {
        self.grid.rows().skip(self.first)
    }

    /// The columns that hold something, apart from row numbers.
    pub fn columns(&self) -> Vec<usize> {
        if !self.picked.is_empty() {
            return self.picked.clone();
        }
        let is_used =
            |&column: &usize| self.rows().take(SAMPLE).any(|row| !row.cell(column).is_empty());
        let mut used: Vec<_> = (0..self.roles.len()).filter(is_used).collect();
        // pandas also leaves an index of names or of degrees unnamed. Beside one column, that is data
        // unless it is just the rows' positions.
        let is_positions = |column| {
            self.judged().zip(0..).all(|(row, at)| text::whole(row.cell(column)) == Some(at))
        };
        let is_index = |&column: &usize| {
            self.roles[column] == Role::Index
                && if used.len() > 2 {
                    self.counts_rows(column)
                } else {
                    used.len() == 2 && is_positions(column)
                }
        };
        if let Some(at) = used.iter().position(is_index) {
            used.remove(at);
        }
        used
    }

    /// Whether R's `write.csv` wrote a vector with no names: `"","x"`, and rows numbered from 1.
    pub fn is_r_vector(&self) -> bool {
        self.header.is_some_and(|header| header.cells().last() == Some(b"x"))
            && self.roles[0] == Role::Index
            && self.judged().zip(1..).all(|(row, at)| text::whole(row.cell(0)) == Some(at))
    }

    /// Whether a comment has the shape of the data, and is not its header.
    pub fn could_hold(&self, comment: Row) -> bool {
        let fits =
            |(cell, &is_numeric): (&[u8], &bool)| !is_numeric || text::amount(cell).is_some();
        comment.filled() == self.width
            && comment.cells().zip(&self.is_numeric).all(fits)
            && self.header.is_none_or(|header| comment.line > header.line)
    }

    /// Whether a column numbers the rows, from 0 or 1, in any order.
    pub fn counts_rows(&self, column: usize) -> bool {
        let numbers: Option<Vec<_>> =
            self.judged().map(|row| text::whole(row.cell(column))).collect();
        numbers.is_some_and(|mut numbers| {
            numbers.sort_unstable();
            numbers.first() <= Some(&1) && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1)
        })
    }

    pub fn has_header(&self) -> bool {
        self.header.is_some()
    }

    /// Refuses a row of the wrong width, and a header that comes again.
    pub fn check(&self, row: Row) -> Result<()> {
        let filled = row.filled();
        let widest = self.header.map_or(0, |header| header.filled()).max(self.width);
        if filled > widest || row.len() < self.width {
            let message = format!(
                "{} has {filled} values, where the other rows have {}",
                row.show(),
                self.width
            );
            return Err(Error::malformed(row.line, message));
        }
        if self
            .header
            .is_some_and(|header| header.cell(0) == row.cell(0) && header.cells().eq(row.cells()))
        {
            return Err(Error::malformed(
                row.line,
                "the header comes again here; keep one table in each file",
            ));
        }
        Ok(())
    }

    /// A row of numbers alone above the data, which can only be an edge list's line of counts.
    pub fn count_line(&self) -> Option<Row<'a>> {
        self.grid.rows().take(self.titles).find(|&row| is_all_numbers(row))
    }

    /// Says how the first rows were taken, unless they are a header with known names, or plain data.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let is_vague = self.roles.iter().all(|&role| matches!(role, Role::Unknown | Role::Index));
        let rows = self.grid.rows().take(if is_vague && !self.is_first_row_stated {
            self.first
        } else {
            self.titles
        });
        let titles = rows.filter(|&row| !is_all_numbers(row));
        let titles = titles
            .map(|row| format!("line {} taken as a title or header: {}", row.line, row.show()));
        let could_be_header = |row: &Row| {
            self.header.is_none()
                && !self.is_first_row_stated
                && (self.style.is_delimited || self.width == 1)
                && counts_from_zero(row.cells())
        };
        let first = self.rows().next().filter(could_be_header);
        titles.chain(first.map(|row| {
            format!(
                "line {}, {}, taken as data, though pandas writes such a header",
                row.line,
                row.show()
            )
        }))
    }

    fn give_roles(&mut self) {
        // So many single letters are the labels of a matrix, even if `d` or `k` is among them.
        let is_lettered = |header: &Row| {
            header.cells().filter(|cell| cell.len() == 1).count() >= 5
                && self.width + 3 >= self.rows().len()
        };
        let Some(header) = self.header.filter(|header| !is_lettered(header)) else { return };
        if header.cells().take(3).any(|cell| header::role(cell) == Role::Prose)
            && !header::names_columns(header.cells())
        {
            return;
        }
        // A printed Series has the name of its index flush left, and none over its values.
        let is_series =
            self.style.is_aligned && self.style.flush_word == Some(header.line) && self.width == 2;
        let shift = usize::from(self.omits_row_names(header) && !is_series);
        for (column, role) in self.roles.iter_mut().enumerate() {
            *role =
                column.checked_sub(shift).map_or(Role::Index, |at| header::role(header.cell(at)));
        }
        let is_pair =
            |at: &usize| header::paired_stem(header.cell(*at), header.cell(at + 1)).is_some();
        let is_open = |at: &usize| {
            self.roles[at + shift..].starts_with(&[Role::Unknown; 2])
                && (*at < 2 || !header::names_columns(header.cells()))
        };
        if let Some(at) = (0..self.roles.len() - shift).filter(is_open).find(is_pair) {
            // `V1, V2` and `col1, col2` are what programs call columns with no name.
            let is_generic = ["v1", "x1", "var1", "col1", "column1", "c1"]
                .contains(&&*header::plain(header.cell(at)));
            if !is_generic && !self.roles.contains(&Role::Source) {
                self.roles[at + shift..][..2].copy_from_slice(&[Role::Source, Role::Target]);
            }
        }
    }

    /// R's header is one cell short, having none over the row names.
    fn omits_row_names(&self, header: Row) -> bool {
        let is_short = header.filled() + 1 == self.width && self.is_numeric.last() == Some(&true);
        // An empty last name is a column's, unless a spreadsheet has padded every row.
        let is_unnamed = header.len() == self.width;
        is_short && !is_unnamed && (self.width > 2 || !header.cell(0).contains(&b' '))
    }

    fn fits_as_header(&self, row: Row) -> bool {
        let widest = self.grid.row(self.grid.len().min(SAMPLE) - 1).len().max(self.width);
        let ends_unnamed =
            self.width > 2 && (row.filled() + 1, row.len()) == (self.width, self.width);
        ends_unnamed || self.omits_row_names(row) || (self.width..=widest).contains(&row.filled())
    }

    /// pandas numbers the columns that have no name, as in `,0,1` and `degree,0`.
    fn is_pandas_header(&self, row: Row) -> bool {
        let is_name = !matches!(header::role(row.cell(0)), Role::Unknown | Role::Prose)
            && row.cell(0).len() != 1;
        row.line == self.grid.row(0).line
            && is_name
            && row.filled() > 1
            && counts_from_zero(row.cells().skip(1))
            && (row.cell(0).is_empty()
                || self.is_numeric[0]
                || header::role(row.cell(0)) == Role::Node)
    }

    /// Whether the row has known names, none of which is a value in the rows from `below` on.
    fn is_known_header(&self, row: Row, below: usize) -> bool {
        if !self.fits_as_header(row) || row.cells().any(is_value) {
            return false;
        }
        let data = || self.grid.rows().skip(below).take(SAMPLE);
        if self.is_numeric.contains(&true) || below == self.grid.len() {
            return header::names_columns(row.cells())
                || header::paired_stem(row.cell(0), row.cell(1)).is_some() && self.width > 2;
        }
        // Among names, `n1 n2` is an edge if other nodes are called `n…` too.
        let stem = header::paired_stem(row.cell(0), row.cell(1));
        let is_pair = stem.is_some_and(|stem| {
            !data().any(|other| header::plain(other.cell(0)).starts_with(&stem))
        });
        let is_node = |cell| {
            data().any(|other| {
                !other.cells().eq(row.cells()) && other.cells().take(2).any(|name| name == cell)
            })
        };
        (is_pair || header::names_ends(row.cells())) && !row.cells().take(2).any(is_node)
    }

    fn is_data(&self, row: Row) -> bool {
        if self.is_pandas_header(row) {
            return false;
        }
        let mut numeric =
            (0..self.roles.len()).filter(|&column| self.is_numeric[column]).peekable();
        if (row.filled()..=row.len()).contains(&self.width) {
            return match numeric.peek() {
                Some(_) => numeric.any(|column| is_value(row.cell(column))),
                None => row.filled() > 1 || self.width == 1,
            };
        }
        // A row of another width that starts as the data does is broken, or a line of counts.
        self.is_numeric[0]
            && is_value(row.cell(0))
            && !(is_all_numbers(row) && row.line == self.grid.row(0).line)
    }
}

fn is_value(cell: &[u8]) -> bool {
    let is_missing =
        || cell.len() < 10 && (MISSING.contains(&&*header::plain(cell)) || cell == b"\"\"");
    // Digits of another script are a broken value, and no name.
    let is_digits = || !cell.is_ascii() && text::decode(cell).chars().all(char::is_numeric);
    text::amount(cell).is_some() || is_digits() || is_missing() || text::is_error_value(cell)
}

fn is_all_numbers(row: Row) -> bool {
    row.cells().all(|cell| text::amount(cell).is_some())
}

fn counts_from_zero<'a>(cells: impl Iterator<Item = &'a [u8]>) -> bool {
    cells.zip(0..).all(|(cell, at)| text::whole(cell) == Some(at))
}

/// The cell of a header that has this name, in any letter case.
fn position(header: Row, name: &str) -> Option<usize> {
    let exact = header.cells().position(|cell| cell == name.as_bytes());
    exact.or_else(|| {
        header.cells().position(|cell| text::decode(cell).to_lowercase() == name.to_lowercase())
    })
}
