//! GraphML. A vertex's name is its node's `id`. Attributes and directions are ignored.

use std::io::{self, Write};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use rigclique_graph::Graph;

use crate::draft::{Draft, Pairs};
use crate::error::{Error, Result, quote};
use crate::{names::Interner, text::line_at, write::edge_lines};

/// The nodes and edges met so far. An edge may come before its nodes.
#[derive(Default)]
struct Document {
    names: Interner,
    pairs: Pairs,
    /// For each name, where an edge used it while no node had declared it.
    undeclared: Vec<Option<usize>>,
    graphs: usize,
}

pub(crate) fn read(text: &str, notes: &mut Vec<String>) -> Result<Draft> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut document, mut depth) = (Document::default(), 0);
    loop {
        let offset = reader.buffer_position() as usize;
        let fault = |cause: String| Error::at(line_at(text, offset), cause);
        let malformed =
            |cause: quick_xml::Error| fault(format!("the XML is truncated or malformed: {cause}"));
        match reader.read_event().map_err(malformed)? {
            Event::Start(element) => {
                if document.enter(&element, depth, offset).map_err(fault)? {
                    depth += 1;
                } else {
                    reader.read_to_end(element.name()).map_err(malformed)?;
                }
            }
            Event::End(_) => depth -= 1,
            Event::Eof if depth > 0 => {
                return Err(fault("the file is truncated: it ends before `</graphml>`".to_owned()));
            }
            Event::Eof => break,
            _ => {}
        }
    }

    match document.graphs {
        0 => return Err(Error::at(1, "there is no `<graph>` element")),
        1 => {}
        graphs => notes.push(format!("read only the first of {graphs} graphs")),
    }
    let names = document.names.into_names();
    match (0..).zip(document.undeclared).find_map(|(vertex, offset)| Some((vertex, offset?))) {
        Some((vertex, offset)) => Err(Error::at(
            line_at(text, offset),
            format!("an edge ends at {}, which is no node's id", quote(&names.get(vertex))),
        )),
        None => Ok(Draft::new(document.pairs, names)),
    }
}

impl Document {
    /// Takes in one element, and says whether its children matter.
    fn enter(&mut self, element: &BytesStart, depth: usize, offset: usize) -> Result<bool, String> {
        match (element.local_name().as_ref(), depth) {
            ("graphml", 0) | ("graph", 2..) => Ok(true),
            (other, 0) => Err(format!(
                "the XML is {}, not GraphML; export GraphML or an edge list",
                quote(other)
            )),
            ("graph", _) => {
                self.graphs += 1;
                Ok(self.graphs == 1)
            }
            ("node", _) => {
                let vertex = self.vertex(element, "id", offset)?;
                self.undeclared[vertex as usize] = None;
                Ok(true)
            }
            ("edge", _) => {
                let ends = [
                    self.vertex(element, "source", offset)?,
                    self.vertex(element, "target", offset)?,
                ];
                self.pairs.push(ends).map(|()| false).map_err(|error| error.to_string())
            }
            ("hyperedge", _) => {
                Err("hyperedges are not read; list their members, and pass --two-mode".to_owned())
            }
            _ => Ok(false),
        }
    }

    fn vertex(&mut self, element: &BytesStart, key: &str, offset: usize) -> Result<u32, String> {
        let attribute = element.try_get_attribute(key).map_err(|cause| cause.to_string())?;
        let attribute = attribute.ok_or_else(|| format!("the element has no `{key}`"))?;
        let name = attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .map_err(|cause| cause.to_string())?;
        let vertex = self.names.intern(&name, 0);
        self.undeclared.resize(self.names.len(), Some(offset));
        Ok(vertex)
    }
}

pub(crate) fn write(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    (1..=graph.order()).try_for_each(|vertex| writeln!(out, r#"    <node id="{vertex}"/>"#))?;
    edge_lines(graph, ["    <edge source=\"", "\" target=\"", "\"/>\n"], out)?;
    writeln!(out, "  </graph>\n</graphml>")
}
