//! A file's rows, held as far as they are needed and streamed after that, with its comments apart.

use super::dialect::Splitter;
use super::grid::{Grid, Row};
use crate::input::{Lines, Result, text};

/// The delimiter is told from this many lines, or bytes.
const SAMPLE: (usize, usize) = (200, 1 << 20);

/// This many comments above the data are kept, and as many doubtful ones.
const KEPT: usize = 200;

/// With no ordinary row to show it, this many rows like `#a,#b` show that names can start so.
const MARKED_ROWS: usize = 3;

pub(in crate::input) struct Rows<'a> {
    lines: Lines<'a>,
    splitter: Splitter,
    /// Whether names can start with `#` or `%`, as hashtags and encoded titles do.
    has_marked_names: bool,
    is_whole: bool,
    pub grid: Grid,
    pub comments: Comments,
    pub style: Style,
}

/// What the blanks in the first lines show of the program that wrote them.
#[derive(Clone, Copy, Default)]
pub(in crate::input) struct Style {
    pub is_delimited: bool,
    /// Each line starts as `uniq -c` starts it: with a count that ends in column 7, and one blank.
    pub is_tally: bool,
    /// Runs of blanks line the columns up, so that a single blank may lie inside a name.
    pub is_aligned: bool,
    /// In each of those lines, one blank stands between two letters.
    pub has_blank_in_words: bool,
    /// The last comment above the rows has no blank after its mark.
    pub has_marked_heading: bool,
    /// The last of the first two lines that is one word, flush left.
    pub flush_word: Option<u64>,
}

impl Style {
    fn of(sample: &[(u64, Vec<u8>)], is_delimited: bool) -> Self {
        let lines = || sample.iter().map(|line| &line.1[..]);
        let is_tallied = |line: &[u8]| {
            line.split_at_checked(7).is_some_and(|(count, rest)| {
                text::digits(count.trim_ascii_start()).is_some()
                    && matches!(rest, [b' ', b'!'..=255, ..])
            })
        };
        let has_run = |line: &[u8]| line.trim_ascii().windows(2).any(|pair| pair == b"  ");
        let has_gap = |line: &[u8]| {
            line.windows(3).any(|three| three[1] == b' ' && three[0] > b'9' && three[2] > b'9')
        };
        Self {
            has_blank_in_words: lines().skip(2).all(has_gap),
            is_delimited,
            has_marked_heading: false,
            is_tally: !is_delimited
                && lines().all(is_tallied)
                && lines().any(|line| line.starts_with(b" ")),
            is_aligned: !is_delimited && lines().skip(2).all(has_run),
            flush_word: sample
                .iter()
                .take(2)
                .rfind(|line| !line.1.trim_ascii_end().contains(&b' '))
                .map(|line| line.0),
        }
    }
}

#[derive(Default)]
pub(in crate::input) struct Comments {
    /// Those above the first row, with their lines.
    pub leading: Vec<(u64, Vec<u8>)>,
    /// The cells of the last of those, which may be a header.
    pub last_leading: Grid,
    /// The cells of those with no blank after their mark, which may be rows.
    pub doubtful: Grid,
    /// The lines of all that lie among the held rows.
    pub lines: Vec<u64>,
}

/// Whether text starts with a comment's mark, and goes on as a name would.
fn is_marked(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', next, ..] if next.is_ascii_alphanumeric() || *next == b'_' || !next.is_ascii())
}

