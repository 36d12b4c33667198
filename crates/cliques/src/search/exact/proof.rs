//! The neighbourhoods that are still to be searched.

use std::sync::Mutex;

use rigclique_graph::Graph;

use super::branch::{self, Search};
use crate::{Monitor, effort::Threads, greedy, search::cores::Cores};

/// A proof in progress, which can be advanced a little at a time.
pub(crate) struct Proof<'a> {
    graph: &'a dyn Graph,
    cores: Cores,
    /// The vertices whose later neighbours have not been looked at, with the densest core last.
    roots: Mutex<Vec<usize>>,
    /// Searches that a spell ended in the middle of.
    paused: Mutex<Vec<Box<dyn Search>>>,
}

impl<'a> Proof<'a> {
    /// Also offers `monitor` two greedy cliques.
    pub fn new(graph: &'a dyn Graph, monitor: &Monitor) -> Self {
        monitor.offer(&greedy::search(graph));
        let cores = graph.as_bit_graph().map_or_else(|| Cores::of(graph), Cores::of);
        monitor.offer(&greedy::along(graph, cores.able_to_beat(monitor.best_size())));
        Self { graph, roots: Mutex::new(cores.order.clone()), cores, paused: Mutex::default() }
    }

    /// The vertices that a larger clique could hold, by their core numbers.
    pub fn vertices_left(&self, monitor: &Monitor) -> Vec<usize> {
        self.cores.able_to_beat(monitor.best_size())
    }

    /// Searches for about `operations` word operations a thread, and says whether the proof is done.
    pub fn advance(&mut self, operations: u64, threads: &Threads, monitor: &Monitor) -> bool {
        threads.map(threads.count(), |_| {
            self.work(i64::try_from(operations).unwrap_or(i64::MAX), monitor)
        });
        self.roots.get_mut().expect("no holder panics").is_empty()
            && self.paused.get_mut().expect("no holder panics").is_empty()
    }

    fn work(&self, mut operations: i64, monitor: &Monitor) {
        while operations > 0 && monitor.limit_reached().is_none() {
            let paused = self.paused.lock().expect("no holder panics").pop();
            let search = match paused {
                Some(search) => Some(search),
                None => match self.next_root(monitor) {
                    Some(root) => self.search_from(root, &mut operations, monitor),
                    None => return,
                },
            };
            if let Some(mut search) = search
                && !search.advance(&mut operations, monitor)
            {
                self.paused.lock().expect("no holder panics").push(search);
            }
        }
    }

    fn next_root(&self, monitor: &Monitor) -> Option<usize> {
        let mut roots = self.roots.lock().expect("no holder panics");
        if roots.last().is_some_and(|&root| self.cores.number[root] < monitor.best_size()) {
            roots.clear();
        }
        roots.pop()
    }

    /// The search for a larger clique whose earliest vertex is `root`, unless degrees rule one out.
    fn search_from(
        &self,
        root: usize,
        operations: &mut i64,
        monitor: &Monitor,
    ) -> Option<Box<dyn Search>> {
        let (place, best) = (&self.cores.place, monitor.best_size());
        let mut later: Vec<usize> =
            self.graph.neighbours(root).filter(|&other| place[other] > place[root]).collect();
        *operations -= 100 + 20 * later.len() as i64;
        if later.len() < best {
            return None;
        }
        later.sort_unstable_by_key(|&vertex| std::cmp::Reverse(place[vertex]));
        let around = self.graph.induced(&later);
        *operations -= 4 * (later.len() * later.len()) as i64;
        if !branch::may_hold(&around, best) {
            return None;
        }
        // Colouring bounds are tightest in the neighbourhood's own degeneracy order.
        let kept = Cores::of(&around).able_to_beat(best.saturating_sub(1));
        let vertices = kept.iter().map(|&vertex| later[vertex]).collect();
        Some(branch::search(&around.induced(&kept), vertices, root))
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;
    use rigclique_graph::BitGraph;

    use super::*;
    use crate::{Clique, Effort};

    fn clique_number(graph: &BitGraph, candidates: &[usize]) -> usize {
        let with = |(at, &vertex): (usize, &usize)| {
            1 + clique_number(
                graph,
                &candidates[..at]
                    .iter()
                    .copied()
                    .filter(|&other| graph.has_edge(vertex, other))
                    .collect::<Vec<_>>(),
            )
        };
        candidates.iter().enumerate().map(with).max().unwrap_or(0)
    }

    /// In a whole search a heuristic nearly always finds the answer first, which would hide a bound
    /// that prunes too much. Here branching starts from no clique, and is paused again and again.
    #[test]
    fn branching_alone_finds_the_clique_number() {
        let mut rng = Pcg64Mcg::seed_from_u64(1);
        for (order, density, graphs) in
            [(12, 0.5, 300), (25, 0.8, 200), (45, 0.7, 100), (170, 0.5, 10), (420, 0.4, 1)]
        {
            for _ in 0..graphs {
                let pairs = (0..order).flat_map(|u| (0..u).map(move |v| (u, v)));
                let graph = BitGraph::from_edges(order, pairs.filter(|_| rng.random_bool(density)));
                let (mut proof, monitor) = (Proof::new(&graph, &Monitor::new()), Monitor::new());
                while !proof.advance(1000, &Threads::new(&Effort::default()), &monitor) {}
                let found = Clique::verified(&graph, monitor.best().vertices()).unwrap();
                assert_eq!(found.size(), clique_number(&graph, &(0..order).collect::<Vec<_>>()));
            }
        }
    }
}
