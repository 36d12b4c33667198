//! METIS: `VERTICES EDGES [FMT [NCON]]`, and then a line of neighbours for each vertex, blank if it
//! has none. FMT's digits say whether there are vertex sizes, vertex weights and edge weights.

use std::io::{self, Write};

use rigclique_graph::Graph;

use crate::draft::{Draft, Pairs};
use crate::error::{Error, Result, quote};
use crate::text::{self, is_comment, whole_number, words};
use crate::{Names, limits::check_order};

/// METIS has no mark of its own. But an edge list will hardly pass for a line a vertex, with every
/// edge listed from both ends and their number right.
pub(crate) fn recognises(text: &str) -> bool {
    let mut notes = Vec::new();
    let exact = |draft: Draft| {
        draft.declared_pairs == Some(draft.pairs.0.len() as u64)
            && draft.pairs.0.iter().any(|[u, v]| u != v)
    };
    read(text, &mut notes).is_ok_and(exact) && notes.is_empty()
}

/// Whether a file with METIS's extension is an edge list after all: pairs that are not METIS.
pub(crate) fn is_plainly_a_list(text: &str) -> bool {
    text::content(text).all(|(_, line)| words(line).count() == 2)
        && read(text, &mut Vec::new()).is_err()
        && {
            let mut first = text::content(text).take(1).flat_map(|(_, line)| words(line));
            first
                .next()
                .and_then(|word| word.parse().ok())
                .is_none_or(|order: usize| order < text::content(text).count() - 1)
        }
}

pub(crate) fn read(text: &str, notes: &mut Vec<String>) -> Result<Draft> {
    let mut lines = text::lines(text)
        .filter(|(_, line)| !is_comment(line))
        .skip_while(|(_, line)| line.is_empty());
    let (header_line, header) =
        lines.next().ok_or_else(|| Error::at(1, "there is no line `VERTICES EDGES`"))?;
    let mut fields = words(header);
    let order = check_order(
        whole_number(fields.next(), "the number of vertices", header_line)?,
        header_line,
    )?;
    let declared = whole_number(fields.next(), "the number of edges", header_line)?;
    let code = whole_number(fields.next().or(Some("0")), "the format code", header_line)?;
    let weights =
        whole_number(fields.next().or(Some("1")), "the number of vertex weights", header_line)?;
    if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&code) || fields.next().is_some() {
        return Err(Error::at(
            header_line,
            format!("expected `VERTICES EDGES [FMT [NCON]]`, but found {}", quote(header)),
        ));
    }
    let (skipped, step) = (
        (code / 100).saturating_add(code / 10 % 10 * weights.max(1)) as usize,
        1 + code as usize % 10,
    );

    // A blank line is a vertex, unless the other lines are enough without it.
    let filled = lines.clone().filter(|(_, line)| !line.is_empty()).count();
    if let Some((number, _)) = lines.clone().filter(|(_, line)| !line.is_empty()).nth(order) {
        return Err(Error::at(
            number,
            format!(
                "there are more lines than the {order} vertices of the METIS header; for an edge list, pass --format edges"
            ),
        ));
    }
    let (mut forward, mut backward, mut seen, mut last_line) =
        (Pairs::default(), Pairs::default(), 0, header_line);
    for (number, line) in lines.filter(|(_, line)| filled < order || !line.is_empty()) {
        if seen >= order && !line.is_empty() {
            return Err(Error::at(
                number,
                format!(
                    "with the blank lines, which are isolated vertices, there are more than {order} vertices"
                ),
            ));
        }
        for word in words(line).skip(skipped).step_by(step) {
            let (vertex, other) = (seen as u32, text::vertex(Some(word), order, number)?);
            if vertex <= other {
                forward.push([vertex, other])
            } else {
                backward.push([other, vertex])
            }?;
        }
        (seen, last_line) = (seen + 1, number);
    }

    forward.0.sort_unstable();
    backward.0.sort_unstable();
    let symmetric = forward.0.iter().filter(|[u, v]| u != v).eq(&backward.0);
    // Editors strip the blank lines of isolated vertices from the end, and then no edge is lost.
    if seen < order && !(symmetric && backward.0.len() as u64 == declared) {
        return Err(Error::at(
            last_line,
            format!("the file is truncated: it ends after {seen} of {order} vertices"),
        ));
    }
    if !symmetric {
        notes.push("some edges are listed at one end only, and were kept".to_owned());
        forward.0.append(&mut backward.0);
        forward.0.sort_unstable();
        forward.0.dedup();
    }
    Ok(Draft { declared_pairs: Some(declared), ..Draft::new(forward, Names::numbered(1, order)) })
}

pub(crate) fn write(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{} {}", graph.order(), graph.edge_count())?;
    for vertex in 0..graph.order() {
        let neighbours: Vec<String> =
            graph.neighbours(vertex).map(|other| (other + 1).to_string()).collect();
        writeln!(out, "{}", neighbours.join(" "))?;
    }
    Ok(())
}
