//! Every long call, on graphs that are hard in different ways. A test with no clock measures the
//! work between two checks of the limits, and a benchmark the time by which a limit is overrun.

mod graphs;

use std::ops::ControlFlow;

use rigclique::cliques::enumeration::{Selection, count, count_by_vertex, percolate, visit};
use rigclique::cliques::{Effort, clique_numbers, labels, noisy};
use rigclique::eigen::graph_spectrum;
use rigclique::formats::{self, Format, ReadOptions};
use rigclique::graph::{Graph, StoredGraph, VertexWeights};
use rigclique::{Algorithm, Clique, Monitor, Options, maximum_cliques, solve};

pub use graphs::{GRAPHS, random_graph};

type Run<'a> = Box<dyn Fn(&Monitor) -> Vec<Clique> + Sync + 'a>;

/// One long call on one graph.
pub struct Call<'a> {
    /// The name of the call, as its flags on the command line.
    pub name: String,
    /// Makes the call under a monitor, and gives the cliques of its answer. A refusal has none.
    pub run: Run<'a>,
}

impl<'a> Call<'a> {
    fn new(name: impl Into<String>, run: impl Fn(&Monitor) -> Vec<Clique> + Sync + 'a) -> Self {
        Self { name: name.into(), run: Box::new(run) }
    }
}

/// Every algorithm and question on `graph`.
pub fn calls(graph: &dyn Graph) -> Vec<Call<'_>> {
    let largest = |name: String, options: Options| {
        Call::new(name, move |monitor| {
            Vec::from_iter(solve(graph, &options, monitor).map(|found| found.clique))
        })
    };
    let all = |name: String, options: Options| {
        Call::new(name, move |monitor| {
            maximum_cliques(graph, &options, usize::MAX, monitor)
                .map_or(Vec::new(), |all| all.cliques)
        })
    };
    let mut calls = Vec::new();
    for &algorithm in Algorithm::all() {
        calls.push(largest(format!("--algorithm {algorithm}"), algorithm.into()));
    }
    calls.push(all("--all".to_owned(), Options::default()));
    for (flags, independent, containing) in [
        ("--independent", true, vec![]),
        ("--containing", false, vec![0]),
        ("--independent --containing", true, vec![0]),
    ] {
        let mut options = Options::default();
        options.question.independent = independent;
        options.question.containing = containing;
        calls.push(largest(flags.to_owned(), options.clone()));
        calls.push(all(format!("{flags} --all"), options));
    }
    let weights =
        VertexWeights::new((0..graph.order() as u64).map(|vertex| (vertex % 200 + 1).into()));
    for (flags, independent) in [("--heaviest", false), ("--heaviest --independent", true)] {
        let mut options = Options::default();
        options.question.independent = independent;
        options.question.weights = Some(weights.clone().expect("they are small"));
        calls.push(largest(flags.to_owned(), options.clone()));
        calls.push(all(format!("{flags} --all"), options));
    }
    calls.push(Call::new("labels", |monitor| {
        let found = labels::recover(graph, &Effort::default(), monitor);
        noisy::suspicion(graph, &found, monitor);
        found.labels
    }));
    calls.push(Call::new("labels --noisy", |monitor| {
        noisy::recover(graph, &Effort::default(), monitor);
        Vec::new()
    }));
    calls.push(Call::new("labels --noisy --weighted", |monitor| {
        // Ranking takes longest where the weights are nearly all different, and in no order.
        let weight = |u: usize, v: usize| ((7919 * u + 104_729 * v) % 1_000_003) as f64;
        noisy::recover_weighted(graph, weight, None, &Effort::default(), monitor)
            .expect("no weight is negative");
        Vec::new()
    }));
    calls.push(Call::new("labels --counts", |monitor| {
        let count = |u: usize, v: usize| 1 + u32::from((u + v).is_multiple_of(7));
        labels::recover_from_counts(graph, count, &Effort::default(), monitor)
            .map_or(Vec::new(), |found| found.labels)
    }));
    calls.extend(enumerations(graph));
    calls.push(Call::new("spectrum", |monitor| {
        _ = monitor.attempt(|| graph_spectrum(graph, &Default::default()));
        Vec::new()
    }));
    calls.extend(
        [Format::EdgeList, Format::Dimacs, Format::GraphMl].map(|format| reading(graph, format)),
    );
    calls
}

fn enumerations(graph: &dyn Graph) -> Vec<Call<'_>> {
    let listing = |flags: &str, selection: Selection| {
        Call::new(format!("cliques {flags}"), move |monitor| {
            _ = visit(graph, &selection, monitor, |_| ControlFlow::Continue(()));
            Vec::new()
        })
    };
    let counting = |flags: &str, by_vertex: bool| {
        Call::new(format!("cliques {flags}"), move |monitor| {
            let count = if by_vertex { count_by_vertex } else { count };
            _ = count(graph, &Selection::every(1..=usize::MAX), 1, monitor);
            Vec::new()
        })
    };
    let percolation = |k: usize| {
        Call::new(format!("cliques --percolate {k}"), move |monitor| {
            _ = percolate(graph, k, monitor);
            Vec::new()
        })
    };
    let largest = Call::new("cliques --largest", |monitor| {
        clique_numbers::search(graph, &Effort::default(), monitor);
        Vec::new()
    });
    vec![
        percolation(2),
        percolation(6),
        largest,
        listing("", Selection::default()),
        listing("--min-size 30", Selection::maximal(30)),
        listing("--size 8", Selection::every(8..=8)),
        counting("--count --every", false),
        counting("--count --every --by-vertex", true),
    ]
}

fn reading(graph: &dyn Graph, format: Format) -> Call<'static> {
    let mut text = Vec::new();
    formats::write(graph, format, &mut text).expect("it is a format that we write");
    Call::new(format!("reading {format}"), move |monitor| {
        _ = monitor.attempt(|| formats::read(&text[..], "graph", &ReadOptions::default()));
        Vec::new()
    })
}

/// The number of vertices and edges of `graph`, in which a pass over it is measured.
pub fn size(graph: &StoredGraph) -> usize {
    graph.order() + graph.edge_count()
}
