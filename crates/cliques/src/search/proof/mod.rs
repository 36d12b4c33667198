//! Branch and bound over the neighbourhoods of a [ranking](super::ranking), which can pause and share its work.

mod bound;
pub(super) mod branch;
mod by_size;
mod goal;
mod propagation;
mod roots;
#[cfg(test)]
mod tests;

pub(super) use bound::{MOST_PROPAGATED, propagation_pays};
pub(super) use roots::{Opening, Proof, Roots};
pub(super) use {by_size::BySize, goal::Goal};
