//! The signs that a table of vertex weights means something other than what was read.

use std::collections::HashSet;

use rigclique_graph::work::{self, LOOKUP_COST};

use super::rows::{Comments, Dialect, Rows};
use super::weight_table::OtherRows;
use crate::diagnostics::{Diagnostics, Error, Piece, Result, counted, message, quote};
use crate::raw_graph::{Names, NodeValues, folded};
use crate::text::real_number;

/// The words that mark a row which sums up others, as spreadsheets often have.
const SUMMARY_WORDS: [&str; 6] = ["total", "totals", "subtotal", "sum", "average", "mean"];

/// Returns whether `name` is like `Total:`, `Subtotal 1` or `All`.
fn is_a_summary(name: &str) -> bool {
    let name = name.to_lowercase();
    let mut words = name.split(|letter: char| !letter.is_alphabetic());
    name == "all" || words.any(|word| SUMMARY_WORDS.contains(&word))
}

/// Refuses or doubts the `others`, which are the lines and names of the rows for no vertex of `names`.
/// `possible_header` is the line of the first row, if no header was found above it.
pub(super) fn check_other_rows(
    others: &[(usize, String)],
    weights: &NodeValues,
    names: &Names,
    other_rows: OtherRows,
    possible_header: Option<usize>,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    let Some(first) = others.first() else { return Ok(()) };
    let in_prose = |(line, name): &(usize, String)| {
        message!(format!("{} on ", quote(name)), Piece::Line(*line))
    };
    let evidence = message!(
        counted(others.len(), "weight"),
        " for no vertex of the graph, such as ",
        in_prose(first)
    );
    let mut lacking = (0..names.count()).filter(|&vertex| weights.get(vertex).is_none());
    if names.count() > 0 && lacking.clone().count() == names.count() {
        return Err(Error::new(message!("there are only ", evidence)));
    }
    if let Some(vertex) = lacking.next() {
        let name = names.get(vertex);
        let Some(near) = others.iter().find(|(_, other)| nearly_match(&name, other)) else {
            return Ok(());
        };
        let lack = format!("the vertex {} has no weight, though there is a row for ", quote(&name));
        return Err(Error::new(message!(lack, in_prose(near))));
    }
    if other_rows == OtherRows::AreDropped {
        diagnostics.warn(message!("dropped ", evidence));
        return Ok(());
    }
    let known: HashSet<String> = names.iter().map(|name| folded(&name)).collect();
    let is_doubtful =
        |(_, name): &&(usize, String)| known.contains(&folded(name)) || is_a_summary(name);
    if let Some(row) = others.iter().find(is_doubtful) {
        diagnostics.warn(message!(
            "took ",
            in_prose(row),
            " for an isolated vertex; if it is none, delete that row"
        ));
    } else if possible_header == Some(first.0) {
        diagnostics.warn(message!(
            "took ",
            in_prose(first),
            " for an isolated vertex, though it could be a header; to settle it, start the file with `name,weight`"
        ));
    }
    Ok(())
}

/// Returns whether two names differ only in case, blanks and leading zeros, or by one slip in a word.
fn nearly_match(one: &str, other: &str) -> bool {
    work::spend(8 * LOOKUP_COST);
    let [one, other]: [Vec<char>; 2] = [one, other].map(|name| folded(name).chars().collect());
    let prefix = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
    let rests = [&one[prefix..], &other[prefix..]];
    let suffix =
        rests[0].iter().rev().zip(rests[1].iter().rev()).take_while(|(a, b)| a == b).count();
    let [a, b] = rests.map(|rest| &rest[..rest.len() - suffix]);
    let is_one_slip = a.len().max(b.len()) == 1 || a.len() == 2 && a.iter().eq(b.iter().rev());
    one == other
        || is_one_slip && prefix + suffix >= 2 && !a.iter().chain(b).any(char::is_ascii_digit)
}

/// Doubts the first comment that has a number in the `weight_column`, as `#7,120` has. `rows` have
/// read the whole of `text`.
pub(super) fn doubt_comments<'a>(
    rows: &Rows<'a>,
    text: &'a str,
    weight_column: usize,
    diagnostics: &mut Diagnostics,
) {
    let as_data = Dialect { comments: Comments::None, ..rows.dialect };
    let has_a_weight = |(_, comment): &(usize, &str)| {
        let row = Rows::new(comment, as_data).sample(1).pop();
        row.is_some_and(|row| real_number(row.field(weight_column)).is_some())
    };
    if let Some((line, comment)) = rows.unspaced_comments(text).find(has_a_weight) {
        diagnostics.warn(message!(
            format!("took {} on ", quote(comment)),
            Piece::Line(line),
            " for a comment; if it is a row, put its name in double quotes"
        ));
    }
}
