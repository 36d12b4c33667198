//! The searches that need no witness.

use rigclique_benchmarks::{Case, Work, inputs};
use rigclique_cliques::{Effort, Monitor, Outcome, auto, exact, label_search};
use rigclique_graph::{BitGraph, Graph};

type Search = fn(&dyn Graph, &Effort, &Monitor) -> Outcome;

fn case<G: Graph + 'static>(name: &str, search: Search, graph: fn() -> G) -> Case {
    Case::new(name, graph, move |graph| {
        Work::steps(search(graph, &Effort::default(), &Monitor::new()).work)
    })
}

fn dense() -> BitGraph {
    inputs::intersection_graph(150, 0.7)
}

pub(crate) fn cases() -> Vec<Case> {
    vec![
        case("algorithm/label-search", label_search::search, dense),
        case("algorithm/exact", exact::search, dense),
        case("algorithm/auto", auto::search, dense),
        case("label-search/model-n1000", label_search::search, || {
            inputs::model(1000, 100, 0.08).to_bit_graph()
        }),
        case("proof/uniform-n200-d0.8", exact::search, || inputs::uniform_graph(200, 0.8)),
        case("proof/collaborations-n200000", auto::search, || inputs::collaboration_graph(200_000)),
    ]
}

fn main() {
    rigclique_benchmarks::time(cases());
}
