//! What the modes of `cliques` share: their input, their search, the last fields of their JSON, and their summary.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};

use crate::cliques::enumeration::Selection;
use crate::command::vertex_names::{DisplayNames, display_names};
use crate::command::{escaping::printable_json, search, warnings::Warnings};
use crate::formats::GraphFile;
use crate::graph::Graph;
use crate::{Monitor, Stop};

/// A graph, the cliques to enumerate in it, and where to write the result.
pub(super) struct Job {
    pub file: GraphFile,
    pub selection: Selection,
    /// Each vertex's name as a CSV field or a JSON string. The list is empty if the output names no vertices.
    pub fields: Vec<String>,
    pub warnings: Warnings,
    pub threads: usize,
    pub output: PathBuf,
    pub is_json: bool,
}

/// The last fields of the JSON object. The first fields are written without serde, since the cliques may
/// not fit in memory and the counts may have any number of digits.
#[derive(serde::Serialize)]
struct JsonTail<'a> {
    complete: bool,
    stop: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    display_names: DisplayNames,
    vertices: usize,
    edges: usize,
    seconds: f64,
    warnings: &'a Warnings,
}

/// Returns `name` as a JSON string, with its quotes.
pub(super) fn json_string(name: &str) -> String {
    printable_json(&serde_json::Value::from(name).to_string()).into_owned()
}

impl Job {
    /// Runs `work` on this job while `status` is shown, and returns its result and its time.
    ///
    /// # Errors
    ///
    /// Fails if the search cannot be started, or panics.
    pub fn search<T: Send + 'static>(
        self: &Arc<Self>,
        monitor: &Arc<Monitor>,
        status: impl Fn() -> String,
        work: impl FnOnce(&Self, &Monitor) -> T + Send + 'static,
    ) -> Result<(T, Duration)> {
        let (job, started) = (Arc::clone(self), Instant::now());
        let result =
            search::watch(monitor, Duration::MAX, status, move |monitor| work(&job, monitor))?;
        Ok((result.map_err(|_| anyhow!("the search did not stop"))?, started.elapsed()))
    }

    /// Writes the last fields of a JSON object that already has at least one field, and closes it.
    ///
    /// # Errors
    ///
    /// Fails if `out` cannot be written to.
    pub fn end_json(&self, stop: Stop, time: Duration, out: &mut dyn Write) -> io::Result<()> {
        let tail = JsonTail {
            complete: stop == Stop::Finished,
            stop: stop.name(),
            display_names: display_names(&self.file.names, 0..self.fields.len())
                .filter(|names| !names.is_empty()),
            vertices: self.file.graph.order(),
            edges: self.file.graph.edge_count(),
            seconds: time.as_micros() as f64 / 1e6,
            warnings: &self.warnings,
        };
        writeln!(out, "{}", printable_json(&serde_json::to_string(&tail)?.replacen('{', ",", 1)))
    }
}

/// Returns the end of a summary that says why the result is incomplete, or nothing if it is complete.
/// `what` is a noun such as `list` or `count`.
pub(super) fn completeness(what: &str, stop: Stop) -> String {
    match stop {
        Stop::Finished => String::new(),
        Stop::Limit => format!("; the {what} is incomplete, as there are more than --limit"),
        stop => format!("; the {what} is incomplete, as {}", search::meaning(stop)),
    }
}
