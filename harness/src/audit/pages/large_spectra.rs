//! How the solvers did on hard spectra of every order, and what the largest cost.

use anyhow::Result;
use minijinja::context;

use crate::audit::tables::{LARGE_SPECTRA, LOOSE_TOLERANCE, RIGHT, USUAL_TOLERANCE};
use crate::report::{Entry, Tables, fill};
use crate::table::Table;

pub fn render(tables: &Tables) -> Result<String> {
    let entries = tables.read(&LARGE_SPECTRA)?;
    let is_ours = |entry: &&Entry| !entry.text("solver").starts_with("SciPy");
    let ours = || entries.iter().filter(is_ours);
    let with_verdict = |verdict| ours().filter(|entry| entry.text("verdict") == verdict).count();
    let faults: Vec<&Entry> =
        ours().filter(|entry| ![RIGHT, "refused"].contains(&entry.text("verdict"))).collect();
    let largest_order = entries.iter().map(|entry| entry.count("order")).max().unwrap_or(0);
    let largest = entries.iter().filter(|entry| {
        entry.count("order") == largest_order && entry.number("tolerance") == USUAL_TOLERANCE
    });

    let table = |columns: &str, entries: Vec<&Entry>| {
        Table::new(columns, entries.iter().map(|entry| entry.cells(columns))).markdown()
    };
    let values = context! {
        solves => ours().count(),
        right => with_verdict(RIGHT),
        refused => with_verdict("refused"),
        usual => format!("{USUAL_TOLERANCE:e}"),
        loose => format!("{LOOSE_TOLERANCE:e}"),
        largest_order,
        faults => (!faults.is_empty()).then(|| table("graph,order,tolerance,solver,verdict", faults)),
        table => table("graph,solver,ran,verdict,error,products,seconds,megabytes", largest.collect()),
    };
    fill(include_str!("../../../templates/audit/large-spectra.md"), values)
}
