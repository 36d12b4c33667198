//! Graphs from arrays, from groups, and from the model.

use numpy::{Element, PyReadonlyArray1};
use pyo3::prelude::*;
use rigclique::Monitor;
use rigclique::formats::{MAX_EDGES, MAX_VERTICES, WeightedEdge};
use rigclique::graph::StoredGraph;
use rigclique::model::{Alpha, Instance, Parameters};

use crate::graph::{Graph, names_by};
use crate::{value_error, wait::wait_for};

/// SciPy stores indices in either width, and converting them would be a copy.
#[derive(FromPyObject)]
pub enum Indices<'py> {
    Narrow(PyReadonlyArray1<'py, i32>),
    Wide(PyReadonlyArray1<'py, i64>),
}

trait Index: Element + Copy + Into<i64> + Sync {}
impl Index for i32 {}
impl Index for i64 {}

fn check_vertices(order: usize, vertices: &[impl Index]) -> PyResult<()> {
    if order > MAX_VERTICES {
        return Err(value_error(format!("{order} vertices are above the limit of {MAX_VERTICES}")));
    }
    match vertices
        .iter()
        .map(|&vertex| vertex.into())
        .find(|vertex| !(0..order as i64).contains(vertex))
    {
        Some(vertex) => {
            Err(value_error(format!("the index {vertex} is out of range for {order} vertices")))
        }
        None => Ok(()),
    }
}

fn check_edge_count(edges: f64) -> PyResult<()> {
    if edges > MAX_EDGES as f64 {
        return Err(value_error(format!(
            "the graph would have up to {edges:.2e} edges, above the limit of {MAX_EDGES}"
        )));
    }
    Ok(())
}

fn vertex(index: impl Index) -> u32 {
    index.into() as u32
}

/// Of a matrix in compressed rows. If `kept` is given, it says which entries are edges.
#[pyfunction]
pub fn from_rows(
    py: Python,
    starts: PyReadonlyArray1<i64>,
    columns: Indices,
    kept: Option<PyReadonlyArray1<bool>>,
) -> PyResult<Graph> {
    fn build(starts: &[i64], columns: &[impl Index], kept: Option<&[bool]>) -> PyResult<Graph> {
        let fits = starts.first() == Some(&0)
            && starts.is_sorted()
            && starts[starts.len() - 1] as usize <= columns.len();
        if !fits || kept.is_some_and(|kept| kept.len() != columns.len()) {
            return Err(value_error("the sparse matrix's arrays do not fit each other"));
        }
        let order = starts.len() - 1;
        check_vertices(order, &columns[..starts[order] as usize])?;
        let row = |row: usize| {
            let places = (starts[row] as usize..starts[row + 1] as usize)
                .filter(move |&at| kept.is_none_or(|kept| kept[at]));
            places.map(move |at| [row as u32, vertex(columns[at])])
        };
        Ok(Graph::new(
            StoredGraph::from_entries(order, columns.len(), (0..order).flat_map(row)),
            None,
        ))
    }
    let starts = starts.as_slice()?;
    let kept = kept.as_ref().map(PyReadonlyArray1::as_slice).transpose()?;
    match &columns {
        Indices::Narrow(columns) => {
            columns.as_slice().map(|columns| py.detach(|| build(starts, columns, kept)))?
        }
        Indices::Wide(columns) => {
            columns.as_slice().map(|columns| py.detach(|| build(starts, columns, kept)))?
        }
    }
}

/// Of the edges from `sources` to `targets`. `name` names a vertex in an error.
#[pyfunction]
pub fn from_edges(
    py: Python,
    order: usize,
    sources: Indices,
    targets: Indices,
    counts: Option<PyReadonlyArray1<f64>>,
    name: &Bound<PyAny>,
) -> PyResult<Graph> {
    fn build<I: Index>(
        py: Python,
        order: usize,
        ends: [&[I]; 2],
        counts: Option<&[f64]>,
        name: &Bound<PyAny>,
    ) -> PyResult<Graph> {
        let [sources, targets] = ends;
        if sources.len() != targets.len()
            || counts.is_some_and(|counts| counts.len() != sources.len())
        {
            return Err(value_error("the edges' arrays differ in length"));
        }
        ends.iter().try_for_each(|ends| check_vertices(order, ends))?;
        let pairs =
            sources.iter().zip(targets).map(|(&source, &target)| [vertex(source), vertex(target)]);
        let counts = counts
            .map(|counts| one_count_an_edge(pairs.clone().zip(counts.iter().copied()), name))
            .transpose()?;
        Ok(Graph::new(py.detach(|| StoredGraph::from_entries(order, sources.len(), pairs)), counts))
    }
    let counts = counts.as_ref().map(PyReadonlyArray1::as_slice).transpose()?;
    match (&sources, &targets) {
        (Indices::Narrow(sources), Indices::Narrow(targets)) => {
            build(py, order, [sources.as_slice()?, targets.as_slice()?], counts, name)
        }
        (Indices::Wide(sources), Indices::Wide(targets)) => {
            build(py, order, [sources.as_slice()?, targets.as_slice()?], counts, name)
        }
        _ => Err(value_error("the edges' arrays differ in type")),
    }
}

fn one_count_an_edge(
    records: impl Iterator<Item = ([u32; 2], f64)>,
    name: &Bound<PyAny>,
) -> PyResult<Vec<WeightedEdge>> {
    let edge = |([u, v], weight): ([u32; 2], f64)| {
        (u != v).then(|| WeightedEdge { ends: [u.min(v), u.max(v)], weight })
    };
    let mut edges: Vec<WeightedEdge> = records.filter_map(edge).collect();
    edges.sort_unstable_by_key(|edge| edge.ends);
    edges.dedup_by(|a, b| a.ends == b.ends && a.weight.to_bits() == b.weight.to_bits());
    match edges.array_windows().find(|[a, b]| a.ends == b.ends) {
        Some([a, b]) => {
            let [u, v] = a.ends.map(|end| names_by(name)(end as usize));
            Err(value_error(format!(
                "{u} and {v} have two counts, {} and {}; list each pair once",
                a.weight, b.weight
            )))
        }
        None => Ok(edges),
    }
}

fn project(instance: &Instance, with_counts: bool) -> Graph {
    let edge = |(ends, count): (_, u32)| WeightedEdge { ends, weight: count.into() };
    Graph::new(
        instance.to_stored_graph(),
        with_counts.then(|| instance.shared_labels().map(edge).collect()),
    )
}

/// The graph in which members of a group are adjacent.
#[pyfunction]
pub fn from_groups(
    py: Python,
    order: usize,
    mut groups: Vec<Vec<usize>>,
    with_counts: bool,
) -> PyResult<Graph> {
    if groups.iter().flatten().any(|&member| member >= order) {
        return Err(value_error("a member is out of range"));
    }
    let pairs_among = |count: usize| (count as f64).powi(2) / 2.0;
    check_edge_count(
        groups.iter().map(|group| pairs_among(group.len())).sum::<f64>().min(pairs_among(order)),
    )?;
    // An instance needs a label.
    groups.push(Vec::new());
    wait_for(py, Monitor::new(), move |_| {
        project(&Instance::from_labels(order, &groups), with_counts)
    })
}

/// G(n, m, p) and the members of each label. If `alpha` is given, it sets m.
#[pyfunction]
pub fn generate(
    py: Python,
    n: usize,
    m: usize,
    alpha: Option<&str>,
    p: f64,
    seed: u64,
    with_counts: bool,
) -> PyResult<(Graph, Vec<Vec<usize>>)> {
    let alpha = alpha.map(str::parse::<Alpha>).transpose().map_err(value_error)?;
    let parameters =
        Parameters::new(n, alpha.map_or(m, |alpha| alpha.labels(n)), p).map_err(value_error)?;
    check_edge_count(parameters.expected_edges())?;
    wait_for(py, Monitor::new(), move |_| {
        let instance = Instance::sample(&parameters, seed);
        let labels =
            (0..instance.label_count()).map(|label| instance.members(label).collect()).collect();
        (project(&instance, with_counts), labels)
    })
}
