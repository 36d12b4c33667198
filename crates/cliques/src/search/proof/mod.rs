//! Branch and bound over the neighbourhoods of a [ranking](super::ranking), which can pause and share its work.

mod bound;
mod branch;
mod goal;
mod propagation;
mod roots;
#[cfg(test)]
mod tests;

pub(super) use {goal::Goal, roots::Proof};
