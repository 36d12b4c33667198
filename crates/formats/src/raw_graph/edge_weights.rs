//! The weights of a file's edges. They are always summarised, to find signs of a misreading, and
//! are kept only when they are asked for.

use super::{DecimalMarks, Threshold, WeightOptions, Weighting};
use crate::diagnostics::{
    Column, Doubt, DoubtKind, Error, Flag, Piece, Result, counted, message, quote,
};
use crate::format::Format;
use crate::text::{UNCOMPUTED_FORMULA, is_missing, real_number};

/// An edge with its weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WeightedEdge {
    /// The edge's two vertices, the lower first.
    pub ends: [u32; 2],
    /// The edge's weight.
    pub weight: f64,
}

/// The largest count of groups that one pair may share.
const MAX_COUNT: f64 = u32::MAX as f64;

/// How often something was seen, and the line where it was first seen.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Occurrences {
    pub count: usize,
    pub line: usize,
}

impl Occurrences {
    #[inline]
    pub fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.line = line;
        }
        self.count += 1;
    }
}

/// The weights of a raw graph's pairs, with running statistics that leave out self-loops.
#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    /// The weight of each pair, with NaN where it is missing. It is `None` if the weights were not
    /// asked for.
    pub kept: Option<Vec<f64>>,
    /// Whether the numbers may be something other than weights, such as times, and so are no cause
    /// for doubt.
    pub are_guessed: bool,
    /// Whether the weights are entries of a matrix, in which every pair has a cell.
    pub are_matrix_entries: bool,
    /// Whether the weights belong to memberships, whose two numbers may be equal without making a
    /// loop.
    pub are_membership_weights: bool,
    /// Whether weights that are asked for as counts are kept even if they are not counts. The
    /// Python package checks them when it uses them.
    pub allows_any_counts: bool,
    /// The column or attribute that `--weight` would name for these weights, if it is known.
    pub column: Option<Column>,
    /// Where a list has the weights, in prose.
    pub source: Option<String>,
    /// Whether another column is as likely to have the weights, so that advice must name this one.
    pub have_rivals: bool,
    /// The pairs that have no weight.
    pub missing: Occurrences,
    /// The weights that are formulas with no value, which count as missing too.
    pub uncomputed: Occurrences,
    /// The commas and points in the weights that are kept.
    pub marks: DecimalMarks,
    threshold: Threshold,
    count_of_numbers: usize,
    sum: f64,
    /// The least and the greatest weight.
    range: Option<[f64; 2]>,
    min_positive: Option<f64>,
    non_positive: Occurrences,
    has_fractions: bool,
    /// The line and quoted text of the first weight that is not a number.
    first_word: Option<(usize, String)>,
    /// The line and value of the first weight that passes the threshold and is not a count.
    first_non_count: Option<(usize, f64)>,
}

impl Weights {
    pub fn new(options: WeightOptions) -> Self {
        let kept = (options.are_used() || options.name.is_some()).then(Vec::new);
        Self { kept, threshold: options.threshold, ..Self::default() }
    }

    /// Adds the weight of `pair` from its `text` in the file, which is empty if it has none.
    #[inline]
    pub fn push_text(&mut self, text: &str, pair: [u32; 2], line: usize) {
        let weight =
            if text.is_empty() { None } else { real_number(text).or_else(|| infinite(text)) };
        // BioGRID writes a dash where there is no score.
        if weight.is_none() && !matches!(text, "" | "-") && !is_missing(text) {
            self.first_word.get_or_insert_with(|| (line, quote(text)));
        }
        if weight.is_none() && text == UNCOMPUTED_FORMULA {
            self.uncomputed.add(line);
        }
        if weight.is_some() {
            self.note_marks(text, line);
        }
        self.push(weight.unwrap_or(f64::NAN), pair, line);
    }

    /// Takes note of the decimal marks in the `text` of a weight, unless weights are not kept. A
    /// parser that reads the number itself calls this beside [`Self::push`].
    #[inline]
    pub fn note_marks(&mut self, text: &str, line: usize) {
        if self.kept.is_some() {
            self.marks.note(text, line);
        }
    }

