//! Choosing where the rows of a list have their weights.

use std::ops::RangeInclusive;

use super::columns::{in_prose, is_numeric, resolve};
use super::list_sample::ListSample;
use crate::diagnostics::{
    Column, Diagnostics, Doubt, DoubtKind, Error, Flag, Piece, Result, message,
};
use crate::parse::table::plan::{Weight, WeightColumn};
use crate::parse::table::vocabulary::{
    heading_stem, is_id_heading, is_inverse_strength_heading, is_main_weight_heading,
    is_other_number_heading, is_weight_heading,
};
use crate::raw_graph::{WeightOptions, Weighting};

/// The number of columns that a message offers. STRING has nine columns of scores.
const MAX_OFFERED_COLUMNS: usize = 12;
/// The whole numbers that are taken for times in a later column: years, and Unix times from 1973.
const TIMES: [RangeInclusive<u64>; 2] = [1800..=2100, 100_000_000..=u64::MAX];

/// Returns where the rows have their weights: in NetworkX's dictionary, or in the user's column, or
/// in one headed `weight`, or else in the likeliest column of numbers after the ends.
///
/// If the weights are needed, that last choice is noted. With several equally likely columns it is
/// an error under a header, and a doubt without one, since the third column is then customary.
pub(super) fn infer(
    sample: &ListSample,
    options: WeightOptions,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Weight>> {
    let ListSample { header, body, ends, two_mode, .. } = *sample;
    if body.iter().any(|row| row.trailer.starts_with('{')) {
        return Ok(Some(Weight::Attribute(options.name.unwrap_or("weight").to_owned())));
    }
    let plain = |column| WeightColumn {
        column,
        in_prose: in_prose(header, column),
        is_guessed: false,
        has_rivals: false,
    };
    if let Some(name) = options.name {
        return Ok(Some(Weight::Column(plain(resolve(name, header, body)?))));
    }
    let width = body.iter().chain(header).map(|row| row.fields.len()).max().unwrap_or(0);
    let is_headed_weight = |column: &usize| {
        !ends.contains(column) && heading_stem(sample.heading(*column)) == "weight"
    };
    if let Some(column) = (0..width).find(is_headed_weight) {
        return Ok(Some(Weight::Column(plain(column))));
    }

    let likeliest = likeliest_columns(sample, width);
    let Some(&column) = likeliest.first() else { return Ok(None) };
    let weight = WeightColumn {
        is_guessed: denies_weights(sample.heading(column)),
        has_rivals: likeliest.len() > 1,
        ..plain(column)
    };
    let is_plain = !weight.is_guessed && !weight.has_rivals;
    if (options.are_needed() || options.are_used() && is_plain) && !two_mode {
        let taken = format!("took column {} for the weights", weight.in_prose);
        let flag = |column| [Flag::Weight(Column::Index(column))];
        let is_inverse = options.weighting == Weighting::Strengths
            && is_inverse_strength_heading(sample.heading(column));
        if !weight.has_rivals && is_inverse {
            let evidence = format!(
                "{taken}, where a larger one is stronger evidence, so first invert a distance or negate the logarithm of a p-value"
            );
            let doubt = Doubt::about(DoubtKind::Detail, evidence);
            diagnostics.doubt(doubt.confirm("to keep this reading", flag(column)));
        } else if !weight.has_rivals {
            diagnostics.note(taken);
        } else if let Some(header) = header {
            let offered = likeliest.iter().take(MAX_OFFERED_COLUMNS);
            let mut listed: Vec<_> = offered.map(|&other| in_prose(Some(header), other)).collect();
            listed.extend((likeliest.len() > MAX_OFFERED_COLUMNS).then(|| "…".to_owned()));
            let cause = format!("the weights may be in any of columns {}; ", listed.join(", "));
            return Err(Error::at(
                header.line,
                message!(cause, Piece::Option("weight"), " names one"),
            ));
        } else {
            let next = likeliest[1];
            let evidence = format!("{taken}, but column {} has numbers too", next + 1);
            let doubt = Doubt::about(DoubtKind::Detail, evidence).advise("for those", flag(next));
            diagnostics.doubt(doubt.confirm("to keep this reading", flag(column)));
        }
    }
    Ok(Some(Weight::Column(weight)))
}

/// Returns the columns of numbers after the ends that look most like weights, in order.
fn likeliest_columns(sample: &ListSample, width: usize) -> Vec<usize> {
    let has_times = |column| {
        let mut numbers = sample.body.iter().map(|row| row.field(column).parse());
        numbers.all(|number| number.is_ok_and(|n| TIMES.iter().any(|times| times.contains(&n))))
    };
    let is_empty_at_first = |&column: &usize| sample.cells(column).next().is_none();
    let mut columns: Vec<usize> = (0..width)
        .filter(|&column| is_numeric(sample.body, column))
        .chain(sample.later.columns_with_numbers().filter(is_empty_at_first))
        .filter(|&column| column > sample.ends[0].max(sample.ends[1]))
        .filter(|&column| !is_attribute_of_an_end(sample, column))
        .collect();
    // A word such as `count` or `n` says too little to pass over the numbers before it.
    let first = columns.first().copied();
    let rank = |column| match sample.heading(column) {
        heading if is_main_weight_heading(heading) => 0,
        heading if heading_stem(heading) == "score" => 1,
        heading if is_weight_heading(heading) && Some(column) == first => 1,
        heading if denies_weights(heading) || Some(column) != first && has_times(column) => 3,
        _ => 2,
    };
    let best = columns.iter().map(|&column| rank(column)).min();
    columns.retain(|&column| Some(rank(column)) == best);
    columns
}

/// Whether `column` is headed as `alter_age` is beside `alter`, while the other end has such a column
/// too.
fn is_attribute_of_an_end(sample: &ListSample, column: usize) -> bool {
    let [first, second] = sample.ends.map(|end| sample.heading(end));
    let headings = || sample.header.iter().flat_map(|header| &header.fields);
    [(first, second), (second, first)].into_iter().any(|(end, other_end)| {
        let attribute = sample.heading(column).strip_prefix(end).filter(|_| !end.is_empty());
        attribute.is_some_and(|attribute| {
            headings().any(|heading| heading.strip_prefix(other_end) == Some(attribute))
        })
    })
}

/// Whether `heading` says that the numbers under it are no weights.
fn denies_weights(heading: &str) -> bool {
    is_other_number_heading(heading) || is_id_heading(heading)
}
