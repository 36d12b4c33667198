//! A heuristic that recovers the groups of a measured graph, in which some edges are missing and
//! others are spurious.
//!
//! It is told neither the number of groups nor the level of noise. It looks for *tight* groups, which
//! are overlapping near-cliques, and for *loose* ones, which are communities such as a school's
//! classes. In each region of the graph, the kind that gives the shorter description is kept.
//! [`recover_weighted`] also takes each edge's weight as the strength of its evidence.
//!
//! Tight groups are grown by seed expansion under a statistical model, as in McDaid and Hurley,
//! *Detecting highly overlapping communities with model-based overlapping seed expansion* (2010).
//! Loose groups are proposed by a degree-corrected planted partition model, as in Zhang and Peixoto,
//! *Statistical inference of assortative community structures* (2020).
//!
//! ```
//! use rigclique_cliques::{Effort, Monitor, noisy};
//! use rigclique_graph::BitGraph;
//!
//! // Six groups of eight, each of which lacks its first edge, and one false edge.
//! let pairs = (0..48).flat_map(|v| (v / 8 * 8..v).map(move |u| (u, v)));
//! let graph = BitGraph::from_edges(48, pairs.filter(|(_, v)| v % 8 != 1).chain([(0, 47)]));
//! let found = noisy::recover(&graph, &Effort::default(), &Monitor::new());
//! assert_eq!(found.groups.len(), 6);
//! assert_eq!(found.groups[0].members, [0, 1, 2, 3, 4, 5, 6, 7]);
//! assert_eq!([found.missing, found.spurious], [1.0 / 28.0, 1.0 / 168.0]);
//! ```

// The modules form five layers, each of which imports only from those after it.
//
// 1. This file has the public result, and measures the confidence in each group.
// 2. `runs` makes the independent runs, and `competition` chooses between the two kinds of group.
//    `noise_detection` tests whether a graph needs this search at all.
// 3. `tight` and `loose` each propose groups of their kind. Neither imports the other.
// 4. `model` and its `weight_law` say what a group of either kind saves.
// 5. `memberships` stores a set of groups, `network` is the graph that is searched, and `kind`
//    names the two kinds.
mod competition;
mod kind;
mod loose;
mod memberships;
mod model;
mod network;
mod noise_detection;
mod runs;
mod tight;
mod weight_law;

#[cfg(test)]
mod tests;

use rigclique_graph::{Graph, work};

pub use kind::Kind;
pub use noise_detection::suspicion;

use crate::groups::confidence::{self, Confidence};
use crate::{Effort, Error, Monitor, Stop};
use competition::KindedGroup;
use memberships::Memberships;
use network::Network;
use runs::Solution;

/// Groups of two runs match if their F1 score, the number of shared members over their mean size,
/// is at least this. An exact match is not required, since noise leaves a member or two of any
/// large group uncertain.
const MIN_MATCHING_F1: f64 = 0.8;
/// Groups that cover at most this share of the edges are no more than a random graph would give.
const NEGLIGIBLE_SHARE: f64 = 0.05;

/// A group of three or more vertices, which may lack some edges.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// The group's vertices, in increasing order.
    pub members: Vec<usize>,
    /// The share of the pairs of members that are edges.
    pub density: f64,
    /// The share of the runs that found a matching group, which is one with an F1 score of 0.8 or
    /// more against this group.
    pub confidence: Confidence,
    /// Whether the group is a near-clique or a looser community.
    pub kind: Kind,
}

/// The groups that [`recover`] found, with estimates of the noise.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recovery {
    /// The groups, by decreasing size.
    pub groups: Vec<Group>,
    /// Whether most memberships are in [loose](Kind::Loose) groups.
    pub is_loose: bool,
    /// The number of edges that lie in a group.
    pub explained_edges: usize,
    /// The number of edges that lie in no group.
    pub unexplained_edges: usize,
    /// The share of the pairs within groups that are not edges.
    pub missing: f64,
    /// The number of unexplained edges divided by the number of pairs within groups, but at most 1.
    pub spurious: f64,
    /// The reason that the search ended: [`Stop::Finished`], unless a limit or the budget cut it
    /// short.
    pub stop: Stop,
    /// Whether the search was told to leave out one kind of group.
    is_of_one_kind: bool,
}

impl Recovery {
    /// Returns the result for a `limit` that was reached while `graph` was still being prepared.
    fn before_the_search(graph: &dyn Graph, only: Option<Kind>, limit: Stop) -> Self {
        let edges = graph.edge_count();
        Self {
            groups: Vec::new(),
            is_loose: false,
            explained_edges: 0,
            unexplained_edges: edges,
            missing: 0.0,
            spurious: if edges > 0 { 1.0 } else { 0.0 },
            stop: limit,
            is_of_one_kind: only.is_some(),
        }
    }

    /// Returns the number of groups that are [sure](Confidence::is_sure).
    pub fn sure_groups(&self) -> usize {
        self.groups.iter().filter(|group| group.confidence.is_sure()).count()
    }

