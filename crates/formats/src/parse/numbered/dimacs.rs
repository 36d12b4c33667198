//! DIMACS text: comments `c`, one `p edge VERTICES EDGES`, and `e U V [WEIGHT]` for each edge.
//! A vertex's weight is a line `n VERTEX WEIGHT`, and is 1 without one. The solvers of weighted
//! problems often write `v` for `n`, although the specification has `v` for coordinates.
//!
//! The other DIMACS challenges name another problem and write `a` for `e`. PACE's `.gr` files name
//! another problem and write the two numbers alone.

use rigclique_graph::work::{self, LOOKUP_COST};

use super::NumberedOptions;
use crate::diagnostics::{Diagnostics, DropReason, Error, Piece, Result, counted, message, quote};
use crate::limits::{check_memory, check_order};
use crate::raw_graph::{Names, NodeValues, Pairs, RawGraph, Weights, vertex_weights};
use crate::text::{self, whole_number, words};

/// The names of problems that are enough to identify a file as DIMACS.
const PROBLEMS: [&str; 6] = ["edge", "edges", "col", "clq", "clique", "sp"];
/// The problems whose lines look like edges and are not: formulas, and hitting sets.
const NON_GRAPH_PROBLEMS: [&str; 3] = ["cnf", "wcnf", "hs"];

/// Whether a known problem line comes before more than a title's worth of other lines, or any
/// problem line comes first.
pub(crate) fn recognises(text: &str) -> bool {
    let lines = || {
        text::content_lines(text).map(|(_, line)| line).filter(|line| !line.starts_with(['c', 'C']))
    };
    let is_known = |line| problem_name(line).is_some_and(|name| PROBLEMS.contains(&name.as_str()));
    let is_number = |word: &str| word.parse::<u64>().is_ok();
    let has_counts = |line| words(line).count() >= 4 && words(line).skip(2).all(is_number);
    let is_record = |line| {
        words(line).next().is_some_and(|word| ["e", "a", "n"].contains(&word) || is_number(word))
    };
    let starts_with_a_problem =
        lines().next().is_some_and(|line| problem_name(line).is_some() && has_counts(line));
    lines().take(5).any(is_known) || starts_with_a_problem && lines().nth(1).is_none_or(is_record)
}

/// Returns the problem's name in lower case, if `line` is a problem line.
fn problem_name(line: &str) -> Option<String> {
    let mut words = words(line);
    words.next().filter(|word| word.eq_ignore_ascii_case("p"))?;
    words.next().filter(|name| name.starts_with(char::is_alphabetic)).map(str::to_ascii_lowercase)
}

/// Returns the numbers of vertices and edges that the problem line claims.
pub(crate) fn problem(line: &str, number: usize) -> Result<(usize, Option<u64>)> {
    let name = problem_name(line).unwrap_or_default();
    if NON_GRAPH_PROBLEMS.contains(&name.as_str()) {
        return Err(Error::at(number, format!("`p {name}` starts a problem that is no graph")));
    }
    let mut words = words(line).skip(2);
    let mut order = whole_number(words.next(), "the number of vertices", number)?;
    if name == "ocr" {
        // PACE's crossing problem counts the two sides separately.
        order = order.saturating_add(whole_number(words.next(), "the number of vertices", number)?);
    }
    let edges = words.next().map(|word| whole_number(Some(word), "the number of edges", number));
    Ok((check_order(order, number)?, edges.transpose()?))
}

/// The lines that describe vertices, of which those with weights are kept.
#[derive(Default)]
pub(super) struct VertexLines<'a> {
    /// The lines that give weights, each with its line number.
    weights: Vec<(usize, &'a str)>,
    other_count: usize,
    /// Whether the `v` lines give weights, once that is known. They give coordinates after a line
    /// `d DIMENSIONS METRIC`, or if the first is not `v VERTEX WEIGHT`.
    v_gives_weights: Option<bool>,
}

impl<'a> VertexLines<'a> {
    /// Takes `line` if it describes vertices, and returns whether it does.
    pub fn take(&mut self, number: usize, line: &'a str) -> bool {
        let mut words = words(line);
        let gives_a_weight = match words.next() {
            Some("n" | "N") => true,
            Some("v") => *self.v_gives_weights.get_or_insert_with(|| {
                words.next().is_some_and(|vertex| vertex.parse::<u64>().is_ok())
                    && words.count() == 1
            }),
            Some("d") => *self.v_gives_weights.insert(false),
            Some("x") => false,
            _ => return false,
        };
        if gives_a_weight {
            self.weights.push((number, line));
        } else {
            self.other_count += 1;
        }
        true
    }

    /// Returns the number of the first line that gives vertex 0 a weight.
    fn first_zero_line(&self) -> Option<usize> {
        self.weights
            .iter()
            .find(|(_, line)| words(line).nth(1) == Some("0"))
            .map(|&(number, _)| number)
    }

    /// Returns the names of `order` vertices that count from `first`, with their weights if those
    /// are wanted.
    pub fn into_names(
        self,
        first: usize,
        order: usize,
        options: &NumberedOptions,
        diagnostics: &mut Diagnostics,
    ) -> Result<Names> {
        let names = Names::numbered(first, order);
        diagnostics.dropped.add_many(DropReason::VertexData, self.other_count);
        if !options.reads_vertex_weights {
            diagnostics.dropped.add_many(DropReason::VertexData, self.weights.len());
            // In a flow problem, these lines mark the source and the sink instead.
            if self
                .weights
                .iter()
                .any(|(_, line)| words(line).nth(2).and_then(text::real_number).is_some())
            {
                vertex_weights::note_unused(diagnostics);
            }
            return Ok(names);
        }
        let mut weights = NodeValues::default();
        for (number, line) in self.weights {
            let mut words = words(line).skip(1);
            let id = whole_number(words.next(), "a vertex", number)?;
            let name = id.to_string();
            let vertex = names.find(&name).ok_or_else(|| text::out_of_range(id, order, number))?;
            let weight = words.collect::<Vec<_>>().join(" ");
            vertex_weights::assign(&mut weights, vertex as u32, &name, &weight, number)?;
        }
        add_default_weights(&mut weights, order, diagnostics)?;
        Ok(names.with_weights(weights))
    }
}

