//! DIMACS text: comments `c`, one `p edge VERTICES EDGES`, and `e U V` for each edge.

use std::io::{self, Write};

use rigclique_graph::Graph;

use crate::draft::{Draft, Pairs};
use crate::error::{Error, Result, counted, quote};
use crate::text::{self, whole_number, words};
use crate::{Names, limits::check_order, write::edge_lines};

/// Whether a problem line comes before more than a title's worth of other lines.
pub(crate) fn recognises(text: &str) -> bool {
    let is_problem = |line: &str| {
        let mut words = words(line);
        matches!(words.next(), Some("p" | "P"))
            && words.next().is_some_and(|kind| {
                ["edge", "edges", "col", "clq", "clique", "sp"]
                    .contains(&kind.to_ascii_lowercase().as_str())
            })
    };
    text::content(text)
        .filter(|(_, line)| !line.starts_with(['c', 'C']))
        .take(5)
        .any(|(_, line)| is_problem(line))
}

/// The vertices and edges that the problem line claims.
pub(crate) fn problem(line: &str, number: usize) -> Result<(usize, Option<u64>)> {
    let mut words = words(line).skip(2);
    let order = check_order(whole_number(words.next(), "the number of vertices", number)?, number)?;
    Ok((
        order,
        words
            .next()
            .map(|word| whole_number(Some(word), "the number of edges", number))
            .transpose()?,
    ))
}

pub(crate) fn read(text: &str, notes: &mut Vec<String>) -> Result<Draft> {
    let (mut header, mut pairs, mut last_line, mut ignored) = (None, Pairs::default(), 1, 0);
    // The first lines with vertex 0 and with vertex `order`. A file may have one of them.
    let (mut zero, mut top) = (None, None);
    for (number, line) in text::content(text) {
        last_line = number;
        let mut words = words(line);
        match (words.next(), header) {
            (Some("e" | "E" | "a"), Some((order, _))) => {
                let mut end = || match whole_number(words.next(), "a vertex", number)? {
                    end if end > order as u64 => Err(text::out_of_range(end, order, number)),
                    end => Ok(end as u32),
                };
                let ends = [end()?, end()?];
                zero = zero.or(ends.contains(&0).then_some(number));
                top = top.or(ends.contains(&(order as u32)).then_some(number));
                pairs.push(ends)?;
            }
            (Some("e" | "E"), None) => {
                return Err(Error::at(
                    number,
                    "an edge comes before the line `p edge VERTICES EDGES`",
                ));
            }
            (Some("p" | "P"), None) => header = Some(problem(line, number)?),
            (Some("p" | "P"), Some(_)) => {
                return Err(Error::at(
                    number,
                    "there is a second `p` line; a file holds one graph",
                ));
            }
            (Some("n" | "v" | "d" | "x"), _) => ignored += 1,
            (None, _) => {}
            (Some(word), _) if word.starts_with(['c', 'C']) => {}
            (Some(_), None) => notes.push(format!("skipped the title {}", quote(line))),
            (Some(_), Some(_)) => {
                return Err(Error::at(
                    number,
                    format!("expected `e U V` or a `c` comment, but found {}", quote(line)),
                ));
            }
        }
    }

    let (order, declared_pairs) = header.ok_or_else(|| {
        Error::at(last_line, "there is no line `p edge VERTICES EDGES`; is the file truncated?")
    })?;
    match (zero, top) {
        (Some(line), Some(_)) => return Err(text::out_of_range(0, order, line)),
        (Some(line), None) => notes.push(format!(
            "numbered the vertices from 0, as line {line} does, though DIMACS starts at 1"
        )),
        (None, _) => pairs.0.iter_mut().flatten().for_each(|end| *end -= 1),
    }
    if ignored > 0 {
        notes.push(format!("ignored {}", counted(ignored, "weight or geometry line")));
    }
    Ok(Draft {
        declared_pairs,
        ..Draft::new(pairs, Names::numbered(usize::from(zero.is_none()), order))
    })
}

pub(crate) fn write(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "p edge {} {}", graph.order(), graph.edge_count())?;
    edge_lines(graph, ["e ", " ", "\n"], out)
}
