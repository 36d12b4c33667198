//! From a graph to bytes.

use std::io::{self, BufWriter, Write};

use rigclique_graph::Graph;

use crate::{Format, dimacs, dimacs_binary, graph6, graphml, matrix_market, metis, sparse6, table};

/// Writes `graph`, naming its vertices by number from [`Format::first_vertex`].
///
/// Reading the result gives the same graph, except that [`Format::Csv`] has no place for isolated
/// vertices. graph6, binary DIMACS and 0/1 tables take space in the square of the order.
pub fn write(graph: &dyn Graph, format: Format, writer: impl Write) -> io::Result<()> {
    let out = &mut BufWriter::with_capacity(1 << 16, writer);
    match format {
        Format::Dimacs => dimacs::write(graph, out),
        Format::DimacsBinary => dimacs_binary::write(graph, out),
        Format::MatrixMarket => matrix_market::write(graph, out),
        Format::Metis => metis::write(graph, out),
        Format::Graph6 => graph6::write(graph, out),
        Format::Sparse6 => sparse6::write(graph, out),
        Format::GraphMl => graphml::write(graph, out),
        Format::EdgeList => table::write_snap(graph, out),
        Format::Csv => table::write_csv(graph, out),
        Format::ZeroOneTable => table::write_matrix(graph, out),
    }?;
    out.flush()
}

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
