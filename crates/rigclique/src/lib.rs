//! Maximum cliques and hidden groups, in any graph and in random intersection graphs.
//!
//! Each common job is one call:
//!
//! | function | finds |
//! |---|---|
//! | [`maximum_clique`] | a largest clique, with proof |
//! | [`heaviest_clique`] | a clique of the greatest total weight, with proof |
//! | [`maximum_independent_set`] | a largest independent set, with proof |
//! | [`maximal_cliques`] | every maximal clique, as an iterator |
//! | [`groups`] | the groups whose members are joined, such as the papers behind a graph of co-authors |
//! | [`noisy_groups`] | the groups of a measured graph, which has missing and false edges |
//!
//! ```
//! use rigclique::graph::BitGraph;
//!
//! let graph = BitGraph::from_edges(5, [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4)]);
//! assert_eq!(rigclique::maximum_clique(&graph).vertices(), [0, 1, 2]);
//! assert_eq!(rigclique::heaviest_clique(&graph, &[1, 1, 1, 2, 2])?.vertices(), [3, 4]);
//! assert_eq!(rigclique::maximum_independent_set(&graph).size(), 2);
//! assert_eq!(rigclique::maximal_cliques(&graph).count(), 3);
//! assert_eq!(rigclique::groups(&graph).labels.len(), 3);
//! # Ok::<(), rigclique::Error>(())
//! ```
//!
//! # Limits and options
//!
//! Those functions run on one thread until they are done, which a proof on a hard graph never is.
//! [`solve`] takes a [`Monitor`] with a time limit, and [`Options`] for any [`Algorithm`], question or
//! number of threads. Here it is given a graph that was read from a file:
//!
//! ```
//! use std::time::Duration;
//!
//! use rigclique::formats::{ReadOptions, read};
//! use rigclique::{Monitor, Options, solve};
//!
//! let text = "source,target\nAnn,Bo\nBo,Cy\nAnn,Cy\nCy,Di\n";
//! let file = read(text.as_bytes(), "friends.csv", &ReadOptions::default())?;
//! let monitor = Monitor::new().with_time_limit(Duration::from_secs(10));
//! let solution = solve(&file.graph, &Options::default(), &monitor)?;
//!
//! let names: Vec<_> = solution.clique.vertices().iter().map(|&v| file.names.get(v)).collect();
//! assert_eq!(names, ["Ann", "Bo", "Cy"]);
//! assert!(solution.is_optimal());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Random intersection graphs
//!
//! In G(n, m, p) the largest clique is nearly always the heaviest label, which label search finds from the
//! edges alone:
//!
//! ```
//! use rigclique::model::{Instance, Parameters};
//! use rigclique::{Algorithm, Monitor, Options, solve};
//!
//! let instance = Instance::sample(&Parameters::new(300, 30, 0.1)?, 1);
//! let solution = solve(&instance.to_bit_graph(), &Options::from(Algorithm::LabelSearch), &Monitor::new())?;
//! assert_eq!(solution.clique.size(), instance.members(instance.heaviest_label()).len());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Modules
//!
//! | module | holds |
//! |---|---|
//! | [`graph`] | the `Graph` trait, bit-matrix and sparse graphs |
//! | [`model`] | G(n, m, p): sampling, labels and closed forms |
//! | [`eigen`] | the top two eigenpairs |
//! | [`cliques`] | each algorithm, with its options and intermediate values; listing and counting cliques |
//! | [`formats`] | readers and writers of graph files |
//!
//! # Features
//!
//! | feature | default | adds |
//! |---|---|---|
//! | `bzip2`, `xz`, `zstd`, `zip` | yes | reading files that are packed in that way; gzip and tar need no feature |
//! | `xlsx`, `npy` | yes | reading Excel's workbooks, and NumPy's and SciPy's arrays |
//! | `petgraph` | no | a module of that name, which takes that crate's graphs |
//! | `arpack` | no | the solvers that use the system's ARPACK; building it needs libclang and pkg-config |
//!
//! # Glossary
//!
#![doc = include_str!("glossary.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

// These are here so that the Python package can use them too. They are no part of the API.
#[doc(hidden)]
pub mod command;
#[doc(hidden)]
pub mod front_end;

#[cfg(feature = "petgraph")]
pub mod petgraph;
pub mod picture;

mod algorithm;
mod memberships;
mod plain;
mod recover;
mod solve;
mod weight_lists;

pub use algorithm::{Algorithm, UnknownAlgorithm};
pub use plain::{
    groups, heaviest_clique, maximal_cliques, maximum_clique, maximum_independent_set, noisy_groups,
};
pub use recover::{recover, recover_noisy};
pub use rigclique_cliques::{self as cliques, Clique, Error, Monitor, Stop};
pub use rigclique_eigen as eigen;
pub use rigclique_formats as formats;
pub use rigclique_graph as graph;
pub use rigclique_model as model;
pub use solve::{MaximumCliques, Options, Solution, maximum_cliques, solve, suggest_t};
pub use weight_lists::ToVertexWeights;
