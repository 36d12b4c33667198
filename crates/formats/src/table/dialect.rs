//! Working out a table's delimiter from its first rows.

use std::collections::BTreeMap;

use super::rows::{Dialect, Row, Rows, is_hashtag};
use crate::text::real_number;

/// How many rows are looked at before a table is read.
pub(super) const SAMPLE: usize = 500;
/// On a tie the earlier wins: a comma may also be decimal, or part of a name.
const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];

pub(super) fn detect(text: &str, given: Option<char>) -> Dialect {
    // Splitting by the wrong delimiter can go on for long, so only the start is looked at.
    let text = &text[..text.floor_char_boundary(4 << 20)];
    let dialect = |delimiter| {
        let rows = Rows::new(text, Dialect { delimiter, hashtags: true }).sample(SAMPLE);
        Dialect {
            delimiter,
            hashtags: rows
                .iter()
                .any(|row| is_hashtag(row.field(1)) && !row.field(1).contains(['!', '/'])),
        }
    };
    if let Some(delimiter) = given {
        return dialect(delimiter);
    }
    let sample = |delimiter| Rows::new(text, dialect(delimiter)).sample(SAMPLE);
    let numeric = |rows: &[Row]| rows.iter().filter(|row| starts_with_ids(row)).count();
    let by_blanks = sample(' ');
    let candidates = DELIMITERS.into_iter().rev().map(|delimiter| (delimiter, sample(delimiter)));
    let best =
        candidates.max_by_key(|(_, rows)| rows.iter().filter(|row| row.fields.len() >= 2).count());
    let best = best.filter(|(_, rows)| {
        let split = rows.iter().filter(|row| row.fields.len() >= 2).count();
        // Blanks win if they split many more rows, or make ids of more: `1 2 0,5`.
        split > 0
            && (2 * split >= rows.len()
                || split >= numeric(&by_blanks).max(by_blanks.len().saturating_sub(3)))
            && numeric(rows) >= numeric(&by_blanks)
    });
    dialect(best.map_or(' ', |(delimiter, _)| delimiter))
}

/// Whether the first two fields are numbers. `1,` from splitting `1, 2` at blanks is none.
pub(super) fn starts_with_ids(row: &Row) -> bool {
    (0..2)
        .map(|column| row.field(column))
        .all(|field| !field.contains(',') && real_number(field).is_some())
}

/// The commonest number of fields; the last row's, on a tie with it.
pub(super) fn usual_width(rows: &[Row]) -> usize {
    let mut counts = BTreeMap::<usize, (usize, usize)>::new();
    for (place, row) in rows.iter().enumerate() {
        let (count, last) = counts.entry(row.fields.len()).or_default();
        (*count, *last) = (*count + 1, place);
    }
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(0, |(width, _)| width)
}

pub(super) fn in_prose(delimiter: char) -> String {
    match delimiter {
        ' ' => "blanks".to_owned(),
        '\t' => "tabs".to_owned(),
        ',' => "commas".to_owned(),
        ';' => "semicolons".to_owned(),
        other => format!("`{other}`"),
    }
}
