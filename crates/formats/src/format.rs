//! The file formats, their names and their extensions.

use std::{fmt, str::FromStr};

use crate::error::{Error, quote};

/// A graph file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// DIMACS text: `p edge`, `p edges` or `p col`, then `e` lines.
    Dimacs,
    /// DIMACS binary: a preamble, then the lower triangle as bits.
    DimacsBinary,
    /// Matrix Market, as coordinates or as an array.
    MatrixMarket,
    /// METIS: a line of neighbours for each vertex.
    Metis,
    /// nauty's graph6.
    Graph6,
    /// nauty's sparse6.
    Sparse6,
    /// GraphML.
    GraphMl,
    /// A row for each edge or membership, with any delimiter. It is written as SNAP does.
    EdgeList,
    /// Read as a list or a 0/1 table, whichever it is; written as a list, with commas and a header.
    Csv,
    /// A 0/1 table: an adjacency matrix, or with two modes a column for each group.
    ZeroOneTable,
}

/// Each format's name, its other names and extensions, and its name in prose.
const TABLE: [(Format, &str, &[&str], &str); 10] = [
    (Format::Dimacs, "dimacs", &["clq", "col", "dimacs-ascii"], "DIMACS"),
    (Format::DimacsBinary, "dimacs-binary", &["b"], "binary DIMACS"),
    (Format::MatrixMarket, "mtx", &["mm", "matrix-market"], "Matrix Market"),
    (Format::Metis, "metis", &["graph"], "METIS"),
    (Format::Graph6, "graph6", &["g6"], "graph6"),
    (Format::Sparse6, "sparse6", &["s6"], "sparse6"),
    (Format::GraphMl, "graphml", &["xml"], "GraphML"),
    (
        Format::EdgeList,
        "edges",
        &["edgelist", "edge-list", "el", "txt", "tsv", "snap", "konect"],
        "a list",
    ),
    (Format::Csv, "csv", &[], "a list"),
    (Format::ZeroOneTable, "table", &["incidence", "adjacency"], "a 0/1 table"),
];

impl Format {
    /// Every format.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    /// The format that the extension of `file_name` stands for, after any `.gz`.
    pub fn of_file_name(file_name: &str) -> Option<Self> {
        let name = file_name.to_ascii_lowercase();
        name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.parse().ok()
    }

    /// The number that [`write`](crate::write()) gives vertex 0.
    pub fn first_vertex(self) -> usize {
        usize::from(!matches!(self, Self::Graph6 | Self::Sparse6))
    }

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub(crate) fn in_prose(self) -> &'static str {
        TABLE[self as usize].3
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let lower = name.to_ascii_lowercase();
        let row = TABLE.iter().find(|row| row.1 == lower || row.2.contains(&lower.as_str()));
        let names = || Self::all().map(Self::name).collect::<Vec<_>>().join(", ");
        row.map(|row| row.0).ok_or_else(|| {
            Error::new(format!("no format is named {}; use {}", quote(name), names()))
        })
    }
}
