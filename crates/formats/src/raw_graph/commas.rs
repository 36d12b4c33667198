//! Telling whether the commas in a file's weights are decimal marks, as they are taken to be.

use crate::diagnostics::{Diagnostics, Piece, message, quote};

/// What the weights so far have shown about their commas.
#[derive(Clone, Debug, Default)]
pub(crate) enum Commas {
    #[default]
    Unseen,
    /// Every comma could as well separate thousands, as in `1,200`. This is the first such weight.
    Ambiguous { line: usize, weight: String },
    /// Some comma can only be a decimal mark, as in `0,125` or `1,5`.
    Decimal,
}

impl Commas {
    /// Takes note of one `weight`, which is a number.
    #[inline]
    pub fn note(&mut self, weight: &str, line: usize) {
        let Some((before, after)) = weight.split_once(',') else { return };
        let is_in = |numbers: std::ops::Range<u32>, digits: &str| {
            digits.parse().is_ok_and(|number| numbers.contains(&number))
        };
        let thousands = before.trim_start_matches(['-', '−']);
        if !(is_in(1..1000, thousands) && after.len() == 3 && is_in(0..1000, after)) {
            *self = Self::Decimal;
        } else if matches!(self, Self::Unseen) {
            *self = Self::Ambiguous { line, weight: quote(weight) };
        }
    }

    /// Warns if the commas may separate thousands.
    pub fn warn_if_ambiguous(&self, diagnostics: &mut Diagnostics) {
        if let Self::Ambiguous { line, weight } = self {
            diagnostics.warn(message!(
                format!("took the comma in the weight {weight} on "),
                Piece::Line(*line),
                " for a decimal mark; if it separates thousands, write the weights without it"
            ));
        }
    }
}
