//! What stands above the data of a list: titles, a header row, and counts.

use super::dialect::{SAMPLE, starts_with_ids, usual_width};
use super::rows::{Row, Rows};
use crate::error::{Error, Result, quote};
use crate::text::{self, real_number};
use crate::{Header, ReadOptions, limits::check_order};

/// The most rows that titles and a header take.
const MOST_ROWS: usize = 10;
/// Pairs of column names that are the ends of an edge wherever they stand.
const ENDS: [[&str; 2]; 6] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["source", "destination"],
    ["fromnode", "tonode"],
];
/// Words that name a column, once digits, punctuation and an `id` or `name` are taken off.
const COLUMN_WORDS: &str = "source target from to src dst dest destination fromnode tonode node vertex start end head tail \
    sender receiver recipient ego alter user friend follower followee person people member actor author coauthor character \
    gene protein woman man student employee director id name group event label club team paper movie film organisation \
    organization company board course project tag item category committee affiliation";

/// The counts that a file declares.
#[derive(Default)]
pub(super) struct Declared {
    /// Whether KONECT's `bip` says that the two columns are two modes.
    pub bipartite: bool,
    pub pairs: Option<u64>,
    /// The number of vertices, and of groups.
    pub orders: [Option<usize>; 2],
}

impl Declared {
    /// From SNAP's `# Nodes: 5 Edges: 7`, or KONECT's `% bip unweighted` and `% 7 5 3`.
    pub fn in_comments(text: &str) -> Result<Self> {
        let (mut declared, mut konect) = (Self::default(), false);
        for (number, line) in
            text::lines(text).take_while(|(_, line)| line.is_empty() || text::is_comment(line))
        {
            let words: Vec<&str> = text::words(line.trim_start_matches(['#', '%'])).collect();
            let count = |word: &str| word.parse::<u64>().ok();
            let order =
                |word: &str| count(word).map(|order| check_order(order, number)).transpose();
            match words[..] {
                [kind @ ("bip" | "sym" | "asym"), ..] if line.starts_with('%') => {
                    (konect, declared.bipartite) = (true, kind == "bip")
                }
                [pairs, left, right] if konect && count(pairs).is_some() => {
                    (declared.pairs, declared.orders) =
                        (count(pairs), [order(left)?, order(right)?])
                }
                ["Nodes:", nodes, "Edges:", edges, ..] => {
                    (declared.pairs, declared.orders[0]) = (count(edges), order(nodes)?)
                }
                _ => {}
            }
        }
        Ok(declared)
    }
}

/// Moves `rows` past everything above the data, and gives the two columns to read.
pub(super) fn skip(
    rows: &mut Rows,
    options: &ReadOptions,
    declared: &mut Declared,
    notes: &mut Vec<String>,
) -> Result<[usize; 2]> {
    let sample = rows.sample(SAMPLE);
    let titles = sample.iter().take(MOST_ROWS).take_while(|row| row.fields.len() < 2).count();
    let counted =
        sample.first().filter(|_| options.header != Header::Absent && declared.pairs.is_none());
    if let Some(first) = counted.filter(|first| starts_with_ids(first))
        && is_counts(first, rows, options.header)?
    {
        declared.orders[0] =
            first.field(0).parse().ok().map(|order| check_order(order, first.line)).transpose()?;
        notes.push(format!(
            "took line {} for the numbers of vertices and edges (--no-header if it is an edge)",
            first.line
        ));
        return rows.read_into(&mut Row::default()).map(|_| [0, 1]);
    }
    let count = match options.header {
        Header::Detect => length(&sample, rows, notes)?,
        Header::Present => (titles + 1).max(length(&sample, rows, &mut Vec::new())?),
        Header::Absent => titles,
    };

    let above = &sample[..count.min(sample.len())];
    for row in above {
        rows.read_into(&mut Row::default())?;
        notes.push(row.skipped());
    }
    let Some(header) = above.iter().rfind(|row| names_columns(row)).or(above.last()) else {
        return Ok([0, 1]);
    };
    let column = |name: &str| header.fields.iter().position(|field| column_word(field) == name);
    let named = ENDS.iter().find_map(|[from, to]| Some([column(from)?, column(to)?]));
    // pandas and R write row numbers under an empty name.
    let numbered =
        header.field(0).is_empty() && (1..3).all(|column| !header.field(column).is_empty());
    let columns = named.unwrap_or(if numbered { [1, 2] } else { [0, 1] });
    if options.two_mode && header.fields.len() >= 2 {
        let [members, groups] = columns.map(|column| quote(header.field(column)));
        notes.push(format!("took {members} for the vertices and {groups} for their groups"));
    }
    Ok(columns)
}

/// Whether `first` is `VERTICES EDGES` or `VERTICES VERTICES EDGES`, and the rest agrees.
fn is_counts(first: &Row, rows: &Rows, header: Header) -> Result<bool> {
    let numbers: Option<Vec<u64>> = first.fields.iter().map(|field| field.parse().ok()).collect();
    let (order, edges) = match numbers.as_deref() {
        Some(&[order, edges]) => (order, edges),
        Some(&[order, again, edges]) if order == again => (order, edges),
        _ => return Ok(false),
    };
    let (mut rows, mut row, mut count) = (rows.clone(), Row::default(), 0);
    rows.read_into(&mut row)?;
    while rows.read_into(&mut row)? {
        count += 1;
        if count > edges
            || !(0..2).all(|column| row.field(column).parse().is_ok_and(|id: u64| id <= order))
        {
            return Ok(false);
        }
    }
    if count != edges || count == 0 {
        return Ok(false);
    }
    if header == Header::Detect && first.fields.len() == 2 && edges <= order {
        let cause = format!(
            "`{order} {edges}` may be an edge, or the numbers of vertices and edges; pass --no-header or --header"
        );
        return Err(Error::at(first.line, cause));
    }
    Ok(true)
}

