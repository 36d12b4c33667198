//! Pajek: `*Vertices N` with a label for any of them, and then sections of edges by number.
//!
//! `*Vertices N FIRST` says that the first so many are one mode, and the rest the other. A project
//! holds several networks, among partitions and vectors. The edges of all relations count.

use std::collections::HashMap;

use super::NetworkOptions;
use super::builder::named_by;
use crate::diagnostics::{Diagnostics, DropReason, DroppedRecords, Error, Result, quote};
use crate::format::Format;
use crate::limits::check_order;
use crate::parse::bipartition;
use crate::raw_graph::{Names, NodeValues, Pairs, RawGraph, Undirected, Weights};
use crate::text::{self, quoted_words, real_number, whole_number};

/// The parts of a project that give each vertex a value. Each has its own line `*Vertices N`.
const VERTEX_DATA: [&str; 5] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

pub(crate) fn recognises(text: &str) -> bool {
    let first = text::content_lines(text).next().map_or("", |(_, line)| line);
    ["*vertices", "*network"]
        .iter()
        .chain(&VERTEX_DATA)
        .any(|start| first.get(..start.len()).is_some_and(|word| word.eq_ignore_ascii_case(start)))
}

/// The section of a network that the parser is in.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// The lines before `*Vertices`.
    Heading,
    Vertices,
    /// A section in which each line is `U V [WEIGHT]`.
    Edges,
    /// A section in which each line is a vertex and its neighbours, `U V…`.
    Lists,
    /// A matrix, with the number of cells that have been read so far.
    Matrix(usize),
}

struct Parser {
    order: usize,
    /// The number of vertices in the first mode, if the network has two.
    first_mode: Option<usize>,
    labels: HashMap<u32, String>,
    vertex_labelled: HashMap<String, u32>,
    pairs: Pairs,
    weights: Weights,
    undirected: Undirected,
    dropped: DroppedRecords,
}

/// Returns the lines of the first network, with their numbers. Further networks and the data on
/// vertices are added to `dropped`.
fn first_network<'a>(
    text: &'a str,
    dropped: &mut DroppedRecords,
) -> impl Iterator<Item = (usize, &'a str)> {
    #[derive(Clone, Copy, PartialEq)]
    enum Part {
        FirstNetwork,
        FurtherNetwork,
        VertexData,
    }
    let mut part = Part::FirstNetwork;
    let mut latest_network = Part::FirstNetwork;
    let mut has_a_network = false;
    let mut part_has_vertices = false;
    text::content_lines(text).filter(move |(_, content)| {
        if content.starts_with('*') {
            let name = content.split_whitespace().next().unwrap_or(content).to_ascii_lowercase();
            let counts_vertices = name == "*vertices";
            if VERTEX_DATA.contains(&name.as_str()) {
                (part, part_has_vertices) = (Part::VertexData, false);
            } else if name == "*network" || counts_vertices && part_has_vertices {
                part = if has_a_network { Part::FurtherNetwork } else { Part::FirstNetwork };
                (latest_network, part_has_vertices) = (part, false);
                dropped.add_many(DropReason::FurtherGraph, has_a_network.into());
            }
            part_has_vertices |= counts_vertices;
            has_a_network |= counts_vertices && part == Part::FirstNetwork;
            // Some programs put a partition between a network's vertices and its edges.
            if part == Part::VertexData
                && ["*edges", "*arcs", "*matrix"].iter().any(|edges| name.starts_with(edges))
            {
                part = latest_network;
            }
        } else if part == Part::VertexData {
            dropped.add_many(DropReason::VertexData, 1);
        }
        part == Part::FirstNetwork
    })
}

/// Removes the prefix, such as `3:`, that puts one edge in a relation.
fn without_relation(content: &str) -> &str {
    let after_number = content.trim_start_matches(|c: char| c.is_ascii_digit());
    after_number.strip_prefix(':').unwrap_or(content)
}

