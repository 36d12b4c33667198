//! How likely each edge is by degrees alone.
//!
//! In an intersection graph a vertex with more labels has more neighbours everywhere, which says
//! nothing about any one label. With a weight a for each vertex, P(u ~ v) ≈ 1 − exp(−a_u·a_v)
//! captures that, and the weights are fitted so that expected degrees match the real ones.

use std::array::from_fn;

use rigclique_graph::Graph;

/// The far end of an edge is known only by its band of degrees, so a sum over a set of vertices is
/// a short dot product with the set's histogram.
pub(super) const BANDS: usize = 16;

pub(super) type Histogram = [f32; BANDS];

/// What vertices of one degree share.
pub(super) struct Class {
    pub band: usize,
    /// The probability of an edge to a vertex of each band.
    pub to_band: [f32; BANDS],
}

pub(crate) struct Chance {
    class_of: Vec<u32>,
    classes: Vec<Class>,
}

impl Chance {
    pub fn fit(graph: &dyn Graph) -> Self {
        let order = graph.order();
        let degrees: Vec<usize> = (0..order).map(|vertex| graph.degree(vertex)).collect();
        let mut sorted = degrees.clone();
        sorted.sort_unstable();
        // Each class as its degree, its size and its band. Bands hold about equally many vertices.
        let (mut groups, mut below) = (Vec::new(), 0);
        for equal in sorted.chunk_by(|a, b| a == b) {
            groups.push((equal[0], equal.len() as f64, (below + equal.len() / 2) * BANDS / order));
            below += equal.len();
        }

        // A degree d as the exponent x in d / n = 1 − exp(−x), which is nearly linear in the weight.
        let exponent = |degree: f64| -libm::log1p(-(degree + 0.01) / (order as f64 + 0.02));
        let mut weights: Vec<f64> =
            groups.iter().map(|&(degree, ..)| exponent(degree as f64).sqrt()).collect();
        let mut to_bands = Vec::new();
        for _ in 0..20 {
            let (mut sizes, mut sums) = ([0.0; BANDS], [0.0; BANDS]);
            for (&(_, size, band), weight) in groups.iter().zip(&weights) {
                (sizes[band], sums[band]) = (sizes[band] + size, sums[band] + size * weight);
            }
            to_bands.clear();
            for (&(degree, ..), weight) in groups.iter().zip(&mut weights) {
                let to_band: [f64; BANDS] =
                    from_fn(|band| -libm::expm1(-*weight * sums[band] / sizes[band].max(1.0)));
                let expected: f64 =
                    to_band.iter().zip(sizes).map(|(chance, size)| chance * size).sum();
                // Both ends of an edge move at once, so each goes half way.
                *weight *= (exponent(degree as f64) / exponent(expected)).sqrt();
                to_bands.push(to_band.map(|chance| chance as f32));
            }
        }
        let class_of = degrees
            .iter()
            .map(|&degree| groups.partition_point(|group| group.0 < degree) as u32)
            .collect();
        Self {
            class_of,
            classes: groups
                .iter()
                .zip(to_bands)
                .map(|(&(.., band), to_band)| Class { band, to_band })
                .collect(),
        }
    }

    #[inline(always)]
    pub(super) fn class(&self, vertex: usize) -> &Class {
        &self.classes[self.class_of[vertex] as usize]
    }

    /// Whether chance would be expected to make less than one clique like this in the whole graph.
    pub fn is_unlikely(&self, clique: &[usize]) -> bool {
        let mut histogram = [0.0; BANDS];
        let mut log_expected = 0.0;
        for (earlier, &vertex) in clique.iter().enumerate() {
            let class = self.class(vertex);
            let edges = class.to_band.iter().zip(histogram).filter(|&(_, count)| count > 0.0);
            log_expected +=
                edges.map(|(&chance, count)| count * libm::log(chance.into())).sum::<f64>();
            log_expected +=
                libm::log((self.class_of.len() - earlier) as f64 / (earlier + 1) as f64);
            histogram[class.band] += 1.0;
        }
        log_expected < 0.0
    }
}

impl Class {
    /// The expected number of neighbours in a set. The order of the sum is fixed.
    #[inline(always)]
    pub fn expected_in(&self, set: &Histogram) -> f32 {
        let eight: [f32; 8] =
            from_fn(|lane| self.to_band[lane] * set[lane] + self.to_band[lane + 8] * set[lane + 8]);
        let four: [f32; 4] = from_fn(|lane| eight[lane] + eight[lane + 4]);
        (four[0] + four[2]) + (four[1] + four[3])
    }
}
