//! A table that gives each vertex of another file a weight.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use rigclique_graph::work::{self, LOOKUP_COST};
use unicode_normalization::UnicodeNormalization;

use super::infer::dialect;
use super::rows::{Row, Rows};
use super::table_options::TableOptions;
use super::weight_doubts::{check_other_rows, doubt_comments};
use crate::diagnostics::{Diagnostics, Error, Piece, Result, message, quote, quote_all};
use crate::raw_graph::vertex_weights::{DEFAULT_ATTRIBUTE, assign};
use crate::raw_graph::{DecimalMarks, Names, NodeValues, is_id};
use crate::text::{is_comment, is_missing, real_number};

/// The last words of the headings that announce names, as in `Id`, `node_id` or `Vertex name`.
const NAME_HEADINGS: [&str; 6] = ["id", "name", "label", "node", "vertex", "nodeid"];
/// The headings of row numbers: none as R and pandas write them, and then those that pandas, R and
/// readr make up when they read such a file.
const ROW_NUMBER_HEADINGS: [&str; 4] = ["", "Unnamed: 0", "X", "...1"];
const HOW_TO_CHOOSE: &str = "to settle it, delete the one that does not hold them";

/// What is made of a row that names no vertex of the graph.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OtherRows {
    AreDropped,
    /// They are further vertices, since the graph's file has no way to list one that has no edge.
    AreIsolatedVertices,
}

/// The weights in a table.
pub(crate) struct WeightRows {
    /// The weight of each vertex of the graph, and then of each isolated vertex.
    pub weights: NodeValues,
    /// The names of the isolated vertices.
    pub isolated: Vec<String>,
}

/// Returns the weight that `text` gives each vertex of `names`. The header may name the `column` of
/// weights.
pub(crate) fn read(
    text: &str,
    column: Option<&str>,
    names: &Names,
    other_rows: OtherRows,
    diagnostics: &mut Diagnostics,
) -> Result<WeightRows> {
    let vertices = VertexIndex::of(names);
    let no_comments = names.iter().any(|name| is_comment(&name));
    let options = TableOptions { no_comments, ..TableOptions::default() };
    let rows = Rows::new(text, dialect::infer(text, false, &options)?);
    let table = Table::of(rows, column, &vertices)?;
    let name_column = table.name_column(&vertices, diagnostics)?;

    let mut weights = NodeValues::default();
    // The first line and the name of each vertex that the graph lacks, and each such name's number.
    let (mut others, mut numbers) = (Vec::new(), HashMap::new());
    let mut marks = DecimalMarks::default();
    let rows_read = table.for_each_row(|row| {
        let name = row.field(name_column);
        let vertex = vertices.find(name, table.heading(name_column)).unwrap_or_else(|| {
            *numbers.entry(name.to_owned()).or_insert_with(|| {
                others.push((row.line, name.to_owned()));
                (names.count() + others.len() - 1) as u32
            })
        });
        if vertex as usize >= names.count() && other_rows == OtherRows::AreDropped {
            return Ok(());
        }
        if name.is_empty() && vertex as usize >= names.count() {
            return Err(Error::at(row.line, "the row has no name"));
        }
        table.weight_columns.iter().try_for_each(|&column| {
            let mut weight = Cow::from(row.field(column));
            // Spreadsheets separate fields with semicolons where the comma is the decimal mark.
            if table.body.dialect.delimiter == ';' {
                marks.note(&weight, row.line);
                weight = weight.replace(',', ".").into();
            }
            assign(&mut weights, vertex, name, &weight, row.line)
        })
    })?;
    let first_row = table.body.sample(1).pop().filter(|_| table.header.fields.is_empty());
    let possible_header = first_row.map(|row| row.line);
    check_other_rows(&others, &weights, names, other_rows, possible_header, diagnostics)?;
    marks.warn_if_ambiguous(diagnostics);
    doubt_comments(&rows_read, text, table.weight_columns[0], diagnostics);
    others.retain(|_| other_rows == OtherRows::AreIsolatedVertices);
    Ok(WeightRows { weights, isolated: others.into_iter().map(|(_, name)| name).collect() })
}

fn announces_names(heading: &str) -> bool {
    let last_word = heading.rsplit([' ', '_', '.', '-']).next().unwrap_or(heading);
    NAME_HEADINGS.iter().any(|known| last_word.eq_ignore_ascii_case(known))
}

/// Whether a heading is that of an id, but does not say that it is a vertex's. It may be the row's.
fn is_a_plain_id(heading: &str) -> bool {
    let heading = heading.to_ascii_lowercase();
    heading.ends_with("id") && !heading.contains("node") && !heading.contains("vertex")
}

/// What a column's heading suggests that it holds.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Names,
    Unknown,
    RowNumbers,
}

/// A table of weights, whose column of names is yet to be chosen.
struct Table<'a> {
    /// The header, which has no fields if the table has none.
    header: Row<'a>,
    body: Rows<'a>,
    width: usize,
    /// The columns that have the weights' heading. If there are several, they must agree.
    weight_columns: Vec<usize>,
}

