//! The raw graph, which every parser produces and from which the simple graph is built.
//!
//! A [`RawGraph`] has the [`pairs`] as the file lists them, with their loops, repeats and
//! directions. Its other parts are:
//!
//! - the vertices' [`names`], which most parsers collect with an [`interner`];
//! - the [`edge_weights`], which follow the user's [`weight_options`];
//! - the [`vertex_weights`], which stay as text until the graph is built;
//! - the set of pairs that are [`undirected`].

mod decimal_marks;
mod edge_weights;
mod interner;
mod names;
mod pairs;
mod undirected;
pub(crate) mod vertex_weights;
mod weight_options;

pub(crate) use decimal_marks::DecimalMarks;
pub use edge_weights::WeightedEdge;
pub(crate) use edge_weights::Weights;
pub(crate) use interner::{Interner, check_for_stray_names};
pub use names::Names;
pub(crate) use names::{NodeValues, folded, is_id};
pub(crate) use pairs::Pairs;
pub(crate) use undirected::Undirected;
pub use weight_options::{MinWeight, Weighting};
pub(crate) use weight_options::{Threshold, WeightOptions};

use crate::diagnostics::{Diagnostics, DoubtKind, Error, Result};

/// A graph as its file lists it, before loops and repeats are dropped or groups are projected.
pub(crate) struct RawGraph {
    pub pairs: Pairs,
    /// The weights of the pairs, if the file has any.
    pub weights: Weights,
    pub undirected: Undirected,
    /// Whether the pairs are the entries of a matrix, which most likely has each edge twice.
    pub is_a_matrix: bool,
    pub names: Names,
    /// The names of the groups, if the pairs are memberships.
    pub groups: Option<Names>,
    /// The number of pairs that the file's header claims.
    pub declared_pairs: Option<u64>,
}

impl RawGraph {
    pub fn new(pairs: Pairs, names: Names) -> Self {
        Self {
            pairs,
            weights: Weights::default(),
            undirected: Undirected::default(),
            is_a_matrix: false,
            names,
            groups: None,
            declared_pairs: None,
        }
    }

    /// Makes the groups the vertices, and the vertices their groups.
    pub fn transpose(&mut self) {
        if let Some(groups) = &mut self.groups {
            std::mem::swap(&mut self.names, groups);
            self.pairs.0.iter_mut().for_each(|pair| pair.reverse());
        }
    }

    /// Returns this raw graph with no direction on any pair if `is_undirected`.
    pub fn undirected_if(self, is_undirected: bool) -> Self {
        Self { undirected: Undirected::all_if(is_undirected), ..self }
    }

    /// Marks the pairs as complete, for a source from which none can have been lost.
    pub fn complete(self) -> Self {
        Self { declared_pairs: Some(self.pairs.0.len() as u64), ..self }
    }

    /// Whether no record joins two vertices, although the file does not declare that these records
    /// are all it has.
    pub fn is_unexpectedly_edgeless(&self) -> bool {
        let pairs = &self.pairs.0;
        if self.declared_pairs == Some(pairs.len() as u64) {
            return false;
        }
        let Some(groups) = &self.groups else { return pairs.iter().all(|[u, v]| u == v) };
        let mut first_member = vec![None; groups.count()];
        pairs
            .iter()
            .all(|&[member, group]| *first_member[group as usize].get_or_insert(member) == member)
    }

    /// Whether this reading stands: it has the edges expected, and `diagnostics` doubt only details.
    pub fn is_settled(&self, diagnostics: &Diagnostics) -> bool {
        diagnostics.doubts.iter().all(|doubt| doubt.kind == DoubtKind::Detail)
            && !self.is_unexpectedly_edgeless()
    }

    /// Refuses a `text` with fewer pairs than its header declares, if there is a second sign of
    /// truncation: no pair at all, or a last line with no end. A low count alone may be the
    /// header's mistake.
    pub fn check_not_truncated(&self, text: &str) -> Result<()> {
        let listed = self.pairs.0.len() as u64;
        let is_cut = listed == 0 || !text.ends_with('\n');
        match self.declared_pairs {
            Some(declared) if is_cut && declared > listed && declared != 2 * listed => {
                Err(Error::at(
                    text.lines().count(),
                    format!(
                        "the file is truncated: it ends after {listed} of {declared} edges (if it is whole, correct its header)"
                    ),
                ))
            }
            _ => Ok(()),
        }
    }

    /// Reports a header's count that is neither the number of records nor the number of `distinct`
    /// pairs.
    pub fn check_declared_count(&self, distinct: usize, diagnostics: &mut Diagnostics) {
        let records = self.pairs.0.len() as u64;
        let Some(declared) = self.declared_pairs else { return };
        let mismatch = format!("the header says {declared} edges but the file lists {records}");
        match declared {
            _ if declared == records || declared == distinct as u64 => {}
            _ if declared == 2 * records => {
                diagnostics.note(format!("the header's {declared} edges count each twice"))
            }
            _ if declared > records => {
                diagnostics.warn(format!("{mismatch}, so it may be truncated"))
            }
            _ => diagnostics.note(mismatch),
        }
    }
}
