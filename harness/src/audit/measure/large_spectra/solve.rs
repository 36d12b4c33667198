//! One solve, in a process of its own: so its memory is its own, and a stall can be cut short.

use std::time::Instant;

use anyhow::{Context, Result};
use rigclique_cliques::{self as cliques, Chance, Neighbourhood, Subgraph, Witness};
use rigclique_eigen::{Error, Options, Solver, Spectrum, graph_spectrum};
use rigclique_graph::{Graph, StoredGraph};
use serde::{Deserialize, Serialize};

use super::family::{Family, Problem};
use crate::audit::measure::largest;

/// What the process is to solve.
#[derive(Serialize, Deserialize)]
pub struct Task {
    pub family: Family,
    pub order: usize,
    pub solver: String,
    pub tolerance: f64,
}

/// What it prints. SciPy's script prints the same.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    Solved(Solved),
    /// The order is beyond the solver's stated limit.
    Refused,
    Failed(String),
}

#[derive(Serialize, Deserialize)]
pub struct Solved {
    /// The solver that really ran.
    pub ran: String,
    /// The largest error of a value, as a share of the true λ1.
    pub error: f64,
    /// For each canonical vector, its product with a fixed vector of ones and minus ones. That differs
    /// between two vectors by about their distance.
    pub fingerprints: Vec<f64>,
    pub fell_back: bool,
    pub products: usize,
    pub seconds: f64,
    /// The peak of the process, the graph included, where the system tells it.
    pub megabytes: Option<f64>,
}

/// The JSON of the [`Reply`] to the JSON of a [`Task`].
pub fn serve(task: &str) -> Result<String> {
    let Task { family, order, solver, tolerance } = serde_json::from_str(task)?;
    let mut options = Options::from(solver.parse::<Solver>()?);
    options.tolerance = tolerance;
    let Problem { graph, mut values } = family.problem(order);

    let started = Instant::now();
    let result = if family == Family::Centred {
        let (spectrum, chance) = centred_spectrum(&graph, &options)?;
        values[0] += chance;
        spectrum
    } else {
        graph_spectrum(&graph, &options)
    };
    let seconds = started.elapsed().as_secs_f64();

    let reply = match result {
        Ok(spectrum) => Reply::Solved(measured(&spectrum, &values, seconds)),
        Err(Error::TooLargeForDense { .. }) => Reply::Refused,
        Err(error) => Reply::Failed(error.to_string()),
    };
    Ok(serde_json::to_string(&reply)?)
}

/// With the last vertex as the witness. The others have one degree, and so every pair of them has one
/// chance c, which is returned too. E is then c·(J − I), and adds c to each eigenvalue but the first.
fn centred_spectrum(
    graph: &StoredGraph,
    options: &Options,
) -> Result<(Result<Spectrum, Error>, f64)> {
    let witness = Witness::new(graph, &[graph.order() - 1])?;
    let h = Subgraph::around(graph, &witness, Neighbourhood::Common)?;
    let chance = Chance::fit(graph);
    let spectrum = match cliques::spectral_centred::in_subgraph(&h, &witness, &chance, options) {
        Ok(run) => Ok(run.spectrum.context("H is a clique")?),
        Err(cliques::Error::Eigen(error)) => Err(error),
        Err(other) => return Err(other.into()),
    };
    Ok((spectrum, chance.of_edge(0, 1)))
}

fn measured(spectrum: &Spectrum, values: &[f64], seconds: f64) -> Solved {
    let error = |(index, value): (usize, &f64)| {
        spectrum.pairs.get(index).map_or(1.0, |pair| (pair.value - value).abs() / values[0])
    };
    Solved {
        ran: spectrum.solver.map_or("closed-form", Solver::name).to_owned(),
        error: largest(values.iter().enumerate().map(error)),
        fingerprints: spectrum.pairs.iter().map(|pair| fingerprint(&pair.vector)).collect(),
        fell_back: spectrum.fell_back,
        products: spectrum.products,
        seconds,
        megabytes: peak_megabytes(),
    }
}

fn fingerprint(vector: &[f64]) -> f64 {
    let is_odd = |index: usize| xxhash_rust::xxh3::xxh3_64(&index.to_le_bytes()) % 2 == 1;
    vector
        .iter()
        .enumerate()
        .map(|(index, &entry)| if is_odd(index) { entry } else { -entry })
        .sum()
}

/// `getrusage` would not do: its peak includes the parent's at the time of the fork.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
