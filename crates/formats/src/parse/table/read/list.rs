//! Lists with a row for each edge, or for each membership.

use super::{NamedPairs, is_totals, names_in};
use crate::diagnostics::{Diagnostics, Doubt, DropReason, Error, Flag, Result, quote};
use crate::parse::table::plan::{List, Weight};
use crate::parse::table::rows::{Row, Rows};
use crate::parse::table::table_options::TableOptions;
use crate::raw_graph::{RawGraph, Weights};
use crate::text::spreadsheet_error;

/// Statistics of all the rows of a list, which its review needs.
#[derive(Default)]
pub(in crate::parse::table) struct RowStatistics {
    pub delimiter: char,
    pub last_line: usize,
    /// The first of the narrowest rows, and the first of the widest.
    pub extremes: Option<[RowWidth; 2]>,
    /// Whether any row has a word in its third field.
    pub has_third_words: bool,
    /// Whether any row has a whole number or a word in its third field, which could be a name.
    pub has_third_names: bool,
}

/// The number of fields in the row on `line`.
#[derive(Clone, Copy)]
pub(in crate::parse::table) struct RowWidth {
    pub fields: usize,
    pub line: usize,
}

impl RowStatistics {
    #[inline]
    fn add(&mut self, row: &Row) {
        let this = RowWidth { fields: row.width, line: row.line };
        let [narrowest, widest] = self.extremes.get_or_insert([this; 2]);
        if this.fields < narrowest.fields {
            *narrowest = this;
        }
        if this.fields > widest.fields {
            *widest = this;
        }
        if let Some(third) = row.fields.get(2).filter(|third| !third.is_empty()) {
            let is_word = third.starts_with(char::is_alphabetic);
            self.has_third_words |= is_word;
            self.has_third_names = self.has_third_names || is_word || !third.contains(['.', ',']);
        }
    }
}

/// Reads the `rows` of a list, and returns its raw graph with the statistics of its rows.
pub(in crate::parse::table) fn list(
    rows: &mut Rows,
    list: &List,
    options: &TableOptions,
    diagnostics: &mut Diagnostics,
) -> Result<(RawGraph, RowStatistics)> {
    let mut named = NamedPairs::new(list.two_mode);
    let mut weights = Weights::new(options.weights);
    list.describe(&mut weights);
    let mut statistics =
        RowStatistics { delimiter: rows.dialect.delimiter, ..RowStatistics::default() };
    let mut row = Row::default();
    while rows.read_into(&mut row)? {
        row.split_stray_blanks();
        let [from, to] = list.ends.map(|column| row.field(column));
        let line = row.line;
        if let Some(reason) = drop_reason(&row, rows, list.ends) {
            row.record_as_dropped(&mut diagnostics.dropped, reason);
            continue;
        }
        let is_in_no_group = list.two_mode && !from.is_empty() && rows.dialect.delimiter != ' ';
        // Where a cell may hold several names, it may as well hold none.
        let may_be_empty = is_in_no_group || options.split.is_some();
        if (from.is_empty() || to.is_empty()) && !may_be_empty {
            return Err(missing_name_error(&row, list, rows.dialect.delimiter));
        }
        if !to.is_empty() {
            statistics.add(&row);
        }

        let weight = list.weight.as_ref().map(|weight| weight_in(&row, row.trailer, weight));
        let mut add = |pair: [u32; 2], named: &mut NamedPairs| {
            if let Some(weight) = weight {
                weights.push_text(weight, pair, line);
            }
            named.pairs.push(pair)
        };
        if options.split.is_none() && !to.is_empty() {
            add([named.vertices.intern(from, line), named.second(to, line)], &mut named)?;
            continue;
        }
        let firsts: Vec<u32> =
            names_in(from, options.split).map(|name| named.vertices.intern(name, line)).collect();
        let seconds: Vec<u32> =
            names_in(to, options.split).map(|name| named.second(name, line)).collect();
        named.pairs.check_edge_limit(firsts.len().saturating_mul(seconds.len()))?;
        for &first in &firsts {
            seconds.iter().try_for_each(|&second| add([first, second], &mut named))?;
        }
    }

    statistics.last_line = rows.line();
    if named.vertices.len() == 0 && list.declared.vertices.is_none() {
        let doubt = Doubt::new("there are no edges, only comments or headings")
            .advise("to read a heading as an edge", [Flag::NoHeader])
            .advise("to read the comments as edges", [Flag::NoComments]);
        return Err(Error::from_doubt_at(rows.line(), doubt));
    }
    Ok((RawGraph { weights, ..named.into_raw_graph(&list.declared, diagnostics)? }, statistics))
}