impl<'a> Table<'a> {
    /// Reads any titles and header of `rows`, and finds the weights under the heading that is `named`.
    fn of(mut rows: Rows<'a>, named: Option<&str>, vertices: &VertexIndex) -> Result<Self> {
        let wanted = named.unwrap_or(DEFAULT_ATTRIBUTE);
        let is_a_title = |row: &Row| matches!(&row.fields[..], [only] if !only.eq_ignore_ascii_case(wanted) && vertices.find(only, "").is_none());
        while rows.sample(1).first().is_some_and(is_a_title) {
            rows.read_into(&mut Row::default())?;
        }
        let mut sample = rows.sample(2).into_iter();
        let mut first = sample.next().unwrap_or_default();
        // R's `write.table` puts no heading above its row numbers. Among commas, a further field is
        // more likely part of a number.
        let is_numbered = |row: Row| row.width == first.width + 1 && is_id(row.field(0));
        if rows.dialect.delimiter != ','
            && first.fields.iter().any(|field| field.eq_ignore_ascii_case(wanted))
            && sample.next().is_some_and(is_numbered)
        {
            first.fields.insert(0, "".into());
            first.width += 1;
        }
        let width = first.width;
        if width < 2 {
            return Err(Error::at(1, "expected rows of `name,weight`"));
        }

        let headed = |is_same: fn(&str, &str) -> bool| {
            let columns = (0..width).filter(|&column| is_same(first.field(column), wanted));
            Some(columns.collect::<Vec<_>>()).filter(|columns| !columns.is_empty())
        };
        let weight_columns = headed(str::eq).or_else(|| headed(str::eq_ignore_ascii_case));
        let is_a_pair = first.fields.len() <= 2 && !announces_names(first.field(1));
        if weight_columns.is_none() && (named.is_some() || !is_a_pair) {
            let (heading, found) = (quote(wanted), quote_all(&first.fields));
            let cause = message!(
                format!("no column is headed {heading}; the first row has {found} ("),
                Piece::Option("vertex-weight"),
                " names one)"
            );
            return Err(Error::at(first.line, cause));
        }
        // pandas heads a series that has no name with `,0`.
        let is_a_word = |cell: &str| real_number(cell).is_none() && !is_missing(cell);
        let has_header = weight_columns.is_some()
            || (first.field(0).is_empty() || is_a_word(first.field(1)))
                && vertices.find(first.field(0), "").is_none();
        let header = if has_header { first } else { Row::default() };
        if has_header {
            rows.read_into(&mut Row::default())?;
        }
        Ok(Self { header, body: rows, width, weight_columns: weight_columns.unwrap_or(vec![1]) })
    }

    fn heading(&self, column: usize) -> &str {
        self.header.field(column)
    }

    fn role(&self, column: usize) -> Role {
        let heading = self.heading(column);
        if announces_names(heading) {
            return Role::Names;
        }
        let starts_with_a_number =
            || self.body.sample(1).iter().all(|row| is_id(row.field(column)));
        if ROW_NUMBER_HEADINGS.contains(&heading) && starts_with_a_number() {
            Role::RowNumbers
        } else {
            Role::Unknown
        }
    }

    /// Visits each row below the header, and returns the reader at its end.
    fn for_each_row(&self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<Rows<'a>> {
        let mut rows = self.body.clone();
        let mut row = Row::default();
        while rows.read_into(&mut row)? {
            if row.fields.len() > self.width {
                let (fields, width) = (row.fields.len(), self.width);
                let cause = format!("the row has {fields} fields, and the first has {width}");
                return Err(Error::at(row.line, cause));
            }
            visit(&row)?;
        }
        Ok(rows)
    }

    /// Returns the column of names. It must name most of the vertices, and among such columns the
    /// headings decide. It is an error if that leaves two which name different vertices.
    fn name_column(&self, vertices: &VertexIndex, diagnostics: &mut Diagnostics) -> Result<usize> {
        let columns: Vec<usize> = (0..self.header.fields.len().max(2))
            .filter(|column| !self.weight_columns.contains(column))
            .collect();
        if let [only] = columns[..] {
            return Ok(only);
        }
        let with_role =
            |role| columns.iter().copied().filter(move |&column| self.role(column) == role);
        // If no column fits, the one that comes closest gives the most helpful error.
        let mut closest = (0, columns.first().copied().unwrap_or(0));
        for role in [Role::Names, Role::Unknown, Role::RowNumbers] {
            let Some(best) = self.best_of(with_role(role), vertices)? else { continue };
            if !best.fits(vertices) {
                closest = if best.count > closest.0 { (best.count, best.column) } else { closest };
                continue;
            }
            // It is a guess to pass over row numbers that fit too, or a heading that announces names.
            let rival = match role {
                Role::Names if is_a_plain_id(self.heading(best.column)) => {
                    self.check_rivals(&best, &self.matches(with_role(Role::Unknown), vertices)?)?;
                    None
                }
                Role::Names => None,
                Role::Unknown => self
                    .best_of(with_role(Role::RowNumbers), vertices)?
                    .filter(|numbers| numbers.fits(vertices) && numbers.by_row != best.by_row)
                    .map(|numbers| numbers.column),
                Role::RowNumbers => with_role(Role::Names).next(),
            };
            if let Some(rival) = rival {
                let [taken, rival] = [best.column, rival].map(|column| self.in_prose(column));
                diagnostics.warn(format!(
                    "took {taken} for the vertices' names, rather than {rival}; {HOW_TO_CHOOSE}"
                ));
            }
            return Ok(best.column);
        }
        Ok(closest.1)
    }

