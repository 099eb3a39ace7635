//! The walk through XML that GraphML and GEXF share: `<node id>` and `<edge source target>` elements.

use std::io::{self, BufRead, Cursor, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::checks::{check_depth, second_network};
use crate::input::error::{Error, Result};
use crate::input::kind::Format;
use crate::input::lines::Lines;
use crate::input::names::Id;
use crate::input::network::Network;
use crate::input::reading::Reading;
use crate::input::text;

pub(super) struct Dialect {
    pub format: Format,
    pub root: &'static str,
    /// An element inside which anything may stand, even elements named like the format's own.
    pub opaque: &'static str,
}

/// Reads the one of the `dialects` that the root element names.
pub(super) fn read(lines: Lines, dialects: &[Dialect]) -> Result<Reading> {
    let (mut dialect, mut has_root) = (&dialects[0], false);
    let mut reader = quick_xml::Reader::from_reader(ByLine { lines, line: Cursor::default() });
    let (mut network, mut buffer) = (Network::default(), Vec::new());
    let (mut depth, mut has_graph) = (0, false);
    // Each pass takes at least a byte.
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        let line = reader.get_ref().lines.number();
        let (element, is_open) = match event.map_err(|error| convert(error, line))? {
            Event::Start(element) => (element, true),
            Event::Empty(element) => (element, false),
            Event::End(_) => {
                depth -= 1;
                continue;
            }
            Event::Eof if depth == 0 && has_graph => {
                return Ok(network.finish(0)?.in_format(dialect.format));
            }
            Event::Eof if depth == 0 && has_root => {
                return Err(Error::unsupported("this XML has no <graph>"));
            }
            Event::Eof => return Err(Error::truncated("it ends before a whole <graph>")),
            _ => continue,
        };
        let unsupported = |message: String| Error::unsupported(message).at(line);
        match (&*element.local_name().as_ref().to_ascii_lowercase(), depth) {
            (root, 0) => {
                has_root = true;
                dialect =
                    dialects.iter().find(|dialect| dialect.root == root).ok_or_else(|| {
                        let root = text::show(root.as_bytes());
                        unsupported(format!(
                            "this XML is {root}; export GraphML, GEXF or an edge list"
                        ))
                    })?;
            }
            ("graph", 1) if has_graph => return Err(second_network(line)),
            ("graph", 1) => has_graph = true,
            ("node", _) => {
                let node = id(&mut network, &element, "id", line)?;
                network.add_node(node)?
            }
            ("edge", _) => {
                let source = id(&mut network, &element, "source", line)?;
                let target = id(&mut network, &element, "target", line)?;
                network.add_edge(source, target)?
            }
            ("hyperedge", _) => {
                return Err(unsupported("hyperedges are not read; give edges of two nodes".into()));
            }
            _ => {}
        }
        if is_open && element.local_name().as_ref().eq_ignore_ascii_case(dialect.opaque) {
            let name = element.name().as_ref().to_owned();
            skip(&mut reader, &mut buffer, depth, &name)?;
        } else if is_open {
            depth += 1;
            check_depth(depth, line)?;
        }
    }
}

/// Passes over the rest of an element.
fn skip(
    reader: &mut quick_xml::Reader<ByLine>,
    buffer: &mut Vec<u8>,
    depth: usize,
    name: &str,
) -> Result<()> {
    let mut open = 1;
    while open > 0 {
        buffer.clear();
        let event = reader.read_event_into(buffer);
        let line = reader.get_ref().lines.number();
        match event.map_err(|error| convert(error, line))? {
            Event::Start(_) => open += 1,
            Event::End(_) => open -= 1,
            Event::Eof => return Err(Error::truncated(format!("it ends inside <{name}>"))),
            _ => {}
        }
        check_depth(depth + open, line)?;
    }
    Ok(())
}

fn id(network: &mut Network, element: &BytesStart, name: &str, line: u64) -> Result<Id> {
    for attribute in element.attributes() {
        let attribute = attribute.map_err(|error| convert(error.into(), line))?;
        if attribute.key.as_ref().eq_ignore_ascii_case(name) {
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|error| convert(error, line))?;
            return Ok(network.spelled(Id::name(value.as_bytes()), value.as_bytes()));
        }
    }
    Err(Error::malformed(line, format!("this element has no {name}")))
}

fn convert(error: quick_xml::Error, line: u64) -> Error {
    match error {
        quick_xml::Error::Io(error) => Error::from_io(&error),
        quick_xml::Error::Syntax(error) => Error::truncated(error).at(line),
        error => {
            // The parser quotes the file, which may hold anything.
            let reason: String = error.to_string().escape_debug().take(200).collect();
            Error::malformed(line, format!("the XML is broken: {reason}"))
        }
    }
}

/// Feeds the XML parser a line at a time, as UTF-8, so that an error has its line.
struct ByLine<'a> {
    lines: Lines<'a>,
    line: Cursor<Vec<u8>>,
}

impl BufRead for ByLine<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.line.fill_buf()?.is_empty()
            && let Some((_, line)) = self.lines.next().map_err(io::Error::other)?
        {
            self.line = Cursor::new([text::decode(line).as_bytes(), b"\n"].concat());
        }
        self.line.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.line.consume(amount);
    }
}

impl Read for ByLine<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.line.read(buffer)
    }
}
