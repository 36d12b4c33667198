//! Simple undirected graphs on the vertices `0..order`, and the bit kernels under them.
//!
//! Algorithms see a graph through the [`Graph`] trait. [`BitGraph`] stores an adjacency matrix at
//! one bit an entry, [`SparseGraph`] stores sorted neighbour lists, and [`StoredGraph`] picks
//! whichever suits an edge list.
//!
//! ```
//! use rigclique_graph::{BitGraph, Graph};
//!
//! let graph = BitGraph::from_edges(4, [(0, 1), (1, 2), (0, 2), (2, 3)]);
//! assert!(graph.is_clique(&[0, 1, 2]));
//! assert_eq!(graph.common_closed_neighbourhood(&[0, 2]), [0, 1, 2]);
//! ```

#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

// These are for the other crates of rigclique, and are no part of the API.
#[doc(hidden)]
pub mod pool;
#[doc(hidden)]
pub mod shielded;
#[doc(hidden)]
pub mod work;

mod bit_graph;
mod components;
mod graph;
mod kernels;
mod sparse_graph;
mod stored_graph;
mod vertex_set;
mod weights;

pub use bit_graph::BitGraph;
pub use components::components;
pub use graph::{Graph, Neighbours};
pub use kernels::Isa;
pub use sparse_graph::SparseGraph;
pub use stored_graph::StoredGraph;
pub use vertex_set::{Ones, VertexSet};
pub use weights::{VertexWeights, Weight, WeightError};
