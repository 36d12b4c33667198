//! Variations on the largest clique: through given vertices, of the complement, and all of them.
//!
//! ```
//! use rigclique_cliques::question::Question;
//! use rigclique_cliques::{Effort, Monitor, auto};
//! use rigclique_graph::BitGraph;
//!
//! let pentagon = BitGraph::from_edges(5, (0..5).map(|v| (v, (v + 1) % 5)));
//! let mut question = Question::default();
//! question.independent = true;
//! question.containing = vec![0];
//! let all = question.all(&pentagon, auto::search, 10, &Effort::default(), &Monitor::new())?;
//! assert_eq!(all.cliques.iter().map(|set| set.vertices()).collect::<Vec<_>>(), [[0, 2], [0, 3]]);
//! assert!(all.complete);
//! # Ok::<(), rigclique_cliques::Error>(())
//! ```

use rigclique_graph::{Graph, StoredGraph, VertexSet};

use super::exact::{Goal, Proof};
use super::{cores::Cores, independent, portfolio::spells, ranking::Ranking};
use crate::{Clique, Effort, Error, Monitor, Outcome, Stop, effort::Threads};

/// Independent sets of a sparse graph are listed only up to this order, since that takes its complement.
const MOST_COMPLEMENTED: usize = 1 << 13;

/// A search that proves: [`exact::search`](crate::exact::search) or [`auto::search`](crate::auto::search).
pub type Search = fn(&dyn Graph, &Effort, &Monitor) -> Outcome;

/// Which sets of vertices are sought. The default is any clique.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Question {
    /// Independent sets, which are given as [`Clique`]s of the complement.
    pub independent: bool,
    /// Vertices that the set must hold.
    pub containing: Vec<usize>,
}

/// The largest sets that answer a [`Question`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// Each once, in lexicographic order. If no size was proved, this is only the best set found.
    pub cliques: Vec<Clique>,
    /// Whether there is no other of their size, and none larger.
    pub complete: bool,
    /// How the search for one of them ended.
    pub outcome: Outcome,
}

impl Question {
    /// The largest such set. The outcome always has an upper bound.
    pub fn largest(
        &self,
        graph: &dyn Graph,
        search: Search,
        effort: &Effort,
        monitor: &Monitor,
    ) -> Result<Outcome, Error> {
        Ok(self.largest_in(&self.rest_of(graph)?, search, effort, monitor))
    }

    /// Every such set of the largest size, or `limit` of them, which is taken to be at least 1.
    ///
    /// Which ones those are depends on the graph alone. The budget is for the proof, and then again
    /// for the listing.
    pub fn all(
        &self,
        graph: &dyn Graph,
        search: Search,
        limit: usize,
        effort: &Effort,
        monitor: &Monitor,
    ) -> Result<Listing, Error> {
        let rest = self.rest_of(graph)?;
        let order = rest.graph().order();
        if self.independent && rest.graph().as_bit_graph().is_none() && order > MOST_COMPLEMENTED {
            return Err(Error::TooLargeToList { order, limit: MOST_COMPLEMENTED });
        }
        let outcome = self.largest_in(&rest, search, effort, monitor);
        let size = outcome.clique.size() - self.containing.len();
        let is_proved = outcome.stop == Stop::Proved;
        if !is_proved || size == 0 {
            return Ok(Listing {
                cliques: vec![outcome.clique.clone()],
                complete: is_proved,
                outcome,
            });
        }

        let complement = self.independent.then(|| independent::complement(rest.graph()));
        let listed_graph = complement.as_ref().map_or(rest.graph(), |complement| complement);
        let limit = limit.max(1);
        let (mut found, mut complete) = list(listed_graph, size, limit, effort, monitor);
        if found.len() > limit && effort.threads > 1 {
            // Which ones threads reach first is a matter of chance.
            let (first, _) =
                list(listed_graph, size, limit, &Effort { threads: 1, ..*effort }, monitor);
            found = if first.len() > limit { first } else { found };
        }
        complete &= found.len() <= limit;
        let mut cliques: Vec<Clique> =
            found.iter().take(limit).map(|clique| rest.lift(clique)).collect();
        cliques.extend(cliques.is_empty().then(|| outcome.clique.clone()));
        cliques.sort_unstable();
        Ok(Listing { cliques, complete, outcome })
    }

