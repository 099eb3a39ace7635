//! DIMACS: comments `c …`, one line `p problem nodes edges`, and then `e u v` or `a u v weight`.
//! Nodes are numbered from 1. The PACE challenge writes its edges as bare `u v`.

use super::checks::numbered;
use crate::input::error::{Error, Result};
use crate::input::lines::Lines;
use crate::input::network::Network;
use crate::input::reading::Reading;
use crate::input::text;

fn is_comment(line: &[u8]) -> bool {
    matches!(line, [b'c' | b'C'] | [b'c' | b'C', b' ' | b'\t', ..]) || text::is_comment(line)
}

/// The problem's name and the numbers after it.
fn problem(line: &[u8]) -> Option<(Vec<u8>, Vec<u64>)> {
    let mut words = text::words(line);
    words.next().filter(|word| word.eq_ignore_ascii_case(b"p"))?;
    let name = words.next().filter(|name| name.iter().all(u8::is_ascii_alphabetic))?;
    let numbers: Vec<_> = words.take(5).map(text::digits).collect::<Option<_>>()?;
    (numbers.len() >= 2).then(|| (name.to_ascii_lowercase(), numbers))
}

pub(super) fn opens<'a>(mut lines: impl Iterator<Item = &'a [u8]>) -> bool {
    lines.find(|line| !is_comment(line)).and_then(problem).is_some()
}

pub(super) fn read(mut lines: Lines) -> Result<Reading> {
    let (mut network, mut sizes, mut edges) = (Network::default(), None, 0);
    while let Some((line, content)) = lines.next()? {
        let content = text::trim(content);
        if content.is_empty() || is_comment(content) {
            continue;
        }
        let Some((nodes, _)) = sizes else {
            sizes = Some(
                match problem(content).as_ref().map(|(name, numbers)| (&name[..], &numbers[..])) {
                    Some((b"ocr", &[left, right, edges, ..])) => {
                        (left.saturating_add(right), edges)
                    }
                    Some((name, &[nodes, edges])) if !matches!(name, b"cnf" | b"wcnf" | b"hs") => {
                        (nodes, edges)
                    }
                    _ => {
                        return Err(
                            Error::unsupported("this DIMACS problem is not a graph").at(line)
                        );
                    }
                },
            );
            continue;
        };
        let mut words = text::words(content).peekable();
        match words
            .next_if(|word| word[0].is_ascii_alphabetic())
            .map(<[u8]>::to_ascii_lowercase)
            .as_deref()
        {
            None | Some(b"e" | b"a") => {}
            // These describe nodes and parameters.
            Some(b"n" | b"v" | b"d" | b"x") => continue,
            Some(word) => {
                return Err(Error::malformed(
                    line,
                    format!("{} starts no DIMACS line", text::show(word)),
                ));
            }
        }
        network
            .add_edge(numbered(words.next(), nodes, line)?, numbered(words.next(), nodes, line)?)?;
        edges += 1;
    }
    let (nodes, declared) = sizes.ok_or_else(Error::empty)?;
    // Some benchmark files count each edge in both directions, but write it once.
    if edges < declared && 2 * edges != declared {
        return Err(Error::truncated(format!("it has {edges} of its {declared} edges")));
    }
    network.finish(nodes)
}
