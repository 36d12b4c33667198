//! Graphs from files.

use std::path::PathBuf;

use pyo3::prelude::*;
use rigclique::Monitor;
use rigclique::formats::{self, Header, MinWeight, ReadOptions, Weighting};
use rigclique::graph::Graph as _;

use crate::{graph::Graph, value_error, wait::wait_for};

/// The attributes of the package's `Reading`.
#[derive(FromPyObject)]
pub struct Reading {
    format: Option<String>,
    two_mode: bool,
    transpose: bool,
    columns: Option<[String; 2]>,
    weight: Option<String>,
    min_weight: Option<f64>,
    split: Option<char>,
    header: Option<bool>,
    no_comments: bool,
    delimiter: Option<char>,
    names: Option<String>,
    sheet: Option<String>,
    encoding: Option<String>,
    strict: bool,
    counts: bool,
}

impl Reading {
    fn options(self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::default();
        options.format = self.format.map(|name| name.parse()).transpose().map_err(value_error)?;
        options.two_mode = self.two_mode;
        options.transpose = self.transpose;
        options.columns = self.columns;
        options.weight = self.weight;
        options.min_weight = self.min_weight.and_then(MinWeight::new);
        options.weighting = if self.counts { Weighting::Counts } else { Weighting::Ignore };
        options.split = self.split;
        options.header = self
            .header
            .map_or(Header::Detect, |header| if header { Header::Present } else { Header::Absent });
        options.no_comments = self.no_comments;
        options.delimiter = self.delimiter;
        options.names = self.names;
        options.sheet = self.sheet;
        options.encoding = self.encoding;
        options.strict = self.strict;
        Ok(options)
    }
}

/// The graph, its vertices' names, and the warnings.
#[pyfunction]
pub fn read(
    py: Python,
    path: PathBuf,
    reading: Reading,
) -> PyResult<(Graph, Vec<String>, Vec<String>)> {
    let options = reading.options()?;
    let file = wait_for(py, Monitor::new(), move |_| formats::read_path(path, &options))?
        .map_err(value_error)?;
    let names = (0..file.graph.order()).map(|vertex| file.names.get(vertex).into_owned()).collect();
    Ok((Graph::new(file.graph, file.weights), names, file.warnings))
}