    /// Checks that `vertices` are a clique of `graph`, or an independent set if that is the question.
    pub fn verified(&self, graph: &dyn Graph, vertices: &[usize]) -> Result<Clique, Error> {
        if self.independent {
            Clique::verified_in_complement(graph, vertices)
        } else {
            Clique::verified(graph, vertices)
        }
    }

    fn largest_in(
        &self,
        rest: &Rest,
        search: Search,
        effort: &Effort,
        monitor: &Monitor,
    ) -> Outcome {
        let answer = |monitor: &Monitor| match self.independent {
            true => independent::search(rest.graph(), search, effort, monitor),
            false => search(rest.graph(), effort, monitor),
        };
        if self.containing.is_empty() {
            return answer(monitor);
        }
        let given = self.containing.len();
        let outcome = answer(&monitor.for_part(given));
        let clique = rest.lift(&outcome.clique);
        monitor.offer(&clique);
        Outcome { clique, upper_bound: outcome.upper_bound.map(|bound| given + bound), ..outcome }
    }

    fn rest_of<'a>(&'a self, graph: &'a dyn Graph) -> Result<Rest<'a>, Error> {
        let given = self.verified(graph, &self.containing)?;
        if given.size() == 0 {
            return Ok(Rest::Whole(graph));
        }
        let mut vertices = if self.independent {
            let mut free = VertexSet::full(graph.order());
            self.containing
                .iter()
                .flat_map(|&vertex| graph.neighbours(vertex))
                .for_each(|other| free.remove(other));
            free.iter().collect()
        } else {
            graph.common_closed_neighbourhood(&self.containing)
        };
        vertices.retain(|&vertex| !given.contains(vertex));
        Ok(Rest::Part {
            graph: StoredGraph::induced_by(graph, &vertices),
            vertices,
            given: &self.containing,
        })
    }
}

/// The graph on the vertices that could join the given ones.
enum Rest<'a> {
    Whole(&'a dyn Graph),
    Part { graph: StoredGraph, vertices: Vec<usize>, given: &'a [usize] },
}

impl Rest<'_> {
    fn graph(&self) -> &dyn Graph {
        match self {
            Self::Whole(graph) => *graph,
            Self::Part { graph, .. } => graph,
        }
    }

    fn lift(&self, clique: &Clique) -> Clique {
        match self {
            Self::Whole(_) => clique.clone(),
            Self::Part { vertices, given, .. } => Clique::found(
                clique
                    .vertices()
                    .iter()
                    .map(|&place| vertices[place])
                    .chain(given.iter().copied())
                    .collect(),
            ),
        }
    }
}

/// Up to `limit + 1` cliques of the largest `size`, and whether the search came to its end.
fn list(
    graph: &dyn Graph,
    size: usize,
    limit: usize,
    effort: &Effort,
    monitor: &Monitor,
) -> (Vec<Clique>, bool) {
    let mut ranking = Ranking::by_degeneracy(graph, Cores::able_to_beat(graph, size - 1));
    if let Some(order) = super::exact::order_by_colouring(&ranking, size, monitor) {
        ranking = Ranking::in_order(graph, order);
    }
    let proof = Proof::new(ranking);
    let threads = Threads::new(effort);
    let goal = Goal::every_clique_of(size, limit.saturating_add(1), monitor);
    let is_done = spells(effort, monitor)
        .take_while(|_| goal.proceed(0))
        .any(|spell| proof.advance(spell, &threads, &goal, |_| {}));
    (goal.into_listed(), is_done)
}
