//! Searches of a whole graph, with no witness.

pub mod auto;
pub mod exact;
pub mod label_search;
pub mod question;

mod blocks;
pub(crate) mod cores;
mod edge_weighting;
mod independent;
mod local_search;
mod portfolio;
pub(crate) mod quick_bound;
mod ranking;
#[cfg(test)]
mod specimens;
