//! Sets of vertices with many edges among them, by raising modularity (Blondel, Guillaume, Lambiotte
//! and Lefebvre, 2008): vertices and then whole parts move to the part that they have the most edges
//! to, beyond what degrees predict.

use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;
use rigclique_graph::{Graph, SparseGraph, work};

/// Each cycle is two sweeps of vertices and one of parts. Blocks of a few dozen vertices settle within
/// these, and two more sweeps of vertices then move the strays.
const SWEEPS: usize = 14;
const CYCLE: usize = 3;

/// A partition, each part in increasing order.
pub(super) fn communities(graph: &SparseGraph, rng: &mut Pcg64Mcg) -> Vec<Vec<usize>> {
    let degrees: Vec<i64> = (0..graph.order()).map(|vertex| graph.degree(vertex) as i64).collect();
    let all_degrees: i64 = degrees.iter().sum();
    let mut part_of: Vec<usize> = (0..graph.order()).collect();
    let mut part_degrees = degrees.clone();
    let mut edges_to = vec![0; graph.order()];
    for sweep in 0..SWEEPS {
        let moves_parts = sweep % CYCLE == CYCLE - 1;
        let mut units = if moves_parts {
            parts(&part_of)
        } else {
            (0..graph.order()).map(|vertex| vec![vertex]).collect()
        };
        units.shuffle(rng);
        for unit in units {
            let home = part_of[unit[0]];
            let degree: i64 = unit.iter().map(|&member| degrees[member]).sum();
            work::spend(work::SEARCH * degree as usize);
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
