//! Writing graphs to files.
//!
//! This file picks the writer of a format from [`numbered_formats`], [`nauty_formats`],
//! [`network_formats`], [`xml_formats`], [`json_formats`], [`table_formats`] or `xlsx`. Most of
//! those use [`edge_lines`].
//!
//! [`export`] writes results under a file's own names, and [`replace`] makes a write atomic.
//! [`escape`] and [`set_lines`] also serve the command's own output.

mod edge_lines;
mod escape;
pub mod export;
mod json_formats;
mod nauty_formats;
mod network_formats;
mod numbered_formats;
mod replace;
mod set_lines;
mod table_formats;
#[cfg(feature = "xlsx")]
mod xlsx;
mod xml_formats;

pub use escape::escaped;
pub use replace::{is_special_file, replace_file};
pub use set_lines::SetLines;

use std::io::{self, BufWriter, Write};

use rigclique_graph::Graph;
use rigclique_graph::shielded::ShieldedGraph;

use crate::format::Format;
use crate::raw_graph::WeightedEdge;
use edge_lines::Edges;

/// Writes `graph`, naming its vertices by number from [`Format::first_vertex`].
///
/// Reading the result gives the same graph, except that [`Format::Csv`] has no place for isolated
/// vertices. graph6, binary DIMACS and 0/1 tables take space in the square of the order.
///
/// # Errors
/// Fails if `writer` does. A workbook also fails if the edges do not fit on one sheet, or without
/// the feature `xlsx`.
pub fn write(graph: &dyn Graph, format: Format, writer: impl Write) -> io::Result<()> {
    let graph = &*ShieldedGraph::new(graph);
    write_edges(Edges::Unweighted(graph), format, writer)
}

/// Writes the graph of `order` vertices with these `edges`, as [`write`](crate::write()) would but
/// with their weights.
///
/// # Errors
/// Fails if the format does not [take weights](Format::takes_weights), or if `writer` fails.
///
/// # Panics
/// May panic if an edge has an end that is not below `order`.
pub fn write_weighted(
    order: usize,
    edges: &[WeightedEdge],
    format: Format,
    writer: impl Write,
) -> io::Result<()> {
    write_edges(Edges::Weighted { order, edges }, format, writer)
}

impl Format {
    /// Whether [`write_weighted`] can write this format.
    pub fn takes_weights(self) -> bool {
        write_weighted(0, &[], self, io::sink()).is_ok()
    }
}

fn write_edges(edges: Edges, format: Format, writer: impl Write) -> io::Result<()> {
    let out = &mut BufWriter::with_capacity(1 << 16, writer);
    let unweighted = || match edges {
        Edges::Unweighted(graph) => Ok(graph),
        Edges::Weighted { .. } => {
            Err(io::Error::other(format!("{format} is not written with weights")))
        }
    };
    match format {
        Format::Dimacs => numbered_formats::dimacs(edges, out),
        Format::DimacsBinary => numbered_formats::dimacs_binary(unweighted()?, out),
        Format::MatrixMarket => numbered_formats::matrix_market(edges, out),
        Format::Metis => numbered_formats::metis(unweighted()?, out),
        Format::Graph6 => nauty_formats::graph6(unweighted()?, out),
        Format::Sparse6 => nauty_formats::sparse6(unweighted()?, out),
        Format::GraphMl => xml_formats::graphml(edges, out),
        Format::EdgeList => table_formats::snap(edges, out),
        Format::Csv => table_formats::csv(edges, out),
        Format::ZeroOneTable => table_formats::matrix(unweighted()?, out),
        Format::Groups => table_formats::groups(unweighted()?, out),
        Format::AdjacencyList => table_formats::neighbours(unweighted()?, out),
        Format::Gml => network_formats::gml(edges, out),
        Format::Gexf => xml_formats::gexf(unweighted()?, out),
        Format::Pajek => network_formats::pajek(edges, out),
        Format::Dot => network_formats::dot(unweighted()?, out),
        Format::Json => json_formats::node_link(unweighted()?, out),
        Format::Sif => network_formats::sif(unweighted()?, out),
        Format::UcinetDl => network_formats::dl(unweighted()?, out),
        Format::Hif => json_formats::hif(unweighted()?, out),
        Format::Gmt => network_formats::gmt(unweighted()?, out),
        #[cfg(feature = "xlsx")]
        Format::Workbook => xlsx::workbook(unweighted()?, out),
        #[cfg(not(feature = "xlsx"))]
        Format::Workbook => unweighted().and(Err(io::Error::new(
            io::ErrorKind::Unsupported,
            "this build lacks the feature `xlsx`; use CSV",
        ))),
    }?;
    out.flush()
}
