//! Benchmarks of each layer, from the kernels to whole trials.
//!
//! Inputs are built on first use, so that running one benchmark pays for no other's.

use std::cell::LazyCell;

use criterion::{Criterion, criterion_group, criterion_main};
use rigclique_cliques::{Chance, spectral_centred};
use rigclique_cliques::{
    Effort, Monitor, auto, exact, greedy, label_search, labels, maximum_clique, mono, spectral,
};
use rigclique_eigen::{Solver, graph_spectrum};
use rigclique_graph::{BitGraph, Graph, Isa, VertexSet};
use rigclique_harness::experiment::{Experiment, Rules};
use rigclique_harness::run::{Batch, Plan};
use rigclique_model::{Instance, Parameters};
use rigclique_trials::point::{Model, Point};
use rigclique_trials::trial::Trial;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A sparse and a dense point of each α, as n, m, p and k.
const REGIMES: [(usize, usize, f64, u32); 6] = [
    (1000, 10, 0.1, 3),
    (1000, 10, 0.3, 6),
    (1000, 100, 0.02, 2),
    (1000, 100, 0.09, 4),
    (3000, 3000, 0.004, 2),
    (3000, 3000, 0.018, 8),
];

/// An intersection graph with 100 labels and about this edge density.
fn graph(order: usize, density: f64) -> BitGraph {
    let p = (-(1.0 - density).ln() / 100.0).sqrt();
    Instance::sample(&Parameters::new(order, 100, p).unwrap(), 1).to_bit_graph()
}

fn sampling(c: &mut Criterion) {
    for (n, m, p, _) in REGIMES.into_iter().skip(1).step_by(2) {
        let parameters = Parameters::new(n, m, p).unwrap();
        c.bench_function(&format!("sample/m{m}"), |b| b.iter(|| Instance::sample(&parameters, 1)));
    }
}

fn kernels(c: &mut Criterion) {
    let graph = LazyCell::new(|| graph(1000, 0.5));
    let (x, half): (Vec<f64>, Vec<usize>) =
        ((0..1000).map(f64::from).collect(), (0..1000).step_by(2).collect());
    let (set, mut y, mut counts) =
        (VertexSet::of(1000, half.iter().copied()), vec![0.0; 1000], vec![0; 1000]);
    for isa in Isa::available() {
        let name = isa.name();
        c.bench_function(&format!("kernel/product/{name}"), |b| {
            b.iter(|| isa.product(&graph, &x, &mut y))
        });
        c.bench_function(&format!("kernel/counts/{name}"), |b| {
            b.iter(|| isa.count_neighbours(&graph, 0..1000, &set, &mut counts))
        });
    }
    c.bench_function("kernel/induced", |b| b.iter(|| graph.induced(&half)));
}

fn solvers(c: &mut Criterion) {
    for (order, density) in [(40, 0.5), (300, 0.2), (300, 0.8)] {
        let graph = LazyCell::new(|| graph(order, density));
        for &solver in Solver::available() {
            c.bench_function(&format!("solver/{solver}/n{order}-d{density}"), |b| {
                b.iter(|| graph_spectrum(&*graph, &solver.into()).unwrap())
            });
        }
    }
}

fn algorithms(c: &mut Criterion) {
    let trial = Trial::draw(1, Model::new(1000, 100, 0.07).unwrap(), 0);
    let attempt = trial.attempt(2, 0, Solver::Auto.into());
    let (options, small) = (attempt.spectral_options(), LazyCell::new(|| graph(150, 0.2)));
    let mut bench = |name: &str, run: &dyn Fn() -> usize| {
        c.bench_function(&format!("algorithm/{name}"), |b| b.iter(run));
    };
    bench("spectral", &|| {
        spectral::from_witness(attempt.graph(), attempt.witness(), &options).unwrap().clique.size()
    });
    bench("spectral-centred", &|| {
        let chance = Chance::fit(attempt.whole_graph());
        spectral_centred::from_witness(attempt.graph(), attempt.witness(), &chance, &options.eigen)
            .unwrap()
            .clique
            .size()
    });
    bench("spectral-complete", &|| {
        spectral::complete(&*small, 1, &spectral::Options::new(7), &Monitor::new())
            .unwrap()
            .clique
            .size()
    });
    bench("random-deletion", &|| {
        maximum_clique::by_random_deletion(attempt.h().unwrap(), 1).size()
    });
    bench("maximum-clique-complete", &|| {
        maximum_clique::complete(&*small, 2, &Monitor::new()).cliques.len()
    });
    let (effort, dense) = (Effort::default(), LazyCell::new(|| graph(150, 0.7)));
    bench("label-search", &|| {
        label_search::search(&*dense, &effort, &Monitor::new()).clique.size()
    });
    bench("labels", &|| labels::recover(&*small, &effort, &Monitor::new()).labels.len());
    bench("exact", &|| exact::search(&*dense, &effort, &Monitor::new()).clique.size());
    bench("auto", &|| auto::search(&*dense, &effort, &Monitor::new()).clique.size());
    bench("greedy", &|| greedy::search(attempt.whole_graph()).size());
    bench("mono", &|| mono::search(&*small, &Monitor::new()).clique.size());
}

fn trials(c: &mut Criterion) {
    for (n, m, p, k) in REGIMES {
        let model = Model::new(n, m, p).unwrap();
        let experiment = Experiment::new(
            Rules::new(1, Solver::Auto),
            &["spectral", "maximum-clique"],
            [(Point { model, k }, 4)],
        )
        .unwrap();
        let batch = Batch::new(&experiment, model, Plan::whole(&experiment).0[&model].clone());
        c.bench_function(&format!("four-trials/m{m}-p{p}-k{k}"), |b| {
            b.iter(|| batch.run().unwrap())
        });
    }
}

criterion_group!(benches, sampling, kernels, solvers, algorithms, trials);
criterion_main!(benches);
