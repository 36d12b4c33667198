//! The two largest eigenpairs of a real symmetric operator.
//!
//! Eigenvalues are counted with multiplicity and ordered algebraically: λ1 ≥ λ2. An eigenvector is
//! defined only up to sign, or up to rotation if its eigenvalue is repeated, so every solver
//! returns one *canonical* choice, made with two fixed pseudo-random probe vectors:
//!
//! - x1 is the first probe, which is positive, projected on the eigenspace of λ1;
//! - x2 is the second probe projected on the eigenspace of λ2, less its part along x1.
//!
//! Both have unit length. Each result carries its residual ‖A·x − λ·x‖, computed afresh, and a
//! result whose residual is too large is an [`Error`].
//!
//! ```
//! use rigclique_eigen::{Options, graph_spectrum};
//! use rigclique_graph::BitGraph;
//!
//! let path = BitGraph::from_edges(3, [(0, 1), (1, 2)]);
//! let spectrum = graph_spectrum(&path, &Options::default())?;
//! assert!((spectrum.pairs[0].value - 2f64.sqrt()).abs() < 1e-12);
//! assert!(spectrum.pairs[1].value.abs() < 1e-12);
//! # Ok::<(), rigclique_eigen::Error>(())
//! ```
//!
//! # Features
//!
//! `arpack` links the system's ARPACK, and needs libclang and pkg-config to build. Without it,
//! [`Solver::Auto`] chooses among the other solvers, and asking for ARPACK by name is an error.

#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

// For the audit. It is no part of the API.
#[doc(hidden)]
pub mod thresholds;

mod choice;
mod dense;
mod iterative;
mod lists;
mod operator;
mod options;
mod probes;
mod reduction;
mod shielded;
mod solve;
mod spectrum;
mod tiles;
mod vector;

pub use dense::{eigenvalues, eigenvector_matrix_row};
pub use operator::{SparseMatrix, SymmetricOperator};
pub use options::{Options, Solver, UnknownSolver};
pub use solve::{graph_spectrum, operator_spectrum, top_eigenpair};
pub use spectrum::{Eigenpair, Error, Spectrum};
