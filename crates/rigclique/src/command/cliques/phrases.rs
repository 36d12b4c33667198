//! The words for a selection of cliques, in summaries and in the titles of charts.

use std::fmt::Display;

use crate::cliques::enumeration::Selection;

/// Names the selected cliques, as in `maximal cliques of size 5 or more`.
pub(super) fn cliques(selection: &Selection) -> String {
    describe(selection, "cliques", "hold")
}

/// Names a `count` of the selected cliques, as in `1 maximal clique`.
pub(super) fn counted_cliques(count: impl Display, selection: &Selection) -> String {
    match count.to_string().as_str() {
        "1" => format!("1 {}", describe(selection, "clique", "holds")),
        count => format!("{count} {}", cliques(selection)),
    }
}

/// Puts the conditions of `selection` around `noun`, with which `verb` agrees.
fn describe(selection: &Selection, noun: &str, verb: &str) -> String {
    let maximal = if selection.maximal { "maximal " } else { "" };
    let sizes = match selection.sizes.clone().into_inner() {
        (min_size, max_size) if min_size == max_size => format!(" of size {min_size}"),
        (min_size @ 2.., _) => format!(" of size {min_size} or more"),
        _ => String::new(),
    };
    let containing = match selection.containing.is_empty() {
        true => String::new(),
        false => format!(" that {verb} the given vertices"),
    };
    format!("{maximal}{noun}{sizes}{containing}")
}
