//! Listing and counting cliques.

use std::ops::ControlFlow;

use rigclique_benchmarks::{Case, Work, inputs};
use rigclique_cliques::Monitor;
use rigclique_cliques::enumeration::{Selection, count, visit};
use rigclique_graph::Graph;

fn listing<G: Graph + 'static>(name: &str, graph: fn() -> G) -> Case {
    Case::new(name, graph, |graph| {
        let mut cliques = 0;
        let stop = visit(graph, &Selection::default(), &Monitor::new(), |_| {
            cliques += 1;
            ControlFlow::Continue(())
        });
        stop.expect("no vertex is given");
        Work::steps(cliques)
    })
}

pub(crate) fn cases() -> Vec<Case> {
    let dense = || inputs::intersection_graph(150, 0.2);
    vec![
        listing("cliques/model-n150", dense),
        listing("cliques/collaborations-n20000", || inputs::collaboration_graph(20_000)),
        Case::new("cliques/every-n150", dense, |graph| {
            let monitor = Monitor::new();
            count(graph, &Selection::every(1..=usize::MAX), 1, &monitor)
                .expect("no vertex is given");
            Work::steps(monitor.work())
        }),
    ]
}

fn main() {
    rigclique_benchmarks::time(cases());
}
