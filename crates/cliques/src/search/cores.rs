//! The k-core decomposition, by Batagelj and Zaveršnik's bucket method, in O(vertices + edges).

use rigclique_graph::Graph;

/// The largest k such that some subgraph has no degree below k. No clique has more than k + 1 vertices.
pub fn degeneracy(graph: &dyn Graph) -> usize {
    Cores::of(graph).number.into_iter().max().unwrap_or(0)
}

/// A degeneracy order. A clique of s vertices lies among those with core number s − 1 or more.
pub(crate) struct Cores {
    /// The vertices as they are peeled off, least remaining degree first.
    pub order: Vec<usize>,
    /// Each vertex's place in `order`.
    pub place: Vec<usize>,
    /// Each vertex's core number, which never falls along `order`.
    pub number: Vec<usize>,
}

impl Cores {
    pub fn of<G: Graph + ?Sized>(graph: &G) -> Self {
        let mut degree: Vec<usize> =
            (0..graph.order()).map(|vertex| graph.degree(vertex)).collect();
        let mut order: Vec<usize> = (0..graph.order()).collect();
        order.sort_by_key(|&vertex| degree[vertex]);
        let mut place = vec![0; order.len()];
        order.iter().enumerate().for_each(|(at, &vertex)| place[vertex] = at);
        let most = order.last().map_or(0, |&vertex| degree[vertex]);
        let mut first_of_degree: Vec<usize> =
            (0..=most).map(|d| order.partition_point(|&vertex| degree[vertex] < d)).collect();

        let (mut number, mut core) = (vec![0; order.len()], 0);
        for at in 0..order.len() {
            let vertex = order[at];
            core = degree[vertex].max(core);
            number[vertex] = core;
            for other in graph.neighbours(vertex) {
                if place[other] > at {
                    // Moving to the front of its bucket, and then past the boundary, lowers its degree.
                    let front = first_of_degree[degree[other]].max(at + 1);
                    place[order[front]] = place[other];
                    order.swap(front, place[other]);
                    place[other] = front;
                    first_of_degree[degree[other]] = front + 1;
                    degree[other] -= 1;
                }
            }
        }
        Self { order, place, number }
    }

    /// The vertices that a clique of more than `size` can hold, the last to be peeled first.
    pub fn able_to_beat(&self, size: usize) -> Vec<usize> {
        self.order.iter().rev().copied().take_while(|&vertex| self.number[vertex] >= size).collect()
    }
}

#[cfg(test)]
mod tests {
    use rigclique_graph::BitGraph;

    use super::*;

    #[test]
    fn each_vertex_peeled_has_the_least_remaining_degree() {
        for modulus in 2..12 {
            let pairs = (0..70).flat_map(|u| (0..u).map(move |v| (u, v)));
            let graph =
                BitGraph::from_edges(70, pairs.filter(|(u, v)| (u * v + u / 3) % modulus == 0));
            let (cores, mut core) = (Cores::of(&graph), 0);
            for (at, &vertex) in cores.order.iter().enumerate() {
                let remaining =
                    |&u: &usize| graph.neighbours(u).filter(|&v| cores.place[v] >= at).count();
                core = core.max(remaining(&vertex));
                assert_eq!(cores.order[at..].iter().map(remaining).min(), Some(remaining(&vertex)));
                assert_eq!((cores.place[vertex], cores.number[vertex]), (at, core));
            }
        }
    }
}