    /// Adds the `weight` of a pair, which is NaN if it has none.
    #[inline]
    pub fn push(&mut self, weight: f64, [u, v]: [u32; 2], line: usize) {
        if let Some(kept) = &mut self.kept {
            kept.push(weight);
        }
        if u == v && !self.are_membership_weights {
            return;
        }
        if weight.is_nan() {
            return self.missing.add(line);
        }
        self.count_of_numbers += 1;
        self.sum += weight;
        let [min, max] = self.range.unwrap_or([weight; 2]);
        self.range = Some([min.min(weight), max.max(weight)]);
        if weight > 0.0 {
            self.min_positive = Some(self.min_positive.map_or(weight, |min| min.min(weight)));
        } else {
            self.non_positive.add(line);
        }
        let is_whole = weight == weight as i64 as f64;
        self.has_fractions |= !is_whole;
        let is_count = is_whole && (1.0..=MAX_COUNT).contains(&weight);
        if !is_count && self.threshold.admits(weight) {
            self.first_non_count.get_or_insert((line, weight));
        }
    }

    /// Whether any edge has a number for its weight.
    pub fn has_numbers(&self) -> bool {
        self.count_of_numbers > 0
    }

    /// Whether any edge has a weight, or a word where its weight belongs.
    pub fn are_given(&self) -> bool {
        self.count_of_numbers > 0 || self.first_word.is_some()
    }

    /// Returns the least and the greatest weight, unless all are 1 or a threshold has made use of
    /// them.
    pub fn range_if_unused(&self) -> Option<[f64; 2]> {
        self.range.filter(|&range| range != [1.0; 2] && self.threshold.min.is_none())
    }

    /// Returns the weights' range and their place in the file, such as `from 1 to 5, in column 3`.
    pub fn in_prose(&self) -> Option<String> {
        let [min, max] = self.range?;
        let range = if min == max { format!("all {min}") } else { format!("from {min} to {max}") };
        Some(match (&self.source, &self.column) {
            (Some(source), _) => format!("{range}, in {source}"),
            (None, Some(Column::Named(name))) => {
                format!("{range}, in the attribute {}", quote(name))
            }
            _ => range,
        })
    }

    /// Whether every edge that passes the threshold has a positive whole number for its weight,
    /// none lacks a weight, and some weight is above 1.
    pub fn look_like_counts(&self) -> bool {
        let some_above_one = self.range.is_some_and(|[_, max]| max > 1.0);
        some_above_one && self.first_non_count.is_none() && self.missing.count == 0
    }

    /// Refuses weights that are not of the kind that `weighting` and the threshold need.
    pub fn check(&self, weighting: Weighting) -> Result<()> {
        if let Some((line, word)) = &self.first_word {
            return Err(Error::at(*line, format!("expected a weight, but found {word}")));
        }
        if self.missing.count > 0 && self.threshold.min.is_none() {
            let cause = message!(
                "the edge has no weight; give it one, or drop such edges with ",
                Piece::Option("min-weight")
            );
            return Err(Error::at(self.missing.line, cause));
        }
        match self.first_non_count {
            Some((line, weight)) if weighting == Weighting::Counts && !self.allows_any_counts => {
                Err(Error::at(
                    line,
                    format!(
                        "the weight {weight} is no count: it must be a whole number from 1 to {MAX_COUNT}"
                    ),
                ))
            }
            _ => Ok(()),
        }
    }

    /// Returns a doubt if ignoring the weights may misread a graph of `order` vertices and `edges`
    /// edges.
    pub fn doubt(&self, order: usize, edges: usize) -> Option<Doubt> {
        let range = self.range.filter(|_| self.threshold.min.is_none() && !self.are_guessed)?;
        self.complete_graph_doubt(range, order, edges).or_else(|| self.non_positive_doubt(range))
    }