    /// Returns a warning for the user if almost nothing was found, if too few groups are sure, or
    /// if the search was cut short.
    pub fn doubt(&self) -> Option<String> {
        let edges = self.explained_edges + self.unexplained_edges;
        let is_negligible = self.explained_edges as f64 <= NEGLIGIBLE_SHARE * edges as f64;
        let extent = if self.groups.is_empty() { "no" } else { "almost no" };
        match self.stop {
            Stop::Finished if is_negligible && self.is_of_one_kind => Some(format!(
                "found {extent} groups of the kind that was asked for; a search for both kinds may find more"
            )),
            Stop::Finished if is_negligible => Some(format!(
                "the graph shows {extent} groups beyond what chance gives a graph with its degrees"
            )),
            Stop::Budget if is_negligible => {
                Some(format!("the budget ran out with {extent} groups found"))
            }
            stop => confidence::warning(self.sure_groups(), self.groups.len(), stop),
        }
    }
}

/// Recovers groups of `graph` that may lack edges, and leaves unexplained the edges that lie in
/// none.
///
/// The budget of `effort` counts the candidate groups that are grown, over all runs. A seed and a
/// budget fix the result, on any number of threads. If a limit of `monitor` is reached, the result
/// has the groups found so far.
pub fn recover(graph: &dyn Graph, effort: &Effort, monitor: &Monitor) -> Recovery {
    recover_of_kind(graph, None, effort, monitor)
}

/// Recovers groups as [`recover`] does, but only those of `kind` if one is given.
pub fn recover_of_kind(
    graph: &dyn Graph,
    kind: Option<Kind>,
    effort: &Effort,
    monitor: &Monitor,
) -> Recovery {
    monitor.run_limited(graph, |graph, monitor| match monitor.attempt(|| Network::of(graph)) {
        Ok(network) => search(&network, kind, effort, monitor),
        Err(limit) => Recovery::before_the_search(graph, kind, limit),
    })
}

/// Recovers groups as [`recover_of_kind`] does, with `weight(u, v)` as the strength of the evidence
/// for the edge between `u` and `v`.
///
/// `weight` is called once for each edge, with `u < v`, unless a limit is reached first. Only the
/// order of the weights matters, so they need no scale, and equal weights give the same result as none.
///
/// # Errors
///
/// Returns [`Error::InvalidEdgeWeight`] if a weight is negative or NaN.
pub fn recover_weighted(
    graph: &dyn Graph,
    weight: impl Fn(usize, usize) -> f64,
    kind: Option<Kind>,
    effort: &Effort,
    monitor: &Monitor,
) -> Result<Recovery, Error> {
    let weight = |u, v| work::shield(|| weight(u, v));
    monitor.run_limited(graph, |graph, monitor| {
        Ok(match monitor.attempt(|| Network::of(graph).with_weights(weight)) {
            Ok(network) => search(&network?, kind, effort, monitor),
            Err(limit) => Recovery::before_the_search(graph, kind, limit),
        })
    })
}

fn search(network: &Network, only: Option<Kind>, effort: &Effort, monitor: &Monitor) -> Recovery {
    let Solution { best: found, others, stop } = runs::search(network, only, effort, monitor);
    let index = |groups: &Vec<KindedGroup>| {
        Memberships::of(network, groups.iter().map(|(members, _)| members.clone()))
    };
    let (best, others) =
        (index(&found), others.map(|others| Vec::from_iter(others.iter().map(index))));
    let group = |(members, kind): &KindedGroup| Group {
        members: members.iter().map(|&member| network.vertices[member as usize]).collect(),
        kind: *kind,
        density: best.density(members),
        confidence: others.as_ref().map_or(Confidence::new(0, 0), |others| {
            let agreeing = others.iter().filter(|other| has_matching_group(other, members)).count();
            Confidence::new(1 + agreeing as u32, 1 + others.len() as u32)
        }),
    };
    let mut groups: Vec<Group> = found.iter().map(group).collect();
    groups.sort_by(|a, b| b.members.len().cmp(&a.members.len()).then(a.members.cmp(&b.members)));
    let counts = best.count_pairs();
    let memberships_in = |kind| {
        groups
            .iter()
            .filter(|group| group.kind == kind)
            .map(|group| group.members.len())
            .sum::<usize>()
    };
    Recovery {
        is_loose: memberships_in(Kind::Loose) > memberships_in(Kind::Tight),
        groups,
        explained_edges: counts.explained_edges,
        unexplained_edges: counts.spurious_edges(),
        missing: counts.missing_share(),
        spurious: (counts.spurious_edges() as f64 / counts.covered_pairs().max(1) as f64).min(1.0),
        stop,
        is_of_one_kind: only.is_some(),
    }
}

/// Returns whether `memberships` has a group that matches the group of `members`.
fn has_matching_group(memberships: &Memberships, members: &[u32]) -> bool {
    memberships.overlaps(members).into_iter().any(|(slot, shared)| {
        2.0 * shared as f64
            >= MIN_MATCHING_F1 * (members.len() + memberships.members(slot).len()) as f64
    })
}