/// Returns the reason to drop `row`, if it is not data. A header is repeated where exports were
/// concatenated, but only the plainest header is dropped, lest an edge be lost.
#[inline]
fn drop_reason(row: &Row, rest: &Rows, ends: [usize; 2]) -> Option<DropReason> {
    let [from, to] = ends.map(|column| row.field(column));
    if from.eq_ignore_ascii_case("source") && to.eq_ignore_ascii_case("target") {
        Some(DropReason::Heading)
    } else if row.field(0).starts_with(['t', 'T', 's', 'S', 'g', 'G']) && is_totals(row, rest) {
        Some(DropReason::Totals)
    } else if from.is_empty() && to.is_empty() {
        // A row that ends before its names was truncated, and one with empty cells for them was
        // cleared.
        let has_their_cells = ends.iter().all(|&column| column < row.width);
        Some(if has_their_cells { DropReason::NoNames } else { DropReason::NotUnderstood })
    } else {
        spreadsheet_error(from).or_else(|| spreadsheet_error(to))
    }
}

fn missing_name_error(row: &Row, list: &List, delimiter: char) -> Error {
    // A row that goes on after an empty cell was not truncated. Read as a row of names, its
    // weight would be one of them.
    let is_a_gap = |&column: &usize| {
        row.field(column).is_empty() && row.fields.iter().skip(column).any(|cell| !cell.is_empty())
    };
    if let Some(column) = list.ends.into_iter().find(is_a_gap) {
        let cause = format!("column {} has no name; fill it in, or delete the row", column + 1);
        let mut doubt = Doubt::new(cause);
        doubt
            .advice
            .extend(list.as_rows_of_names.iter().filter(|_| list.weight.is_none()).cloned());
        return Error::from_doubt_at(row.line, doubt);
    }
    let found = row.fields.join(" ");
    let mut doubt = Doubt::new(format!(
        "expected two names, but found {} (is the file truncated?)",
        quote(&found)
    ));
    let is_other_delimiter = |&c: &char| c != delimiter && (c == ' ' || ",;|:\t/&~".contains(c));
    if let Some(mark) = row.field(0).chars().find(is_other_delimiter) {
        doubt = doubt.advise("for another delimiter", [Flag::Delimiter(mark)]);
    }
    doubt.advice.extend_from_slice(&list.as_rows_of_names);
    Error::from_doubt_at(row.line, doubt)
}

/// Returns the text of the weight in `row`, or in the dictionary of its `attributes`.
#[inline]
pub(super) fn weight_in<'r>(row: &'r Row, attributes: &'r str, weight: &Weight) -> &'r str {
    match weight {
        Weight::Column(weight) => row.field(weight.column),
        Weight::Attribute(name) => attribute(attributes, name).unwrap_or(""),
    }
}

/// Returns the value of `name` in a Python dictionary, such as `{'weight': np.float64(0.5)}`.
fn attribute<'a>(dictionary: &'a str, name: &str) -> Option<&'a str> {
    let mut entries = dictionary.split([',', '{', '}']).filter_map(|entry| entry.split_once(':'));
    let (_, value) = entries.find(|(key, _)| key.trim().trim_matches(['\'', '"']) == name)?;
    let value = value.split_once('(').map_or(value, |(_, inner)| inner);
    Some(value.trim().trim_matches([')', '\'', '"']))
}
