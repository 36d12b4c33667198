//! Telling whether the commas and points in a file's weights are decimal marks, as they are taken to be.

use crate::diagnostics::{Diagnostics, Piece, message, quote};

/// The commas and points that the weights so far have had.
#[derive(Clone, Debug, Default)]
pub(crate) struct DecimalMarks {
    /// The line and quoted text of the first weight that has a comma.
    first_comma: Option<(usize, String)>,
    /// The line of the first weight that has a point.
    first_point: Option<usize>,
    /// Whether some comma can only be a decimal mark, as in `0,125` or `1,5`.
    has_a_decimal_comma: bool,
}

impl DecimalMarks {
    /// Takes note of one `weight`.
    #[inline]
    pub fn note(&mut self, weight: &str, line: usize) {
        if self.first_point.is_none() && weight.contains('.') {
            self.first_point = Some(line);
        }
        if let Some((before, after)) = weight.split_once(',') {
            self.first_comma.get_or_insert_with(|| (line, quote(weight)));
            self.has_a_decimal_comma |= !may_separate_thousands(before, after);
        }
    }

    /// Warns if a mark may separate thousands. One may if the weights have both marks, or if every
    /// comma is like that of `1,200`.
    pub fn warn_if_ambiguous(&self, diagnostics: &mut Diagnostics) {
        let Some((comma_line, weight)) = &self.first_comma else { return };
        if let Some(point_line) = self.first_point {
            diagnostics.warn(message!(
                "took both the comma on ",
                Piece::Line(*comma_line),
                " and the point on ",
                Piece::Line(point_line),
                " for decimal marks; if one separates thousands, delete it"
            ));
        } else if !self.has_a_decimal_comma {
            diagnostics.warn(message!(
                format!("took the comma in the weight {weight} on "),
                Piece::Line(*comma_line),
                " for a decimal mark; if it separates thousands, write the weights without it"
            ));
        }
    }
}

/// Whether the text `before` and `after` a comma could be the thousands and the rest of a whole number.
fn may_separate_thousands(before: &str, after: &str) -> bool {
    let thousands = before.trim_start_matches(['-', '−']).parse::<u32>();
    let has_three_digits_after = after.len() == 3 && after.parse::<u32>().is_ok();
    matches!(thousands, Ok(1..1000)) && has_three_digits_after
}
