//! Clique algorithms, one a module. They see a [`Graph`](rigclique_graph::Graph) and never a label.
//!
//! Those of Christodoulou, Nikoletseas, Raptopoulos and Spirakis's paper are [`spectral`],
//! [`maximum_clique`], [`greedy`] and [`mono`]. Beyond it, [`label_search`] and [`labels`] find
//! hidden labels with no witness, [`exact`] proves a clique maximum, and [`auto`] suits any graph.
//! A search that can take long runs under a [`Monitor`], which holds its limits and its best clique
//! so far.
//!
//! ```
//! use rigclique_cliques::{Monitor, mono};
//! use rigclique_graph::BitGraph;
//!
//! let graph = BitGraph::from_edges(4, [(0, 1), (1, 2), (2, 3), (1, 3)]);
//! assert_eq!(mono::search(&graph, &Monitor::new()).clique.vertices(), [1, 2, 3]);
//! ```

pub mod auto;
pub mod exact;
pub mod greedy;
pub mod label_search;
pub mod labels;
pub mod maximum_clique;
pub mod mono;
pub mod spectral;

mod clique;
mod cores;
mod effort;
mod enclosing;
mod error;
mod k_cliques;
mod local_search;
mod monitor;
mod random_deletion;
mod subgraph;

pub use clique::{Clique, Witness};
pub use cores::degeneracy;
pub use effort::Effort;
pub use error::Error;
pub use monitor::{Monitor, Outcome, Stop};
pub use subgraph::{Neighbourhood, Subgraph};
