//! A maximum clique with proof, by branch and bound.
//!
//! In a degeneracy order each clique has one earliest vertex, and lies among that vertex's later
//! neighbours. Those neighbourhoods are searched one at a time, each as a small bit matrix, so a
//! large sparse graph never becomes a matrix and threads need share only the best clique. Core
//! numbers rule most neighbourhoods out. Short spells of local search supply the clique to beat.
//! The time is exponential in the worst case.
//!
//! ```
//! use rigclique_cliques::{Effort, Monitor, Stop, exact};
//! use rigclique_graph::BitGraph;
//!
//! let pentagon = BitGraph::from_edges(5, (0..5).map(|v| (v, (v + 1) % 5)));
//! let outcome = exact::search(&pentagon, &Effort::default(), &Monitor::new());
//! assert_eq!((outcome.clique.size(), outcome.stop), (2, Stop::Proved));
//! ```

mod branch;
mod proof;

use rigclique_graph::Graph;

use crate::{Effort, Monitor, Outcome, Stop, effort::Threads, search::local_search::LocalSearch};
pub(crate) use proof::Proof;

/// The word operations in the first spell of branching. Each spell is twice the last.
const FIRST_SPELL: u64 = 1 << 20;

/// The length of each spell, until the budget is spent or a limit is reached.
pub(crate) fn spells(effort: &Effort, monitor: &Monitor) -> impl Iterator<Item = u64> {
    let (mut next, mut left) = (FIRST_SPELL, effort.budget.unwrap_or(u64::MAX));
    std::iter::from_fn(move || {
        let spell = next.min(left);
        (left, next) = (left - spell, spell.saturating_mul(2));
        (spell > 0 && monitor.limit_reached().is_none()).then_some(spell)
    })
}

/// Searches until the best clique is [proved](Stop::Proved) maximum, or a limit is reached.
///
/// The budget counts word operations, which take roughly a nanosecond each; by default there is
/// none. On one thread a seed fixes the outcome. On several, which of the maximum cliques is
/// returned can vary.
pub fn search(graph: &dyn Graph, effort: &Effort, monitor: &Monitor) -> Outcome {
    let (threads, mut proof) = (Threads::new(effort), Proof::new(graph, monitor));
    let mut local = LocalSearch::new(graph, proof.vertices_left(monitor), effort.rng(0));
    for spell in spells(effort, monitor) {
        local.advance(spell / 8, monitor);
        if proof.advance(spell, &threads, monitor) {
            return monitor.outcome(Stop::Proved);
        }
    }
    monitor.outcome(Stop::Budget)
}
