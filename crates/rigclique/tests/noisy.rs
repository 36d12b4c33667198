//! Tests of the recovery of groups from noisy graphs, against the groups that were planted.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rigclique::cliques::noisy::{
    Kind, Recovery, recover, recover_of_kind, recover_weighted, suspicion,
};
use rigclique::cliques::{Effort, labels};
use rigclique::graph::{Graph, StoredGraph};
use rigclique::model::{Instance, Noise, Parameters};
use rigclique::{Error, Monitor, Stop};

fn instance() -> Instance {
    Instance::sample(&Parameters::new(400, 40, 0.05).unwrap(), 1)
}

fn measured(missing: f64, spurious: f64) -> StoredGraph {
    Noise::new(missing, spurious).unwrap().apply(&instance(), 1).unwrap()
}

fn sampled(order: u32, seed: u64, probability: impl Fn(u32, u32) -> f64) -> StoredGraph {
    let mut rng = Pcg64Mcg::seed_from_u64(seed);
    let pairs = (0..order).flat_map(|v| (0..v).map(move |u| [u, v]));
    let edges: Vec<_> =
        pairs.filter(|&[u, v]| rng.random_bool(probability(u, v).min(1.0))).collect();
    StoredGraph::from_edges(order as usize, &edges)
}

fn by_default(graph: &dyn Graph) -> Recovery {
    recover(graph, &Effort::default(), &Monitor::new())
}

fn of_kind(graph: &dyn Graph, kind: Kind) -> Recovery {
    let found = recover_of_kind(graph, Some(kind), &Effort::default(), &Monitor::new());
    assert!(found.groups.iter().all(|group| group.kind == kind));
    found
}

fn weighted(graph: &dyn Graph, weight: impl Fn(usize, usize) -> f64) -> Recovery {
    recover_weighted(graph, weight, None, &Effort::default(), &Monitor::new()).unwrap()
}

/// Returns a number from 0 to 1 that depends on the pair with no pattern.
fn random_weight(u: usize, v: usize) -> f64 {
    Pcg64Mcg::seed_from_u64((u << 16 | v) as u64).random()
}

/// Returns the ranges of `size` vertices each that fill `vertices`.
fn blocks(vertices: Range<usize>, size: usize) -> BTreeSet<Vec<usize>> {
    vertices.step_by(size).map(|first| Vec::from_iter(first..first + size)).collect()
}

fn members(found: &Recovery) -> BTreeSet<Vec<usize>> {
    found.groups.iter().map(|group| group.members.clone()).collect()
}

#[test]
fn planted_labels_and_their_noise_come_back() {
    let instance = instance();
    let truth: BTreeSet<Vec<usize>> =
        (0..40).map(|label| instance.members(label).collect()).collect();
    for (missing, spurious) in [(0.0, 0.0), (0.1, 0.3), (0.2, 0.05)] {
        let found = by_default(&measured(missing, spurious));
        assert_eq!(found.groups.len(), 40);
        assert!(members(&found).intersection(&truth).count() >= 38, "{missing}");
        assert!(
            (found.missing - missing).abs() < 0.005 && (found.spurious - spurious).abs() < 0.005
        );
        assert_eq!((found.is_loose, found.doubt()), (false, None));
    }
}

#[test]
fn large_groups_that_lack_most_of_their_edges_still_overlap() {
    let instance = Instance::sample(&Parameters::new(1000, 10, 0.1).unwrap(), 1);
    let found = by_default(&Noise::new(0.6, 0.1).unwrap().apply(&instance, 1).unwrap());
    for label in 0..10 {
        let truth = BTreeSet::from_iter(instance.members(label));
        let errors = |group: &Vec<usize>| (&truth ^ &BTreeSet::from_iter(group.clone())).len();
        assert!(members(&found).iter().any(|group| errors(group) <= 6), "{label}");
    }
    assert!(!found.is_loose);
}

#[test]
fn what_is_stated_agrees_with_every_pair() {
    for budget in [Some(0), Some(40), Some(400), None] {
        let graph = measured(0.2, 0.2);
        let mut effort = Effort::default();
        effort.budget = budget;
        let found = recover(&graph, &effort, &Monitor::new());
        let mut covered = BTreeSet::new();
        for group in &found.groups {
            let all = &group.members;
            assert!(all.len() >= 3 && all.is_sorted_by(|a, b| a < b));
            let pairs = Vec::from_iter(
                (0..all.len()).flat_map(|at| all[..at].iter().map(move |&u| (u, all[at]))),
            );
            let edges = pairs.iter().filter(|&&(u, v)| graph.has_edge(u, v)).count();
            assert_eq!(group.density, edges as f64 / pairs.len() as f64);
            covered.extend(pairs);
        }
        let explained = covered.iter().filter(|&&(u, v)| graph.has_edge(u, v)).count();
        assert_eq!(
            [found.explained_edges, found.unexplained_edges],
            [explained, graph.edge_count() - explained]
        );
        assert_eq!(found.missing, (covered.len() - explained) as f64 / covered.len().max(1) as f64);
        // None of these budgets lasts a whole round, so no run has searched.
        assert_eq!(found.stop, if budget.is_some() { Stop::Budget } else { Stop::Finished });
        assert_eq!(found.groups.iter().any(|group| group.confidence.get() > 0.0), budget.is_none());
        assert_eq!(found.doubt().is_some(), budget.is_some());
    }
}

