//! The `rigclique` command, run as users run it.

mod cliques;
mod expected;
mod folder;
mod groups;
mod questions;
mod reading;
mod searches;
mod weights;
