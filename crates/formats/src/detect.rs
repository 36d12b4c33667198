//! Which text format a file has. What it says of itself comes first, then its extension.

use crate::error::{Error, Result};
use crate::{Format, Header, ReadOptions, dimacs, graph6, matrix_market, metis, sparse6, text};

/// The first words of formats that are not read, and that would pass for an edge list.
const FOREIGN: [(&str, &str); 9] = [
    ("*vertices", "Pajek"),
    ("*network", "Pajek"),
    ("graph [", "GML"),
    ("creator \"", "GML"),
    ("graph {", "Graphviz DOT"),
    ("digraph ", "Graphviz DOT"),
    ("strict ", "Graphviz DOT"),
    ("{", "JSON"),
    ("[[", "JSON"),
];

pub(crate) fn format(
    text: &str,
    extension: Option<Format>,
    options: &ReadOptions,
) -> Result<Format> {
    let (line, first) = text::content(text).next().unwrap_or((1, ""));
    let lower: String = first.chars().take(80).flat_map(char::to_lowercase).collect();
    let as_table =
        options.two_mode || options.header != Header::Detect || options.delimiter.is_some();
    Ok(if matrix_market::recognises(text) {
        Format::MatrixMarket
    } else if ["<?xml", "<graphml", "<!--", "<!doctype", "<gexf", "<html"]
        .iter()
        .any(|start| lower.starts_with(start))
    {
        Format::GraphMl
    } else if dimacs::recognises(text) {
        Format::Dimacs
    } else if sparse6::recognises(first) {
        Format::Sparse6
    } else if graph6::recognises(first)
        && (!first.bytes().all(|byte| byte.is_ascii_alphabetic())
            || text::content(text).all(|(_, line)| graph6::recognises(line)))
    {
        Format::Graph6
    } else if let Some(name) = foreign(&lower, text) {
        return Err(Error::at(
            line,
            format!(
                "this looks like {name}, which is not read; export GraphML or an edge list, or pass --format edges"
            ),
        ));
    } else {
        match extension {
            Some(format @ (Format::Graph6 | Format::Sparse6 | Format::MatrixMarket)) => format,
            Some(Format::Dimacs)
                if text::content(text)
                    .take(50)
                    .all(|(_, line)| line.starts_with(['c', 'e', 'p'])) =>
            {
                Format::Dimacs
            }
            Some(Format::Metis) if !as_table && !metis::is_plainly_a_list(text) => Format::Metis,
            Some(Format::Csv) => Format::EdgeList,
            _ if !as_table && metis::recognises(text) => Format::Metis,
            _ => Format::EdgeList,
        }
    })
}

fn foreign(first: &str, text: &str) -> Option<&'static str> {
    let dot = first.starts_with("graph ") && first.ends_with('{');
    let listed = FOREIGN.iter().find(|(start, _)| first.starts_with(start)).map(|&(_, name)| name);
    let gml = first == "graph"
        && text::content(text).nth(1).is_some_and(|(_, line)| line.starts_with('['));
    listed.or(dot.then_some("Graphviz DOT")).or(gml.then_some("GML"))
}