    /// Returns the doubt about weights that are strengths. They tell weak edges from strong ones, so a
    /// complete graph is no misreading. But a weight of 0 may well mean no edge.
    pub fn strength_doubt(&self) -> Option<Doubt> {
        let has_zeros = |&[least, _]: &[f64; 2]| least == 0.0 && self.threshold.min.is_none();
        self.non_positive_doubt(self.range.filter(has_zeros)?)
    }

    /// Returns the doubt about memberships of weight 0 or less. Stating the `format` confirms that
    /// they are meant.
    pub fn membership_doubt(&self, format: Format) -> Option<Doubt> {
        let Occurrences { count: count @ 1.., line } = self.non_positive else { return None };
        let evidence = message!(
            "kept ",
            counted(count, "membership"),
            " of weight 0 or less, the first on ",
            Piece::Line(line)
        );
        let doubt = Doubt::about(DoubtKind::Detail, evidence)
            .advise(
                "to drop them",
                [Flag::Weight(
                    self.column.clone().unwrap_or_else(|| Column::Named("weight".to_owned())),
                )],
            )
            .confirm("to keep them", [Flag::Format(format.name())]);
        (!self.are_guessed).then_some(doubt)
    }

    /// Returns the flags that set this `threshold` on these weights.
    fn flags_for(&self, threshold: f64) -> Vec<Flag> {
        let column = self.column.clone().filter(|_| self.have_rivals).map(Flag::Weight);
        column.into_iter().chain([Flag::MinWeight(threshold)]).collect()
    }

    /// Adds the advice to confirm every edge by a threshold of `min`, unless that would drop those
    /// with no weight.
    fn with_confirmation(&self, doubt: Doubt, case: &str, min: f64) -> Doubt {
        if self.missing.count > 0 { doubt } else { doubt.confirm(case, self.flags_for(min)) }
    }

    /// Doubts weights on nearly every pair. Correlations and distances join every pair, or all but
    /// the few that round to zero, and so need a threshold.
    fn complete_graph_doubt(
        &self,
        [min, max]: [f64; 2],
        order: usize,
        edges: usize,
    ) -> Option<Doubt> {
        // A short list may well be a small clique.
        let min_order = if self.are_matrix_entries { 3 } else { 8 };
        let pairs = order * order.saturating_sub(1) / 2;
        let is_complete = edges == pairs || self.has_fractions && 10 * edges >= 9 * pairs;
        if order < min_order || !is_complete || min == max {
            return None;
        }
        let mean = self.sum / self.count_of_numbers as f64;
        let rounded_mean = format!("{mean:.1e}").parse().ok().filter(|mean: &f64| mean.is_finite());
        // Where zeros mark the non-edges, the least weight above them is the threshold meant.
        let above_zero = self.min_positive.filter(|_| min == 0.0);
        let threshold = above_zero.or(rounded_mean).unwrap_or(max);
        let evidence = format!(
            "{edges} of the {pairs} pairs have a weight, from {min} to {max}, and all were kept as edges"
        );
        let doubt = Doubt::about(DoubtKind::Detail, evidence)
            .advise("for a threshold of your choice, such as this one", self.flags_for(threshold));
        Some(self.with_confirmation(doubt, "to keep them all", min))
    }

    /// Doubts edges of weight 0 or less, which may be meant as non-edges.
    fn non_positive_doubt(&self, [min, _]: [f64; 2]) -> Option<Doubt> {
        let Occurrences { count: count @ 1.., line } = self.non_positive else { return None };
        let kind = if min < 0.0 { "0 or less" } else { "0" };
        let mut doubt = Doubt::about(
            DoubtKind::Detail,
            message!(
                format!("kept {} of weight {kind}, the first on ", counted(count, "edge")),
                Piece::Line(line)
            ),
        );
        if let Some(positive) = self.min_positive {
            doubt = doubt.advise("to drop them", self.flags_for(positive));
        }
        Some(self.with_confirmation(doubt, "to keep them", min))
    }
}

/// Parses `text` if it spells an infinity, which has no digit for [`real_number`] to accept.
fn infinite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|weight: &f64| weight.is_infinite())
}
