//! Tables of zeros and ones: a row for each vertex, and a column for each vertex or group.

use std::collections::HashSet;

use super::dialect::SAMPLE;
use super::rows::{Row, Rows};
use crate::draft::{Draft, Pairs};
use crate::error::{Error, Result, counted, quote};
use crate::{Header, Names, ReadOptions, names::Interner, text::real_number};

/// What a cell says, if it is one of the usual ways to write yes and no.
fn flag(cell: &str) -> Option<bool> {
    match cell.to_ascii_lowercase().as_str() {
        "" | "false" | "no" => Some(false),
        "x" | "true" | "yes" => Some(true),
        number => real_number(number)
            .filter(|&value| value == 0.0 || value == 1.0)
            .map(|value| value == 1.0),
    }
}

/// The parts of a table, as its first rows show them.
pub(super) struct Layout<'a> {
    titles: Vec<Row<'a>>,
    header: Option<Row<'a>>,
    body: Vec<Row<'a>>,
    width: usize,
    /// The column of vertex names.
    names: Option<usize>,
    /// The columns of flags.
    flags: Vec<usize>,
}

impl<'a> Layout<'a> {
    pub fn of(rows: &Rows<'a>, options: &ReadOptions) -> Self {
        let mut titles = rows.sample(SAMPLE);
        let (header_at, start) = top(&titles, options.header);
        let body = titles.split_off(start);
        let mut header = header_at.map(|at| titles.remove(at));
        let width = body.iter().chain(&header).map(|row| row.fields.len()).max().unwrap_or(0);
        // R leaves out the corner cell, above the names.
        let names_first = body.iter().any(|row| flag(row.field(0)).is_none());
        if let Some(header) = header.as_mut().filter(|header| {
            names_first && header.fields.len() + 1 == width && !header.field(0).is_empty()
        }) {
            header.fields.insert(0, "".into());
        }

        let cornered = header.as_ref().is_some_and(|header| header.field(0).is_empty());
        let is_flags = |&column: &usize| {
            let sums =
                header.as_ref().is_some_and(|header| super::names_a_sum(header.field(column)));
            let flags = body.iter().filter(|row| flag(row.field(column)).is_some()).count();
            !(sums || cornered && column == 0) && 3 * flags >= 2 * body.len()
        };
        let (flags, others): (Vec<usize>, Vec<usize>) = (0..width).partition(is_flags);
        let mut layout =
            Self { titles, header, body, width, names: others.first().copied(), flags };
        if layout.is_labelled_square() {
            layout.flags = (1..width).collect();
        } else if layout.is_bare_square() {
            (layout.names, layout.flags) = (None, (0..width).collect());
        }
        layout
    }

    /// Whether this is a table rather than a list. A list repeats its names, and has few flags.
    pub fn is_convincing(&self, two_mode: bool) -> bool {
        let cells =
            || self.body.iter().flat_map(|row| self.flags.iter().map(|&column| row.field(column)));
        let Some(column) = self.names else {
            let all_flags = cells().all(|cell| flag(cell).is_some());
            return self.width >= 3 && self.body.len() >= 2 && all_flags || self.is_bare_square();
        };
        let names: HashSet<&str> = self.body.iter().map(|row| row.field(column)).collect();
        // A short list of ids with weights, as in `2 1 0`, can look like a table.
        let plausible =
            two_mode || self.width > 3 || names.iter().any(|name| real_number(name).is_none());
        let mixed =
            [false, true].iter().all(|&value| cells().any(|cell| flag(cell) == Some(value)));
        2 * self.flags.len() > self.width
            && 10 * names.len() >= 9 * self.body.len()
            && plausible
            && mixed
            || self.is_labelled_square()
    }

    /// Whether it is a square of weights with a zero diagonal, too wide to be a list by chance.
    fn is_bare_square(&self) -> bool {
        let fits = |(at, row): (usize, &Row)| {
            row.fields.len() == self.width
                && real_number(row.field(at)) == Some(0.0)
                && row.fields.iter().all(|cell| real_number(cell).is_some())
        };
        self.header.is_none()
            && self.width >= 4
            && self.body.len() == self.width.min(SAMPLE)
            && self.body.iter().enumerate().all(fits)
    }

    /// Whether the header names the columns as the first column names the rows.
    fn is_labelled_square(&self) -> bool {
        self.header.as_ref().is_some_and(|header| {
            let names = header.fields.iter().skip(1).map(AsRef::as_ref).take(self.body.len());
            header.field(0).is_empty()
                && !self.body.is_empty()
                && names.eq(self.body.iter().map(|row| row.field(0)))
        })
    }
}

