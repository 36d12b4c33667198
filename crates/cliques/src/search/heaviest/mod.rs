//! The heaviest clique or independent set, where vertices have positive weights.
//!
//! It is the [proof](super::proof) of the largest clique with another order and another bound. Every
//! weight is a whole number, so nothing that decides the answer is rounded.

// The proof.
mod by_weight;
mod conflicts;
mod order;
mod reduction;
mod splitting;

// The whole searches.
mod clique;
mod independent;
mod tabu;

#[cfg(test)]
mod tests;

pub(super) use by_weight::ByWeight;
pub(super) use {clique::search as clique, independent::search as independent_set};
