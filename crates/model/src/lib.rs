//! The random intersection graph G(n, m, p).
//!
//! Each of `n` vertices takes each of `m` labels independently with probability `p`, and two
//! vertices are adjacent when they share a label. The vertices of one label are thus a clique. Another
//! [`Law`] gives the uniform model, or degrees that follow a power law.
//!
//! ```
//! use rigclique_graph::Graph;
//! use rigclique_model::{Instance, Parameters};
//!
//! let instance = Instance::sample(&Parameters::new(1000, 100, 0.05)?, 7);
//! let heaviest: Vec<usize> = instance.members(instance.heaviest_label()).collect();
//! assert!(heaviest.len() > 50 && instance.is_clique(&heaviest));
//! # Ok::<(), rigclique_model::ParameterError>(())
//! ```

#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod incidence;
mod instance;
mod laws;
mod noise;
mod parameters;

pub use instance::Instance;
pub use laws::Law;
pub use noise::Noise;
pub use parameters::{Alpha, ParameterError, Parameters};
