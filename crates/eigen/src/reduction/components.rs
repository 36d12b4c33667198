//! The components of a sparse graph that may hold λ1 or λ2, numbered for fast products.
//!
//! A graph's spectrum is the union of its components'. The degrees d bound each one's top eigenvalue:
//!
//! - from below by ‖A·d‖ / ‖d‖, and by the root of the largest degree, which a star attains;
//! - from above by the root of the largest entry of A·d, which is the largest row sum of A².
//!
//! λ2 is at least the second largest of the lower bounds, so a component whose upper bound is less
//! holds neither. The top eigenvalue of a connected graph is simple, by Perron and Frobenius, so λ1 is
//! simple if only one component can hold it.

use std::ops::Range;

use rigclique_graph::{Graph, work};

use super::Reduction;
use crate::{SymmetricOperator, lists};

/// Lower bounds are lowered by this share, which is more than the rounding of a billion terms' sum.
const ROUNDING: f64 = 1e-7;
/// Vertices are sorted by degree so many at a time. The processor then foresees where each row ends,
/// which halves the time of a product if rows are short, and neighbours stay near one another.
const SORTED_TOGETHER: usize = 512;

pub(crate) struct LeadingComponents {
    graph_order: usize,
    /// The graph's vertex for each row.
    vertices: Vec<u32>,
    /// Where each row begins in `neighbours`, and then where the last one ends.
    starts: Vec<usize>,
    neighbours: Vec<u32>,
    norm_bound: f64,
    has_simple_top: bool,
}

impl LeadingComponents {
    pub fn new(graph: &impl Graph) -> Self {
        let degrees: Vec<u32> =
            (0..graph.order()).map(|vertex| graph.degree(vertex) as u32).collect();
        let (searched, components) = search_breadth_first(graph, &degrees);
        let [least_first, least_second] =
            two_largest(components.iter().map(|each| each.lower_bound));
        let reaching = |bound: f64| components.iter().filter(move |each| each.upper_bound >= bound);

        let leading = reaching(least_second).flat_map(|each| &searched[each.places.clone()]);
        let mut vertices: Vec<u32> = leading.copied().collect();
        for together in vertices.chunks_mut(SORTED_TOGETHER) {
            work::spend(together.len());
            together.sort_by_cached_key(|&vertex| degrees[vertex as usize]);
        }
        let (starts, neighbours) = renumbered_lists(graph, &degrees, &vertices);
        Self {
            graph_order: graph.order(),
            vertices,
            starts,
            neighbours,
            norm_bound: components.iter().map(|each| each.upper_bound).fold(0.0, f64::max),
            has_simple_top: reaching(least_first).count() == 1,
        }
    }

    fn list(&self, row: usize) -> &[u32] {
        &self.neighbours[self.starts[row]..self.starts[row + 1]]
    }
}

/// A component, with bounds on its top eigenvalue.
struct Component {
    /// Where its vertices are in the order of the search.
    places: Range<usize>,
    lower_bound: f64,
    upper_bound: f64,
}

/// Every vertex in breadth-first order, and the components that the search went through.
///
/// In that order the neighbours of a graph with any locality are close together, however its file
/// numbered them, so a product finds them in the cache.
fn search_breadth_first(graph: &impl Graph, degrees: &[u32]) -> (Vec<u32>, Vec<Component>) {
    let order = graph.order();
    let mut is_reached = vec![false; order];
    // The spare place lets a neighbour be written before it is known to be new, with no branch.
    let mut queue = vec![0; order + 1];
    let (mut next, mut end) = (0, 0);
    let mut components = Vec::new();

    for root in 0..order {
        if std::mem::replace(&mut is_reached[root], true) {
            continue;
        }
        let first = end;
        queue[end] = root as u32;
        end += 1;
        let mut bounds = DegreeBounds::default();
        while next < end {
            let vertex = queue[next] as usize;
            next += 1;
            work::spend(1 + degrees[vertex] as usize);
            let mut walks = 0;
            for neighbour in graph.neighbours(vertex) {
                queue[end] = neighbour as u32;
                end += usize::from(!std::mem::replace(&mut is_reached[neighbour], true));
                walks += u64::from(degrees[neighbour]);
            }
            bounds.add_vertex(degrees[vertex].into(), walks as f64);
        }
        let (lower_bound, upper_bound) = (bounds.lower(), bounds.upper());
        components.push(Component { places: first..end, lower_bound, upper_bound });
    }
    queue.truncate(order);
    (queue, components)
}

/// What the bounds need to know of a component's vertices.
#[derive(Default)]
struct DegreeBounds {
    largest_degree: f64,
    squared_degrees: f64,
    most_walks: f64,
    squared_walks: f64,
}

impl DegreeBounds {
    /// `walks` is the vertex's entry of A·d: the number of walks of two edges from it.
    fn add_vertex(&mut self, degree: f64, walks: f64) {
        self.largest_degree = self.largest_degree.max(degree);
        self.squared_degrees += degree * degree;
        self.most_walks = self.most_walks.max(walks);
        self.squared_walks += walks * walks;
    }

    fn lower(&self) -> f64 {
        // An isolated vertex would divide 0 by 0.
        let squared_stretch = self.squared_walks / self.squared_degrees.max(1.0);
        squared_stretch.max(self.largest_degree).sqrt() * (1.0 - ROUNDING)
    }

    fn upper(&self) -> f64 {
        self.most_walks.sqrt()
    }
}

/// The two largest of `values`, which are not negative, with 0 for any that is missing.
fn two_largest(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([0.0; 2], |[first, second], value| [first.max(value), second.max(first.min(value))])
}

/// The lists of `vertices`, which are whole components, with each vertex numbered by its place there.
fn renumbered_lists(
    graph: &impl Graph,
    degrees: &[u32],
    vertices: &[u32],
) -> (Vec<usize>, Vec<u32>) {
    let mut row_of = vec![0; graph.order()];
    let mut starts = Vec::with_capacity(vertices.len() + 1);
    let mut entries = 0;
    for (row, &vertex) in (0..).zip(vertices) {
        row_of[vertex as usize] = row;
        starts.push(entries);
        entries += degrees[vertex as usize] as usize;
    }
    starts.push(entries);

    let mut neighbours = Vec::with_capacity(entries);
    for &vertex in vertices {
        work::spend(1 + degrees[vertex as usize] as usize);
        neighbours.extend(graph.neighbours(vertex as usize).map(|neighbour| row_of[neighbour]));
    }
    (starts, neighbours)
}

impl Reduction for LeadingComponents {
    fn restrict(&self, vector: &[f64]) -> Vec<f64> {
        self.vertices.iter().map(|&vertex| vector[vertex as usize]).collect()
    }

    fn lift(&self, vector: &[f64]) -> Vec<f64> {
        let mut lifted = vec![0.0; self.graph_order];
        self.vertices
            .iter()
            .zip(vector)
            .for_each(|(&vertex, &entry)| lifted[vertex as usize] = entry);
        lifted
    }
}

impl SymmetricOperator for LeadingComponents {
    fn dimension(&self) -> usize {
        self.vertices.len()
    }

    fn apply(&self, x: &[f64], y: &mut [f64]) {
        lists::multiply(|row| self.list(row), self.neighbours.len() / 2, x, y);
    }

    fn norm_bound(&self) -> f64 {
        self.norm_bound
    }

    fn has_simple_top(&self) -> bool {
        self.has_simple_top
    }

    fn column(&self, index: usize, column: &mut [f64]) {
        self.list(index).iter().for_each(|&row| column[row as usize] = 1.0);
    }
}
