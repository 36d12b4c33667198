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

pub use super::portfolio::Search;
use super::{independent, listing::Wanted};
use crate::{Clique, Effort, Error, Monitor, Outcome, Stop};

/// Independent sets of a sparse graph are listed only up to this order, since that takes its complement.
const MOST_COMPLEMENTED: usize = 1 << 13;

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
    /// How the listing ended: [`Stop::Finished`] if it is complete, and [`Stop::Limit`] if another set
    /// of their size is known to exist. `None` if it did not begin, as no size was proved.
    pub listing_stop: Option<Stop>,
}

impl Listing {
    /// Of `cliques`, or if a limit left none, of the one that was found before.
    fn new(outcome: Outcome, mut cliques: Vec<Clique>, listing_stop: Option<Stop>) -> Self {
        cliques.extend(cliques.is_empty().then(|| outcome.clique.clone()));
        Self { cliques, complete: listing_stop == Some(Stop::Finished), outcome, listing_stop }
    }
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

    /// Every such set of the largest size, verified, or `limit` of them, which is taken to be at least 1.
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
        if outcome.stop != Stop::Proved {
            return Ok(Listing::new(outcome, Vec::new(), None));
        }
        if size == 0 {
            return Ok(Listing::new(outcome, Vec::new(), Some(Stop::Finished)));
        }

        let complement = || self.independent.then(|| independent::complement(rest.graph()));
        let complement = match monitor.attempt(complement) {
            Ok(complement) => complement,
            Err(stop) => return Ok(Listing::new(outcome, Vec::new(), Some(stop))),
        };
        let wanted = Wanted {
            graph: complement.as_ref().map_or(rest.graph(), |complement| complement),
            size,
            limit: limit.max(1),
            answer: &|clique| self.verified(graph, rest.lift(clique).vertices()),
        };
        let list = wanted.list(effort, monitor)?;
        Ok(Listing::new(outcome, list.answers.into_iter().collect(), Some(list.stop)))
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
