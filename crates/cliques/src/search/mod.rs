//! Searches of a whole graph, with no witness.

pub mod auto;
pub mod exact;
pub mod label_search;
pub mod question;

mod blocks;
mod colouring;
mod cover;
mod edge_weighting;
mod heaviest;
mod helping;
mod independent;
mod listing;
mod local_search;
mod portfolio;
mod proof;
pub(crate) mod quick_bound;
mod race;
mod ranking;
mod record;
mod rest;
mod shares;
#[cfg(test)]
mod specimens;
mod spells;
