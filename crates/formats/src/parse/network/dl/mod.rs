//! UCINET's DL: keywords, and then after `DATA:` a matrix or lists. Only the first matrix is read.

mod header;

use std::collections::{HashMap, HashSet};

use super::NetworkOptions;
use crate::diagnostics::{
    Diagnostics, Doubt, DropReason, DroppedRecords, Error, Flag, Result, quote,
};
use crate::raw_graph::{Names, Pairs, RawGraph, Weights};
use crate::text::{self, is_missing, quoted_words, real_number};
use header::{Header, Layout, Side};

/// Whether `DL` comes first, and a keyword after it.
pub(crate) fn recognises(text: &str) -> bool {
    let mut words =
        text::content_lines(text).flat_map(|(_, line)| quoted_words(line, &[',', '=', ':']));
    let is_keyword = |word: &str| {
        ["n", "nr", "nc", "nm", "format"].iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
    };
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("dl"))
        && words.next().is_some_and(is_keyword)
}

/// The vertices of one mode.
struct Mode {
    count: usize,
    is_embedded: bool,
    labels: Vec<String>,
    /// The vertex of each label in lower case, since UCINET ignores case.
    vertex_labelled: HashMap<String, u32>,
}

impl Mode {
    fn new(side: Side, line: usize) -> Result<Self> {
        let count = side.count.ok_or_else(|| Error::at(line, "the header has no `N=`"))?;
        if side.labels.len() > count {
            return Err(Error::at(
                line,
                format!(
                    "there are {} labels for {count} nodes; quote those with spaces",
                    side.labels.len()
                ),
            ));
        }
        let vertex_labelled =
            side.labels.iter().map(|label| label.to_lowercase()).zip(0..).collect();
        Ok(Self { count, is_embedded: side.is_embedded, labels: side.labels, vertex_labelled })
    }

    /// Returns the vertex that `word` gives by its number or its label. An embedded label that is
    /// new takes the next vertex.
    fn vertex(&mut self, word: Option<&str>, line: usize) -> Result<u32> {
        let Some(label) = word.filter(|word| self.is_embedded || word.parse::<u64>().is_err())
        else {
            return text::vertex(word, self.count, line);
        };
        let next = self.labels.len() as u32;
        let vertex = *self.vertex_labelled.entry(label.to_lowercase()).or_insert(next);
        if vertex == next && (!self.is_embedded || self.labels.len() == self.count) {
            return Err(Error::at(
                line,
                format!("{} is none of the header's {} nodes", quote(label), self.count),
            ));
        }
        self.labels.extend((vertex == next).then(|| label.to_owned()));
        Ok(vertex)
    }

    /// Returns the vertices' names, which are their labels. Vertices past the last label are named
    /// by their numbers.
    fn names(self, line: usize) -> Result<Names> {
        const MAX_UNLABELLED: usize = 1_000_000;
        match self.count - self.labels.len() {
            _ if self.labels.is_empty() => Ok(Names::numbered(1, self.count)),
            0..=MAX_UNLABELLED => {
                let numbers =
                    (self.labels.len() + 1..=self.count).map(|number| format!("({number})"));
                Ok(Names::listed(self.labels.into_iter().chain(numbers)))
            }
            _ => Err(Error::at(
                line,
                format!("only {} of {} nodes have labels", self.labels.len(), self.count),
            )),
        }
    }
}

/// The state of the parser as it reads what follows `DATA:`.
struct Data {
    rows: Mode,
    /// The second mode, or `None` if the columns are the same vertices as the rows.
    columns: Option<Mode>,
    /// The vertex of each column of a matrix. It is empty if the columns are in the order of the
    /// rows.
    column_vertices: Vec<u32>,
    pairs: Pairs,
    weights: Weights,
    dropped: DroppedRecords,
}