pub(crate) fn read(
    text: &str,
    options: &NetworkOptions,
    diagnostics: &mut Diagnostics,
) -> Result<RawGraph> {
    let mut parser = Parser {
        order: 0,
        first_mode: None,
        labels: HashMap::new(),
        vertex_labelled: HashMap::new(),
        pairs: Pairs::default(),
        weights: Weights::new(options.weights),
        undirected: Undirected::default(),
        dropped: DroppedRecords::default(),
    };
    let mut section = Section::Heading;
    let mut is_undirected_section = false;
    let mut last_line = 1;
    for (line, content) in first_network(text, &mut diagnostics.dropped) {
        let mut words = quoted_words(without_relation(content), &[]);
        let Some(name) = content.strip_prefix('*').and_then(|_| words.next()) else {
            let earlier = parser.pairs.0.len();
            parser.add_line(&mut section, words, line)?;
            if is_undirected_section {
                parser.undirected.add(earlier..parser.pairs.0.len());
            }
            last_line = line;
            continue;
        };
        parser.check_section_is_complete(section, last_line)?;
        last_line = line;
        let keyword = name.split(':').next().unwrap_or(name).to_ascii_lowercase();
        is_undirected_section = keyword.starts_with("*edges");
        section = match (keyword.as_str(), section) {
            ("*vertices", Section::Heading) => parser.count_vertices(words, line)?,
            ("*edges" | "*arcs" | "*edgeslist" | "*arcslist" | "*matrix", Section::Heading) => {
                return Err(Error::at(line, "edges come before the line `*Vertices N`"));
            }
            (_, Section::Heading) => Section::Heading,
            ("*edges" | "*arcs", _) => Section::Edges,
            ("*edgeslist" | "*arcslist", _) => Section::Lists,
            ("*matrix", _) => Section::Matrix(0),
            _ => {
                return Err(Error::at(
                    line,
                    format!("{} is no section of a Pajek network", quote(name)),
                ));
            }
        };
    }
    match section {
        Section::Heading => return Err(Error::at(last_line, "there is no line `*Vertices N`")),
        _ => parser.check_section_is_complete(section, last_line)?,
    }
    diagnostics.dropped.append(std::mem::take(&mut parser.dropped));
    parser.finish(options, diagnostics)
}