    /// Returns the one of `columns` that names the most vertices. It is an error if it fits the
    /// graph, and another names as many in other rows.
    fn best_of(
        &self,
        columns: impl Iterator<Item = usize>,
        vertices: &VertexIndex,
    ) -> Result<Option<Matches>> {
        let mut all = self.matches(columns, vertices)?.into_iter();
        let best = all.next();
        if let Some(best) = best.as_ref().filter(|best| best.fits(vertices)) {
            self.check_rivals(best, all.as_slice())?;
        }
        Ok(best)
    }

    /// Returns the vertices that each of `columns` names, starting with the one that names most.
    fn matches(
        &self,
        columns: impl Iterator<Item = usize>,
        vertices: &VertexIndex,
    ) -> Result<Vec<Matches>> {
        let mut all: Vec<Matches> =
            columns.map(|column| Matches { column, by_row: Vec::new(), count: 0 }).collect();
        if all.is_empty() {
            return Ok(all);
        }
        self.for_each_row(|row| {
            for Matches { column, by_row, .. } in &mut all {
                let vertex = vertices.find(row.field(*column), self.heading(*column));
                by_row.extend(vertex.map(|vertex| (row.line, vertex)));
            }
            Ok(())
        })?;
        for Matches { by_row, count, .. } in &mut all {
            *count = by_row.iter().map(|&(_, vertex)| vertex).collect::<HashSet<_>>().len();
        }
        all.sort_by_key(|matches| Reverse(matches.count));
        Ok(all)
    }

    /// Refuses the table if one of `rivals` names at least as many vertices as `best`, in other rows.
    fn check_rivals(&self, best: &Matches, rivals: &[Matches]) -> Result<()> {
        match rivals.iter().find(|other| other.count >= best.count && other.by_row != best.by_row) {
            Some(other) => {
                let [first, second] =
                    [best.column, other.column].map(|column| self.in_prose(column));
                let cause = format!(
                    "both {first} and {second} could hold the vertices' names, and they disagree; {HOW_TO_CHOOSE}"
                );
                Err(Error::at(self.header.line, cause))
            }
            None => Ok(()),
        }
    }

    fn in_prose(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("the unnamed column {}", column + 1),
            heading => format!("the column {}", quote(heading)),
        }
    }
}

/// The vertices that one column names.
struct Matches {
    column: usize,
    /// The line of each row that names a vertex, with that vertex.
    by_row: Vec<(usize, u32)>,
    /// The number of distinct vertices.
    count: usize,
}

impl Matches {
    /// Whether the column names most of the `vertices`. A column of names may lack a few, while one
    /// of classes or degrees hits only a few.
    fn fits(&self, vertices: &VertexIndex) -> bool {
        2 * self.count > vertices.by_name.len()
    }
}

/// An index of the vertices by name, and by any label that only one has. It ignores how accents are
/// composed.
struct VertexIndex {
    by_name: HashMap<String, u32>,
    by_label: HashMap<String, Option<u32>>,
}

impl VertexIndex {
    fn of(names: &Names) -> Self {
        let mut index = Self { by_name: HashMap::new(), by_label: HashMap::new() };
        for vertex in 0..names.count() {
            index.by_name.insert(names.get(vertex).nfc().collect(), vertex as u32);
            if let Some(label) = names.label(vertex) {
                let owner = index.by_label.entry(label.nfc().collect());
                owner.and_modify(|owner| *owner = None).or_insert(Some(vertex as u32));
            }
        }
        index
    }

    /// Returns the vertex that `name` stands for in a column with this `heading`. A vertex's name
    /// comes before another's label, unless the heading is `label`.
    fn find(&self, name: &str, heading: &str) -> Option<u32> {
        work::spend(LOOKUP_COST);
        let name: Cow<str> = if name.is_ascii() { name.into() } else { name.nfc().collect() };
        // pandas writes whole numbers with a point once their column has had a gap.
        let whole = || self.by_name.get(name.strip_suffix(".0").filter(|digits| is_id(digits))?);
        let named = || self.by_name.get(&*name).or_else(whole).copied();
        let labelled = || *self.by_label.get(&*name)?;
        if heading.eq_ignore_ascii_case("label") {
            labelled().or_else(named)
        } else {
            named().or_else(labelled)
        }
    }
}
