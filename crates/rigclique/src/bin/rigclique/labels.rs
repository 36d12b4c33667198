//! `labels`

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use rigclique::cliques::labels;
use rigclique::formats::Weighting;
use rigclique::graph::Graph;
use rigclique::{Clique, Monitor, Stop};

use crate::input::Input;
use crate::search::{self, EffortFlags};
use crate::{output, spelling::CsvFlags, warnings::Warnings};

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
    #[command(flatten)]
    csv: CsvFlags,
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
    warnings: Warnings,
}

pub fn run(arguments: Arguments) -> Result<()> {
    arguments.input.protect_from(Some(&arguments.output))?;
    let (file, warnings) = arguments.input.read(Weighting::Ignore)?;
    let file = Arc::new(file);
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
    let mut report = Report {
        labels: found.labels.iter().map(names).collect::<Result<_>>()?,
        vertices: file.graph.order(),
        edges,
        explained_edges: found.explained_edges,
        explained: if edges == 0 { 1.0 } else { found.explained_edges as f64 / edges as f64 },
        stop: search::describe(found.stop)[0],
        seconds: started.elapsed().as_micros() as f64 / 1e6,
        warnings,
    };
    if arguments.json {
        output::write_json(&arguments.output, &report)?;
    } else {
        let names = report.labels.iter().flatten().map(Into::into);
        let fields = arguments.csv.fields(names, &arguments.output, &mut report.warnings)?;
        let numbers =
            (1..).zip(&report.labels).flat_map(|(number, names)| names.iter().map(move |_| number));
        output::write(&arguments.output, |out| {
            writeln!(out, "vertex,label")?;
            fields
                .iter()
                .zip(numbers)
                .try_for_each(|(field, number)| writeln!(out, "{field},{number}"))
        })?;
    }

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
