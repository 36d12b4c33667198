//! Matrices: a row for each vertex, and a column for each vertex or group.

use std::collections::{HashMap, HashSet};

use super::is_totals;
use crate::account::Reason;
use crate::advice::{Doubt, Flag};
use crate::draft::{Draft, Pairs};
use crate::error::{Error, Result, counted, quote};
use crate::table::plan::Matrix;
use crate::table::rows::{Row, Rows};
use crate::table::vocabulary::{Cell, Headings};
use crate::text::spreadsheet_fault;
use crate::{Names, ReadOptions, interner::Interner, remarks::Remarks, weights::Weights};

/// A cell by its vertex and the place of its column, with its line.
type Place = ([u32; 2], usize);

/// The cells of a matrix, before its columns are known as vertices or groups.
#[derive(Default)]
struct Cells {
    names: Interner,
    /// Those that are not zero.
    filled: Pairs,
    /// Of those, the ones that are not 1, by their index. Most matrices have none.
    other_numbers: Vec<(usize, f64)>,
    missing: Vec<Place>,
    /// The line of each vertex.
    lines: Vec<usize>,
}

pub(in crate::table) fn matrix(
    rows: &mut Rows,
    matrix: &Matrix,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Draft> {
    let mut cells = Cells::default();
    let mut row = Row::default();
    while rows.read_into(&mut row)? {
        if is_totals(&row, rows) {
            row.drop_into(&mut remarks.account, Reason::Totals);
        } else {
            cells.add_row(&row, matrix, remarks)?;
        }
    }
    if cells.lines.is_empty() {
        return Err(Error::at(rows.line(), "no row is a name with 0s and 1s after it"));
    }
    if !cells.other_numbers.is_empty() && (options.two_mode || !options.needs_weights()) {
        remarks.note(format!("took {} for 1", counted(cells.other_numbers.len(), "other number")));
    }
    let columns =
        matrix.headings.clone().map_or(Names::numbered(1, matrix.cells.len()), Names::listed);
    if !options.two_mode {
        return cells.into_adjacency(matrix, columns, options, remarks);
    }
    drop_unknown(&cells.missing, remarks);
    let negative = cells.other_numbers.iter().filter(|&&(_, number)| number < 0.0).count();
    if negative > 0 {
        remarks.warn(format!(
            "took {} for a membership; write 0 where there is none",
            counted(negative, "negative number")
        ));
    }
    Ok(Draft { groups: Some(columns), ..Draft::new(cells.filled, cells.names.into_names()) })
}

fn drop_unknown(cells: &[Place], remarks: &mut Remarks) {
    cells.iter().for_each(|&(_, line)| remarks.account.enter(Reason::UnknownCell, line, ""));
}

impl Cells {
    fn add_row(&mut self, row: &Row, matrix: &Matrix, remarks: &mut Remarks) -> Result<()> {
        let is_short = matrix.cells.last().is_some_and(|&last| row.width <= last);
        if row.fields.len() > matrix.width || is_short && !matrix.rows_may_end_early {
            let sizes = format!(
                "the row has {} cells, and the table has {} columns",
                row.fields.len(),
                matrix.width
            );
            return Err(Error::at(row.line, format!("{sizes}; is the file truncated?")));
        }
        let name = matrix.names.map_or_else(
            || (self.names.len() + 1).to_string(),
            |column| row.field(column).to_owned(),
        );
        if name.is_empty() || spreadsheet_fault(&name).is_some() {
            return Err(Error::at(row.line, "the row has no name"));
        }
        let vertex = self.names.intern(&name, row.line);
        if self.names.len() > self.lines.len() {
            self.lines.push(row.line);
        } else {
            remarks.account.enter(Reason::Redefined, row.line, &name);
        }
        for (place, text) in (0..).zip(matrix.cells.iter().map(|&column| row.field(column))) {
            match Cell::of(text) {
                Cell::Number(0.0) => {}
                Cell::Number(number) => {
                    self.other_numbers
                        .extend((number != 1.0).then_some((self.filled.0.len(), number)));
                    self.filled.push([vertex, place])?;
                }
                Cell::Missing => match spreadsheet_fault(text) {
                    Some(reason) => remarks.account.enter(reason, row.line, text),
                    None => self.missing.push(([vertex, place], row.line)),
                },
                Cell::Word => {
                    return Err(Error::at(
                        row.line,
                        format!("expected 0 or 1, but found {}", quote(text)),
                    ));
                }
            }
        }
        Ok(())
    }

    fn into_adjacency(
        mut self,
        matrix: &Matrix,
        columns: Names,
        options: &ReadOptions,
        remarks: &mut Remarks,
    ) -> Result<Draft> {
        let rows: Vec<&str> =
            (0..self.names.len() as u32).map(|vertex| self.names.name(vertex)).collect();
        let headings: Option<Vec<&str>> =
            matrix.headings.as_ref().map(|names| names.iter().map(AsRef::as_ref).collect());
        let kind = match headings.as_ref().filter(|_| matrix.names.is_some()) {
            Some(headings) => Headings::of(headings, &rows),
            None => Headings::Placeholders,
        };
        if rows.len() != columns.count() || kind == Headings::Others {
            let doubt = Doubt::new("this is a table whose columns are not its rows")
                .advise("if they are groups", [Flag::TwoMode])
                .advise("for a list of edges", [Flag::Format("edges")]);
            return Err(Error::doubting(self.lines.first().copied().unwrap_or(1), doubt));
        }
        if kind == Headings::Reordered {
            let vertex_named: HashMap<&str, u32> = rows.iter().copied().zip(0..).collect();
            let vertices: Vec<u32> =
                headings.iter().flatten().map(|heading| vertex_named[heading]).collect();
            let places =
                self.filled.0.iter_mut().chain(self.missing.iter_mut().map(|(place, _)| place));
            places.for_each(|[_, column]| *column = vertices[*column as usize]);
        }

        if kind == Headings::Placeholders && !matrix.is_settled && self.may_be_incidence() {
            let doubt = Doubt::new(
                "this square table was read as an adjacency matrix, but it is not symmetric",
            )
            .advise("if the columns are groups", [Flag::TwoMode])
            .confirm("if they are the vertices", [Flag::Format("table")]);
            remarks.doubt(doubt);
        } else {
            remarks.note("took it for an adjacency matrix");
        }
        // The diagonal says nothing, and one triangle is enough.
        let unknown: HashSet<[u32; 2]> = self.missing.iter().map(|&(place, _)| place).collect();
        self.missing.retain(|&([u, v], _)| u != v && unknown.contains(&[v, u]));
        drop_unknown(&self.missing, remarks);

        let weights = self.weights(options);
        let names = if matrix.names.is_some() { self.names.into_names() } else { columns };
        Ok(Draft { weights, ..Draft::new(self.filled, names) })
    }

    /// An adjacency matrix is symmetric or triangular, or else directed and with an empty diagonal.
    fn may_be_incidence(&self) -> bool {
        let cells = &self.filled.0;
        let is_triangular = cells.iter().all(|[u, v]| u <= v) || cells.iter().all(|[u, v]| u >= v);
        let is_symmetric = || cells.iter().all(|&[u, v]| cells.binary_search(&[v, u]).is_ok());
        cells.iter().any(|[u, v]| u == v) && !is_triangular && !is_symmetric()
    }

    fn weights(&self, options: &ReadOptions) -> Weights {
        let mut weights = Weights::new(options);
        weights.are_cells = true;
        let mut others = self.other_numbers.iter().peekable();
        for (index, &pair) in self.filled.0.iter().enumerate() {
            let weight = others.next_if(|(at, _)| *at == index).map_or(1.0, |&(_, number)| number);
            weights.push(weight, pair, self.lines[pair[0] as usize]);
        }
        weights
    }
}
