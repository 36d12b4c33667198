//! The search for evidence against a plan that only the whole file can give.

use std::collections::HashSet;

use foldhash::fast::RandomState;

use super::plan::{Counts, Layout, List, Plan};
use super::read::RowStatistics;
use super::rows::{Comments, Dialect, Row, Rows};
use super::vocabulary::looks_like_header;
use crate::diagnostics::{
    Diagnostics, Doubt, DoubtKind, DropReason, Error, Flag, Piece, Result, counted, message, quote,
};
use crate::raw_graph::RawGraph;
use crate::text::real_number;

/// Reviews a list that has been read, and either refuses it or adds its doubts to `diagnostics`.
pub(super) fn list(
    list: &List,
    raw: &RawGraph,
    statistics: &RowStatistics,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    let uneven = uneven_rows_doubt(list, statistics)?;
    refuse_only_zeros_and_ones(list, raw, statistics)?;
    if let Some([_, widest]) = statistics.extremes.filter(|[_, widest]| widest.fields > 2) {
        diagnostics
            .note(format!("found {} besides the two ends", counted(widest.fields - 2, "column")));
    }
    if !list.is_doubted {
        let doubt = spare_column_doubt(list, raw, statistics).or(uneven);
        diagnostics.doubts.extend(doubt.or_else(|| bipartite_columns_doubt(list, raw)));
    }
    diagnostics.doubts.extend(counts_row_doubt(list, raw));
    diagnostics.may_hold_no_graph = diagnostics.may_hold_no_graph && !repeats_a_first_name(raw);
    Ok(())
}

/// Whether two pairs start with the same name, as no two rows of a table of nodes do.
fn repeats_a_first_name(raw: &RawGraph) -> bool {
    let mut is_met = vec![false; raw.names.count()];
    raw.pairs.0.iter().any(|&[first, _]| std::mem::replace(&mut is_met[first as usize], true))
}

/// Doubts the ends when a column beside them has the same names. Its first cells are compared with
/// all the names that were read, so the size of the graph does not matter.
fn spare_column_doubt(list: &List, raw: &RawGraph, statistics: &RowStatistics) -> Option<Doubt> {
    let names = raw.groups.as_ref().unwrap_or(&raw.names);
    let spare = list.spare_columns.iter().find(|spare| {
        // Ids are numbered in their own order. The first column may count the rows, and go higher.
        let last_second = raw.pairs.0.iter().map(|&[_, second]| second as usize).max();
        let largest = last_second.and_then(|last| names.get(last).parse().ok()).unwrap_or(0);
        let shared = names.iter().filter(|name| spare.names.contains(&**name)).count();
        spare.has_the_same_names(shared, largest)
    })?;
    let column = &spare.in_prose;
    let doubt = if list.two_mode {
        Doubt::new(format!("column {column} names groups too, and was not read"))
            .advise("for a member and all its groups a line", [Flag::Format("adjlist")])
    } else {
        let mut evidence =
            format!("read columns {}, but column {column} has the same names", list.ends_in_prose);
        if statistics.delimiter == ' ' && spare.largest_id.is_none() {
            evidence += " (if names have spaces in them, quote them)";
        }
        Doubt::new(evidence)
    };
    Some(doubt.confirm("to keep this reading", [Flag::Columns(list.ends)]))
}

/// Doubts rows of several lengths, which may be groups or adjacency lists. Between blanks they may
/// also be names with spaces, so there it is an error if they differ by more than one optional
/// number.
fn uneven_rows_doubt(list: &List, statistics: &RowStatistics) -> Result<Option<Doubt>> {
    let Some([narrowest, widest]) = statistics.extremes.filter(|_| !list.is_confirmed) else {
        return Ok(None);
    };
    let spread = widest.fields - narrowest.fields;
    let by_blanks = statistics.delimiter == ' ';
    let mut evidence = message!(
        Piece::Line(widest.line),
        format!(" has {} fields and ", widest.fields),
        Piece::Line(narrowest.line),
        format!(" has {}", narrowest.fields)
    );
    if by_blanks && statistics.has_third_words {
        evidence.push(" (if names have spaces in them, quote them)");
    }
    let mut doubt = Doubt::new(evidence)
        .confirm("to read just two fields of each row", [Flag::Format("edges")]);
    doubt.offer(&list.as_rows_of_names);
    if by_blanks && spread > usize::from(!statistics.has_third_words) {
        return Err(Error::from_doubt_at(widest.line, doubt));
    }
    let is_explained =
        widest.fields <= list.named_columns || spread == 1 && !statistics.has_third_names;
    Ok((spread > 0 && !is_explained).then_some(doubt))
}