#[test]
fn sparse_classes_and_uneven_ones_are_loose_groups() {
    let classes = blocks(0..300, 50);
    let sociability = |vertex: u32| 0.4 + f64::from(vertex % 50) / 80.0;
    let sparse = sampled(300, 1, |u, v| if u / 50 == v / 50 { 0.25 } else { 0.005 });
    let uneven =
        sampled(
            300,
            1,
            |u, v| if u / 50 == v / 50 { sociability(u) * sociability(v) } else { 0.005 },
        );
    for graph in [sparse, uneven] {
        let found = by_default(&graph);
        assert!(found.is_loose);
        assert_eq!(members(&found), classes);
    }
}

#[test]
fn random_graphs_have_no_groups_and_it_says_so() {
    let with_hubs = sampled(500, 1, |u, v| 3.0 / f64::from((u + 1) * (v + 1)).sqrt());
    let uniform = [(500, 0.005), (300, 0.05), (100, 0.5), (2, 1.0), (0, 0.0)]
        .map(|(order, p)| sampled(order, 1, |_, _| p));
    let small = (0..20).map(|seed| sampled(34, seed, |_, _| 0.14));
    for graph in uniform.into_iter().chain(small).chain([with_hubs]) {
        let found = by_default(&graph);
        assert_eq!(found.groups, []);
        assert!(found.doubt().unwrap().contains("no groups beyond"));
        let loose = of_kind(&graph, Kind::Loose);
        assert_eq!(loose.groups, []);
        assert!(loose.doubt().unwrap().contains("a search for both kinds"));
        assert_eq!(weighted(&graph, random_weight).groups, []);
    }
}

#[test]
fn one_clique_in_a_sparse_graph_is_the_only_group() {
    for (order, size) in [(100, 10), (100, 30), (100, 50), (1000, 10), (1000, 200)] {
        for degree in [1.0, 2.0, 5.0] {
            let graph =
                sampled(order, 1, |_, v| if v < size { 1.0 } else { degree / f64::from(order) });
            let size = size as usize;
            assert_eq!(members(&by_default(&graph)), blocks(0..size, size), "{order} {degree}");
        }
    }
}

#[test]
fn disjoint_cliques_of_any_sizes_are_the_groups() {
    for sizes in [&[3][..], &[12], &[3, 3], &[10, 3], &[100, 3], &[30, 5, 4, 3, 2, 1]] {
        let clique_of: Vec<usize> = (0..sizes.len()).flat_map(|at| vec![at; sizes[at]]).collect();
        let order = clique_of.len();
        let graph = sampled(order as u32, 1, |u, v| {
            f64::from(clique_of[u as usize] == clique_of[v as usize])
        });
        let clique = |at| Vec::from_iter((0..order).filter(|&vertex| clique_of[vertex] == at));
        let cliques = (0..sizes.len()).filter(|&at| sizes[at] >= 3).map(clique).collect();
        for found in
            [by_default(&graph), of_kind(&graph, Kind::Tight), of_kind(&graph, Kind::Loose)]
        {
            assert_eq!(members(&found), cliques);
            assert_eq!(found.doubt(), None);
        }
    }
}

#[test]
fn small_cliques_that_hang_from_one_vertex_are_groups() {
    let barbell = sampled(8, 0, |u, v| f64::from(u / 4 == v / 4 || [u, v] == [3, 4]));
    assert_eq!(members(&of_kind(&barbell, Kind::Tight)), blocks(0..8, 4));
    let windmill = sampled(13, 0, |u, v| f64::from(u / 4 == v / 4 || v == 12));
    let sails = blocks(0..12, 4).into_iter().map(|sail| [sail, vec![12]].concat());
    assert_eq!(members(&by_default(&windmill)), sails.collect());
}

#[test]
fn a_complete_graph_whose_weights_show_nothing_has_no_group() {
    let found = weighted(&sampled(30, 0, |_, _| 1.0), random_weight);
    assert!(found.groups.is_empty() && found.doubt().is_some());
}

