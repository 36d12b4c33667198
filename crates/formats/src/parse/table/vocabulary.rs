//! The words by which people name columns, and the ways in which they fill a cell.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

use super::rows::Row;
use crate::text::{is_missing, real_number};

/// Pairs of column names that are the ends of an edge wherever they stand.
const END_PAIRS: [[&str; 2]; 9] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["source", "destination"],
    ["fromnode", "tonode"],
    ["ego", "alter"],
    ["sender", "receiver"],
    ["sender", "recipient"],
];
/// Pairs of column names that are usually the ends, but may be attributes too.
const LIKELY_END_PAIRS: [[&str; 2]; 4] = [["u", "v"], ["i", "j"], ["a", "b"], ["head", "tail"]];
/// Headings that would make one of those pairs the start of a longer list of names.
const THIRD_NAME_HEADINGS: [&str; 2] = ["k", "c"];
const END_WORDS: &str = "source target from to src dst dest destination fromnode tonode node vertex start end head tail \
    sender receiver recipient ego alter friend follower followee gene protein id name";
const MEMBER_WORDS: &str = "user person people member actor author coauthor character woman man student employee director bid";
const GROUP_WORDS: &str = "group event label club team paper movie film organisation organization company board course \
    project tag item category committee affiliation good";
const WEIGHT_WORDS: &str = "weight w value count strength score n frequency freq distance";
/// The headings of weights that sum up a table's other numbers, as STRING's `combined_score` does,
/// or that have a p-value beside them.
const MAIN_WEIGHT_WORDS: &str = "combinedscore correlation corr cor rho similarity";
const TIME_WORDS: &str = "time timestamp datetime date year month day onset terminus";
/// The headings of numbers that are not weights, so that a 0 under one raises no doubt.
const OTHER_NUMBER_WORDS: &str = "id edgeid index key t type layer";
/// The headings of numbers that are smaller where an edge is stronger.
const INVERSE_WORDS: &str = "pvalue pval padj qvalue qval fdr evalue distance dist";

/// Reduces a heading to its stem, so that `Source ID`, `node_1` and `PersonA` become `source`,
/// `node` and `person`.
pub(super) fn heading_stem(field: &str) -> String {
    let field = field
        .strip_suffix(['A', 'B'])
        .filter(|rest| rest.ends_with(|c: char| !c.is_uppercase()))
        .unwrap_or(field);
    let field =
        ["_a", "_b", " a", " b"].iter().find_map(|end| field.strip_suffix(end)).unwrap_or(field);
    let word: String =
        field.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect();
    let stem = ["id", "name"].iter().find_map(|end| word.strip_suffix(end));
    stem.filter(|stem| !stem.is_empty()).unwrap_or(&word).to_owned()
}

/// Whether `field` or its stem is one of the blank-separated `words`, or its plural.
fn is_among(words: &str, field: &str) -> bool {
    let wanted = heading_stem(field);
    let is_the_stem = |word| word == wanted || Some(word) == wanted.strip_suffix('s');
    words.split_whitespace().any(|word| is_the_stem(word) || field.eq_ignore_ascii_case(word))
}

pub(super) fn is_member_heading(field: &str) -> bool {
    is_among(MEMBER_WORDS, field)
}

pub(super) fn is_group_heading(field: &str) -> bool {
    is_among(GROUP_WORDS, field)
}

pub(super) fn is_weight_heading(field: &str) -> bool {
    is_among(WEIGHT_WORDS, field)
}

pub(super) fn is_main_weight_heading(field: &str) -> bool {
    is_among(MAIN_WEIGHT_WORDS, field)
}

/// Whether `field` is a heading such as `time`, `start_time` or `EndDate`.
pub(super) fn is_time_heading(field: &str) -> bool {
    is_among(TIME_WORDS, field) || is_among(TIME_WORDS, last_word(field))
}

pub(super) fn is_inverse_strength_heading(field: &str) -> bool {
    is_among(INVERSE_WORDS, field)
}

pub(super) fn is_other_number_heading(field: &str) -> bool {
    is_among(OTHER_NUMBER_WORDS, field) || is_time_heading(field)
}

/// Whether `field` is a heading such as `sender_id` or `PubMed ID`.
pub(super) fn is_id_heading(field: &str) -> bool {
    is_among("id", last_word(field))
}

