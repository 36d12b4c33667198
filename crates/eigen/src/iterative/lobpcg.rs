//! The top eigenvector in the memory of six vectors, for orders at which faer's 129 do not fit.
//!
//! This is Knyazev's locally optimal conjugate gradient method (LOBPCG, 2001) with a block of one.
//! Each step takes the best vector in the span of three: the current one, its residual, and the
//! direction of the last step. faer solves that 3 × 3 problem. All three lie in the Krylov space of
//! the start, so the result is the start's projection on the top eigenspace.

use faer::{Mat, Side};

use super::{Map, Ritz, TIGHT};
use crate::Options;
use crate::vector::{add_multiple, dot, norm, orthogonalise, scale};

/// A unit vector and its product with the operator, which follows it at no further product.
struct Direction {
    vector: Vec<f64>,
    image: Vec<f64>,
}

impl Direction {
    fn zero(order: usize) -> Self {
        Self { vector: vec![0.0; order], image: vec![0.0; order] }
    }

    /// Turns `self` towards `other`, in the plane that they span.
    fn rotate(&mut self, other: &mut Self, cosine: f64, sine: f64) {
        let vectors = self.vector.iter_mut().zip(&mut other.vector);
        for (ours, theirs) in vectors.chain(self.image.iter_mut().zip(&mut other.image)) {
            (*ours, *theirs) = (cosine * *ours + sine * *theirs, cosine * *theirs - sine * *ours);
        }
    }
}

pub(super) fn largest(map: &dyn Map, start: &[f64], options: &Options) -> Result<Ritz, String> {
    let mut current = Direction { vector: start.to_vec(), image: vec![0.0; start.len()] };
    scale(&mut current.vector, norm(start).recip());
    map.apply(&current.vector, &mut current.image);
    let mut residual = Direction::zero(start.len());
    let mut last_step = Direction::zero(start.len());

    let most_steps = options.max_restarts.saturating_mul(options.subspace);
    for step in 0..most_steps {
        let value = dot(&current.vector, &current.image) / dot(&current.vector, &current.vector);
        residual.vector.copy_from_slice(&current.image);
        add_multiple(&mut residual.vector, -value, &current.vector);
        // The share counts, since a filter can make the value as large as 1e9.
        let share = norm(&residual.vector) / value.abs();
        // A start that lies almost wholly in a lower eigenspace has a small residual already. The other
        // solvers fill a basis before they look, and this one takes as many steps.
        let may_stop = step >= options.subspace || share <= TIGHT;
        if share <= options.tolerance && may_stop {
            return Ok(Ritz { vectors: vec![current.vector], may_be_mixed: false });
        }
        orthogonalise(&mut residual.vector, &current.vector);
        orthogonalise(&mut residual.vector, &last_step.vector);
        let length = norm(&residual.vector);
        scale(&mut residual.vector, length.recip());
        map.apply(&residual.vector, &mut residual.image);

        let basis = [&current, &residual, &last_step];
        let known = if step == 0 { &basis[..2] } else { &basis[..] };
        let [stay, along_residual, along_last] = best_mixture(known, value)?;
        // Two rotations keep the three orthonormal, where sums of them would cancel.
        let length = along_residual.hypot(along_last);
        if length > 0.0 {
            last_step.rotate(&mut residual, along_last / length, along_residual / length);
            current.rotate(&mut last_step, stay, length);
        }
    }
    Err(format!("it used all {most_steps} steps"))
}

/// The weights of the orthonormal `basis` with the largest Rayleigh quotient, which is near `value`.
fn best_mixture(basis: &[&Direction], value: f64) -> Result<[f64; 3], String> {
    let size = basis.len();
    // Taking `value` off the diagonal keeps the digits of the small weights.
    let projected = Mat::from_fn(size, size, |row, column| match row.cmp(&column) {
        std::cmp::Ordering::Less => 0.0,
        std::cmp::Ordering::Equal => dot(&basis[row].vector, &basis[row].image) - value,
        std::cmp::Ordering::Greater => dot(&basis[row].vector, &basis[column].image),
    });
    let solved = projected.self_adjoint_eigen(Side::Lower).map_err(|cause| format!("{cause:?}"))?;
    let top = solved.U().col(size - 1);
    Ok(std::array::from_fn(|row| if row < size { top[row] } else { 0.0 }))
}
