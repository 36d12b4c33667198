//! Building the simple graph of a raw graph whose pairs are edges.

use rigclique_graph::{Graph, StoredGraph};

use super::{BuildOptions, BuiltGraph};
use crate::diagnostics::{
    Diagnostics, DoubtKind, DropReason, Error, Piece, Result, message, quote,
};
use crate::format::Format;
use crate::raw_graph::{RawGraph, Threshold, WeightedEdge, Weighting};

/// Refuses a file that lacks the weights that `options` need.
pub(super) fn check_weights(raw: &RawGraph, format: Format, options: &BuildOptions) -> Result<()> {
    if !options.weights.are_needed() || raw.pairs.0.iter().all(|[u, v]| u == v) {
        return Ok(());
    }
    if !raw.weights.are_given() {
        let format = format.in_prose();
        return Err(Error::new(format!("the edges need weights, and this is {format} with none")));
    }
    raw.weights.check(options.weights.weighting)
}

/// Builds the graph of `raw`, in which it leaves only the pairs that `options` select. Every pair
/// that makes no edge of its own is recorded as dropped.
pub(super) fn build(
    raw: &mut RawGraph,
    options: &BuildOptions,
    diagnostics: &mut Diagnostics,
) -> Result<BuiltGraph> {
    let mut weights = raw.weights.kept.take().unwrap_or_default();
    if options.weights.threshold.min.is_some() || options.mutual {
        // The header counts the edges before any is dropped, so its count is checked first.
        raw.check_declared_count(raw.pairs.0.len() / 2, diagnostics);
        raw.declared_pairs = None;
        let mut is_kept = vec![true; raw.pairs.0.len()];
        if options.weights.threshold.min.is_some() {
            drop_light_edges(raw, &weights, options.weights.threshold, &mut is_kept, diagnostics);
        }
        if options.mutual {
            drop_one_way_arcs(raw, &mut is_kept, diagnostics);
        }
        retain(&mut raw.pairs.0, &is_kept);
        retain(&mut weights, &is_kept);
    }

    let records = &raw.pairs.0;
    let order = raw.names.count();
    let graph = match raw.is_a_matrix {
        true => StoredGraph::from_entries(order, records.len(), records.iter().copied()),
        false => StoredGraph::from_edges(order, records),
    };
    let edges = graph.edge_count();
    let loops = records.iter().filter(|[u, v]| u == v).count();
    let repeats = records.len() - loops - edges;
    diagnostics.dropped.add_many(DropReason::SelfLoop, loops);
    diagnostics.dropped.add_many(DropReason::RepeatedEdge, repeats);
    raw.check_declared_count(edges, diagnostics);
    raw.weights.marks.warn_if_ambiguous(diagnostics);
    if options.weights.weighting == Weighting::Strengths {
        diagnostics.doubts.extend(raw.weights.strength_doubt());
        if options.weights.threshold.compares_magnitudes {
            weights.iter_mut().for_each(|weight| *weight = weight.abs());
        }
    } else {
        diagnostics.doubts.extend(raw.weights.doubt(graph.order(), edges));
    }

    let weights = match options.weights.weighting {
        Weighting::Ignore => {
            // Where the layout is in doubt, the numbers may as well be names.
            let are_ignored = raw.weights.range_if_unused().is_some()
                && !raw.weights.are_guessed
                && diagnostics.doubts.iter().all(|doubt| doubt.kind != DoubtKind::Layout);
            if let Some(weights) = raw.weights.in_prose().filter(|_| are_ignored) {
                diagnostics.note(format!("ignored the edges' weights, {weights}"));
            }
            None
        }
        Weighting::IfGiven if !raw.weights.has_numbers() => None,
        Weighting::IfGiven
            if (raw.weights.are_guessed || raw.weights.have_rivals)
                && !options.weights.are_needed() =>
        {
            diagnostics.note(message!(
                "left out the edges' numbers, which may be no weights (",
                Piece::Option("weight"),
                " names those that are)"
            ));
            None
        }
        weighting => Some(merge_weights(raw, &weights, weighting, diagnostics)?),
    };
    Ok(BuiltGraph { graph, weights })
}

/// Keeps the `items` whose entry in `is_kept` is true.
fn retain<T>(items: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    items.retain(|_| is_kept.next() == Some(&true));
}

