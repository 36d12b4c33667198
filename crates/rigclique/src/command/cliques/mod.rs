//! The subcommand `cliques`, which lists, counts or percolates cliques, or finds each vertex's largest.
//!
//! This file turns the flags into a [`Job`], and hands that to [`count`], [`percolate`] or [`largest`] with
//! the flag of that name, and otherwise to [`list`]. While listing, each searching thread formats its cliques
//! with [`chunks`].

mod chunks;
mod count;
mod job;
mod largest;
mod list;
mod percolate;
mod phrases;

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::{
    csv_fields::CsvFlags, ending, input::Input, plot_export, search,
    vertex_names::resolve_and_check, warnings::Warnings,
};
use crate::cliques::enumeration::Selection;
use crate::formats::{GraphFile, Weighting};
use crate::graph::Graph;
use crate::{Clique, Monitor};
use job::Job;

/// The memory for each vertex that enumeration takes: the degeneracy order, the graph in that order, and
/// the vertex's name as it is written.
const BYTES_PER_VERTEX: usize = 150;

/// The flags that apply only to listing or counting.
const SELECTING_FLAGS: [&str; 8] =
    ["min_size", "size", "containing", "limit", "count", "every", "by_vertex", "plot"];

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rigclique cliques friends.csv --min-size 5
  rigclique cliques friends.csv --size 3 --containing Ada
  rigclique cliques friends.csv --count --plot sizes.svg
  rigclique cliques friends.csv --count --every --by-vertex
  rigclique cliques friends.csv --percolate 4
  rigclique cliques friends.csv --largest")]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Take only cliques of at least K vertices
    #[arg(long, value_name = "K", value_parser = parse_size)]
    min_size: Option<usize>,
    /// Take every clique of exactly K vertices, maximal or not
    #[arg(long, value_name = "K", value_parser = parse_size, conflicts_with_all = ["min_size", "every"])]
    size: Option<usize>,
    /// Take only cliques that contain these vertices: names or labels between commas, quoted as in CSV
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    containing: Option<String>,
    /// List at most this many cliques
    #[arg(long, value_name = "N", conflicts_with = "count")]
    limit: Option<NonZeroU64>,
    /// Count the cliques of each size rather than list them, as `size,cliques` rows
    #[arg(long)]
    count: bool,
    /// Count all cliques, maximal or not
    #[arg(long, requires = "count")]
    every: bool,
    /// Give each vertex's number of cliques and the size of its largest clique, as `vertex,cliques,largest` rows
    #[arg(long, requires = "count")]
    by_vertex: bool,
    /// Draw the number of cliques of each size as a bar chart
    #[arg(long, value_name = "FILE.svg", requires = "count")]
    plot: Option<PathBuf>,
    /// Find communities by clique percolation: cliques of K vertices are in one community if they share K − 1. Each community is a line, the largest first
    #[arg(long, value_name = "K", value_parser = parse_percolated_size, conflicts_with_all = SELECTING_FLAGS, conflicts_with_all = ["largest", "threads"])]
    percolate: Option<usize>,
    /// Give the size of the largest clique through each vertex, as `vertex,largest` rows, without listing cliques
    #[arg(long, conflicts_with_all = SELECTING_FLAGS)]
    largest: bool,
    /// Where to write the result; `.gz` compresses
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Stop after this long with the cliques so far, as Ctrl-C does
    #[arg(long, value_name = "SECONDS", default_value = "inf", value_parser = search::seconds)]
    time_limit: Duration,
    /// How many threads to search on [default: all cores, but 1 for listing, which fixes the order]
    #[arg(long, value_name = "J")]
    threads: Option<NonZeroUsize>,
    /// Write one JSON object rather than rows
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    csv: CsvFlags,
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&size| size > 0).ok_or("a size is a whole number of at least 1")
}

fn parse_percolated_size(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&size| size > 1).ok_or("K is a whole number of at least 2")
}

/// Reads the graph, and does with its cliques what the flags ask.
///
/// # Errors
///
/// Fails if the graph cannot be read, memory is short, `--containing` names no clique or one larger than
/// `--size`, there is a warning under `--strict`, or an output cannot be written.
pub fn run(arguments: Arguments) -> Result<()> {
    let Arguments { input, output, plot, .. } = &arguments;
    input.check_not_overwritten(Some(output))?;
    plot_export::check_output_file("--plot", plot.as_ref(), &[".svg"], input, Some(output))?;
    let (file, mut warnings) = input.read(Weighting::Ignore)?;
    file.check_room(BYTES_PER_VERTEX)?;
    let selection = selection(&arguments, &file, &mut warnings)?;
    let names = (0..file.graph.order()).map(|vertex| file.names.get(vertex));
    let fields = if arguments.count && !arguments.by_vertex {
        Vec::new()
    } else if arguments.json {
        names.map(|name| job::json_string(&name)).collect()
    } else {
        arguments.csv.fields(names, output, &mut warnings)?
    };
    let threads =
        arguments.threads.or((!arguments.count && !arguments.largest).then_some(NonZeroUsize::MIN));
    let job = Job {
        file,
        selection,
        fields,
        warnings,
        threads: crate::front_end::thread_count(threads.map(NonZeroUsize::get)),
        output: output.clone(),
        is_json: arguments.json,
    };
    let monitor = Arc::new(Monitor::new().with_time_limit(arguments.time_limit));
    ending::result_is_a_list();
    ending::time_limit_covers_output();
    if arguments.count {
        count::run(job, arguments.by_vertex, plot.as_deref(), &monitor)
    } else if let Some(size) = arguments.percolate {
        percolate::run(job, size, &monitor)
    } else if arguments.largest {
        largest::run(job, &monitor)
    } else {
        list::run(job, arguments.limit.map_or(u64::MAX, NonZeroU64::get), &monitor)
    }
}

/// Translates the flags into the selection of cliques to enumerate.
fn selection(
    arguments: &Arguments,
    file: &GraphFile,
    warnings: &mut Warnings,
) -> Result<Selection> {
    let min_size = arguments.min_size.unwrap_or(1);
    let mut selection = match arguments.size {
        Some(size) => Selection::every(size..=size),
        None if arguments.every => Selection::every(min_size..=usize::MAX),
        None => Selection::maximal(min_size),
    };
    if let Some(names) = &arguments.containing {
        let given = resolve_and_check(names, file, warnings, |vertices| {
            Clique::verified(&file.graph, vertices)
        })
        .with_context(|| format!("{}: --containing", arguments.input.name()))?;
        let size = *selection.sizes.end();
        ensure!(
            given.size() <= size,
            "--size is {size}, but --containing has {} vertices",
            given.size()
        );
        selection.containing = given.vertices().to_vec();
    }
    Ok(selection)
}
