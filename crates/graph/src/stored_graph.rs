//! The choice between a matrix and lists.

use crate::{BitGraph, Graph, Neighbours, SparseGraph};

/// A graph in the form that suits its density.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StoredGraph {
    /// A bit matrix.
    Dense(BitGraph),
    /// Neighbour lists.
    Sparse(SparseGraph),
}

impl StoredGraph {
    /// The graph with these edges. Loops and repeats are ignored.
    ///
    /// It is a matrix if that takes at most twice the memory of lists, or 128 KiB.
    pub fn from_edges(order: usize, edges: &[[u32; 2]]) -> Self {
        if order.saturating_mul(order) / 8 <= (16 * edges.len()).max(128 << 10) {
            let edges = edges.iter().map(|&[u, v]| (u as usize, v as usize));
            Self::Dense(BitGraph::from_edges(order, edges))
        } else {
            Self::Sparse(SparseGraph::from_edges(order, edges))
        }
    }

    fn inner(&self) -> &dyn Graph {
        match self {
            Self::Dense(graph) => graph,
            Self::Sparse(graph) => graph,
        }
    }
}

impl Graph for StoredGraph {
    fn order(&self) -> usize {
        self.inner().order()
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        self.inner().has_edge(u, v)
    }

    fn neighbours(&self, vertex: usize) -> Neighbours<'_> {
        self.inner().neighbours(vertex)
    }

    fn induced(&self, vertices: &[usize]) -> BitGraph {
        self.inner().induced(vertices)
    }

    fn degree(&self, vertex: usize) -> usize {
        self.inner().degree(vertex)
    }

    fn common_closed_neighbourhood(&self, vertices: &[usize]) -> Vec<usize> {
        self.inner().common_closed_neighbourhood(vertices)
    }

    fn as_bit_graph(&self) -> Option<&BitGraph> {
        self.inner().as_bit_graph()
    }

    fn as_sparse_graph(&self) -> Option<&SparseGraph> {
        self.inner().as_sparse_graph()
    }
}