/// Returns the vertex of each column, or nothing if the columns are in the order of the rows. It is
/// an error if they are another mode.
fn columns_as_vertices(
    header: &Header,
    options: &NetworkOptions,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<u32>> {
    let two_mode_doubt =
        |evidence| Doubt::new(evidence).advise("for members and their groups", [Flag::TwoMode]);
    let refusal = || {
        Error::from_doubt_at(header.line, two_mode_doubt("the rows and the columns are two modes"))
    };
    let [rows, columns] = [&header.rows.labels, &header.columns.labels];
    if header.is_two_mode {
        return Err(refusal());
    }
    if rows.is_empty() || columns.is_empty() {
        if header.counts_columns && !header.columns.is_embedded && !options.modes.is_format_stated {
            let doubt = two_mode_doubt(
                "`NR` and `NC` are for two modes, but the columns were read as the rows",
            );
            diagnostics.doubt(doubt.confirm("for one mode", [Flag::Format("dl")]));
        }
        return Ok(Vec::new());
    }
    if rows == columns {
        return Ok(Vec::new());
    }
    let vertex_labelled: HashMap<String, u32> =
        rows.iter().map(|label| label.to_lowercase()).zip(0..).collect();
    columns
        .iter()
        .map(|label| vertex_labelled.get(&label.to_lowercase()).copied().ok_or_else(refusal))
        .collect()
}

pub(crate) fn read(
    text: &str,
    options: &NetworkOptions,
    diagnostics: &mut Diagnostics,
) -> Result<RawGraph> {
    // DL has no comments, and a label may start with any mark. Some programs write them above it.
    let mut lines =
        text::lines(text).skip_while(|(_, line)| text::is_comment(line) || line.is_empty());
    let mut header = Header::parse(&mut lines)?;
    let column_vertices = if options.modes.two_mode {
        Vec::new()
    } else {
        columns_as_vertices(&header, options, diagnostics)?
    };
    diagnostics.dropped.add_many(DropReason::FurtherGraph, header.matrices.saturating_sub(1));
    for side in [&header.rows, &header.columns] {
        let mut seen = HashSet::new();
        if let Some(label) = side.labels.iter().find(|&label| !seen.insert(label)) {
            diagnostics.warn(format!(
                "several nodes have the label {}; they were kept apart",
                quote(label)
            ));
            break;
        }
    }
    let embedded = [header.rows.is_embedded, header.columns.is_embedded];
    let columns =
        options.modes.two_mode.then(|| Mode::new(std::mem::take(&mut header.columns), header.line));
    let mut data = Data {
        rows: Mode::new(std::mem::take(&mut header.rows), header.line)?,
        columns: columns.transpose()?,
        column_vertices,
        pairs: Pairs::default(),
        weights: Weights::new(options.weights),
        dropped: DroppedRecords::default(),
    };

    data.weights.are_membership_weights = options.modes.two_mode;

    let first = (header.line, header.rest_of_line.iter().map(String::as_str).collect::<Vec<_>>());
    let lines = [first]
        .into_iter()
        .chain(lines.map(|(line, content)| (line, quoted_words(content, &[',']).collect())));
    let read = match header.layout {
        Layout::EdgeList | Layout::NodeList => data.read_lists(lines, &header),
        _ => {
            let words =
                lines.flat_map(|(line, words)| words.into_iter().map(move |word| (line, word)));
            data.read_matrix(words, &header, embedded)
        }
    };
    // With embedded labels, only an error in the data shows that there are more of them than one
    // mode has.
    read.map_err(|error| {
        if header.counts_columns && !options.modes.two_mode {
            error.advise("for two modes", [Flag::TwoMode])
        } else {
            error
        }
    })?;
    diagnostics.dropped.append(data.dropped);
    let groups = data.columns.map(|columns| columns.names(header.line)).transpose()?;
    Ok(RawGraph {
        groups,
        weights: data.weights,
        ..RawGraph::new(data.pairs, data.rows.names(header.line)?)
    }
    .undirected_if(header.is_symmetric))
}

impl Data {
    fn columns(&mut self) -> &mut Mode {
        self.columns.as_mut().unwrap_or(&mut self.rows)
    }

    /// Adds `pair` with its `value`. UCINET's data are matrices however they are written, so a
    /// value of 0 is not an edge.
    fn add(&mut self, pair: [u32; 2], value: &str, line: usize) -> Result<()> {
        let not_a_number =
            || Error::at(line, format!("expected a number, but found {}", quote(value)));
        if is_missing(value) {
            let is_on_the_diagonal = self.columns.is_none() && pair[0] == pair[1];
            let reason =
                if is_on_the_diagonal { DropReason::SelfLoop } else { DropReason::UnknownCell };
            self.dropped.add(reason, line, "");
            return Ok(());
        }
        let weight = real_number(value).ok_or_else(not_a_number)?;
        if weight == 0.0 {
            self.dropped
                .add_many(DropReason::StoredZero, usize::from(!self.weights.are_matrix_entries));
            return Ok(());
        }
        self.weights.note_marks(value, line);
        self.weights.push(weight, pair, line);
        self.pairs.push(pair)
    }

    /// Reads data that are an edge list or a node list.
    fn read_lists<'a>(
        &mut self,
        mut lines: impl Iterator<Item = (usize, Vec<&'a str>)>,
        header: &Header,
    ) -> Result<()> {
        let layout = header.layout;
        let mut alone = Vec::new();
        // A `!` ends a matrix.
        for (line, words) in lines.by_ref().take_while(|(_, words)| words[..] != ["!"]) {
            let Some((first, others)) = words.split_first() else { continue };
            let vertex = self.rows.vertex(Some(first), line)?;
            if layout == Layout::EdgeList && others.is_empty() {
                alone.push((vertex, line, *first));
            }
            let (others, value) = match (layout, others) {
                (Layout::EdgeList, [_, value, ..]) => (&others[..1], *value),
                _ => (others, "1"),
            };
            for other in others {
                let other = self.columns().vertex(Some(other), line)?;
                self.add([vertex, other], value, line)?;
            }
        }
        if header.matrices <= 1 {
            let later = lines.filter(|(_, words)| !words.is_empty() && words[..] != ["!"]);
            later.for_each(|(line, words)| {
                self.dropped.add(DropReason::NotUnderstood, line, &words.join(" "))
            });
        }
        // A label alone declares an isolated vertex. One that has edges needs no declaring.
        if !alone.is_empty() {
            let ends = if self.columns.is_some() { 1 } else { 2 };
            let joined: HashSet<u32> =
                self.pairs.0.iter().flat_map(|pair| &pair[..ends]).copied().collect();
            alone.retain(|(vertex, ..)| !self.rows.is_embedded || joined.contains(vertex));
            alone
                .iter()
                .for_each(|&(_, line, name)| self.dropped.add(DropReason::MissingEnd, line, name));
        }
        Ok(())
    }

    /// Reads data that are a full or half matrix. `embedded` says whether the rows, and whether the
    /// columns, have their labels among the data.
    fn read_matrix<'a>(
        &mut self,
        mut words: impl Iterator<Item = (usize, &'a str)>,
        header: &Header,
        embedded: [bool; 2],
    ) -> Result<()> {
        let [has_row_labels, has_column_labels] = embedded;
        let mut last_line = header.line;
        let mut next = || {
            let word = words.next().ok_or_else(|| {
                Error::at(last_line, "the file is truncated: the matrix ends early")
            })?;
            last_line = word.0;
            Ok::<_, Error>(word)
        };
        self.weights.are_matrix_entries = true;
        let width = self.columns().count;
        let mut labelled_columns = std::mem::take(&mut self.column_vertices);
        if has_column_labels {
            labelled_columns.clear();
        }
        for _ in (0..width).take_while(|_| has_column_labels) {
            let (line, label) = next()?;
            self.columns().is_embedded = true;
            labelled_columns.push(self.columns().vertex(Some(label), line)?);
        }
        for row in (0..self.rows.count).take_while(|_| width > 0) {
            let vertex = match has_row_labels {
                true => next().and_then(|(line, label)| self.rows.vertex(Some(label), line))?,
                false => row as u32,
            };
            let columns = match header.layout {
                Layout::UpperHalf => row..width,
                Layout::LowerHalf => 0..width.min(row + 1),
                _ => 0..width,
            };
            for column in columns.filter(|&column| column != row || !header.lacks_diagonal) {
                let (line, value) = next()?;
                self.add(
                    [vertex, labelled_columns.get(column).copied().unwrap_or(column as u32)],
                    value,
                    line,
                )?;
            }
        }
        match words.next().filter(|_| header.matrices <= 1) {
            Some((line, word)) => {
                Err(Error::at(line, format!("{} follows the last cell of the matrix", quote(word))))
            }
            None => Ok(()),
        }
    }
}
