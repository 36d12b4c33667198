//! Tables of zeros and ones: a row for each vertex, and a column for each vertex or group.

use super::dialect::{SAMPLE, usual_width};
use super::rows::{Row, Rows};
use crate::draft::{Draft, Pairs};
use crate::error::{Error, Result, quote};
use crate::names::Interner;
use crate::{Header, Names, ReadOptions, text::real_number};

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

fn all_flags(cells: &[impl AsRef<str>]) -> bool {
    cells.iter().all(|cell| flag(cell.as_ref()).is_some())
}

/// Whether nearly every cell past the first column is a flag, the second column's among them: in a
/// list that column holds names. A list also repeats its first names, and a table does not.
pub(super) fn recognises(rows: &Rows, two_mode: bool) -> bool {
    let sample = rows.sample(SAMPLE);
    let start = sample.iter().position(|row| row.fields.len() >= 2 && all_flags(&row.fields[1..]));
    let Some(body) = start.filter(|&start| start < 10).map(|start| &sample[start..]) else {
        return is_labelled_square(&sample);
    };
    let width = sample.iter().map(|row| row.fields.len()).max().unwrap_or(0);
    let mostly = |columns: std::ops::Range<usize>| {
        let cells = body.iter().flat_map(|row| columns.clone().map(|column| row.field(column)));
        10 * cells.filter(|cell| flag(cell).is_some()).count() >= 8 * body.len() * columns.len()
    };
    let mut firsts: Vec<&str> = body.iter().map(|row| row.field(0)).collect();
    firsts.sort_unstable();
    firsts.dedup();
    let (unnamed, distinct) =
        (all_flags(&firsts) && body.len() > 2, 10 * firsts.len() >= 9 * body.len());
    // Ids with unit weights, as in `2 1 1`, make a short list look like a table.
    let has_zero =
        body.iter().any(|row| (2..width).any(|column| flag(row.field(column)) == Some(false)));
    let worded = body.iter().any(|row| real_number(row.field(0)).is_none());
    width >= 3
        && mostly(1..2)
        && mostly(1..width)
        && (unnamed || distinct && has_zero && (two_mode || worded || width > 3))
        || is_labelled_square(&sample)
}

/// Whether the first row names the columns as the first column names the rows.
fn is_labelled_square(sample: &[Row]) -> bool {
    sample.split_first().is_some_and(|(header, body)| {
        let names = header.fields.iter().skip(1).map(AsRef::as_ref).take(body.len());
        header.field(0).is_empty()
            && !body.is_empty()
            && names.eq(body.iter().map(|row| row.field(0)))
    })
}

pub(super) fn read(
    mut rows: Rows,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Draft> {
    let sample = rows.sample(SAMPLE);
    let is_data = |row: &Row| {
        row.fields.len() >= 2
            && !row.field(0).is_empty()
            && row.fields[1..]
                .iter()
                .all(|cell| flag(cell).is_some() || real_number(cell).is_some())
    };
    let first_data = sample.iter().position(is_data).unwrap_or(sample.len());
    // Columns may be numbered, and a row with no mark at all may come first.
    let numbered = sample.get(first_data).is_some_and(|row| {
        !all_flags(&row.fields[1..])
            && sample[first_data + 1..].iter().all(|row| all_flags(&row.fields[1..]))
    });
    let header_at = match options.header {
        Header::Absent => None,
        Header::Detect if !numbered => {
            sample[..first_data].iter().rposition(|row| row.fields.len() >= 2)
        }
        _ => Some(
            sample[..first_data]
                .iter()
                .rposition(|row| row.fields.len() >= 2 && !numbered)
                .unwrap_or(first_data),
        ),
    };
    let header = header_at.and_then(|at| sample.get(at));
    let start = header_at.map_or(first_data, |at| at + 1).min(sample.len());
    for row in &sample[..start] {
        rows.read_into(&mut Row::default())?;
        if header.is_none_or(|header| header.line != row.line) {
            notes.push(format!("skipped line {}, {}", row.line, quote(&row.fields.join(" "))));
        }
    }

    let body = &sample[start..];
    let named = header.is_some_and(|header| header.field(0).is_empty())
        || body.iter().any(|row| flag(row.field(0)).is_none());
    let offset = usize::from(named);
    let width = usual_width(body).max(header.map_or_else(
        || body.iter().map(|row| row.fields.len()).max().unwrap_or(0),
        |header| header.fields.len(),
    ));
    // R leaves out the header's corner cell.
    let column_names = header.map(|header| {
        Names::listed(
            header
                .fields
                .iter()
                .skip(usize::from(named && header.fields.len() == width))
                .map(AsRef::<str>::as_ref),
        )
    });
    let column_names =
        column_names.unwrap_or_else(|| Names::numbered(1, width.saturating_sub(offset)));

    let (mut names, mut pairs, mut row) = (Interner::default(), Pairs::default(), Row::default());
    let has_blanks =
        body.iter().any(|row| row.fields.iter().skip(offset).any(|cell| cell.is_empty()))
            || body.iter().rev().skip(1).any(|row| row.fields.len() < width);
    while rows.read_into(&mut row)? {
        if super::is_totals(&row, &rows) {
            notes.push(format!("skipped the totals on line {}", row.line));
            continue;
        }
        let cells = row.fields.len() - offset;
        if cells > column_names.count() || cells < column_names.count() && !has_blanks {
            return Err(Error::at(
                row.line,
                format!(
                    "the row has {cells} cells, and the table has {} columns; is the file truncated?",
                    column_names.count()
                ),
            ));
        }
        let name = if named { row.field(0).to_owned() } else { (names.len() + 1).to_string() };
        if name.is_empty() {
            return Err(Error::at(row.line, "the row has no name"));
        }
        let known = names.len();
        let vertex = names.intern(&name, row.line);
        if names.len() == known {
            notes.push(format!("joined the rows named {}", quote(&name)));
        }
        for (column, cell) in (0..).zip(&row.fields[offset..]) {
            let not_a_flag =
                || Error::at(row.line, format!("expected 0 or 1, but found {}", quote(cell)));
            if flag(cell)
                .or_else(|| real_number(cell).map(|value| value != 0.0))
                .ok_or_else(not_a_flag)?
            {
                pairs.push([vertex, column])?;
            }
        }
    }

    let names = names.into_names();
    if options.two_mode {
        return Ok(Draft { groups: Some(column_names), ..Draft::new(pairs, names) });
    }
    let labelled_twice = named && header.is_some();
    let same = |vertex| !labelled_twice || names.get(vertex) == column_names.get(vertex);
    if names.count() != column_names.count() || !(0..names.count()).all(same) {
        let cause = "this is a 0/1 table whose columns are not its rows; if they are groups pass --two-mode, and for an edge list --format edges";
        return Err(Error::at(body.first().map_or(1, |row| row.line), cause));
    }
    notes.push("took it for an adjacency matrix (--two-mode if the columns are groups)".to_owned());
    Ok(Draft::new(pairs, if named { names } else { column_names }))
}
