//! Writing a graph's edges, a line each.

use std::io::{self, Write};

use rigclique_graph::Graph;

/// The neighbours of `vertex` that come before it.
pub(crate) fn earlier_neighbours(graph: &dyn Graph, vertex: usize) -> impl Iterator<Item = usize> {
    graph.neighbours(vertex).take_while(move |&other| other < vertex)
}

/// Writes each edge once, its larger end first and both from 1, around these three pieces of text.
pub(crate) fn edge_lines(
    graph: &dyn Graph,
    [before, between, after]: [&str; 3],
    out: &mut impl Write,
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    for vertex in 0..graph.order() {
        let start = format!("{before}{}{between}", vertex + 1);
        for other in earlier_neighbours(graph, vertex) {
            [&start, digits.format(other + 1), after]
                .iter()
                .try_for_each(|piece| out.write_all(piece.as_bytes()))?;
        }
    }
    Ok(())
}

/// Writes each vertex that has no edge, from 1, on a line of its own.
pub(crate) fn isolated_lines(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    let mut isolated = (0..graph.order()).filter(|&vertex| graph.degree(vertex) == 0);
    isolated.try_for_each(|vertex| writeln!(out, "{}", vertex + 1))
}