impl<'a> Rows<'a> {
    /// Tells the delimiter, and holds the first rows.
    pub fn open(mut lines: Lines<'a>) -> Result<Self> {
        let names_one = |line: &&[u8]| {
            let is_gap = |byte: &u8| b" \t,;|".contains(byte);
            line.split(is_gap).skip(1).any(is_marked)
                && (is_marked(line) || !text::is_comment(line))
        };
        let weight = |line: &[u8]| if is_marked(line) { 1 } else { MARKED_ROWS };
        let has_marked_names =
            lines.head().filter(names_one).map(weight).sum::<usize>() >= MARKED_ROWS;
        lines.expect_cells();
        let (mut comments, mut sample, mut bytes) = (Vec::new(), Vec::new(), 0);
        while sample.len() < SAMPLE.0
            && bytes < SAMPLE.1
            && let Some((line, content)) = lines.next()?
        {
            if is_comment(text::trim(content), has_marked_names) {
                bytes += if sample.is_empty() { 0 } else { content.len() };
                // Of a long preamble, the first comments may declare counts, and the last a header.
                comments.truncate(if sample.is_empty() { KEPT } else { usize::MAX });
                comments.push((line, text::trim(content).to_vec()));
            } else if !text::trim(content).is_empty() {
                bytes += content.len();
                sample.push((line, content.to_vec()));
            }
        }
        let splitter = Splitter::detect(&sample);
        let mut rows = Self {
            style: Style::of(&sample, !splitter.is_blanks()),
            lines,
            splitter,
            has_marked_names,
            is_whole: false,
            grid: Grid::default(),
            comments: Comments::default(),
        };
        for (line, comment) in comments {
            rows.comments.add(&mut rows.splitter, line, &comment);
            rows.comments.lines.push(line);
            if sample.first().is_none_or(|first| line < first.0) {
                rows.comments.leading.push((line, comment));
            }
        }
        if let Some((line, comment)) = rows.comments.leading.last() {
            rows.style.has_marked_heading = is_marked(comment);
            let signs = comment.iter().take_while(|byte| b"#%/ ".contains(byte)).count();
            // A comment need not split, so a failure only means that it is no header.
            _ = rows.splitter.split(*line, &comment[signs..], &mut rows.comments.last_leading);
        }
        sample
            .iter()
            .try_for_each(|(line, content)| rows.splitter.split(*line, content, &mut rows.grid))?;
        Ok(rows)
    }

    /// Whether the grid holds every row.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// The number of the last line that was taken.
    pub fn last_line(&self) -> u64 {
        self.lines.number()
    }

    /// Holds rows until there are `count`, or the file ends.
    pub fn hold(&mut self, count: usize) -> Result<()> {
        while self.grid.len() < count && !self.is_whole {
            self.grid.check_size(self.lines.number())?;
            let comment = self.take_line()?;
            self.comments.lines.extend(comment);
        }
        Ok(())
    }

    /// Visits the rows that are not held, and lets the held ones go.
    pub fn stream(&mut self, mut visit: impl FnMut(Row) -> Result<()>) -> Result<()> {
        while !self.is_whole {
            self.grid.clear();
            self.take_line()?;
            self.grid.rows().try_for_each(&mut visit)?;
        }
        Ok(())
    }

    /// Adds the next line to the grid, or returns its number if it is a comment.
    #[inline]
    fn take_line(&mut self) -> Result<Option<u64>> {
        self.splitter.is_plain = self.lines.is_plain();
        match self.lines.next()? {
            None => self.is_whole = true,
            Some((line, content)) if is_comment(text::trim(content), self.has_marked_names) => {
                self.comments.add(&mut self.splitter, line, text::trim(content));
                return Ok(Some(line));
            }
            Some((line, content)) => self.splitter.split(line, content, &mut self.grid)?,
        }
        Ok(None)
    }
}

/// A spreadsheet puts quotes around a comment that holds its delimiter.
fn is_comment(line: &[u8], has_marked_names: bool) -> bool {
    (text::is_comment(line) && !(has_marked_names && is_marked(line))) || line.starts_with(b"\"# ")
}

impl Comments {
    fn add(&mut self, splitter: &mut Splitter, line: u64, comment: &[u8]) {
        if is_marked(comment) && self.doubtful.len() < KEPT {
            _ = splitter.split(line, comment, &mut self.doubtful);
        }
    }
}
