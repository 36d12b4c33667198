//! The simple graph of a draft whose pairs are edges.

use rigclique_graph::{Graph, StoredGraph};

use crate::account::Reason;
use crate::draft::{Built, Draft};
use crate::error::{Error, Result, quote};
use crate::{Format, ReadOptions, WeightedEdge, Weighting, remarks::Remarks};

/// Refuses a file that lacks the weights that `options` need.
pub(crate) fn check_weights(draft: &Draft, format: Format, options: &ReadOptions) -> Result<()> {
    if !options.needs_weights() || draft.pairs.0.iter().all(|[u, v]| u == v) {
        return Ok(());
    }
    if !draft.weights.are_given() {
        let format = format.in_prose();
        return Err(Error::new(format!("the edges need weights, and this is {format} with none")));
    }
    draft.weights.check(options.weighting)
}

/// Leaves in `draft` only the pairs that pass the threshold, and remarks on all that is left out.
pub(crate) fn build(
    draft: &mut Draft,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Built> {
    let mut weights = draft.weights.kept.take().unwrap_or_default();
    if let Some(threshold) = options.min_weight {
        // The header counts the edges before any is dropped.
        draft.check_declared(draft.pairs.0.len() / 2, remarks);
        draft.declared_pairs = None;
        drop_light_edges(draft, &mut weights, threshold.get(), remarks);
    }

    let records = &draft.pairs.0;
    let graph = StoredGraph::from_edges(draft.names.count(), records);
    let edges = graph.edge_count();
    let loops = records.iter().filter(|[u, v]| u == v).count();
    let repeats = records.len() - loops - edges;
    remarks.account.enter_many(Reason::SelfLoop, loops);
    remarks.account.enter_many(Reason::Repeat, repeats);
    draft.check_declared(edges, remarks);
    remarks.doubts.extend(draft.weights.doubt(graph.order(), edges));

    let weights = match options.weighting {
        Weighting::Ignore => None,
        weighting => Some(one_weight_an_edge(draft, &weights, weighting, remarks)?),
    };
    Ok(Built { graph, weights })
}

fn drop_light_edges(
    draft: &mut Draft,
    weights: &mut Vec<f64>,
    threshold: f64,
    remarks: &mut Remarks,
) {
    let listed = draft.pairs.0.len();
    let mut passes = weights.iter().map(|&weight| weight >= threshold);
    draft.pairs.0.retain(|_| passes.next().unwrap_or(false));
    weights.retain(|&weight| weight >= threshold);

    let missing = draft.weights.missing;
    let light = listed - draft.pairs.0.len() - missing.count;
    remarks.account.enter_many(Reason::Light, light);
    if missing.count > 0 {
        remarks.account.enter(Reason::NoWeight, missing.line, "");
        remarks.account.enter_many(Reason::NoWeight, missing.count - 1);
    }
}

fn one_weight_an_edge(
    draft: &Draft,
    weights: &[f64],
    weighting: Weighting,
    remarks: &mut Remarks,
) -> Result<Vec<WeightedEdge>> {
    let records = draft.pairs.0.iter().zip(weights).filter(|([u, v], _)| u != v);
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
        let named = || ends.map(|end| quote(&draft.names.get(end as usize))).join(" and ");
        let weight = copies.iter().map(|copy| copy.weight).fold(f64::NEG_INFINITY, f64::max);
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
        remarks
            .warn(format!("{pair} are listed more than once, and their weights were not added up"));
    }
    Ok(edges)
}
