//! The native part of the Python package. Vertices are numbers here; the package maps them to nodes.

mod build;
mod graph;
mod read;
mod search;
mod wait;

use std::ffi::OsString;
use std::fmt::Display;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

/// Runs the `rigclique` command, and returns its exit status.
#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| rigclique::command::run(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::build::{from_edges, from_groups, from_rows, generate};
    #[pymodule_export]
    use super::command;
    #[pymodule_export]
    use super::graph::Graph;
    #[pymodule_export]
    use super::read::read;
    #[pymodule_export]
    use super::search::{labels, solve, spectrum};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