impl Parser {
    /// Reads the counts on the line `*Vertices N [FIRST]`.
    fn count_vertices<'a>(
        &mut self,
        mut words: impl Iterator<Item = &'a str>,
        line: usize,
    ) -> Result<Section> {
        self.order =
            check_order(whole_number(words.next(), "the number of vertices", line)?, line)?;
        self.first_mode = words
            .next()
            .and_then(|word| word.parse().ok())
            .filter(|first| (1..self.order).contains(first));
        Ok(Section::Vertices)
    }

    /// Returns the numbers of rows and columns in a matrix, and the vertex of its first column.
    fn matrix_shape(&self) -> (usize, usize, usize) {
        self.first_mode
            .map_or((self.order, self.order, 0), |first| (first, self.order - first, first))
    }

    /// Refuses a matrix section that ends with too few cells.
    fn check_section_is_complete(&self, section: Section, line: usize) -> Result<()> {
        let (rows, columns, _) = self.matrix_shape();
        match section {
            Section::Matrix(cells) if cells != rows * columns => Err(Error::at(
                line,
                format!(
                    "the file is truncated: the matrix ends after {cells} of {} cells",
                    rows * columns
                ),
            )),
            _ => Ok(()),
        }
    }

    /// Returns the vertex that `word` gives by its number, or by its label as some programs write
    /// it.
    fn vertex(&self, word: Option<&str>, line: usize) -> Result<u32> {
        text::vertex(word, self.order, line).or_else(|error| {
            word.and_then(|word| self.vertex_labelled.get(word)).copied().ok_or(error)
        })
    }

    /// Returns the weight that `word` gives, if it is a number.
    fn weight(&mut self, word: &str, line: usize) -> Option<f64> {
        real_number(word).inspect(|_| self.weights.note_marks(word, line))
    }

    fn add_edge(&mut self, ends: [u32; 2], weight: f64, line: usize) -> Result<()> {
        self.weights.push(weight, ends, line);
        self.pairs.push(ends)
    }

    fn add_line<'a>(
        &mut self,
        section: &mut Section,
        mut words: impl Iterator<Item = &'a str>,
        line: usize,
    ) -> Result<()> {
        match section {
            Section::Heading => self.dropped.add(DropReason::Heading, line, ""),
            Section::Vertices => {
                let vertex = text::vertex(words.next(), self.order, line)?;
                if let Some(label) = words.next() {
                    if self.labels.insert(vertex, label.to_owned()).is_some() {
                        self.dropped.add(DropReason::Redefined, line, label);
                    }
                    self.vertex_labelled.insert(label.to_owned(), vertex);
                }
            }
            Section::Edges => {
                let ends = [self.vertex(words.next(), line)?, self.vertex(words.next(), line)?];
                let weight = words.next().and_then(|word| self.weight(word, line));
                self.add_edge(ends, weight.unwrap_or(1.0), line)?;
            }
            Section::Lists => {
                let vertex = self.vertex(words.next(), line)?;
                for word in words {
                    // A minus sign marks a negative tie.
                    let weight = if word.starts_with('-') { -1.0 } else { 1.0 };
                    self.add_edge(
                        [vertex, self.vertex(Some(word.trim_start_matches('-')), line)?],
                        weight,
                        line,
                    )?;
                }
            }
            Section::Matrix(cells) => {
                let (rows, columns, first_column) = self.matrix_shape();
                self.weights.are_matrix_entries = true;
                for word in words {
                    let error = || {
                        Error::at(
                            line,
                            format!(
                                "expected one of {rows} × {columns} numbers, but found {}",
                                quote(word)
                            ),
                        )
                    };
                    let weight = self
                        .weight(word, line)
                        .filter(|_| *cells < rows * columns)
                        .ok_or_else(error)?;
                    if weight != 0.0 {
                        self.add_edge(
                            [*cells / columns, first_column + *cells % columns]
                                .map(|end| end as u32),
                            weight,
                            line,
                        )?;
                    }
                    *cells += 1;
                }
            }
        }
        Ok(())
    }

    /// Returns the names of `vertices`: their labels if `by_label`, and otherwise their numbers
    /// with any labels beside them.
    fn names(
        &self,
        vertices: std::ops::Range<usize>,
        by_label: bool,
        diagnostics: &mut Diagnostics,
    ) -> Names {
        let numbers = Names::numbered(vertices.start + 1, vertices.len());
        let mut labels = NodeValues::default();
        for (&vertex, label) in
            self.labels.iter().filter(|&(&vertex, _)| vertices.contains(&(vertex as usize)))
        {
            labels.set(vertex - vertices.start as u32, label);
        }
        if by_label {
            named_by(&numbers, &labels, "label", diagnostics)
        } else {
            numbers.with_labels(labels)
        }
    }

    fn finish(
        mut self,
        options: &NetworkOptions,
        diagnostics: &mut Diagnostics,
    ) -> Result<RawGraph> {
        const MAX_VERTICES_PER_LABEL: usize = 1000;
        let has_distinct_labels = self.vertex_labelled.len() == self.order;
        let by_label = match options.names {
            None => has_distinct_labels,
            Some("id") => false,
            // If hardly any vertex has a label, the stated count may be huge, and a name for each
            // would exhaust memory.
            Some("label") if self.order <= MAX_VERTICES_PER_LABEL * self.labels.len() => true,
            Some("label") => return Err(Error::new("the vertices have no labels, or hardly any")),
            Some(other) => {
                return Err(Error::new(format!(
                    "Pajek's vertices have `id` and `label`, but no {}",
                    quote(other)
                )));
            }
        };
        diagnostics.record_decision("names", if by_label { "label" } else { "id" });
        let Some(first_mode) = self.first_mode.filter(|_| options.modes.two_mode) else {
            if self.first_mode.is_some() {
                diagnostics
                    .doubts
                    .extend(bipartition::two_mode_doubt(Format::Pajek, options.modes));
            }
            let names = self.names(0..self.order, by_label, diagnostics);
            return Ok(RawGraph {
                weights: self.weights,
                undirected: self.undirected,
                ..RawGraph::new(self.pairs, names)
            });
        };
        for pair in &mut self.pairs.0 {
            pair.sort_unstable();
            let [member, group] = pair.map(|end| end as usize);
            if member >= first_mode || group < first_mode {
                return Err(Error::new(format!(
                    "vertices {} and {} are joined, but are of one mode",
                    member + 1,
                    group + 1
                )));
            }
            pair[1] -= first_mode as u32;
        }
        let names = self.names(0..first_mode, by_label, diagnostics);
        let groups = Some(self.names(first_mode..self.order, by_label, diagnostics));
        Ok(RawGraph { groups, weights: self.weights, ..RawGraph::new(self.pairs, names) })
    }
}