/// Whether `cell` starts as a date or a time does, such as `2020-01-31`, `31/01/2020` or `09:30:00`.
pub(super) fn looks_like_time(cell: &str) -> bool {
    let start = cell.split([' ', 'T']).next().unwrap_or(cell);
    ['-', '/', ':'].into_iter().any(|mark| {
        let digits =
            |part: &str| part.bytes().all(|byte| byte.is_ascii_digit()).then_some(part.len());
        let lengths: Option<Vec<usize>> = start.split(mark).map(digits).collect();
        matches!(lengths.as_deref(), Some([4, 2, 2] | [1 | 2, 1 | 2, 2 | 4]))
    })
}

/// Returns the last word of a heading, such as `id` in `paper_id` or `Date` in `EndDate`.
fn last_word(field: &str) -> &str {
    let word = field.rsplit([' ', '_', '.', '-']).next().unwrap_or(field);
    let capital = word.rfind(char::is_uppercase).filter(|_| word.ends_with(char::is_lowercase));
    &word[capital.unwrap_or(0)..]
}

/// Whether a column with this heading holds an attribute of a vertex, rather than the name of
/// another vertex.
pub(super) fn is_attribute_heading(field: &str) -> bool {
    is_group_heading(field) || heading_stem(field) == "name"
}

pub(super) fn is_total_heading(field: &str) -> bool {
    ["total", "totals", "sum", "grand total"].iter().any(|word| field.eq_ignore_ascii_case(word))
}

/// Whether `row` would be a row of totals, if it were the last.
pub(super) fn looks_like_totals(row: &Row) -> bool {
    let is_sum = |field: &str| field.is_empty() || real_number(field).is_some();
    is_total_heading(row.field(0)) && row.fields[1..].iter().all(|field| is_sum(field))
}

/// Returns the columns that `row` names as the two ends of an edge.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let words: Vec<String> = row.fields.iter().map(|field| heading_stem(field)).collect();
    let column = |name: &str| words.iter().position(|word| word == name);
    // `alter1, alter2, …` head a list of neighbours.
    let starts_a_series =
        |at: usize| row.field(at).ends_with('1') && words.get(at + 1) == Some(&words[at]);
    let ends = END_PAIRS.iter().find_map(|[from, to]| Some([column(from)?, column(to)?]));
    ends.filter(|&[_, to]| !starts_a_series(to))
}

/// Returns the columns whose headings suggest the two ends of an edge, without settling it.
pub(super) fn suggested_ends(header: &Row) -> Option<[usize; 2]> {
    let column =
        |name: &str| header.fields.iter().position(|field| field.eq_ignore_ascii_case(name));
    let ends = LIKELY_END_PAIRS.iter().find_map(|[from, to]| Some([column(from)?, column(to)?]));
    ends.filter(|_| THIRD_NAME_HEADINGS.into_iter().all(|name| column(name).is_none()))
}

/// Whether `row` shows by its words that it is a header over `ends`.
pub(super) fn looks_like_header(row: &Row, ends: [usize; 2]) -> bool {
    let is_known =
        |field| is_among(END_WORDS, field) || is_member_heading(field) || is_group_heading(field);
    let is_heading = |field| is_known(field) && !is_numbered_past_two(field);
    let is_plain_heading = |field| is_known(field) && !str::contains(field, char::is_numeric);
    ends.into_iter().all(|column| is_heading(row.field(column)))
        || named_ends(row).is_some()
        || is_plain_heading(row.field(0)) && series_stem(row).is_some()
}

/// Returns the word that the fields of `row` after the first only number, as in `club,m1,m2,m3`.
pub(super) fn series_stem<'r>(row: &'r Row) -> Option<&'r str> {
    let stem = row.field(1).strip_suffix('1').filter(|stem| stem.contains(char::is_alphabetic))?;
    let is_in_series = |at: usize| row.field(at) == format!("{stem}{at}");
    (row.fields.len() > 2 && (2..row.fields.len()).all(is_in_series)).then_some(stem)
}

/// Returns the label before a colon at the start of `row`, and what follows it in the same field.
fn split_label<'r>(row: &'r Row) -> Option<(&'r str, &'r str)> {
    let first = row.field(0);
    first.split_once(": ").or_else(|| Some((first.strip_suffix(':')?, "")))
}

