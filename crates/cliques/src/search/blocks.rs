//! A bound for dense graphs whose missing edges lie mostly within blocks.
//!
//! For any partition of the vertices, no clique is larger than the sum of the parts' largest cliques.
//! A colouring is the case of parts with no edge. If few edges are missing between the parts, the
//! sum is nearly exact, though branching on the whole graph would multiply their searches.

use rigclique_graph::{BitGraph, Graph};

use super::portfolio::{self, Aim};
use crate::{Clique, Effort, Monitor};

const SWEEPS: usize = 14;
/// Parts are sought only where the complement has at most this mean degree.
const MOST_MISSING: usize = 64;
/// The word operations that a part's search may take, for each of its vertices.
const BUDGET: u64 = 20_000;

/// Gives `monitor` that bound for `graph`, whose vertex `i` is `vertices[i]`, if it has such parts.
pub(super) fn bound(graph: &BitGraph, vertices: &[usize], monitor: &Monitor) {
    let complement = graph.complement();
    if 2 * complement.edge_count() > MOST_MISSING * graph.order() {
        return;
    }
    let parts = communities(&complement);
    let missing_within: usize =
        parts.iter().map(|part| complement.induced(part).edge_count()).sum();
    if 2 * missing_within < complement.edge_count()
        || parts.iter().any(|part| 2 * part.len() > graph.order())
    {
        return;
    }
    let bound_of = |part: &Vec<usize>| {
        let effort = Effort { budget: Some(BUDGET * part.len() as u64), ..Effort::default() };
        let outcome =
            portfolio::search(&graph.induced(part), Aim::Proof, &effort, &monitor.for_part(0));
        monitor.offer(&Clique::found(
            outcome.clique.vertices().iter().map(|&place| vertices[part[place]]).collect(),
        ));
        outcome.upper_bound.unwrap_or(part.len())
    };
    let sum: usize = parts.iter().map(bound_of).sum();
    monitor.bound_by(sum.max(monitor.size_to_beat()));
}

/// By raising modularity (Blondel, Guillaume, Lambiotte and Lefebvre, 2008): vertices and then whole
/// parts move to the part that they have the most edges to, beyond what degrees predict.
fn communities(graph: &BitGraph) -> Vec<Vec<usize>> {
    let degrees: Vec<i64> = graph.degrees().into_iter().map(i64::from).collect();
    let all_degrees: i64 = degrees.iter().sum();
    let mut part_of: Vec<usize> = (0..graph.order()).collect();
    let mut part_degrees = degrees.clone();
    let mut edges_to = vec![0; graph.order()];
    for sweep in 0..SWEEPS {
        let moves_parts = sweep % 3 == 2;
        let units = if moves_parts {
            parts(&part_of)
        } else {
            (0..graph.order()).map(|vertex| vec![vertex]).collect()
        };
        for unit in units {
            let home = part_of[unit[0]];
            let degree: i64 = unit.iter().map(|&member| degrees[member]).sum();
            part_degrees[home] -= degree;
            let outside = unit
                .iter()
                .flat_map(|&member| graph.neighbours(member))
                .filter(|other| unit.binary_search(other).is_err());
            let near: Vec<usize> = outside.map(|other| part_of[other]).collect();
            near.iter().for_each(|&part| edges_to[part] += 1);
            let gain = |&part: &usize| edges_to[part] * all_degrees - degree * part_degrees[part];
            let best = near.iter().copied().chain([home]).max_by_key(gain).unwrap_or(home);
            near.iter().for_each(|&part| edges_to[part] = 0);
            part_degrees[best] += degree;
            unit.iter().for_each(|&member| part_of[member] = best);
        }
    }
    parts(&part_of)
}

fn parts(part_of: &[usize]) -> Vec<Vec<usize>> {
    let mut parts = vec![Vec::new(); part_of.len()];
    part_of.iter().enumerate().for_each(|(vertex, &part)| parts[part].push(vertex));
    parts.retain(|part| !part.is_empty());
    parts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::specimens::{maximum_cliques, specimens};

    #[test]
    fn the_bound_holds_and_is_often_exact() {
        let mut exact = 0;
        for graph in specimens().filter(|graph| graph.order() < 64) {
            let monitor = Monitor::new();
            bound(&graph, &(0..graph.order()).collect::<Vec<_>>(), &monitor);
            let size = maximum_cliques(&graph)[0].size();
            assert!(monitor.own_bound().is_none_or(|bound| bound >= size));
            exact += usize::from(monitor.own_bound() == Some(size));
        }
        assert!(exact > 20, "{exact}");
    }
}
