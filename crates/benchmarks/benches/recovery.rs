//! Recovery of groups from the graph alone.

use rigclique_benchmarks::{Case, Work, inputs};
use rigclique_cliques::{Effort, Monitor, labels};
use rigclique_graph::Graph;

fn case<G: Graph + 'static>(name: &str, graph: fn() -> G) -> Case {
    Case::new(name, graph, |graph| {
        let monitor = Monitor::new();
        labels::recover(graph, &Effort::default(), &monitor);
        Work::steps(monitor.work())
    })
}

pub(crate) fn cases() -> Vec<Case> {
    vec![
        case("algorithm/labels", || inputs::intersection_graph(150, 0.2)),
        case("labels/model-n1000", || inputs::model(1000, 100, 0.03).to_bit_graph()),
        case("labels/collaborations-n500", || inputs::collaboration_graph(500)),
    ]
}

fn main() {
    rigclique_benchmarks::time(cases());
}
