//! Searches of a whole graph for its largest clique, with no witness.

pub mod auto;
pub mod exact;
pub mod label_search;

pub(crate) mod cores;
mod local_search;
