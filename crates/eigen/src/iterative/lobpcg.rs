//! The top eigenvector in the memory of eight vectors, for orders at which a library's basis is dear.
//!
//! This is Knyazev's locally optimal conjugate gradient method (LOBPCG, 2001) with a block of one,
//! which also keeps the second Ritz vector, as Stathopoulos's GD+k does. Each step takes the best vector
//! in the span of four: the current one, that runner-up, the direction of the last step, and the
//! residual. faer solves the 4 × 4 problem. The runner-up takes the next eigenvalue out of the way, which
//! about halves the steps where the top of the spectrum is crowded, as in a random graph.
//!
//! All four lie in the Krylov space of the start, so the result is the start's projection on the top
//! eigenspace.

use std::array::from_fn;
use std::ops::Range;

use faer::{Mat, Side};
use rigclique_graph::Isa;

use super::{MIN_RITZ_GAP, MatrixFree, Ritz, TIGHT_TOLERANCE};
use crate::Options;
use crate::vector::{BLOCK, norm, short_dot};

/// The number of vectors that one step hands to the next: the best, the runner-up and the last
/// step's direction.
const KEPT: usize = 3;
/// The index in the basis of the newest vector, which is made from the residual.
const NEWEST: usize = KEPT;
/// A residual below this is made of rounding errors, and no direction can be taken from it.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// One weight for each vector of the basis.
type Coefficients = [f64; KEPT + 1];

pub(super) fn largest(
    map: &dyn MatrixFree,
    start: &[f64],
    options: &Options,
) -> Result<Ritz, String> {
    let mut basis = Basis::zero(start.len());
    basis.vectors[NEWEST].copy_from_slice(start);
    let mut newest = Overlaps { with_kept: [0.0; KEPT], length: norm(start) };

    let max_steps = options.max_restarts.saturating_mul(options.subspace);
    for step in 0..max_steps {
        basis.admit(map, newest);
        let (combinations, gap) = basis.ritz_combinations()?;
        newest = basis.replace_by(combinations);

        // A start that lies almost wholly in a lower eigenspace has a small residual already. The other
        // solvers fill a basis before they look, and this one takes as many steps.
        let residual = newest.length;
        let may_stop = step >= options.subspace || residual <= TIGHT_TOLERANCE;
        if residual <= options.tolerance.max(ROUNDING) && may_stop {
            let [best, ..] = basis.vectors;
            return Ok(Ritz { vectors: vec![best], may_be_mixed: gap < MIN_RITZ_GAP });
        }
    }
    Err(format!("it used all {max_steps} steps"))
}

/// The dot products of the newest vector with the kept ones.
#[derive(Clone, Copy)]
struct Overlaps {
    with_kept: [f64; KEPT],
    /// The length of the newest vector's part that is orthogonal to the kept ones.
    length: f64,
}

/// Orthonormal vectors, with their products, which follow them at no further cost.
///
/// Large vectors come from main memory. So each pass over them does all that it can with one block
/// of entries before it goes on to the next.
struct Basis {
    vectors: [Vec<f64>; KEPT + 1],
    images: [Vec<f64>; KEPT + 1],
    /// The lower triangle of the operator's matrix in this basis.
    projected: [Coefficients; KEPT + 1],
    /// How many of the kept vectors exist yet. The others are zero.
    kept: usize,
}

impl Basis {
    fn zero(order: usize) -> Self {
        let zeros = || from_fn(|_| vec![0.0; order]);
        Self { vectors: zeros(), images: zeros(), projected: Default::default(), kept: 0 }
    }

    /// Makes the newest vector orthonormal to the others, and finds its image and its row of the matrix.
    fn admit(&mut self, map: &dyn MatrixFree, overlaps: Overlaps) {
        let [best, runner_up, last_step, newest] = &mut self.vectors;
        let [on_best, on_runner_up, on_last_step] = overlaps.with_kept;
        let to_unit = overlaps.length.recip();
        for (((new, a), b), c) in newest.iter_mut().zip(&*best).zip(&*runner_up).zip(&*last_step) {
            *new = (*new - on_best * a - on_runner_up * b - on_last_step * c) * to_unit;
        }
        map.apply(newest, &mut self.images[NEWEST]);

        let mut row = Coefficients::default();
        Isa::active().run(
            #[inline(always)]
            || {
                for block in blocks(self.images[NEWEST].len()) {
                    let image = &self.images[NEWEST][block.clone()];
                    for (entry, vector) in row.iter_mut().zip(&self.vectors) {
                        *entry += short_dot(&vector[block.clone()], image);
                    }
                }
            },
        );
        self.projected[NEWEST] = row;
    }

