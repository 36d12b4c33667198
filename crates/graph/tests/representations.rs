//! Both representations answer as a plain set of pairs does.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rigclique_graph::{BitGraph, Graph, SparseGraph, StoredGraph, VertexSet};

fn edges_and_subset() -> impl Strategy<Value = (usize, Vec<[u32; 2]>, Vec<usize>)> {
    (1..140usize).prop_flat_map(|order| {
        let edges = prop::collection::vec([0..order as u32, 0..order as u32], 0..40 * order);
        let subset = prop::sample::subsequence((0..order).collect::<Vec<_>>(), 0..=order.min(3));
        (Just(order), edges, subset.prop_shuffle())
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 64, ..Default::default() })]

    #[test]
    fn queries_match_a_set_of_pairs((order, edges, subset) in edges_and_subset()) {
        let pairs: BTreeSet<(usize, usize)> = edges.iter()
            .filter(|[u, v]| u != v)
            .flat_map(|&[u, v]| [(u as usize, v as usize), (v as usize, u as usize)])
            .collect();
        let near = |u: usize, v: usize| u == v || pairs.contains(&(u, v));
        let dense = BitGraph::from_edges(order, pairs.iter().copied());
        for graph in [&dense as &dyn Graph, &SparseGraph::from_edges(order, &edges)] {
            let listed = (0..order).flat_map(|u| graph.neighbours(u).map(move |v| (u, v)));
            prop_assert!(listed.eq(pairs.iter().copied()));
            prop_assert_eq!(graph.edge_count(), pairs.len() / 2);

            let common: Vec<_> = (0..order).filter(|&u| subset.iter().all(|&v| near(u, v))).collect();
            prop_assert_eq!(graph.is_clique(&subset), subset.iter().all(|v| common.contains(v)));
            prop_assert_eq!(&graph.common_closed_neighbourhood(&subset), &common);
            for vertices in [&subset, &common] {
                let places = (0..vertices.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
                let kept = places.filter(|&(i, j)| near(vertices[i], vertices[j]));
                prop_assert_eq!(graph.induced(vertices), BitGraph::from_edges(vertices.len(), kept));
            }
        }
    }
}

#[test]
fn full_sets_stop_at_their_universe() {
    for universe in [0, 1, 63, 64, 65, 128] {
        assert!(VertexSet::full(universe).iter().eq(0..universe));
    }
}

#[test]
fn connectivity_follows_paths() {
    assert!(BitGraph::edgeless(0).is_connected());
    assert!(BitGraph::edgeless(1).is_connected());
    assert!(BitGraph::from_edges(100, (1..100).map(|v| (v - 1, v))).is_connected());
    assert!(!BitGraph::from_edges(100, (2..100).map(|v| (v - 2, v))).is_connected());
}

#[test]
fn a_large_sparse_graph_is_no_matrix() {
    assert!(StoredGraph::from_edges(1_000_000, &[[0, 999_999]]).as_bit_graph().is_none());
    assert!(StoredGraph::from_edges(100, &[[0, 99]]).as_bit_graph().is_some());
}

#[test]
fn the_entries_of_any_small_matrix_give_the_graph_of_their_pairs() {
    let cells = (0..4).flat_map(|row| (0..4).map(move |column| [row, column]));
    for pattern in 0..1_u32 << 16 {
        let entries: Vec<[u32; 2]> =
            cells.clone().filter(|[row, column]| pattern >> (4 * row + column) & 1 == 1).collect();
        assert_eq!(
            SparseGraph::from_entries(4, entries.iter().copied()),
            SparseGraph::from_edges(4, &entries)
        );
    }
}
