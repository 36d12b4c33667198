//! `labels`

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use rigclique::cliques::labels;
use rigclique::graph::Graph;
use rigclique::{Clique, Monitor, Stop};

use crate::input::Input;
use crate::output::{self, csv_field};
use crate::search::{self, EffortFlags};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rigclique labels instance.clq > found.csv
  rigclique labels coauthors.txt --json")]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Where to write the result; label 1 is the largest
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Stop then with the labels so far, as Ctrl-C does; `inf` for no limit
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = search::seconds)]
    time_limit: Duration,
    #[command(flatten)]
    effort: EffortFlags,
    /// Write one JSON object rather than rows
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Report {
    labels: Vec<Vec<String>>,
    vertices: usize,
    edges: usize,
    explained_edges: usize,
    explained: f64,
    stop: &'static str,
    seconds: f64,
}

pub fn run(arguments: Arguments) -> Result<()> {
    arguments.input.protect_from(Some(&arguments.output))?;
    let file = Arc::new(arguments.input.read()?);
    let (started, searched, effort) =
        (Instant::now(), Arc::clone(&file), arguments.effort.effort());
    let monitor = Arc::new(Monitor::new().with_time_limit(arguments.time_limit));
    let status = || format!("{} edges tried; Ctrl-C stops with the labels so far", monitor.work());
    let found = search::watch(&monitor, Duration::MAX, status, move |monitor| {
        labels::recover(&searched.graph, &effort, monitor)
    })?;
    let found = found.map_err(|_| anyhow!("the search did not stop"))?;

    let names = |label: &Clique| -> Result<Vec<String>> {
        let label = Clique::verified(&file.graph, label.vertices())?;
        Ok(label.vertices().iter().map(|&vertex| file.names.get(vertex).into_owned()).collect())
    };
    let edges = file.graph.edge_count();
    let report = Report {
        labels: found.labels.iter().map(names).collect::<Result<_>>()?,
        vertices: file.graph.order(),
        edges,
        explained_edges: found.explained_edges,
        explained: if edges == 0 { 1.0 } else { found.explained_edges as f64 / edges as f64 },
        stop: search::describe(found.stop)[0],
        seconds: started.elapsed().as_micros() as f64 / 1e6,
    };
    output::write(&arguments.output, |out| {
        if arguments.json {
            return writeln!(out, "{}", serde_json::to_string(&report)?);
        }
        writeln!(out, "vertex,label")?;
        let mut rows = (1..)
            .zip(&report.labels)
            .flat_map(|(label, names)| names.iter().map(move |name| (name, label)));
        rows.try_for_each(|(name, label)| writeln!(out, "{},{label}", csv_field(name)))
    })?;

    let early = if found.stop == Stop::Finished {
        String::new()
    } else {
        format!("; {}", search::describe(found.stop)[1])
    };
    // Rounded down, so that 100% means every edge.
    let percent = (1e4 * report.explained).floor() / 100.0;
    output::say(format_args!(
        "found {} labels, which explain {percent}% of the edges ({} of {edges}){early}",
        report.labels.len(),
        report.explained_edges
    ));
    Ok(())
}