/// Clears `is_kept` for each arc whose reverse is not among the kept pairs.
fn drop_one_way_arcs(raw: &RawGraph, is_kept: &mut [bool], diagnostics: &mut Diagnostics) {
    let mut arcs = Vec::new();
    for (index, &[u, v]) in raw.pairs.0.iter().enumerate().filter(|&(index, _)| is_kept[index]) {
        arcs.push([u, v]);
        arcs.extend(raw.undirected.contains(index).then_some([v, u]));
    }
    arcs.sort_unstable();
    let mut one_way = 0;
    let mut has_a_mutual_pair = false;
    for (&[u, v], is_kept) in raw.pairs.0.iter().zip(is_kept).filter(|(_, is_kept)| **is_kept) {
        *is_kept = arcs.binary_search(&[v, u]).is_ok();
        one_way += usize::from(!*is_kept);
        has_a_mutual_pair |= *is_kept && u != v;
    }
    diagnostics.dropped.add_many(DropReason::OneWay, one_way);
    if one_way > 0 && !has_a_mutual_pair {
        diagnostics.warn(message!(
            "no pair is listed in both directions, so ",
            Piece::Option("mutual"),
            " leaves no edge"
        ));
    }
}

/// Clears `is_kept` for each pair whose weight is missing or below the `threshold`.
fn drop_light_edges(
    raw: &RawGraph,
    weights: &[f64],
    threshold: Threshold,
    is_kept: &mut [bool],
    diagnostics: &mut Diagnostics,
) {
    is_kept
        .iter_mut()
        .zip(weights)
        .for_each(|(is_kept, &weight)| *is_kept = threshold.admits(weight));
    let has_an_edge = raw.pairs.0.iter().zip(&*is_kept).any(|([u, v], &is_kept)| is_kept && u != v);
    if let Some(weights) = raw.weights.in_prose().filter(|_| !has_an_edge) {
        let cause = format!(" leaves no edge, as the weights are {weights}");
        diagnostics.warn(message!(Piece::Option("min-weight"), cause));
    }
    if raw.weights.uncomputed.count > 0 {
        diagnostics.warn(message!(
            "the weight on ",
            Piece::Line(raw.weights.uncomputed.line),
            " is a formula that was never calculated; recalculate the workbook, and save it"
        ));
    }
    let missing = raw.weights.missing;
    let light = is_kept.iter().filter(|&&is_kept| !is_kept).count() - missing.count;
    diagnostics.dropped.add_many(DropReason::BelowThreshold, light);
    if missing.count > 0 {
        diagnostics.dropped.add(DropReason::NoWeight, missing.line, "");
        diagnostics.dropped.add_many(DropReason::NoWeight, missing.count - 1);
    }
}

/// Gives each edge one weight, which is the largest among the pairs that list it. Counts must
/// agree, and a pair that is repeated in one direction gets a warning.
fn merge_weights(
    raw: &RawGraph,
    weights: &[f64],
    weighting: Weighting,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<WeightedEdge>> {
    let records = raw.pairs.0.iter().zip(weights).filter(|([u, v], _)| u != v);
    let mut records: Vec<WeightedEdge> =
        records.map(|(&ends, &weight)| WeightedEdge { ends, weight }).collect();
    let unordered = |edge: &WeightedEdge| {
        let [u, v] = edge.ends;
        [u.min(v), u.max(v)]
    };
    records.sort_unstable_by_key(|edge| (unordered(edge), edge.ends));

    let mut edges = Vec::new();
    let mut first_repeated = None;
    for copies in records.chunk_by(|a, b| unordered(a) == unordered(b)) {
        let ends = unordered(&copies[0]);
        let named = || ends.map(|end| quote(&raw.names.get(end as usize))).join(" and ");
        let weight = copies.iter().map(|copy| copy.weight).fold(f64::NAN, f64::max);
        match copies.iter().find(|copy| copy.weight != weight) {
            Some(other) if weighting == Weighting::Counts => {
                let counts = format!("{} and {weight}", other.weight);
                return Err(Error::new(format!(
                    "{} are listed with two counts, {counts}; list each pair once",
                    named()
                )));
            }
            _ if copies.windows(2).any(|two| two[0].ends == two[1].ends) => {
                first_repeated.get_or_insert_with(named);
            }
            _ => {}
        }
        edges.push(WeightedEdge { ends, weight });
    }
    if let Some(pair) = first_repeated {
        let remark =
            format!("{pair} are listed more than once, and their weights were not added up");
        if weighting.is_required() { diagnostics.warn(remark) } else { diagnostics.note(remark) }
    }
    Ok(edges)
}
