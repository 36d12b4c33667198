//! Matrix Market: a banner, a line of sizes, and the entries. An entry that is not zero is an edge,
//! or with two modes says that its row is in its column's group.

use super::NumberedOptions;
use crate::diagnostics::{
    Diagnostics, Doubt, DropReason, Error, Flag, Piece, Result, message, quote,
};
use crate::limits::check_order;
use crate::raw_graph::{Names, Pairs, RawGraph, Weights};
use crate::text::{self, real_number, whole_number, words};

/// What the first line says of the matrix. The default is for a file that has none.
#[derive(Default)]
struct Banner {
    line: usize,
    is_array: bool,
    /// Whether only the lower triangle is listed.
    is_symmetric: bool,
    is_skew: bool,
    /// The count of numbers in an entry's value: 0 for a pattern, 2 if it is complex, and otherwise
    /// 1.
    values: usize,
}

impl Banner {
    /// Finds the banner among the first lines of `text`. It may start with one `%` where two
    /// belong, as in many files.
    fn of(text: &str) -> Option<Self> {
        let comments = text::lines(text).take(20).filter(|(_, line)| line.starts_with('%'));
        let mut lower = comments.map(|(number, line)| {
            (number, line.trim_start_matches(['%', ' ']).to_ascii_lowercase())
        });
        let (line, banner) = lower.find(|(_, line)| line.starts_with("matrixmarket"))?;
        let says = |word: &str| banner.contains(word);
        Some(Self {
            line,
            is_array: says("array"),
            is_symmetric: says("symmetric") || says("hermitian"),
            is_skew: says("skew"),
            values: usize::from(!says("pattern")) + usize::from(says("complex")),
        })
    }

    /// Returns the first row that an array lists for `column`. Arrays list their entries column by
    /// column.
    fn first_row(&self, column: usize) -> usize {
        if self.is_symmetric { column + usize::from(self.is_skew) } else { 0 }
    }
}

/// The line of sizes, with the number of entries that should follow it.
struct Sizes {
    line: usize,
    rows: usize,
    columns: usize,
    entries: u64,
}

impl Sizes {
    fn parse(text: &str, line: usize, banner: &Banner) -> Result<Self> {
        let mut words = words(text);
        let mut size = |what| whole_number(words.next(), what, line);
        let rows = check_order(size("the number of rows")?, line)?;
        let columns = check_order(size("the number of columns")?, line)?;
        let entries = match banner.is_array {
            true => (0..columns)
                .map(|column| rows.saturating_sub(banner.first_row(column)) as u64)
                .sum(),
            false => size("the number of entries")?,
        };
        Ok(Self { line, rows, columns, entries })
    }

    /// Finds and parses the line of sizes in `text`.
    fn of(text: &str, banner: &Banner) -> Result<Self> {
        let missing =
            || Error::at(banner.line.max(1), "the file is truncated: there is no line of sizes");
        let (line, first) = entry_lines(text, banner.line).next().ok_or_else(missing)?;
        match Self::in_a_comment(text, line, banner) {
            Some(sizes) => Ok(sizes),
            None => Self::parse(first, line, banner),
        }
    }

    /// Returns the sizes in the last comment, where Network Repository puts them. They are believed
    /// if `first_line` cannot be the sizes itself, or if the comment counts it among the entries.
    fn in_a_comment(text: &str, first_line: usize, banner: &Banner) -> Option<Self> {
        let above = text::lines(text).take(first_line - 1).filter(|(_, line)| !line.is_empty());
        let (line, comment) = above.last().filter(|_| !banner.is_array)?;
        let sizes = Self::parse(comment.trim_start_matches('%'), line, banner).ok()?;
        let mut entries = entry_lines(text, line);
        let stated = Self::parse(entries.next()?.1, first_line, banner).ok();
        let after_first = entries.count() as u64;
        let is_believed =
            |stated: Self| stated.entries != after_first && sizes.entries == after_first + 1;
        stated.is_none_or(is_believed).then_some(sizes)
    }
}

/// Returns the lines with any data that come after the line numbered `after`.
fn entry_lines(text: &str, after: usize) -> impl Iterator<Item = (usize, &str)> {
    text::content_lines(text)
        .filter(move |&(number, line)| number > after && words(line).next().is_some())
}

