//! A way to read a file that was refused.

use std::fmt;

use super::kind::{Format, Kind};

/// One of the readings that an [`Error`](super::Error) offers. It displays in words.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Choice {
    pub(super) kind: Option<Kind>,
    pub(super) format: Option<Format>,
    pub(super) columns: Vec<usize>,
}

impl Choice {
    /// The name of its [`Kind`] or [`Format`].
    pub fn read_as(&self) -> &'static str {
        self.format.map(Format::name).or(self.kind.map(Kind::name)).unwrap_or_default()
    }

    /// Its columns, counted from 1; none if the kind or format settles them.
    pub fn columns(&self) -> &[usize] {
        &self.columns
    }

    pub(super) fn of_kind(kind: Kind, columns: Vec<usize>) -> Self {
        Self { kind: Some(kind), format: None, columns }
    }

    pub(super) fn of_format(format: Format) -> Self {
        Self { kind: None, format: Some(format), columns: Vec::new() }
    }
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = self.format.map(Format::description).or(self.kind.map(Kind::description));
        f.write_str(what.unwrap_or_default())?;
        match self.columns[..] {
            [only] => write!(f, " in column {only}"),
            [first, second] => write!(f, " in columns {first} and {second}"),
            _ => Ok(()),
        }
    }
}
