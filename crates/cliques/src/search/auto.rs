//! One search for any graph.
//!
//! It takes turns at [label search](crate::label_search), local search and the
//! [exact](crate::exact) search, each turn twice as long as the last. They share the best clique,
//! so whichever suits the graph finds it, and the exact search proves it when it can.

use rigclique_graph::Graph;

use crate::exact::{Proof, spells};
use crate::{
    Effort, Monitor, Outcome, Stop, effort::Threads, label_search::LabelSearch,
    search::local_search::LocalSearch,
};

/// Searches until the best clique is [proved](Stop::Proved) maximum, or a limit is reached.
///
/// On a hard graph no proof comes, so give `monitor` a time limit or `effort` a budget. The budget
/// counts the exact search's word operations, as in [`exact::search`](crate::exact::search).
pub fn search(graph: &dyn Graph, effort: &Effort, monitor: &Monitor) -> Outcome {
    let (threads, mut proof) = (Threads::new(effort), Proof::new(graph, monitor));
    let local = |index| {
        std::sync::Mutex::new(LocalSearch::new(
            graph,
            proof.vertices_left(monitor),
            effort.rng(index as u64),
        ))
    };
    let locals = threads.map(threads.count().min(8), local);
    let mut labels = LabelSearch::new(graph, effort);
    for spell in spells(effort, monitor) {
        threads.map(locals.len(), |index| {
            locals[index].lock().expect("no holder panics").advance(spell / 2, monitor)
        });
        if proof.advance(spell, &threads, monitor) {
            return monitor.outcome(Stop::Proved);
        }
        labels.advance(spell.saturating_mul(2 * threads.count() as u64), &threads, monitor);
    }
    monitor.outcome(Stop::Budget)
}
