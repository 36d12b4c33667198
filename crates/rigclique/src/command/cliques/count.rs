//! Counting cliques for `cliques --count`, and writing the counts.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use anyhow::Result;

use super::job::{Job, completeness};
use super::phrases;
use crate::cliques::enumeration::{Counts, OfVertex, count, count_by_vertex};
use crate::command::output;
use crate::{Monitor, Stop, picture};

/// Counts the cliques of `job`, writes the counts, and draws them at `plot` if that is given.
pub(super) fn run(
    job: Job,
    by_vertex: bool,
    plot: Option<&Path>,
    monitor: &Arc<Monitor>,
) -> Result<()> {
    let job = Arc::new(job);
    let unit = if job.selection.maximal { "cliques" } else { "sets of cliques" };
    let status = || format!("{} {unit} so far; Ctrl-C stops with those", monitor.work());
    let (counts, time) = job.search(monitor, status, move |job, monitor| {
        let count = if by_vertex { count_by_vertex } else { count };
        count(&job.file.graph, &job.selection, job.threads, monitor)
    })?;
    let counts = counts?;

    output::write(&job.output, |out| {
        if job.is_json {
            start_json(&counts, by_vertex.then_some(&job.fields), out)?;
            job.end_json(counts.stop, time, out)
        } else if by_vertex {
            writeln!(out, "vertex,cliques,largest")?;
            let mut rows = job.fields.iter().zip(&counts.by_vertex);
            rows.try_for_each(|(name, OfVertex { cliques, largest, .. })| {
                writeln!(out, "{name},{cliques},{largest}")
            })
        } else {
            writeln!(out, "size,cliques")?;
            counts.by_size.iter().try_for_each(|(size, cliques)| writeln!(out, "{size},{cliques}"))
        }
    })?;
    let largest = counts.by_size.keys().last().map(|size| format!(", of up to {size} vertices"));
    output::say(format_args!(
        "counted {}{}{}",
        phrases::counted_cliques(counts.total(), &job.selection),
        largest.unwrap_or_default(),
        completeness("count", counts.stop)
    ));
    plot.map_or(Ok(()), |path| {
        output::write(path, |out| out.write_all(bar_chart(&job, &counts).as_bytes()))
    })
}

/// Opens the JSON object and writes the counts, also by vertex if `names` is given. [`Job::end_json`]
/// closes the object.
fn start_json(counts: &Counts, names: Option<&Vec<String>>, out: &mut dyn Write) -> io::Result<()> {
    let by_size: Vec<String> =
        counts.by_size.iter().map(|(size, cliques)| format!(r#""{size}":{cliques}"#)).collect();
    write!(out, r#"{{"counts":{{{}}},"total":{}"#, by_size.join(","), counts.total())?;
    let Some(names) = names else { return Ok(()) };
    write!(out, r#","by_vertex":{{"#)?;
    for (vertex, (name, OfVertex { cliques, largest, .. })) in
        names.iter().zip(&counts.by_vertex).enumerate()
    {
        let comma = if vertex == 0 { "" } else { "," };
        write!(out, r#"{comma}{name}:{{"cliques":{cliques},"largest":{largest}}}"#)?;
    }
    write!(out, "}}")
}

/// Returns the SVG bar chart of the counts by size.
fn bar_chart(job: &Job, counts: &Counts) -> String {
    let incomplete = if counts.stop == Stop::Finished { "" } else { " (incomplete)" };
    let bars: Vec<_> =
        counts.by_size.iter().map(|(&size, cliques)| (size, cliques.log10())).collect();
    let title = format!("The {}, by size{incomplete}", phrases::cliques(&job.selection));
    picture::of_sizes(&title, &bars)
}
