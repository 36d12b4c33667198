//! Lists with a row for each edge, or for each membership.

use super::preamble::{self, Declared};
use super::rows::{Row, Rows};
use crate::draft::{Draft, Pairs};
use crate::error::{Error, Result, counted, quote};
use crate::{Format, ReadOptions, names::Interner};

pub(super) fn read(
    mut rows: Rows,
    mut declared: Declared,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Draft> {
    let two_mode = options.two_mode || declared.bipartite;
    let columns = preamble::skip(&mut rows, options, &mut declared, notes)?;
    let (mut sides, mut pairs, mut row) =
        ([Interner::default(), Interner::default()], Pairs::default(), Row::default());
    let mut widths = Widths::default();
    while rows.read_into(&mut row)? {
        row.split_stray_blanks();
        let [from, to] = columns.map(|column| row.field(column));
        let is_word = from.starts_with(char::is_alphabetic);
        if is_word && super::is_totals(&row, &rows)
            || is_word && columns == [0, 1] && is_repeated_header(&row)
        {
            notes.push(row.skipped());
        } else if two_mode && !from.is_empty() && to.is_empty() && rows.dialect.delimiter != ' ' {
            // Someone in no group.
            sides[0].intern(from, row.line);
        } else if from.is_empty() || to.is_empty() {
            let found = quote(&row.fields.join(" "));
            return Err(Error::at(
                row.line,
                format!(
                    "expected two names, but found {found}; is the file truncated, or is --delimiter needed?"
                ),
            ));
        } else {
            pairs.push([
                sides[0].intern(from, row.line),
                sides[usize::from(two_mode)].intern(to, row.line),
            ])?;
            widths.add(&row);
        }
    }
    if sides[0].len() == 0 && declared.orders[0].is_none() {
        return Err(Error::at(
            row.line.max(1),
            "there are no edges, only comments or headings (--no-header reads a heading as an edge)",
        ));
    }
    widths.check(&rows, options, notes)?;
    if rows.later_comments > 0 {
        notes.push(format!("skipped {} among the rows", counted(rows.later_comments, "comment")));
    }

    let [members, groups] = sides;
    let (names, vertex_of) =
        members.resolve(declared.orders[0].filter(|_| !two_mode || declared.bipartite), notes)?;
    let only_flags = (0..names.count()).all(|vertex| matches!(&*names.get(vertex), "0" | "1"));
    if only_flags && pairs.0.len() > 4 && options.format != Some(Format::EdgeList) {
        return Err(Error::at(
            row.line,
            "the only names are 0 and 1; for a 0/1 table pass --format table, and for a list --format edges",
        ));
    }
    let groups = two_mode
        .then(|| groups.resolve(declared.orders[1].filter(|_| declared.bipartite), notes))
        .transpose()?;
    let second_of = groups.as_ref().map_or(&vertex_of, |(_, group_of)| group_of);
    pairs
        .0
        .iter_mut()
        .for_each(|pair| *pair = [vertex_of[pair[0] as usize], second_of[pair[1] as usize]]);
    if let Some(order) = declared.orders[0].filter(|&order| order != names.count()) {
        notes.push(format!("the header says {order} vertices but the rows name {}", names.count()));
    }
    if !two_mode && pairs.0.len() > 3 && columns_are_disjoint(&pairs, names.count()) {
        notes.push(
            "no name is in both columns, so if these are members and their groups, pass --two-mode"
                .to_owned(),
        );
    }
    Ok(Draft {
        pairs,
        names,
        groups: groups.map(|(names, _)| names),
        declared_pairs: declared.pairs,
    })
}

/// As when exports are joined end to end. Only the plainest headers count, lest an edge be lost.
fn is_repeated_header(row: &Row) -> bool {
    row.field(0).eq_ignore_ascii_case("source") && row.field(1).eq_ignore_ascii_case("target")
}

fn columns_are_disjoint(pairs: &Pairs, order: usize) -> bool {
    let mut in_first = vec![false; order];
    pairs.0.iter().for_each(|pair| in_first[pair[0] as usize] = true);
    pairs.0.iter().all(|pair| !in_first[pair[1] as usize])
}

/// The narrowest and widest rows, each as its number of fields and its line.
#[derive(Default)]
struct Widths {
    extremes: Option<[(usize, usize); 2]>,
    /// Whether any row has a word in its third field.
    wordy: bool,
    zero_weights: usize,
}

impl Widths {
    fn add(&mut self, row: &Row) {
        let this = (row.fields.len(), row.line);
        let [narrowest, widest] = self.extremes.get_or_insert([this; 2]);
        *narrowest = this.min(*narrowest);
        if this.0 > widest.0 {
            *widest = this;
        }
        self.wordy |= row.field(2).starts_with(char::is_alphabetic);
        self.zero_weights += usize::from(matches!(row.field(2), "0" | "0.0"));
    }

    /// With blanks for delimiters, ragged rows may be lists of neighbours, or names with spaces.
    fn check(&self, rows: &Rows, options: &ReadOptions, notes: &mut Vec<String>) -> Result<()> {
        let Some([(fewest, short_line), (most, long_line)]) = self.extremes else {
            return Ok(());
        };
        let settled = matches!(options.format, Some(Format::EdgeList | Format::Csv))
            || rows.dialect.delimiter != ' ';
        if !settled && most > fewest + usize::from(!self.wordy) {
            return Err(Error::at(
                long_line,
                format!(
                    "this row has {most} fields and line {short_line} has {fewest}; for lists of neighbours pass --format metis, \
                 for names with spaces quote them, or to read just the first two fields pass --format edges"
                ),
            ));
        }
        if most > 2 {
            let zeros = if self.zero_weights > 0 {
                format!(", and kept {} with 0 in the third", counted(self.zero_weights, "row"))
            } else {
                String::new()
            };
            notes.push(format!("ignored {}{zeros}", counted(most - 2, "extra column")));
        }
        Ok(())
    }
}