    /// Solves the projected problem. Returns the combinations of the basis to keep and the gap
    /// between the top two Ritz values, and sets the projected matrix to that of the kept vectors.
    fn ritz_combinations(&mut self) -> Result<([Coefficients; KEPT], f64), String> {
        let indices: Vec<usize> = (0..self.kept).chain([NEWEST]).collect();
        let size = indices.len();
        // Taking the best value off the diagonal keeps the digits of the small weights.
        let shift = self.projected[0][0];
        let shifted = Mat::from_fn(size, size, |row, column| {
            self.projected[indices[row]][indices[column]] - if row == column { shift } else { 0.0 }
        });
        let solved =
            shifted.self_adjoint_eigen(Side::Lower).map_err(|cause| format!("{cause:?}"))?;

        // The Ritz pairs, from the top down.
        let (mut values, mut combinations) = ([0.0; KEPT + 1], [Coefficients::default(); KEPT + 1]);
        for (rank, column) in (0..size).rev().enumerate() {
            values[rank] = solved.S()[column] + shift;
            for (row, &index) in indices.iter().enumerate() {
                combinations[rank][index] = solved.U()[(row, column)];
            }
        }

        // The direction of this step is what the top two lack of the vector that was best before it.
        // Built from the other two Ritz vectors, it is orthogonal to them with no cancellation.
        let [best, runner_up, third, fourth] = combinations;
        let lacking = libm::hypot(third[0], fourth[0]);
        let (third_weight, fourth_weight) =
            if lacking > 0.0 { (third[0] / lacking, fourth[0] / lacking) } else { (1.0, 0.0) };
        let last_step =
            from_fn(|index| third_weight * third[index] + fourth_weight * fourth[index]);

        self.kept = size.min(KEPT);
        self.projected = Default::default();
        self.projected[0][0] = values[0];
        self.projected[1][1] = values[1];
        self.projected[2][2] =
            third_weight * third_weight * values[2] + fourth_weight * fourth_weight * values[3];
        Ok(([best, runner_up, last_step], values[0] - values[1]))
    }

    /// Keeps these `combinations` of the basis, and makes the best one's residual the newest vector.
    fn replace_by(&mut self, combinations: [Coefficients; KEPT]) -> Overlaps {
        let (order, value) = (self.vectors[0].len(), self.projected[0][0]);
        let mut dots = Coefficients::default();
        Isa::active().run(
            #[inline(always)]
            || {
                for block in blocks(order) {
                    let mut vectors = self.vectors.each_mut().map(|all| &mut all[block.clone()]);
                    let mut images = self.images.each_mut().map(|all| &mut all[block.clone()]);
                    recombine(&mut vectors, combinations);
                    recombine(&mut images, combinations);

                    let [best, .., residual] = &mut vectors;
                    for ((residual, image), best) in
                        residual.iter_mut().zip(&*images[0]).zip(&**best)
                    {
                        *residual = image - value * best;
                    }
                    for (dot, vector) in dots.iter_mut().zip(&vectors) {
                        *dot += short_dot(vector, vectors[NEWEST]);
                    }
                }
            },
        );

        // With no rounding the overlaps would be 0. They are what the matrix's first column has drifted by.
        let [with_kept @ .., squared_length] = dots;
        self.projected.iter_mut().zip(with_kept).for_each(|(row, drift)| row[0] += drift);
        let squared_overlaps: f64 = with_kept.iter().map(|overlap| overlap * overlap).sum();
        Overlaps { with_kept, length: (squared_length - squared_overlaps).max(0.0).sqrt() }
    }
}

fn blocks(order: usize) -> impl Iterator<Item = Range<usize>> {
    (0..order).step_by(BLOCK).map(move |first| first..order.min(first + BLOCK))
}

/// Replaces the first three of `vectors` by these `combinations` of all four.
#[inline(always)]
fn recombine(vectors: &mut [&mut [f64]; KEPT + 1], combinations: [Coefficients; KEPT]) {
    let [first, second, third, newest] = vectors;
    for (((a, b), c), d) in first.iter_mut().zip(&mut **second).zip(&mut **third).zip(&**newest) {
        let mixed = |weights: Coefficients| {
            weights[0] * *a + weights[1] * *b + weights[2] * *c + weights[3] * d
        };
        (*a, *b, *c) = (mixed(combinations[0]), mixed(combinations[1]), mixed(combinations[2]));
    }
}
