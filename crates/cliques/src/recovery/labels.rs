//! All the labels of an intersection graph, from the graph alone. It is a heuristic.
//!
//! Each edge that no label explains yet is [peeled](crate::label_search) down to a clique. The
//! clique is kept if chance would hardly make it, or if it is the only maximal clique on that edge.
//! At the end, from the smallest up, cliques whose every edge lies in another one are dropped.
//!
//! A label of one vertex, or one within another label, leaves no trace in the graph.
//!
//! ```
//! use rigclique_cliques::{Effort, Monitor, labels};
//! use rigclique_graph::BitGraph;
//!
//! let graph = BitGraph::from_edges(4, [(0, 1), (1, 2), (0, 2), (2, 3)]);
//! let found = labels::recover(&graph, &Effort::default(), &Monitor::new());
//! assert_eq!(found.labels.iter().map(|label| label.vertices()).collect::<Vec<_>>(), [&[0, 1, 2][..], &[2, 3]]);
//! assert_eq!(found.explained_edges, 4);
//! ```

use std::cmp::Reverse;

use rand::seq::SliceRandom;
use rigclique_graph::Graph;

use crate::label_search::{Pace, Start, peel};
use crate::{Chance, Clique, Effort, Monitor, Stop, effort::Threads};

/// Edges are peeled this many at a time. It is fixed, so that threads do not change the result.
const BATCH: usize = 32;
/// The search gives up after this many starts in a row that find nothing.
const PATIENCE: u64 = 2000;

/// The labels that were found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovery {
    /// The labels, by decreasing size.
    pub labels: Vec<Clique>,
    /// The number of edges that lie in one of them.
    pub explained_edges: usize,
    /// Why the search ended: [`Stop::Finished`] if every edge was explained or tried.
    pub stop: Stop,
}

/// Recovers the labels of `graph`. The budget counts starts; by default the search gives up after
/// 2000 in a row that find nothing. A seed fixes the result, on any number of threads.
pub fn recover(graph: &dyn Graph, effort: &Effort, monitor: &Monitor) -> Recovery {
    let (chance, threads, mut cover) =
        (Chance::fit(graph), Threads::new(effort), Cover::new(graph));
    let mut edges: Vec<[u32; 2]> = cover.edges().collect();
    edges.shuffle(&mut effort.rng(0));
    let mut edges = edges.into_iter().map(|edge| edge.map(|end| end as usize));

    let (mut labels, mut starts, mut fruitless) = (Vec::new(), 0, 0);
    let stop = loop {
        let batch: Vec<[usize; 2]> =
            edges.by_ref().filter(|&edge| cover.count(edge) == 0).take(BATCH).collect();
        match monitor.limit_reached() {
            _ if batch.is_empty() => break Stop::Finished,
            Some(limit) => break limit,
            None if effort.budget.map_or(fruitless >= PATIENCE, |budget| starts >= budget) => {
                break Stop::Budget;
            }
            None => {}
        }
        for (&edge, peeled) in batch.iter().zip(threads.map(batch.len(), |index| {
            peel(graph, &chance, Start::Edge(batch[index]), Pace::QUICK, 0)
        })) {
            let clique = peeled.clique;
            fruitless += 1;
            if cover.count(edge) == 0
                && (clique.size() == peeled.around || chance.is_unlikely(clique.vertices()))
            {
                cover.change(&clique, 1);
                monitor.offer(&clique);
                labels.push(clique);
                fruitless = 0;
            }
        }
        starts += batch.len() as u64;
        monitor.proceed(batch.len() as u64);
    };

    labels.sort_by(|a, b| (a.size(), Reverse(a)).cmp(&(b.size(), Reverse(b))));
    labels.retain(|label| {
        let needed = pairs(label).any(|edge| cover.count(edge) == 1);
        if !needed {
            cover.change(label, -1);
        }
        needed
    });
    labels.reverse();
    Recovery {
        labels,
        explained_edges: cover.counts.iter().filter(|&&count| count > 0).count(),
        stop,
    }
}

fn pairs(clique: &Clique) -> impl Iterator<Item = [usize; 2]> {
    let vertices = clique.vertices();
    (0..vertices.len())
        .flat_map(move |i| vertices[i + 1..].iter().map(move |&later| [vertices[i], later]))
}

/// For each edge, how many labels hold it. Edges are listed by their lower end.
struct Cover {
    starts: Vec<usize>,
    higher_ends: Vec<u32>,
    counts: Vec<i32>,
}

impl Cover {
    fn new(graph: &dyn Graph) -> Self {
        let (mut starts, mut higher_ends) = (vec![0], Vec::new());
        for vertex in 0..graph.order() {
            higher_ends.extend(
                graph.neighbours(vertex).filter(|&other| other > vertex).map(|other| other as u32),
            );
            starts.push(higher_ends.len());
        }
        Self { starts, counts: vec![0; higher_ends.len()], higher_ends }
    }

    fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..).zip(self.starts.windows(2)).flat_map(|(low, range)| {
            self.higher_ends[range[0]..range[1]].iter().map(move |&high| [low, high])
        })
    }

    fn place(&self, [low, high]: [usize; 2]) -> usize {
        let start = self.starts[low];
        start
            + self.higher_ends[start..self.starts[low + 1]]
                .partition_point(|&end| (end as usize) < high)
    }

    fn count(&self, edge: [usize; 2]) -> i32 {
        self.counts[self.place(edge)]
    }

    fn change(&mut self, label: &Clique, by: i32) {
        for edge in pairs(label) {
            let place = self.place(edge);
            self.counts[place] += by;
        }
    }
}
