//! Smaller problems that have a graph's top two eigenspaces exactly. `auto` solves these.

mod components;
mod twins;

use crate::SymmetricOperator;

pub(crate) use {components::LeadingComponents, twins::TwinQuotient};

/// The adjacency matrix on an invariant subspace that holds the eigenspaces of λ1 and λ2, in
/// orthonormal coordinates of that subspace.
pub(crate) trait Reduction: SymmetricOperator {
    /// The projection of one of the graph's vectors on the subspace. With its probes restricted so,
    /// the reduction has the graph's canonical vectors.
    fn restrict(&self, vector: &[f64]) -> Vec<f64>;

    /// A vector of the subspace in the graph's coordinates.
    fn lift(&self, vector: &[f64]) -> Vec<f64>;
}