/// Refuses a list whose only names are 0 and 1, which is more likely a matrix.
fn refuse_only_zeros_and_ones(
    list: &List,
    raw: &RawGraph,
    statistics: &RowStatistics,
) -> Result<()> {
    let has_only_binary_names = raw.names.iter().all(|name| matches!(&*name, "0" | "1"));
    if has_only_binary_names && raw.pairs.0.len() > 4 && !list.is_confirmed {
        let doubt = Doubt::new("the only names are 0 and 1")
            .advise("for a 0/1 table", [Flag::Format("table")])
            .advise("for a table of members by groups", [Flag::Format("table"), Flag::TwoMode])
            .advise("for a list", [Flag::Format("edges")]);
        return Err(Error::from_doubt_at(statistics.last_line, doubt));
    }
    Ok(())
}

/// Doubts two columns that seem to hold two kinds of node. Columns that share no name make a
/// bipartite graph, whose largest clique is an edge, and that is hardly what anyone is after. Where
/// both kinds are numbered from 1, only their counts tell them apart.
fn bipartite_columns_doubt(list: &List, raw: &RawGraph) -> Option<Doubt> {
    /// The number of rows from which two columns hardly share no name by chance.
    const MIN_ROWS: usize = 4;
    /// The factor by which one column may have more names than the other. In a list of edges each
    /// column has most of the names, unless a few hubs are always put first.
    const MAX_NAME_RATIO: usize = 8;
    /// Two columns hardly share a name if at most one in this many of the fewer names is shared.
    const MIN_NAMES_PER_COINCIDENCE: usize = 20;
    if list.two_mode || list.is_confirmed {
        return None;
    }
    let mut is_in = vec![[false; 2]; raw.names.count()];
    for &[first, second] in &raw.pairs.0 {
        is_in[first as usize][0] = true;
        is_in[second as usize][1] = true;
    }
    let count = |wanted: fn(&&[bool; 2]) -> bool| is_in.iter().filter(wanted).count();
    let shared = count(|[first, second]| *first && *second);
    let [firsts, seconds] = [count(|[first, _]| *first), count(|[_, second]| *second)];
    let (fewer, more) = (firsts.min(seconds), firsts.max(seconds));
    let mut for_two_modes = vec![Flag::TwoMode];
    let [first, second] = list.ends.map(|column| column + 1);
    let doubt = match list.has_alternative_ends {
        // Codes of two kinds can be the same by chance.
        true if MIN_NAMES_PER_COINCIDENCE * shared <= fewer => {
            let hardly = if shared == 0 { "no" } else { "hardly a" };
            Doubt::new(format!("columns {first} and {second} share {hardly} name"))
        }
        _ if shared == 0 && raw.pairs.0.len() >= MIN_ROWS => {
            Doubt::new(format!("columns {first} and {second} share no name"))
        }
        _ if more > MAX_NAME_RATIO * fewer && list.declared.vertices.is_none() => {
            for_two_modes.extend((firsts < seconds).then_some(Flag::Transpose));
            Doubt::new(format!(
                "column {first} has {}, and column {second} has {seconds}",
                counted(firsts, "name")
            ))
        }
        _ => return None,
    };
    let doubt = doubt.advise("for members and their groups", for_two_modes);
    Some(doubt.confirm("to keep this reading", [Flag::Columns(list.ends)]))
}

/// Doubts a first row that was read as an edge, but also counts the other rows and their names.
/// Such a row was not taken for counts earlier if the names are not the numbers 1 to n.
fn counts_row_doubt(list: &List, raw: &RawGraph) -> Option<Doubt> {
    /// The number of edges from which a matching count of rows alone is no coincidence.
    const MIN_TELLING_EDGES: u64 = 10;
    let Counts { line, vertices, edges } = list.possible_counts?;
    let (first, rest) = raw.pairs.0.split_first()?;
    let rows = rest.len() as u64;
    // Edges may be listed in both directions, and counted either way.
    let is_off_by_a_factor_of_two = || 2 * edges == rows || edges == 2 * rows;
    let counts_the_rows =
        edges == rows || edges >= MIN_TELLING_EDGES && is_off_by_a_factor_of_two();
    if !counts_the_rows {
        return None;
    }
    let only_in_first = first.iter().filter(|end| !rest.as_flattened().contains(end)).count();
    let names =
        (raw.names.count() - only_in_first.min(1 + usize::from(first[0] != first[1]))) as u64;
    let doubt = Doubt::about(
        DoubtKind::Detail,
        message!(
            Piece::Line(line),
            format!(" was read as an edge, but also counts the {rows} rows after it")
        ),
    )
    .advise("for the numbers of vertices and edges", [Flag::Header])
    .confirm("for an edge", [Flag::NoHeader]);
    (vertices == names || edges >= MIN_TELLING_EDGES).then_some(doubt)
}

