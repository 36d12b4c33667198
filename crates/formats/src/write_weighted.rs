//! From weighted edges to bytes.

use std::io::{self, BufWriter, Write};

use crate::{Format, WeightedEdge};

impl Format {
    /// Whether [`write_weighted`] can write it.
    pub fn takes_weights(self) -> bool {
        use Format::*;
        matches!(self, Dimacs | MatrixMarket | EdgeList | Csv | GraphMl | Gml | Pajek)
    }
}

/// Writes the graph of `order` vertices with these `edges`, as [`write`](crate::write()) would but
/// with their weights. It is an error if the format does not [take them](Format::takes_weights).
pub fn write_weighted(
    order: usize,
    edges: &[WeightedEdge],
    format: Format,
    writer: impl Write,
) -> io::Result<()> {
    let out = &mut BufWriter::with_capacity(1 << 16, writer);
    let count = edges.len();
    let mut vertices = 1..=order;
    // What stands before each of an edge's three numbers and after the last, and what ends the file.
    let mut pieces = ["", " ", " ", ""];
    let mut closing = "";
    match format {
        Format::Dimacs => {
            writeln!(out, "p edge {order} {count}")?;
            pieces[0] = "e ";
        }
        Format::MatrixMarket => writeln!(
            out,
            "%%MatrixMarket matrix coordinate real symmetric\n{order} {order} {count}"
        )?,
        Format::EdgeList => {
            writeln!(out, "# Nodes: {order} Edges: {count}")?;
            pieces = ["", "\t", "\t", ""];
        }
        Format::Csv => {
            writeln!(out, "source,target,weight")?;
            pieces = ["", ",", ",", ""];
        }
        Format::GraphMl => {
            writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
            writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
            writeln!(out, r#"  <key id="w" for="edge" attr.name="weight" attr.type="double"/>"#)?;
            writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
            vertices.try_for_each(|vertex| writeln!(out, r#"    <node id="{vertex}"/>"#))?;
            pieces =
                [r#"    <edge source=""#, r#"" target=""#, r#""><data key="w">"#, "</data></edge>"];
            closing = "  </graph>\n</graphml>\n";
        }
        Format::Gml => {
            writeln!(out, "graph [")?;
            vertices.try_for_each(|vertex| {
                writeln!(out, "  node [ id {vertex} label \"{vertex}\" ]")
            })?;
            pieces = ["  edge [ source ", " target ", " weight ", " ]"];
            closing = "]\n";
        }
        Format::Pajek => {
            writeln!(out, "*Vertices {order}")?;
            vertices.try_for_each(|vertex| writeln!(out, "{vertex} \"{vertex}\""))?;
            writeln!(out, "*Edges")?;
        }
        _ => return Err(io::Error::other(format!("{format} is not written with weights"))),
    }
    let [first, second, third, last] = pieces;
    for &WeightedEdge { ends: [low, high], weight } in edges {
        writeln!(out, "{first}{}{second}{}{third}{weight}{last}", high + 1, low + 1)?;
    }
    out.write_all(closing.as_bytes())?;
    out.flush()
}
