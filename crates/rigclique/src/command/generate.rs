//! The subcommand `generate`, which writes a random intersection graph G(n, m, p).

use std::path::PathBuf;

use crate::formats::{self, Format, MAX_BYTES, MAX_EDGES, WeightedEdge};
use crate::graph::Graph;
use crate::model::{Alpha, Instance, Law, Noise, Parameters};
use anyhow::{Result, bail, ensure};
use clap::builder::PossibleValuesParser;

use super::output;

#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  rigclique generate --n 1000 --alpha 2/3 --p 0.05 --seed 1 -o instance.clq --labels labels.csv
  rigclique generate --n 500 --m 20 --p 0.1 --seed 7 -o instance.graphml.gz
  rigclique generate --n 1000 --m 100 --p 0.03 --seed 1 --missing 0.1 --spurious 0.1 -o measured.clq
  rigclique generate --n 1000 --m 100 --p 0.03 --seed 1 --model power-law --exponent 2.5 -o hubs.clq"
)]
pub struct Arguments {
    /// The number of vertices
    #[arg(long)]
    n: usize,
    /// The number of labels
    #[arg(long, required_unless_present = "alpha", conflicts_with = "alpha")]
    m: Option<usize>,
    /// Set the number of labels m to n^A, rounded; A may be a fraction such as 2/3
    #[arg(long, value_name = "A")]
    alpha: Option<String>,
    /// The probability that a vertex takes a label
    #[arg(long)]
    p: f64,
    /// How a vertex takes its labels. binomial: each with probability p. uniform: exactly m·p of them, rounded. power-law: each with probability p times the vertex's weight, which is drawn from a power law
    #[arg(long, value_name = "NAME", default_value = Law::default().name(), value_parser = PossibleValuesParser::new(Law::names()))]
    model: String,
    /// For --model power-law, the power by which the density of the weights falls; above 2
    #[arg(long, value_name = "X")]
    exponent: Option<f64>,
    /// The random seed; the same seed and parameters give the same graph
    #[arg(long, value_name = "S")]
    seed: u64,
    /// Where to write the graph; `-` is standard output, and `.gz` compresses
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The format to write, from those that `info --help` lists [default: by extension, else dimacs]
    #[arg(long, value_name = "NAME")]
    format: Option<Format>,
    /// Give each edge a weight: the number of labels that its ends share
    #[arg(long)]
    counts: bool,
    /// Remove this share of the edges, at random
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, conflicts_with = "counts")]
    missing: f64,
    /// Add this many false edges for each true one, at random
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, conflicts_with = "counts")]
    spurious: f64,
    /// Also write each vertex's labels to this file, as `vertex,label` rows
    #[arg(long, value_name = "FILE")]
    labels: Option<PathBuf>,
}

/// Draws the graph and writes it, and also its labels if `--labels` is given.
///
/// # Errors
///
/// Fails if the parameters are invalid, the graph would be too large, the format cannot hold counts
/// that were asked for, or a file cannot be written.
pub fn run(arguments: Arguments) -> Result<()> {
    let Arguments { n, output: path, labels, .. } = &arguments;
    let alpha = arguments.alpha.as_deref().map(str::parse::<Alpha>).transpose()?;
    let m = alpha.map(|alpha| alpha.labels(*n)).or(arguments.m).unwrap_or_default();
    let law = Law::new(&arguments.model, arguments.exponent)?;
    let parameters = Parameters::new(*n, m, arguments.p)?.with_law(law)?;
    let format = arguments
        .format
        .or_else(|| Format::of_file_name(&path.to_string_lossy()))
        .unwrap_or(Format::Dimacs);
    let noise = Noise::new(arguments.missing, arguments.spurious)?;
    check_size(&parameters, arguments.spurious, format)?;
    if arguments.counts && !format.takes_weights() {
        let others: Vec<_> =
            Format::all().filter(|other| other.takes_weights()).map(Format::name).collect();
        bail!("{format} is not written with counts; use one of {}", others.join(", "));
    }
    if let Some(labels) = labels {
        ensure!(labels != path, "the graph and its labels need different files");
        output::check_distinct(path, labels)?;
    }

    let instance = Instance::sample(&parameters, arguments.seed);
    let mut graph = instance.to_stored_graph();
    let mut noise_note = String::new();
    if !noise.is_none() {
        noise_note = format!(" after noise, from {}", graph.edge_count());
        graph = noise.apply(&graph, arguments.seed)?;
    }
    if arguments.counts {
        let edges: Vec<_> = instance
            .shared_labels()
            .map(|(ends, count)| WeightedEdge { ends, weight: count.into() })
            .collect();
        output::write(path, |out| formats::write_weighted(*n, &edges, format, out))?;
    } else {
        output::write(path, |out| formats::write(&graph, format, out))?;
    }
    if let Some(labels) = labels {
        let rows = (0..*n).flat_map(|vertex| {
            instance.labels(vertex).map(move |label| (vertex + format.first_vertex(), label + 1))
        });
        output::write(labels, |out| {
            writeln!(out, "vertex,label")?;
            rows.into_iter().try_for_each(|(vertex, label)| writeln!(out, "{vertex},{label}"))
        })?;
    }

    let heaviest = instance.heaviest_label();
    let (edges, size) = (graph.edge_count(), instance.members(heaviest).len());
    let model = if law == Law::default() { String::new() } else { format!("the {} ", law.name()) };
    output::say(format_args!(
        "wrote {model}G({n}, {m}, {}) as {format}: {edges} edges{noise_note}; the heaviest label, {}, has {size} vertices",
        arguments.p,
        heaviest + 1
    ));
    let isolated = (0..*n).filter(|&vertex| graph.degree(vertex) == 0).count();
    if format == Format::Csv && isolated > 0 {
        output::say(format_args!(
            "warning: CSV has no place for the {isolated} isolated vertices; other formats keep them"
        ));
    }
    Ok(())
}

/// Refuses, before anything is drawn, a graph that would be too large to read back.
fn check_size(parameters: &Parameters, spurious: f64, format: Format) -> Result<()> {
    let n = parameters.n() as f64;
    let edges = (parameters.expected_edges() * (1.0 + spurious)).min(n * (n - 1.0) / 2.0);
    ensure!(
        edges <= MAX_EDGES as f64,
        "the graph would have about {edges:.2e} edges, above the limit of {MAX_EDGES}; lower n, m or p"
    );
    let matrix_bytes = match format {
        Format::DimacsBinary => n * n / 16.0,
        Format::Graph6 => n * n / 12.0,
        Format::ZeroOneTable => 2.0 * n * n,
        _ => 0.0,
    };
    ensure!(
        matrix_bytes <= MAX_BYTES as f64,
        "{format} has a cell for every pair, and would take {matrix_bytes:.1e} bytes; use dimacs or sparse6"
    );
    Ok(())
}
