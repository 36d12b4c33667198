//! Algorithms for cliques and groups. They see a [`Graph`](rigclique_graph::Graph), and never the labels
//! that a model made it from.
//!
//! Those of Christodoulou, Nikoletseas, Raptopoulos and Spirakis's paper are [`spectral`],
//! [`maximum_clique`], [`greedy`] and [`mono`]. [`spectral_centred`] repairs the first. Among the
//! searches, [`label_search`] needs no witness, [`exact`] proves a clique maximum, and [`auto`] suits
//! any graph. [`question`] asks those for independent sets, given vertices, the heaviest clique or every best one.
//! [`labels`] recovers all the hidden groups, and [`noisy`] those of a graph with missing and false edges.
//! [`enumeration`] lists, counts and percolates cliques, and [`clique_numbers`] finds the largest through each vertex.
//!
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

#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

// The four families of algorithms.
pub mod enumeration;
mod groups;
mod paper;
mod search;

// What the families share.
mod bits;
mod clique;
mod cores;
mod effort;
mod error;
mod louvain;
mod monitor;
mod null_model;
mod outcome;
mod threads;

pub use groups::{noisy, recovery::labels};
pub use paper::{greedy, maximum_clique, mono, spectral, spectral_centred};
pub use search::{auto, clique_numbers, exact, label_search, question};

pub use clique::{Clique, Witness};
pub use cores::degeneracy;
pub use effort::Effort;
pub use error::Error;
pub use monitor::Monitor;
pub use null_model::Chance;
pub use outcome::{Outcome, Stop};
pub use paper::subgraph::{Neighbourhood, Subgraph};
pub use search::upper_bound::upper_bound;