pub(crate) fn recognises(text: &str) -> bool {
    Banner::of(text).is_some()
}

pub(crate) fn read(
    text: &str,
    options: &NumberedOptions,
    diagnostics: &mut Diagnostics,
) -> Result<RawGraph> {
    let banner = Banner::of(text).unwrap_or_else(|| {
        diagnostics.note("took it for coordinates, as it has no banner");
        Banner { values: 1, ..Banner::default() }
    });
    let Sizes { line: size_line, rows, columns, entries: declared } = Sizes::of(text, &banner)?;
    if rows != columns && (banner.is_symmetric || !options.two_mode) {
        let doubt = Doubt::new(format!("a {rows} × {columns} matrix is not square"))
            .advise("if it has a column for each group", [Flag::TwoMode]);
        return Err(Error::from_doubt_at(size_line, doubt));
    }

    let banner = &banner;
    let mut positions = (0..columns).flat_map(|column| {
        (banner.first_row(column)..rows).map(move |row| [row as u32, column as u32])
    });
    let mut pairs = Pairs::default();
    let mut weights = Weights::new(options.weights);
    weights.are_matrix_entries = true;
    let mut listed = 0;
    let mut zeros = 0;
    let mut last_line = size_line;
    for (number, line) in entry_lines(text, size_line) {
        let mut fields = fields(line);
        let [row, column] = match banner.is_array {
            true => positions
                .next()
                .ok_or_else(|| Error::at(number, "the array has too many entries"))?,
            false => [
                text::vertex(fields.next(), rows, number)?,
                text::vertex(fields.next(), columns, number)?,
            ],
        };
        let parts = fields.take(banner.values).inspect(|part| weights.note_marks(part, number));
        match value(parts, number)? {
            Some(0.0) => zeros += 1,
            value => {
                pairs.push([row, column])?;
                weights.push(value.unwrap_or(f64::NAN), [row, column], number);
                if banner.is_symmetric && options.two_mode && row != column {
                    pairs.push([column, row])?;
                }
            }
        }
        listed += 1;
        last_line = number;
    }

    let counts_both_triangles = banner.is_symmetric && !banner.is_array && 2 * listed == declared;
    if listed < declared && !counts_both_triangles {
        return Err(Error::at(
            last_line,
            message!(
                format!("the file is truncated: it ends after {listed} of {declared} entries"),
                " (if it is whole, correct ",
                Piece::Line(size_line),
                ")"
            ),
        ));
    }
    if listed != declared {
        diagnostics.note(format!("the header says {declared} entries but the file lists {listed}"));
    }
    if !banner.is_array {
        diagnostics.dropped.add_many(DropReason::StoredZero, zeros);
    }
    let groups = options.two_mode.then(|| Names::numbered(1, columns));
    let weights = if options.two_mode { Weights::default() } else { weights };
    Ok(RawGraph { groups, weights, ..RawGraph::new(pairs, Names::numbered(1, rows)).complete() }
        .undirected_if(banner.is_symmetric))
}

/// Splits an entry into its fields. A comma is a delimiter only where blanks are not; otherwise it
/// is a decimal comma.
fn fields(line: &str) -> impl Iterator<Item = &str> {
    let has_decimal_commas =
        line.contains(';') || line.contains([' ', '\t']) && !line.contains(", ");
    let delimiter = if has_decimal_commas { ';' } else { ',' };
    line.split([' ', '\t', delimiter]).filter(|field| !field.is_empty())
}

/// Returns an entry's value if it has one, or its modulus if it is complex.
fn value<'a>(parts: impl Iterator<Item = &'a str>, line: usize) -> Result<Option<f64>> {
    let mut value = None;
    for part in parts {
        let infinite = || part.parse().ok().filter(|number: &f64| number.is_infinite());
        let number = real_number(part).or_else(infinite).ok_or_else(|| {
            Error::at(line, format!("expected the entry's value, but found {}", quote(part)))
        })?;
        value = Some(value.map_or(number, |real| libm::hypot(real, number)));
    }
    Ok(value)
}
