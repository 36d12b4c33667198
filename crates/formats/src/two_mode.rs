//! The intersection graph of a two-mode file: members are adjacent when they share a group.

use rigclique_graph::{BitGraph, StoredGraph, VertexSet};

use crate::error::{Error, Result, counted, quote};
use crate::{MAX_EDGES, Names, draft::Draft};

/// The groups of a two-mode file. Each is a clique of its graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Groups {
    /// How many there are.
    pub count: usize,
    /// The name of the largest: the first, on a tie.
    pub largest_name: String,
    /// The vertices of the largest, in increasing order.
    pub largest: Vec<usize>,
}

pub(crate) fn project(
    draft: &Draft,
    names: &Names,
    notes: &mut Vec<String>,
) -> Result<(StoredGraph, Groups)> {
    let mut memberships = draft.pairs.0.clone();
    memberships.sort_unstable_by_key(|&[vertex, group]| (group, vertex));
    memberships.dedup();
    if memberships.len() < draft.pairs.0.len() {
        notes.push(format!(
            "dropped {}",
            counted(draft.pairs.0.len() - memberships.len(), "repeated membership")
        ));
    }
    draft.check_declared(memberships.len(), notes);

    let groups: Vec<&[[u32; 2]]> = memberships.chunk_by(|a, b| a[1] == b[1]).collect();
    let largest = groups.iter().rev().max_by_key(|group| group.len()).copied().unwrap_or_default();
    let largest_name = largest
        .first()
        .map(|&[_, group]| names.get(group as usize).into_owned())
        .unwrap_or_default();

    let order = draft.names.count();
    let pairs_among = |count: usize| count as u64 * count.saturating_sub(1) as u64 / 2;
    let pairs =
        groups.iter().map(|group| pairs_among(group.len())).sum::<u64>().min(pairs_among(order));
    if pairs > MAX_EDGES as u64 {
        let (name, size) = (quote(&largest_name), largest.len());
        return Err(Error::new(format!(
            "the groups join up to {pairs} pairs, above the limit of {MAX_EDGES} edges; the largest, {name}, has {size} members"
        )));
    }

    let members =
        |group: &[[u32; 2]]| group.iter().map(|&[vertex, _]| vertex as usize).collect::<Vec<_>>();
    let graph = if pairs_among(order) <= 64 * pairs {
        // Dense enough for a matrix, so no list of pairs is made: a row is a union of groups.
        let mut rows = vec![VertexSet::empty(order); order];
        for group in groups.iter().map(|group| members(group)) {
            let set = VertexSet::of(order, group.iter().copied());
            group.iter().for_each(|&vertex| rows[vertex].unite(set.words()));
        }
        StoredGraph::Dense(BitGraph::from_rows(order, |vertex, row| {
            row.copy_from_slice(rows[vertex].words())
        }))
    } else {
        let mut edges = Vec::with_capacity(pairs as usize);
        for group in &groups {
            edges.extend(
                (0..group.len()).flat_map(|j| (0..j).map(move |i| [group[i][0], group[j][0]])),
            );
        }
        StoredGraph::from_edges(order, &edges)
    };
    Ok((graph, Groups { count: names.count(), largest_name, largest: members(largest) }))
}
