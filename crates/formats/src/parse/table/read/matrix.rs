//! Matrices: a row for each vertex, and a column for each vertex or group.

use super::is_totals;
use crate::diagnostics::{Diagnostics, DropReason, Error, Result, quote};
use crate::parse::table::matrix_cells::MatrixCells;
use crate::parse::table::plan::Matrix;
use crate::parse::table::rows::{Row, Rows};
use crate::parse::table::table_options::TableOptions;
use crate::parse::table::vocabulary::Cell;
use crate::raw_graph::{DecimalMarks, RawGraph};
use crate::text::spreadsheet_error;

/// Reads the `rows` of a matrix, and returns its raw graph.
pub(in crate::parse::table) fn matrix(
    rows: &mut Rows,
    matrix: &Matrix,
    options: &TableOptions,
    diagnostics: &mut Diagnostics,
) -> Result<RawGraph> {
    let mut cells = MatrixCells::default();
    let mut marks = (options.weights.are_used() && !options.two_mode).then(DecimalMarks::default);
    let mut row = Row::default();
    while rows.read_into(&mut row)? {
        if is_totals(&row, rows) {
            row.record_as_dropped(&mut diagnostics.dropped, DropReason::Totals);
        } else {
            add_row(&mut cells, &row, matrix, diagnostics)?;
            if let Some(marks) = &mut marks {
                matrix.cells.iter().for_each(|&column| marks.note(row.field(column), row.line));
            }
        }
    }
    marks.unwrap_or_default().warn_if_ambiguous(diagnostics);
    if cells.is_empty() {
        return Err(Error::at(rows.line(), "no row is a name with 0s and 1s after it"));
    }
    cells.into_raw_graph(matrix.columns(), matrix.is_confirmed, options, diagnostics)
}

fn add_row(
    cells: &mut MatrixCells,
    row: &Row,
    matrix: &Matrix,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    let is_short = matrix.cells.last().is_some_and(|&last| row.width <= last);
    if row.fields.len() > matrix.width || is_short && !matrix.rows_may_end_early {
        let sizes = format!(
            "the row has {} cells, and the table has {} columns",
            row.fields.len(),
            matrix.width
        );
        return Err(Error::at(row.line, format!("{sizes}; is the file truncated?")));
    }
    let name = matrix.names.map(|column| row.field(column));
    if name.is_some_and(|name| name.is_empty() || spreadsheet_error(name).is_some()) {
        return Err(Error::at(row.line, "the row has no name"));
    }
    let vertex = cells.add_row(name, row.line, diagnostics);
    for (index, text) in (0..).zip(matrix.cells.iter().map(|&column| row.field(column))) {
        match (Cell::of(text), spreadsheet_error(text)) {
            (_, Some(reason)) => diagnostics.dropped.add(reason, row.line, text),
            (Cell::Number(number), _) => cells.add([vertex, index], number)?,
            (Cell::Missing, _) => cells.add([vertex, index], f64::NAN)?,
            (Cell::Word, _) => {
                return Err(Error::at(
                    row.line,
                    format!("expected 0 or 1, but found {}", quote(text)),
                ));
            }
        }
    }
    Ok(())
}
