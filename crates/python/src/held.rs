//! Graphs from what Python holds: lists of pairs, matrices and frames.

use std::cell::RefCell;

use pyo3::prelude::*;
use rigclique::formats::held::{self, Source, Wanted};
use rigclique::formats::{Error, ReadOptions};

use crate::{graph::Graph, reading::Reading, records::Records, value_error, wait::wait_or_abandon};

/// So few edges are read in less time than a thread takes to start.
const MOST_BRIEF: usize = 10_000;

#[derive(IntoPyObject)]
pub struct Held {
    graph: Graph,
    /// The vertices of each group, if it was projected from groups.
    groups: Option<Vec<Vec<usize>>>,
    is_group: Option<Vec<bool>>,
    is_weighted: bool,
    notes: Vec<String>,
    warnings: Vec<String>,
}

fn read(source: Source, options: &ReadOptions) -> Result<Held, Error> {
    let held::Held { file, is_group } = held::read(source, options)?;
    let groups = file.groups.map(|groups| groups.members);
    Ok(Held {
        graph: Graph::new(file.graph, file.weights),
        groups,
        is_group,
        is_weighted: file.weight_range.is_some(),
        notes: file.notes,
        warnings: file.warnings,
    })
}

fn read_records(
    py: Python,
    records: held::Records,
    reading: Reading,
    source: impl FnOnce(held::Records) -> Source<'static> + Send + 'static,
) -> PyResult<Held> {
    let options = reading.options()?;
    let is_brief =
        records.pairs.len() <= MOST_BRIEF && records.seconds.is_none() && !options.two_mode;
    let work = move || read(source(records), &options);
    let held = if is_brief { py.detach(work) } else { wait_or_abandon(py, work)? };
    held.map_err(value_error)
}

#[pyfunction]
pub fn read_list(
    py: Python,
    records: Records,
    reading: Reading,
    is_undirected: bool,
    marks: Vec<(String, Vec<String>)>,
) -> PyResult<Held> {
    let are_rows = records.are_rows();
    read_records(py, records.checked(true)?, reading, move |records| Source::List {
        records,
        is_undirected,
        are_rows,
        marks,
    })
}

#[pyfunction]
pub fn read_matrix(
    py: Python,
    records: Records,
    reading: Reading,
    is_settled: bool,
) -> PyResult<Held> {
    read_records(py, records.checked(false)?, reading, move |records| Source::Matrix {
        records,
        is_settled,
    })
}

/// The attributes of the package's `Head`.
#[derive(FromPyObject)]
pub struct Head {
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    last_row: Vec<String>,
    height: usize,
    index_width: usize,
    square_index: Option<Vec<String>>,
}

/// Calls the method of `frame` that gives the `wanted` records.
fn records_of(frame: &Bound<PyAny>, wanted: &Wanted, height: usize) -> PyResult<held::Records> {
    let records = match wanted {
        Wanted::List { ends, weight, two_mode, split } => {
            frame.call_method1("pairs", (height, *ends, *weight, *two_mode, *split))
        }
        Wanted::Groups { column, split } => frame.call_method1("groups", (height, *column, *split)),
        Wanted::Matrix { names, cells } => {
            frame.call_method1("entries", (height, *names, cells.clone()))
        }
    };
    records?.extract::<Records>()?.checked(!matches!(wanted, Wanted::Matrix { .. }))
}

/// `frame` is the package's `Converter`. Its first call is for the graph, and any other tries advice.
#[pyfunction]
pub fn read_frame(py: Python, head: Head, frame: Py<PyAny>, reading: Reading) -> PyResult<Held> {
    let options = reading.options()?;
    let Head { headings, rows, last_row, height, index_width, square_index } = head;
    let head = held::Head { headings, rows, last_row, height, index_width, square_index };
    wait_or_abandon(py, move || {
        let failures = RefCell::new(Vec::new());
        let convert = |wanted: &Wanted, height| {
            let records = Python::attach(|py| records_of(frame.bind(py), wanted, height));
            let (records, failure) = records.map_or_else(
                |error| (Err(String::new()), Some(error)),
                |records| (Ok(records), None),
            );
            failures.borrow_mut().push(failure);
            records
        };
        let held = read(Source::Frame(&head, &convert), &options);
        held.map_err(|error| {
            failures.take().into_iter().next().flatten().unwrap_or_else(|| value_error(error))
        })
    })?
}

/// The number that a matrix's cell with this `text` stands for.
#[pyfunction]
pub fn number_in_cell(text: &str) -> PyResult<f64> {
    held::number_in_cell(text).map_err(value_error)
}
