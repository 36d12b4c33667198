//! From a graph to bytes.

use std::io::{self, BufWriter, Write};

use rigclique_graph::Graph;

use crate::described::{dl, dot, gexf, gml, graphml, json, pajek, sif};
use crate::numbered::{dimacs, dimacs_binary, graph6, matrix_market, metis, sparse6};
use crate::{Format, packed::workbook, table};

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
        Format::EdgeList => table::write::snap(graph, out),
        Format::Csv => table::write::csv(graph, out),
        Format::ZeroOneTable => table::write::matrix(graph, out),
        Format::Groups => table::write::groups(graph, out),
        Format::AdjacencyList => table::write::neighbours(graph, out),
        Format::Gml => gml::write(graph, out),
        Format::Gexf => gexf::write(graph, out),
        Format::Pajek => pajek::write(graph, out),
        Format::Dot => dot::write(graph, out),
        Format::Json => json::write(graph, out),
        Format::Sif => sif::write(graph, out),
        Format::UcinetDl => dl::write(graph, out),
        Format::Workbook => workbook::write(graph, out),
    }?;
    out.flush()
}
