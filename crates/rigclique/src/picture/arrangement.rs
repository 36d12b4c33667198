//! An order of the vertices in which what was found makes blocks on the diagonal.

use std::cmp::Reverse;
use std::ops::Range;

use rigclique_graph::Graph;

use crate::memberships::Memberships;

pub(super) struct Arrangement {
    pub vertices: Vec<usize>,
    /// Places in `vertices`. None is empty.
    pub blocks: Vec<Range<usize>>,
    /// The block of each vertex that is in one.
    pub block_of: Vec<Option<usize>>,
}

impl Arrangement {
    /// `set` as one block, and then the others by their neighbours in it and by degree.
    pub fn around(graph: &dyn Graph, set: &[usize]) -> Self {
        let mut is_in_set = vec![false; graph.order()];
        let mut neighbours_in_set = vec![0; graph.order()];
        for &member in set {
            is_in_set[member] = true;
            graph.neighbours(member).for_each(|other| neighbours_in_set[other] += 1);
        }
        let mut vertices: Vec<usize> = (0..graph.order()).collect();
        vertices.sort_by_cached_key(|&vertex| {
            Reverse((is_in_set[vertex], neighbours_in_set[vertex], graph.degree(vertex)))
        });
        Self::new(vertices, |vertex| is_in_set[vertex].then_some(0))
    }

    /// A block for the vertices that each group is the first to hold, ordered by their further groups.
    pub fn by_groups(memberships: &Memberships) -> Self {
        let mut vertices: Vec<usize> = (0..memberships.order()).collect();
        vertices.sort_by_key(|&vertex| (memberships.of(vertex).is_empty(), memberships.of(vertex)));
        Self::new(vertices, |vertex| memberships.of(vertex).first().copied())
    }

    fn new(vertices: Vec<usize>, group_of: impl Fn(usize) -> Option<usize>) -> Self {
        let mut blocks: Vec<Range<usize>> = Vec::new();
        let mut block_of = vec![None; vertices.len()];
        let runs = vertices.chunk_by(|&u, &v| group_of(u) == group_of(v));
        for members in runs.take_while(|members| group_of(members[0]).is_some()) {
            members.iter().for_each(|&member| block_of[member] = Some(blocks.len()));
            let start = blocks.last().map_or(0, |block| block.end);
            blocks.push(start..start + members.len());
        }
        Self { vertices, blocks, block_of }
    }
}
