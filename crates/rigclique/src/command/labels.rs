//! `labels`

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};

use super::naming::{DisplayNames, display_names};
use super::search::{self, EffortFlags};
use super::{fields::CsvFlags, spelling::shown};
use super::{input::Input, output, show, show::ShowFlags, warnings::Warnings};
use crate::cliques::labels::Recovery;
use crate::formats::{GraphFile, Names, Weighting};
use crate::graph::{Graph, VertexSet};
use crate::{Clique, Monitor, Stop, recover};

/// Each run's lists of a vertex's open edges and groups, and their copies.
const BYTES_A_VERTEX: usize = 250;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rigclique labels instance.clq > found.csv
  rigclique labels coauthors.csv --counts --json
  rigclique labels coauthors.csv --plot groups.svg --export groups.graphml
  rigclique labels coauthors.csv --counts --export groups.hif")]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// An edge's weight is the number of groups that its ends share
    #[arg(long)]
    counts: bool,
    /// Where to write the result; label 1 is the largest
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Add each label's confidence to its rows
    #[arg(long)]
    confidence: bool,
    /// Stop then with the labels so far, as Ctrl-C does; `inf` for no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = search::seconds)]
    time_limit: Duration,
    #[command(flatten)]
    effort: EffortFlags,
    /// Write one JSON object rather than rows
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    csv: CsvFlags,
    #[command(flatten)]
    show: ShowFlags,
}

#[derive(serde::Serialize)]
struct Report<'a> {
    labels: NamedLabels<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    display_names: DisplayNames,
    repeats: Vec<u32>,
    confidence: Vec<f64>,
    vertices: usize,
    edges: usize,
    explained_edges: usize,
    explained: f64,
    stop: &'static str,
    seconds: f64,
    warnings: Warnings,
}

/// In JSON, a list of names for each. There may be millions, so none is copied.
struct NamedLabels<'a> {
    labels: &'a [Clique],
    names: &'a Names,
}

impl serde::Serialize for NamedLabels<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names = |label: &Clique| -> Vec<_> {
            label.vertices().iter().map(|&vertex| self.names.get(vertex)).collect()
        };
        serializer.collect_seq(self.labels.iter().map(names))
    }
}

pub fn run(arguments: Arguments) -> Result<()> {
    arguments.input.protect_from(Some(&arguments.output))?;
    arguments.show.check(&arguments.input, Some(&arguments.output), show::EXPORTS_OF_GROUPS)?;
    let weighting = if arguments.counts { Weighting::Counts } else { Weighting::Ignore };
    let (file, mut warnings) = arguments.input.read(weighting)?;
    file.check_room(BYTES_A_VERTEX)?;
    if file.looks_like_counts && !arguments.counts {
        output::say(
            "the weights look like counts of shared groups; if they are, --counts recovers far more",
        );
    }
    let file = Arc::new(file);
    let started = Instant::now();
    let found = search(&arguments, &file)?;
    let seconds = started.elapsed().as_micros() as f64 / 1e6;
    found.doubt().into_iter().try_for_each(|doubt| warnings.add(doubt))?;

    let edges = file.graph.edge_count();
    let mut report = Report {
        labels: NamedLabels { labels: &found.labels, names: &file.names },
        display_names: display_names(
            &file.names,
            found.labels.iter().flat_map(Clique::vertices).copied(),
        ),
        repeats: found.repeats.clone(),
        confidence: found.confidence.iter().map(|confidence| confidence.get()).collect(),
        vertices: file.graph.order(),
        edges,
        explained_edges: found.explained_edges,
        explained: if edges == 0 { 1.0 } else { found.explained_edges as f64 / edges as f64 },
        stop: found.stop.name(),
        seconds,
        warnings,
    };
    if arguments.json {
        output::write_json(&arguments.output, &report)?;
    } else {
        write_rows(&arguments, &found, &mut report)?;
    }

    let counts = if arguments.counts { " and reproduce every count" } else { "" };
    let early = match found.stop {
        Stop::Finished => String::new(),
        stop => format!("; {}", search::meaning(stop)),
    };
    output::say(format_args!(
        "found {} labels, which explain {}% of the edges ({} of {edges}){counts}; {} have a confidence of 0.9 or more{early}",
        found.labels.len(),
        100.0 * report.explained,
        found.explained_edges,
        found.sure_labels(),
    ));
    arguments.show.show_groups(&file, &found.labels, &found.repeats)
}

fn search(arguments: &Arguments, file: &Arc<GraphFile>) -> Result<Recovery> {
    let searched = Arc::clone(file);
    let effort = arguments.effort.effort();
    let monitor = Arc::new(Monitor::new().with_time_limit(arguments.time_limit));
    let status =
        || format!("{} changes tried; Ctrl-C stops with the labels so far", monitor.work());
    let found = search::watch(&monitor, Duration::MAX, status, move |monitor| {
        recover(&searched.graph, searched.weights.as_deref(), &effort, monitor)
    })?;
    found
        .map_err(|_| anyhow!("the search did not stop"))?
        .map_err(|error| anyhow!(error.with_names(|vertex| shown(&file.names.get(vertex)))))
}

/// Each copy of a repeated label gets a number of its own.
fn write_rows(arguments: &Arguments, found: &Recovery, report: &mut Report) -> Result<()> {
    let copies = show::copies(&found.labels, &found.repeats)?;
    let names = report.labels.names;
    let members =
        VertexSet::of(report.vertices, found.labels.iter().flat_map(Clique::vertices).copied());
    // A vertex in no label is not written, so its name gives no warning.
    let names = (0..report.vertices)
        .map(|vertex| if members.contains(vertex) { names.get(vertex) } else { "".into() });
    let fields = arguments.csv.fields(names, &arguments.output, &mut report.warnings)?;
    output::write(&arguments.output, |out| {
        writeln!(out, "vertex,label{}", if arguments.confidence { ",confidence" } else { "" })?;
        for (number, label) in (1_u64..).zip(copies) {
            let confidence = if arguments.confidence {
                format!(",{:.2}", report.confidence[label])
            } else {
                String::new()
            };
            let rest_of_row = format!(",{number}{confidence}\n");
            for &member in found.labels[label].vertices() {
                out.write_all(fields[member].as_bytes())?;
                out.write_all(rest_of_row.as_bytes())?;
            }
        }
        Ok(())
    })
}