/// Returns the labels and the names of `rows` that are all like `chess: Ann, Bob`. Names may have
/// colons too, as titles of films do, so the labels must differ, and the rest must be like lists.
pub(super) fn labels_and_names<'r>(rows: &'r [Row]) -> Option<[HashSet<&'r str>; 2]> {
    let split: Vec<(&str, &str)> = rows.iter().map(split_label).collect::<Option<_>>()?;
    let (labels, firsts): (HashSet<&str>, HashSet<&str>) = split.into_iter().unzip();
    let later = rows.iter().flat_map(|row| row.fields.iter().skip(1)).map(AsRef::as_ref);
    let mut names: HashSet<&str> = later.filter(|name: &&str| !name.is_empty()).collect();
    let are_lists =
        !firsts.is_disjoint(&names) || rows.windows(2).any(|two| two[0].width != two[1].width);
    let applies =
        are_lists && labels.len() == rows.len() && !names.iter().any(|name| name.contains(": "));
    names.extend(firsts);
    applies.then_some([labels, names])
}

/// Whether `field` ends in a number above 2. `node1` and `node2` may name columns, but `node7`
/// names a vertex.
fn is_numbered_past_two(field: &str) -> bool {
    field
        .trim_start_matches(|c: char| !c.is_ascii_digit())
        .parse()
        .is_ok_and(|number: u64| number > 2)
}

/// What a cell of a matrix holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell {
    /// A number. A word for yes is 1, and a word for no, a dash or a blank is 0.
    Number(f64),
    Missing,
    Word,
}

impl Cell {
    pub fn of(text: &str) -> Self {
        let is_any = |words: &[&str]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
        match text {
            "" | "0" => Self::Number(0.0),
            "1" => Self::Number(1.0),
            _ if is_any(&["false", "no", "n", "-", "–", "—", "−"]) => Self::Number(0.0),
            _ if is_any(&["x", "true", "yes", "y", "+", "✓", "✔"]) => Self::Number(1.0),
            _ if is_missing(text) => Self::Missing,
            _ => real_number(text).map_or(Self::Word, Self::Number),
        }
    }

    /// Whether the cell is one of the usual ways to write yes, no, or unknown.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Number(0.0 | 1.0) | Self::Missing)
    }
}

/// Whether `heading` is a likely misspelling of `name`, and a likelier one than of `rival`. Spellings
/// are compared by the letters that only one of them has, which must be at most a third of all.
pub(super) fn is_spelt_more_like(heading: &str, name: &str, rival: &str) -> bool {
    let distance = |other: &str| {
        let mut unmatched: Vec<char> = other.to_lowercase().chars().collect();
        let mut lacking = 0;
        for letter in heading.to_lowercase().chars() {
            match unmatched.iter().position(|&other| other == letter) {
                Some(at) => _ = unmatched.swap_remove(at),
                None => lacking += 1,
            }
        }
        lacking + unmatched.len()
    };
    let letters = heading.chars().count() + name.chars().count();
    3 * distance(name) <= letters && distance(name) < distance(rival)
}

/// The relation between the headings of a matrix's columns and the names of its rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Headings {
    /// The headings are the rows' names, perhaps as R respells them: `Ann.Lee` and `X7`.
    SameAsRows,
    /// The headings are the rows' names in another order.
    Reordered,
    /// The headings only number the columns, as R's `V1, V2, …` do.
    Placeholders,
    /// At least two thirds of the rows' names are headings, so the rest are likely misspelt.
    NearlyTheRows,
    /// The headings are unrelated to the rows' names.
    Others,
}

impl Headings {
    /// Compares `headings` with the names of the `rows`, which may be only the first rows.
    pub fn of(headings: &[&str], rows: &[&str]) -> Self {
        let letters = |name: &str| name.nfc().filter(|c| c.is_alphanumeric()).collect::<String>();
        let is_same_name = |(heading, row): (&&str, &&str)| {
            heading == row
                || [letters(row), format!("X{}", letters(row))].contains(&letters(heading))
        };
        let counts = |prefix: &str, first: usize| {
            (first..).zip(headings).all(|(number, heading)| *heading == format!("{prefix}{number}"))
        };
        let distinct: HashSet<&&str> = headings.iter().collect();
        let are_the_names =
            distinct.len() == headings.len() && rows.iter().all(|row| distinct.contains(row));
        if are_the_names && !headings.starts_with(rows) {
            Self::Reordered
        } else if rows.len() <= headings.len() && headings.iter().zip(rows).all(is_same_name) {
            Self::SameAsRows
        } else if counts("V", 1) || counts("X", 1) || counts("", 1) || counts("", 0) {
            Self::Placeholders
        } else if 3 * rows.iter().filter(|row| distinct.contains(row)).count() >= 2 * rows.len() {
            Self::NearlyTheRows
        } else {
            Self::Others
        }
    }
}
