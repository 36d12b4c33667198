//! Sampling, and each bit kernel on each instruction set.

use rigclique_benchmarks::{Case, Work, inputs};
use rigclique_graph::{BitGraph, Graph, Isa, VertexSet};

const ORDER: usize = 1000;

fn graph() -> BitGraph {
    inputs::intersection_graph(ORDER, 0.5)
}

fn every_other_vertex() -> Vec<usize> {
    (0..ORDER).step_by(2).collect()
}

pub(crate) fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (n, m, p) in [(1000, 10, 0.3), (1000, 100, 0.09), (3000, 3000, 0.018)] {
        let sample = move |(): &mut ()| Work::uncounted(inputs::model(n, m, p));
        cases.push(Case::new(format!("sample/m{m}"), || (), sample));
    }
    for isa in Isa::available() {
        cases.push(Case::new(
            format!("kernel/product/{}", isa.name()),
            || (graph(), (0..ORDER).map(|entry| entry as f64).collect(), vec![0.0; ORDER]),
            move |(graph, x, y): &mut (_, Vec<f64>, _)| {
                isa.product(graph, x, y);
                Work::uncounted(y)
            },
        ));
        cases.push(Case::new(
            format!("kernel/counts/{}", isa.name()),
            || (graph(), VertexSet::of(ORDER, every_other_vertex()), vec![0; ORDER]),
            move |(graph, set, counts)| {
                isa.count_neighbours(graph, 0..ORDER, set, counts);
                Work::uncounted(counts)
            },
        ));
    }
    cases.push(Case::new(
        "kernel/induced",
        || (graph(), every_other_vertex()),
        |(graph, vertices)| Work::uncounted(graph.induced(vertices)),
    ));
    cases
}

fn main() {
    rigclique_benchmarks::time(cases());
}
