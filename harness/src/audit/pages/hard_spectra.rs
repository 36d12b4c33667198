//! How the solvers did on graphs whose eigenvalues are known.

use anyhow::Result;
use minijinja::context;

use crate::audit::tables::{ALLOWED_ERROR, HARD_SPECTRA};
use crate::report::{Entry, Tables, fill};
use crate::{row, table::Table};

pub fn render(tables: &Tables) -> Result<String> {
    let entries = tables.read(&HARD_SPECTRA)?;
    let solvers =
        entries.iter().take(1).flat_map(|entry| &entry.further).map(|[solver, _]| solver.as_str());
    let header: Vec<&str> = [HARD_SPECTRA.header].into_iter().chain(solvers).collect();
    let verdicts = |entry: &Entry| {
        entry.further.iter().map(|[_, verdict]| verdict.clone()).collect::<Vec<_>>()
    };
    let rows =
        entries.iter().map(|entry| row![..entry.cells(HARD_SPECTRA.header), ..verdicts(entry)]);
    let values = context! {
        right => entries.iter().flat_map(verdicts).filter(|verdict| verdict == "right").count(),
        solves => entries.iter().flat_map(verdicts).count(),
        allowed => format!("{ALLOWED_ERROR:e}"),
        table => Table::new(&header.join(","), rows).markdown(),
    };
    fill(include_str!("../../../templates/audit/hard-spectra.md"), values)
}