/// The place of the header, if there is one, and of the first row of data.
fn top(sample: &[Row], header: Header) -> (Option<usize>, usize) {
    let wide = |row: &Row| row.fields.len() >= 2;
    let has_flags = |row: &Row| {
        let cells = || row.fields.iter().skip(1).filter(|cell| !cell.is_empty());
        // Columns may be numbered, and then their numbers rise past 1.
        let numbered =
            cells().map(|cell| real_number(cell)).is_sorted_by(|a, b| a.is_some() && a < b)
                && cells().any(|cell| real_number(cell) > Some(1.0));
        let marked = cells().all(|cell| flag(cell).is_some())
            || cells().any(|cell| real_number(cell).is_some()) && !numbered;
        wide(row) && !row.field(0).is_empty() && marked
    };
    let first_wide = sample.iter().position(wide).unwrap_or(sample.len());
    let cornered = sample.iter().take(10).position(|row| wide(row) && row.field(0).is_empty());
    let first_data = sample.iter().position(has_flags).unwrap_or(sample.len());
    let found =
        cornered.filter(|&at| at < first_data).or(sample[..first_data].iter().rposition(wide));
    let header = match header {
        Header::Absent => None,
        Header::Present => found.or((first_wide < sample.len()).then_some(first_wide)),
        Header::Detect => found,
    };
    (header, header.map_or(first_wide, |at| at + 1))
}

pub(super) fn read(
    mut rows: Rows,
    layout: &Layout,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Draft> {
    let Layout { titles, header, body, width, flags, .. } = layout;
    notes.extend(titles.iter().map(Row::skipped));
    if let ignored @ 1.. = width - flags.len() - usize::from(layout.names.is_some()) {
        notes.push(format!("ignored {} not of 0s and 1s", counted(ignored, "column")));
    }
    let mut row = Row::default();
    for _ in titles.iter().chain(header) {
        rows.read_into(&mut row)?;
    }

    // Where blanks stand for zeros, rows end early.
    let ragged = body.iter().any(|row| row.fields.iter().any(|cell| cell.is_empty()))
        || body.iter().rev().skip(1).any(|row| row.fields.len() < *width);
    let (mut names, mut pairs, mut weights) = (Interner::default(), Pairs::default(), 0);
    while rows.read_into(&mut row)? {
        if super::is_totals(&row, &rows) {
            notes.push(row.skipped());
            continue;
        }
        if row.fields.len() > *width
            || !ragged && flags.last().is_some_and(|&last| row.fields.len() <= last)
        {
            return Err(Error::at(
                row.line,
                format!(
                    "the row has {} cells, and the table has {width} columns; is the file truncated?",
                    row.fields.len()
                ),
            ));
        }
        let name = layout
            .names
            .map_or_else(|| (names.len() + 1).to_string(), |column| row.field(column).to_owned());
        if name.is_empty() {
            return Err(Error::at(row.line, "the row has no name"));
        }
        let (known, vertex) = (names.len(), names.intern(&name, row.line));
        if names.len() == known {
            notes.push(format!("joined the rows named {}", quote(&name)));
        }
        for (place, cell) in (0..).zip(flags.iter().map(|&column| row.field(column))) {
            let not_a_flag =
                || Error::at(row.line, format!("expected 0 or 1, but found {}", quote(cell)));
            let flag = flag(cell);
            weights += usize::from(flag.is_none());
            if flag.or_else(|| real_number(cell).map(|_| true)).ok_or_else(not_a_flag)? {
                pairs.push([vertex, place])?;
            }
        }
    }
    if weights > 0 {
        notes.push(format!("took {} for 1", counted(weights, "other number")));
    }

    let names = names.into_names();
    let columns = header.as_ref().map_or(Names::numbered(1, flags.len()), |header| {
        Names::listed(flags.iter().map(|&column| header.field(column)))
    });
    if options.two_mode {
        return Ok(Draft { groups: Some(columns), ..Draft::new(pairs, names) });
    }
    let same = |vertex| {
        layout.names.is_none() || header.is_none() || names.get(vertex) == columns.get(vertex)
    };
    if names.count() != columns.count() || !(0..names.count()).all(same) {
        let cause = "this is a 0/1 table whose columns are not its rows; if they are groups pass --two-mode, and for an edge list --format edges";
        return Err(Error::at(body.first().map_or(1, |row| row.line), cause));
    }
    notes.push("took it for an adjacency matrix (--two-mode if the columns are groups)".to_owned());
    Ok(Draft::new(pairs, if layout.names.is_some() { names } else { columns }))
}
