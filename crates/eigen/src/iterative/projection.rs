//! The projection of a probe on an eigenspace of unknown dimension.
//!
//! If λ is the top eigenvalue, M = λ·I − A is positive semidefinite and the eigenspace is its null
//! space. Conjugate gradients for M·z = M·b, started at zero, never leave the range of M, so b − z
//! converges to the projection of b.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::matrix_free::conjugate_gradient::{
    CgParams, conjugate_gradient, conjugate_gradient_scratch,
};
use faer::matrix_free::{IdentityPrecond, InitialGuessStatus};
use faer::{ColMut, ColRef, Par};

use super::{MatrixFree, Shifted, linear_map::LinearMap};
use crate::Options;
use crate::vector::{add_multiple, dot, norm, orthogonalise};

/// Projects `probe` on the top eigenspace of `shifted`, of which `known` is a unit vector.
pub(super) fn project(
    shifted: &Shifted,
    probe: &[f64],
    known: Vec<f64>,
    options: &Options,
) -> Result<Vec<f64>, String> {
    let order = shifted.order();
    let mut image = vec![0.0; order];
    shifted.apply(&known, &mut image);
    let value = dot(&known, &image);
    let product = |x: &[f64], y: &mut [f64]| {
        shifted.apply(x, y);
        y.iter_mut().zip(x).for_each(|(y, x)| *y = value * x - *y);
        orthogonalise(y, &known);
    };

    let mut rest = probe.to_vec();
    orthogonalise(&mut rest, &known);
    product(&rest, &mut image);
    // The length of the probe's projection on a typical direction.
    let typical = norm(probe) / (order as f64).sqrt();
    let parameters = CgParams {
        // Told that the guess is zero, faer 0.24 starts from an uninitialised residual.
        initial_guess: InitialGuessStatus::MaybeNonZero,
        abs_tolerance: options.tolerance * typical,
        max_iters: options.max_restarts.saturating_mul(options.subspace),
        ..Default::default()
    };
    let (map, identity) = (LinearMap { order, product: &product }, IdentityPrecond { dim: order });
    let scratch = conjugate_gradient_scratch::<f64>(identity, map, 1, Par::Seq);
    let mut in_range = vec![0.0; order];
    conjugate_gradient(
        ColMut::from_slice_mut(&mut in_range).as_mat_mut(),
        identity,
        map,
        ColRef::from_slice(&image).as_mat(),
        parameters,
        |_| {},
        Par::Seq,
        MemStack::new(&mut MemBuffer::new(scratch)),
    )
    .map_err(|cause| format!("projecting on the eigenspace ended in {cause:?}"))?;

    add_multiple(&mut rest, -1.0, &in_range);
    let along_known = dot(probe, &known);
    if norm(&rest) < negligible_remainder(options.tolerance, along_known / typical) * typical {
        // What is left is the iteration's own error: `known` was the probe's direction already.
        return Ok(known);
    }
    add_multiple(&mut rest, along_known, &known);
    Ok(rest)
}

/// The length below which the rest of the projection is taken for the iteration's error. `along_known` is
/// the probe's part along the known vector. Both are multiples of its part along a typical direction.
///
/// That error is about the tolerance over the gap below the eigenvalue. Keeping it is harmless, unless
/// the probe's part is so short that the error would dominate the result's residual. Dropping a true rest
/// is not: among disjoint cliques of one size, ARPACK's vector can be 1e-8 from the probe's direction.
fn negligible_remainder(tolerance: f64, along_known: f64) -> f64 {
    /// The gap of an ordinary graph, as a share of the operator's norm, is at least this.
    const ORDINARY_GAP: f64 = 1e-3;
    /// With a part of this length, the error adds at most ten tolerances to the residual.
    const MIN_SAFE_PART: f64 = 0.1;
    let at_a_narrow_gap = tolerance.sqrt();
    if along_known.abs() < MIN_SAFE_PART {
        at_a_narrow_gap
    } else {
        at_a_narrow_gap.min(tolerance / ORDINARY_GAP)
    }
}