/// Gives the weight 1 to each of `order` vertices that has none, and says so.
fn add_default_weights(
    weights: &mut NodeValues,
    order: usize,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    /// The memory that a weight takes, as text in a map and then as a number.
    const BYTES_PER_WEIGHT: usize = 128;
    check_memory(order, order.saturating_mul(BYTES_PER_WEIGHT))?;
    let mut count = 0;
    for vertex in 0..order {
        work::spend(LOOKUP_COST);
        if weights.get(vertex).is_none() {
            weights.set(vertex as u32, "1");
            count += 1;
        }
    }
    let default = "DIMACS's default weight of 1";
    match count {
        0 => {}
        _ if count == order => {
            diagnostics.warn(format!("no vertex has a weight, so all got {default}"))
        }
        _ => diagnostics.note(format!("gave {default} to {}", counted(count, "vertex"))),
    }
    Ok(())
}

/// The edges that have been read so far, with their ends numbered as in the file.
struct EdgeLines {
    pairs: Pairs,
    weights: Weights,
    /// The first line with vertex 0. A file of n vertices may use vertex 0 or vertex n, but not
    /// both.
    first_zero_line: Option<usize>,
    has_vertex_n: bool,
}

impl EdgeLines {
    #[inline]
    fn add<'a>(
        &mut self,
        mut words: impl Iterator<Item = &'a str>,
        order: usize,
        line: usize,
    ) -> Result<()> {
        let ends = [edge_end(words.next(), order, line)?, edge_end(words.next(), order, line)?];
        self.first_zero_line = self.first_zero_line.or(ends.contains(&0).then_some(line));
        self.has_vertex_n |= ends.contains(&(order as u32));
        self.weights.push_text(words.next().unwrap_or(""), ends, line);
        self.pairs.push(ends)
    }
}

/// Parses one end of an edge. It runs twice a line, and the compiler would not inline it by itself.
#[inline(always)]
fn edge_end(word: Option<&str>, order: usize, line: usize) -> Result<u32> {
    match whole_number(word, "a vertex", line)? {
        end if end > order as u64 => Err(text::out_of_range(end, order, line)),
        end => Ok(end as u32),
    }
}

pub(crate) fn read(
    text: &str,
    options: &NumberedOptions,
    diagnostics: &mut Diagnostics,
) -> Result<RawGraph> {
    let mut edges = EdgeLines {
        pairs: Pairs::default(),
        weights: Weights::new(options.weights),
        first_zero_line: None,
        has_vertex_n: false,
    };
    let mut vertex_lines = VertexLines::default();
    let mut header = None;
    let mut has_arcs = false;
    let mut last_line = 1;
    for (number, line) in text::content_lines(text) {
        last_line = number;
        let error = |cause: &str| Err(Error::at(number, cause));
        let mut rest = words(line);
        match (rest.next(), header) {
            (Some(kind @ ("e" | "E" | "a")), Some((order, _))) => {
                has_arcs |= kind == "a";
                edges.add(rest, order, number)?
            }
            (Some("e" | "E"), None) => {
                return error("an edge comes before the line `p edge VERTICES EDGES`");
            }
            (Some("p" | "P"), None) => header = Some(problem(line, number)?),
            (Some("p" | "P"), Some(_)) => {
                return error("there is a second `p` line; a file holds one graph");
            }
            _ if vertex_lines.take(number, line) => {}
            (None, _) => {}
            (Some(word), _) if word.starts_with(['c', 'C']) => {}
            (Some(_), None) => diagnostics.dropped.add(DropReason::Heading, number, line),
            (Some(word), Some((order, _))) if word.parse::<u64>().is_ok() && rest.count() < 2 => {
                edges.add(words(line), order, number)?
            }
            (Some(_), Some(_)) => {
                return error(&format!(
                    "expected `e U V`, `U V` or a `c` comment, but found {}",
                    quote(line)
                ));
            }
        }
    }

    let (order, declared_pairs) = header.ok_or_else(|| {
        Error::at(last_line, "there is no line `p edge VERTICES EDGES`; is the file truncated?")
    })?;
    let EdgeLines { mut pairs, weights, first_zero_line, has_vertex_n } = edges;
    let first_zero_line =
        first_zero_line.or(vertex_lines.first_zero_line().filter(|_| !has_vertex_n));
    match first_zero_line {
        Some(line) if has_vertex_n => return Err(text::out_of_range(0, order, line)),
        Some(line) => diagnostics.note(message!(
            "numbered the vertices from 0, as ",
            Piece::Line(line),
            " does, though DIMACS starts at 1"
        )),
        None => pairs.0.iter_mut().flatten().for_each(|end| *end -= 1),
    }
    let names = vertex_lines.into_names(
        usize::from(first_zero_line.is_none()),
        order,
        options,
        diagnostics,
    )?;
    Ok(RawGraph { declared_pairs, weights, ..RawGraph::new(pairs, names) }.undirected_if(!has_arcs))
}
