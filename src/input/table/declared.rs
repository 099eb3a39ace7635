//! The comments that SNAP and KONECT put above an edge list.

use crate::input::error::{Error, Result};
use crate::input::text;

/// What the comments above a table say of it.
#[derive(Debug, Default)]
pub(super) struct Declared {
    /// KONECT's `% sym`, `% asym` or `% bip`; true for the last.
    is_bipartite: Option<bool>,
    /// In KONECT's `dynamic` networks, a row of weight −1 removes its edge.
    pub is_dynamic: bool,
    pub is_directed: bool,
    /// Whether the user has said that the two columns are different nodes.
    is_two_mode: bool,
    nodes: u64,
    /// With the comment's line.
    edges: Option<(u64, u64)>,
}

impl Declared {
    pub fn new(comments: &[(u64, Vec<u8>)], is_two_mode: bool) -> Self {
        let mut declared = Self { is_two_mode, ..Self::default() };
        comments.iter().for_each(|(line, comment)| declared.learn(comment, *line));
        declared
    }

    fn learn(&mut self, comment: &[u8], line: u64) {
        let lower = comment.to_ascii_lowercase();
        let is_gap = |byte: &u8| byte.is_ascii_whitespace() || b"#%;\"".contains(byte);
        let words: Vec<_> = lower.split(is_gap).filter(|word| !word.is_empty()).take(8).collect();
        let numbers: Vec<_> = words.iter().map_while(|word| text::digits(word)).collect();
        match (&words[..], &numbers[..], self.is_bipartite) {
            ([kind @ (b"sym" | b"asym" | b"bip"), weights], ..) => {
                self.is_bipartite = Some(*kind == b"bip");
                (self.is_dynamic, self.is_directed) = (*weights == b"dynamic", *kind != b"sym");
            }
            (_, &[edges, first, second], Some(is_bipartite)) if self.edges.is_none() => {
                self.nodes = if is_bipartite { first.saturating_add(second) } else { first };
                self.edges = Some((edges, line));
            }
            ([b"nodes:", nodes, b"edges:", edges, ..], ..) => {
                self.nodes = text::digits(nodes.strip_suffix(b",").unwrap_or(nodes)).unwrap_or(0);
                self.edges = text::digits(edges).map(|edges| (edges, line));
            }
            _ => {}
        }
    }

    /// KONECT's line settles the kind. SNAP's does not: a file of degrees may have kept it.
    pub fn is_network(&self) -> bool {
        self.is_bipartite.is_some()
    }

    pub fn is_bipartite(&self) -> bool {
        self.is_two_mode || self.is_bipartite == Some(true)
    }

    pub fn has_counts(&self) -> bool {
        self.edges.is_some()
    }

    /// The nodes declared, if the list is whole with these `rows`, of which `loops` are self-loops.
    pub fn nodes(&self, rows: u64, loops: u64) -> Result<u64> {
        let Some((edges, line)) = self.edges else { return Ok(self.nodes) };
        // Some lists count each edge in both directions, but write it once.
        if rows >= edges || [2 * rows, 2 * rows - loops].contains(&edges) {
            return Ok(self.nodes);
        }
        let error = Error::truncated(format!("it has {rows} of the {edges} edges declared here"));
        Err(error.at(line).advise("if that is meant, remove this comment"))
    }
}
