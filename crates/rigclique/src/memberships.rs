//! The groups of each vertex.

use crate::graph::Graph;

pub(crate) struct Memberships<'a> {
    pub groups: &'a [&'a [usize]],
    /// Places in `groups`, in increasing order.
    of_vertex: Vec<Vec<usize>>,
}

impl<'a> Memberships<'a> {
    pub fn new(order: usize, groups: &'a [&'a [usize]]) -> Self {
        let mut of_vertex = vec![Vec::new(); order];
        for (place, members) in groups.iter().enumerate() {
            members.iter().for_each(|&member| of_vertex[member].push(place));
        }
        Self { groups, of_vertex }
    }

    pub fn order(&self) -> usize {
        self.of_vertex.len()
    }

    pub fn of(&self, vertex: usize) -> &[usize] {
        &self.of_vertex[vertex]
    }

    /// The first group that holds both `u` and `v`.
    pub fn shared(&self, u: usize, v: usize) -> Option<usize> {
        let (of_u, of_v) = (self.of(u), self.of(v));
        let (fewer, more) = if of_u.len() <= of_v.len() { (of_u, of_v) } else { (of_v, of_u) };
        fewer.iter().copied().find(|group| more.binary_search(group).is_ok())
    }

    /// How many vertices share a group with `vertex`, and no edge of `graph`.
    pub fn missing_edges(&self, graph: &dyn Graph, vertex: usize) -> usize {
        let mates = self
            .of(vertex)
            .iter()
            .flat_map(|&group| self.groups[group].iter().map(move |&mate| (group, mate)));
        let is_missing = |&(group, mate): &(usize, usize)| {
            mate != vertex
                && !graph.has_edge(vertex, mate)
                && self.shared(vertex, mate) == Some(group)
        };
        mates.filter(is_missing).count()
    }
}