/// How many rows stand above the data. Such a row shares no name with the data, and shows what it
/// is: by words above numbers, by its own words, by its shape, or by a blank row after it.
fn length(sample: &[Row], rows: &Rows, notes: &mut Vec<String>) -> Result<usize> {
    let tail = &sample[sample.len() / 2..];
    let numeric = |column| {
        !tail.is_empty()
            && 4 * tail.iter().filter(|row| real_number(row.field(column)).is_some()).count()
                >= 3 * tail.len()
    };
    let (ids, width) = (numeric(0) && numeric(1), usual_width(tail));
    let words_above_numbers = |row: &Row| {
        (0..width).any(|column| {
            numeric(column)
                && !row.field(column).is_empty()
                && real_number(row.field(column)).is_none()
        })
    };
    let is_header = |row: &Row| {
        row.fields.len() >= 2
            && (names_columns(row) || words_above_numbers(row) && row.fields.len() >= width)
    };

    let candidates =
        sample.iter().take(MOST_ROWS).take_while(|row| !(ids && starts_with_ids(row))).count();
    // Above ids, a word that recurs does so soon; looking no further saves a pass over a large file.
    let recurs =
        recurring(&sample[..candidates], rows, if ids { 100 * SAMPLE } else { usize::MAX })?;
    let strangers = (0..candidates)
        .take_while(|&at| {
            !recurs[at]
                || sample[at].fields.len() < 2 && at + 1 < sample.len()
                || names_columns(&sample[at]) && words_above_numbers(&sample[at])
        })
        .count();
    let odd = |at: usize| {
        let row = &sample[at];
        let shaped = row.fields.len() < 2
            || row.field(0).is_empty()
            || row.fields.len() != width && !is_header(row) && at + 1 < sample.len();
        is_header(row)
            || shaped
                && (row.fields.len() < 2
                    || sample.get(at + 1).is_some_and(|next| next.fields.len() == width))
            || ids
            || sample.get(at + 1).is_some_and(|next| next.after_gap)
    };
    let count = (0..strangers)
        .rfind(|&at| is_header(&sample[at]))
        .or((0..strangers).rfind(|&at| odd(at)))
        .map_or(0, |at| at + 1);
    if count == strangers || count > 0 && is_header(&sample[count - 1]) || sample.len() < count + 2
    {
        return Ok(count);
    }

    // Nothing shows what the next row is, but its names occur nowhere else.
    let row = &sample[count];
    let once = |name: &str| {
        sample.iter().filter(|other| other.field(0) == name || other.field(1) == name).count() == 1
    };
    let is_typical =
        sample[count + 1..].iter().any(|other| once(other.field(0)) && once(other.field(1)));
    let (reading, flag) =
        if is_typical { ("data", "--header") } else { ("a header", "--no-header") };
    notes.push(format!("took line {} for {reading}, in doubt, as its names occur nowhere else ({flag} says otherwise)", row.line));
    Ok(count + usize::from(!is_typical))
}

/// For each of `candidates`, whether one of its first two fields is one of another row's, further
/// down. Numbers count only in pairs, since a title may hold one.
fn recurring(candidates: &[Row], rows: &Rows, last_line: usize) -> Result<Vec<bool>> {
    let (mut rows, mut row, mut recurs) =
        (rows.clone(), Row::default(), vec![false; candidates.len()]);
    let names = |row: &'_ Row| {
        [0, 1]
            .map(|column| row.field(column).to_owned())
            .into_iter()
            .filter(|name| !name.is_empty())
    };
    let wanted = |row| {
        names(row).filter(|name| real_number(name).is_none() || starts_with_ids(row)).collect()
    };
    let wanted: Vec<Vec<String>> = candidates.iter().map(wanted).collect();
    while recurs.first() == Some(&false) && row.line < last_line && rows.read_into(&mut row)? {
        for ((candidate, wanted), recurs) in candidates.iter().zip(&wanted).zip(&mut recurs) {
            let repeats_it = || row.fields == candidate.fields && names_columns(candidate);
            *recurs |= row.line != candidate.line
                && wanted.iter().any(|name| name == row.field(0) || name == row.field(1))
                && !repeats_it()
                && !names_columns(&row);
        }
    }
    Ok(recurs)
}

fn names_columns(row: &Row) -> bool {
    let known = |field: &str| COLUMN_WORDS.split(' ').any(|word| word == column_word(field));
    let has = |name: &str| row.fields.iter().any(|field| column_word(field) == name);
    known(row.field(0))
        && known(row.field(1))
        && !(0..2).any(|column| is_numbered_past_two(row.field(column)))
        || ENDS.iter().any(|[from, to]| has(from) && has(to))
}

/// `node1` and `node2` may name columns, but `node7` names a vertex.
fn is_numbered_past_two(field: &str) -> bool {
    field
        .trim_start_matches(|c: char| !c.is_ascii_digit())
        .parse()
        .is_ok_and(|number: u64| number > 2)
}

/// `Source ID`, `node_1` and `PersonA` as `source`, `node` and `person`.
fn column_word(field: &str) -> String {
    let field = field
        .strip_suffix(['A', 'B'])
        .filter(|rest| rest.ends_with(|c: char| !c.is_uppercase()))
        .unwrap_or(field);
    let field =
        ["_a", "_b", " a", " b"].iter().find_map(|end| field.strip_suffix(end)).unwrap_or(field);
    let word: String =
        field.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect();
    ["id", "name"]
        .iter()
        .find_map(|end| word.strip_suffix(end))
        .filter(|rest| !rest.is_empty())
        .unwrap_or(&word)
        .to_owned()
}
