//! Delimited text, as SNAP, KONECT and spreadsheets write it: lists of pairs, and 0/1 tables.

mod dialect;
mod list;
mod preamble;
mod rows;
mod zero_one;

use std::io::{self, Write};

use rigclique_graph::Graph;

use crate::error::{Error, Result};
use crate::{Format, ReadOptions, draft::Draft, write::edge_lines};
use preamble::Declared;
use rows::{Row, Rows};

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(Format, Draft)> {
    // Excel's `sep=;` line names the delimiter. Its line end stays, to keep the numbers right.
    let hinted = text
        .strip_prefix("sep=")
        .and_then(|rest| Some((rest.chars().next()?, &rest[rest.find('\n')?..])));
    let (delimiter, text) = hinted
        .map_or((options.delimiter, text), |(hint, rest)| (options.delimiter.or(Some(hint)), rest));
    if delimiter.is_some_and(|c| !(c.is_ascii_punctuation() && c != '"' || c == ' ' || c == '\t')) {
        return Err(Error::new(
            "a delimiter is a space, a tab, or an ASCII punctuation mark other than a quote",
        ));
    }
    let rows = Rows::new(text, dialect::detect(text, delimiter));
    let declared = Declared::in_comments(text)?;
    if rows.dialect.delimiter != ' ' {
        notes.push(format!("split at {}", dialect::in_prose(rows.dialect.delimiter)));
    }
    let layout = zero_one::Layout::of(&rows, options);
    let is_table = match options.format {
        Some(Format::EdgeList) => false,
        Some(Format::ZeroOneTable) => true,
        _ => {
            !declared.bipartite
                && declared.pairs.is_none()
                && layout.is_convincing(options.two_mode)
        }
    };
    if is_table {
        Ok((Format::ZeroOneTable, zero_one::read(rows, &layout, options, notes)?))
    } else {
        Ok((Format::EdgeList, list::read(rows, declared, options, notes)?))
    }
}

fn names_a_sum(field: &str) -> bool {
    ["total", "totals", "sum", "grand total"].iter().any(|word| field.eq_ignore_ascii_case(word))
}

/// Whether `row` is a spreadsheet's last row of sums.
fn is_totals(row: &Row, rest: &Rows) -> bool {
    let is_sum = |field: &str| field.is_empty() || crate::text::real_number(field).is_some();
    names_a_sum(row.field(0))
        && row.fields[1..].iter().all(|field| is_sum(field))
        && rest.sample(1).is_empty()
}

pub(crate) fn write_snap(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "# Nodes: {} Edges: {}", graph.order(), graph.edge_count())?;
    edge_lines(graph, ["", "\t", "\n"], out)
}

pub(crate) fn write_csv(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "source,target")?;
    edge_lines(graph, ["", ",", "\n"], out)
}

pub(crate) fn write_matrix(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    (1..=graph.order()).try_for_each(|vertex| write!(out, ",{vertex}"))?;
    for vertex in 0..graph.order() {
        let mut cells = vec![*b",0"; graph.order()];
        graph.neighbours(vertex).for_each(|other| cells[other] = *b",1");
        write!(out, "\n{}", vertex + 1)?;
        out.write_all(cells.as_flattened())?;
    }
    writeln!(out)
}