#[test]
fn one_graph_has_groups_of_both_kinds() {
    let graph = sampled(500, 1, |u, v| match u {
        _ if v < 200 && u / 50 == v / 50 => 0.25,
        200.. if u / 10 == v / 10 => 0.92,
        _ => 0.005,
    });
    let mut found = by_default(&graph);
    assert_eq!(members(&found), &blocks(0..200, 50) | &blocks(200..500, 10));
    found.groups.retain(|group| group.kind == Kind::Loose);
    assert_eq!(members(&found), blocks(0..200, 50));
}

#[test]
fn related_cliques_are_not_joined() {
    // Two of the cliques have a third of the edges between them, and the others hardly any.
    let graph = sampled(300, 1, |u, v| match v {
        _ if u / 15 == v / 15 => 0.75 + f64::from(u % 15 + v % 15) / 100.0,
        ..30 => 0.33,
        _ => 0.002,
    });
    assert_eq!(members(&of_kind(&graph, Kind::Loose)), blocks(0..300, 15));
}

#[test]
fn only_the_order_of_the_weights_matters() {
    let graph = measured(0.3, 0.3);
    assert_eq!(weighted(&graph, |_, _| 0.7), by_default(&graph));
    let stretched = |u, v| 1e6 * random_weight(u, v).powi(3);
    assert_eq!(weighted(&graph, random_weight), weighted(&graph, stretched));
}

#[test]
fn weights_alone_can_show_the_groups() {
    let complete = sampled(100, 1, |_, _| 1.0);
    let weight = |u: usize, v: usize| random_weight(u, v) + 0.7 * f64::from(u / 20 == v / 20);
    assert_eq!(members(&weighted(&complete, weight)), blocks(0..100, 20));
}

#[test]
fn negative_weights_are_refused() {
    let graph = StoredGraph::from_edges(5, &[[1, 2], [2, 4]]);
    for bad in [-0.5, f64::NAN] {
        let weight = |_, v| if v == 4 { bad } else { 0.0 };
        let found = recover_weighted(&graph, weight, None, &Effort::default(), &Monitor::new());
        assert_eq!(found, Err(Error::InvalidEdgeWeight(2, 4)));
    }
}

#[test]
fn a_later_limit_never_loses_a_group() {
    thread_local!(static CHECKS_LEFT: Cell<usize> = const { Cell::new(0) });
    let is_past = || CHECKS_LEFT.replace(CHECKS_LEFT.get().saturating_sub(1)) == 0;
    let graph = sampled(600, 1, |u, v| f64::from(u / 200 == v / 200));
    let mut counts = Vec::new();
    for checks in 0..60 {
        CHECKS_LEFT.set(checks);
        let found = recover(&graph, &Effort::default(), &Monitor::new().with_deadline(is_past));
        assert_eq!(found.stop, Stop::TimeLimit);
        counts.push(found.groups.len());
    }
    assert!(counts.is_sorted() && counts[30] == 3, "{counts:?}");
}

#[test]
fn threads_and_isolated_vertices_change_nothing() {
    let loose = |order| {
        sampled(order, 1, |u, v| {
            if v >= 200 {
                0.0
            } else if u / 50 == v / 50 {
                0.2
            } else {
                0.03
            }
        })
    };
    assert_eq!(by_default(&loose(200)), by_default(&loose(1000)));
    let mut effort = Effort::default();
    effort.threads = 3;
    for graph in [measured(0.4, 0.4), loose(200)] {
        assert_eq!(recover(&graph, &effort, &Monitor::new()), by_default(&graph));
    }
}

#[test]
fn the_plain_search_suspects_either_noise_and_no_clean_graph() {
    for (missing, spurious) in [(0.0, 0.0), (0.05, 0.0), (0.0, 0.05)] {
        let graph = measured(missing, spurious);
        let found = labels::recover(&graph, &Effort::default(), &Monitor::new());
        assert_eq!(suspicion(&graph, &found, &Monitor::new()).is_some(), missing + spurious > 0.0);
    }
}

#[test]
fn an_interruption_ends_the_reading_of_weights() {
    let graph = sampled(600, 1, |_, _| 0.5);
    let (monitor, weights_read) = (Monitor::new(), Cell::new(0));
    let weight = |u, _| {
        monitor.interrupt();
        weights_read.set(weights_read.get() + 1);
        u as f64
    };
    let found = recover_weighted(&graph, weight, None, &Effort::default(), &monitor).unwrap();
    assert!(weights_read.get() < graph.edge_count() / 2);
    assert_eq!((found.stop, found.groups.len()), (Stop::Interrupted, 0));
    assert_eq!((found.unexplained_edges, found.spurious), (graph.edge_count(), 1.0));
}
