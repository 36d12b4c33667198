//! Random graphs that are small enough to try every subset of.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rigclique_graph::{BitGraph, Graph};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), cases, ..Default::default() }
}

/// Graphs of every density, on fewer than `limit` vertices.
pub fn graphs(limit: usize) -> impl Strategy<Value = BitGraph> {
    (0..limit, 0.0..1.0f64).prop_flat_map(|(order, density)| {
        prop::collection::vec(prop::bool::weighted(density), order * order).prop_map(move |coins| {
            let pairs = (0..order).flat_map(|u| (0..u).map(move |v| (u, v)));
            BitGraph::from_edges(order, pairs.filter(|&(u, v)| coins[u * order + v]))
        })
    })
}

pub fn pairwise_adjacent(graph: &dyn Graph, vertices: &[usize]) -> bool {
    vertices.iter().all(|&u| vertices.iter().all(|&v| u == v || graph.has_edge(u, v)))
}

/// Every clique, found by trying every subset, in lexicographic order.
pub fn all_cliques(graph: &dyn Graph) -> Vec<Vec<usize>> {
    let subset =
        |bits: usize| (0..graph.order()).filter(|v| bits >> v & 1 == 1).collect::<Vec<_>>();
    let mut cliques: Vec<_> = (0..1 << graph.order()).map(subset).collect();
    cliques.retain(|vertices| pairwise_adjacent(graph, vertices));
    cliques.sort();
    cliques
}
