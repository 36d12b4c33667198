//! The number of maximal cliques, by Bron and Kerbosch's recursion with Tomita's pivot.

use rigclique_graph::{BitGraph, Graph, VertexSet};

/// Of two or more vertices; `None` if there are more than `limit`.
pub fn count(graph: &dyn Graph, limit: usize) -> Option<usize> {
    let rank = |vertex: usize| (graph.degree(vertex), vertex);
    let mut room = limit;
    for first in (0..graph.order()).filter(|&vertex| graph.degree(vertex) > 0) {
        let around: Vec<usize> = graph.neighbours(first).collect();
        let later: Vec<bool> = around.iter().map(|&vertex| rank(vertex) > rank(first)).collect();
        let candidates = VertexSet::from_marks(&later);
        let mut excluded = VertexSet::full(around.len());
        excluded.subtract(candidates.words());
        extend(&graph.induced(&around), candidates, excluded, &mut room)?;
    }
    Some(limit - room)
}

/// Takes one from `room` for each maximal clique of `candidates` that no `excluded` vertex extends.
fn extend(
    graph: &BitGraph,
    mut candidates: VertexSet,
    mut excluded: VertexSet,
    room: &mut usize,
) -> Option<()> {
    let near = |set: &VertexSet, vertex| {
        let mut near = set.clone();
        near.intersect(graph.row(vertex));
        near
    };
    let Some(pivot) = candidates
        .iter()
        .chain(excluded.iter())
        .max_by_key(|&vertex| near(&candidates, vertex).len())
    else {
        *room = room.checked_sub(1)?;
        return Some(());
    };
    let mut branches = candidates.clone();
    branches.subtract(graph.row(pivot));
    for vertex in branches.iter() {
        extend(graph, near(&candidates, vertex), near(&excluded, vertex), room)?;
        candidates.remove(vertex);
        excluded.insert(vertex);
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn four_parts_of_three_have_moon_and_mosers_number() {
        let pairs = (0..12).flat_map(|u| (0..u).map(move |v| (u, v)));
        let graph = BitGraph::from_edges(13, pairs.filter(|(u, v)| u / 3 != v / 3));
        assert_eq!([count(&graph, 81), count(&graph, 80)], [Some(81), None]);
    }
}