/// Records the comments among `rows` as dropped, and doubts those that have the shape of data.
pub(super) fn comments<'t>(
    text: &'t str,
    rows: &Rows<'t>,
    plan: &Plan,
    raw: &RawGraph,
    diagnostics: &mut Diagnostics,
) {
    diagnostics.dropped.add_many(DropReason::Comment, rows.later_comments);
    let as_data = Dialect { comments: Comments::None, ..plan.dialect };
    let comments: Vec<(usize, &str, Row)> = (rows.unspaced_comments(text))
        .filter(|&(line, _)| !matches!(&plan.layout, Layout::List(list) if list.header_line == Some(line)))
        .filter_map(|(line, comment)| Some((line, comment, Rows::new(comment, as_data).sample(1).pop()?)))
        .collect();
    if comments.is_empty() {
        return;
    }
    let words =
        comments.iter().flat_map(|(.., row)| row.fields.iter().map(|field| unmarked(field)));
    let words: HashSet<&str, RandomState> = words.collect();
    let seconds = raw.groups.as_ref().filter(|_| !matches!(plan.layout, Layout::Groups { .. }));
    let [firsts, seconds] = [&raw.names, seconds.unwrap_or(&raw.names)]
        .map(|names| names.iter().filter_map(|name| words.get(unmarked(&name)).copied()).collect());
    let has_ids = raw.names.iter().next().is_some_and(|name| real_number(&name).is_some());
    let known = KnownNames { firsts, seconds, has_ids };
    if let Some(&(line, comment, _)) =
        comments.iter().find(|(.., row)| is_like_the_data(row, plan, &known))
    {
        let evidence = message!(
            Piece::Line(line),
            format!(", {}, was dropped as a comment but looks like a row", quote(comment.trim())),
            " (a blank after the mark would make it a plain comment)"
        );
        let doubt = Doubt::about(DoubtKind::Detail, evidence);
        diagnostics.doubt(doubt.advise("to read such lines", [Flag::NoComments]));
    }
}

/// The words of a table's comments that are also names in its data.
struct KnownNames<'w> {
    firsts: HashSet<&'w str, RandomState>,
    /// Those that name a group, if the rows are members and their groups.
    seconds: HashSet<&'w str, RandomState>,
    /// Whether the data's names are numbers.
    has_ids: bool,
}

/// Returns `word` without any mark of a comment at its start.
fn unmarked(word: &str) -> &str {
    word.trim_start_matches(['#', '%', '/'])
}

/// Whether a comment, read as `row`, goes on with a name that the data has, or with one of its kind.
fn is_like_the_data(row: &Row, plan: &Plan, known: &KnownNames) -> bool {
    let (first, has_ids) = (unmarked(row.field(0)), known.has_ids);
    let is_known = |name: &str| known.seconds.contains(unmarked(name));
    // A row that was commented out on purpose still starts with a name of the data.
    let is_commented_out = known.firsts.contains(first) || has_ids && real_number(first).is_some();
    if is_commented_out || first.is_empty() || looks_like_header(row, [0, 1]) {
        return false;
    }
    match &plan.layout {
        Layout::List(list) => {
            let is_pair_of_words =
                !has_ids && row.fields.len() == 2 && plan.dialect.delimiter != ' ';
            let is_no_sentence = plan.dialect.delimiter != ' '
                || row.fields.iter().skip(2).all(|field| real_number(field).is_some());
            is_known(row.field(list.ends[1])) && is_no_sentence || is_pair_of_words
        }
        Layout::Matrix(matrix) => {
            row.width == matrix.width
                && row.fields[1..].iter().all(|cell| real_number(cell).is_some())
        }
        Layout::Tuples { .. } | Layout::TwoRows { .. } => false,
        Layout::Groups { .. } | Layout::Neighbours { .. } => {
            row.fields.len() > 1 && row.fields[1..].iter().all(|name| is_known(name))
        }
    }
}
