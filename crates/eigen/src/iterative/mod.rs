//! Canonical eigenvectors from a Krylov solver.
//!
//! A Krylov space grown from a probe holds just one direction of each eigenspace: the probe's
//! projection, which is the canonical vector. Two things follow.
//!
//! - It cannot see that λ1 is repeated. So x1 is found first and moved to the bottom of the
//!   spectrum, and x2 comes from a second solve. ARPACK finds both at once if λ1 is known to be simple.
//! - Rounding and restarts can let other directions in. Where the solver cannot rule that out,
//!   [`projection`] recovers the canonical one.

#[cfg(feature = "arpack")]
mod arpack;
mod filter;
mod krylov;
mod lean;
mod linear_map;
mod projection;
mod shifted;

use crate::vector::{add_multiple, dot, norm, orthogonalise, unit_towards};
use crate::{Error, Options, Solver, SymmetricOperator, probes::Probes, spectrum::Wanted};
use {filter::Filter, shifted::Shifted};

/// From this order a solve that is not quick goes through a [`Filter`].
const FILTER_ORDER: usize = 20_000;
/// From this order faer's basis would take over 100 MB, and [`lean`] stands in for it.
const LEAN_ORDER: usize = 100_000;
/// The tolerance of the first, rough solve that places the filter.
const ROUGH: f64 = 1e-3;

/// What a back end multiplies by. It takes vectors that are [`padded`] past its order too.
trait Map: Sync {
    fn order(&self) -> usize;
    fn apply(&self, x: &[f64], y: &mut [f64]);
}

/// `start`, made at least `order` long.
fn padded(start: &[f64], order: usize) -> Vec<f64> {
    let mut padded = start.to_vec();
    padded.resize(order.max(start.len()), 1.0);
    padded
}

/// What a back end found, for the shifted operator.
struct Ritz {
    /// Unit vectors, in order of decreasing value.
    vectors: Vec<Vec<f64>>,
    /// Whether the last of them may be a mixture of the probe's direction with others.
    may_be_mixed: bool,
}

/// The canonical x1, and x2 if it is wanted, of an operator of order 2 or more. Adds its work to `products`.
pub(crate) fn solve(
    operator: &dyn SymmetricOperator,
    probes: &Probes,
    wanted: Wanted,
    options: &Options,
    products: &mut usize,
) -> Result<Vec<Vec<f64>>, Error> {
    if options.solver != Solver::Krylov && !cfg!(feature = "arpack") {
        return Err(Error::NoArpack);
    }
    let mut shifted = Shifted::new(operator);
    let simple_top = operator.has_simple_top();
    let vectors = match wanted {
        Wanted::One => {
            top_one(&shifted, simple_top, &probes.0[0], options).map(|first| vec![first])
        }
        Wanted::Two => top_two(&mut shifted, simple_top, probes, options).map(Vec::from),
    };
    *products += shifted.products();
    vectors.map_err(|cause| Error::NotConverged { solver: options.solver, cause })
}

/// The last vector of `ritz`, made the projection of `probe` if it may not be.
fn canonical(
    shifted: &Shifted,
    mut ritz: Ritz,
    probe: &[f64],
    options: &Options,
) -> Result<Vec<f64>, String> {
    let vector = ritz.vectors.pop().expect("a vector was asked for");
    if ritz.may_be_mixed {
        projection::project(shifted, probe, vector, options)
    } else {
        Ok(vector)
    }
}

fn top_one(
    shifted: &Shifted,
    simple_top: bool,
    probe: &[f64],
    options: &Options,
) -> Result<Vec<f64>, String> {
    let mut ritz = top(shifted, probe, options)?;
    ritz.may_be_mixed &= !simple_top;
    Ok(unit_towards(canonical(shifted, ritz, probe, options)?, probe))
}

fn top_two(
    shifted: &mut Shifted,
    simple_top: bool,
    probes: &Probes,
    options: &Options,
) -> Result<[Vec<f64>; 2], String> {
    let [first_probe, second_probe] = &probes.0;
    let (first, second);
    if let Some(mut ritz) = both_at_once(shifted, simple_top, second_probe, options)? {
        first = unit_towards(ritz.vectors.remove(0), first_probe);
        shifted.deflate(&first);
        second = ritz;
    } else {
        first = top_one(shifted, simple_top, first_probe, options)?;
        shifted.deflate(&first);
        second = top(shifted, second_probe, options)?;
    }
    let mut second = canonical(shifted, second, second_probe, options)?;
    orthogonalise(&mut second, &first);
    Ok([first, unit_towards(second, second_probe)])
}

/// The top eigenvector alone.
fn top(shifted: &Shifted, start: &[f64], options: &Options) -> Result<Ritz, String> {
    if shifted.order() < FILTER_ORDER || options.tolerance >= ROUGH {
        return largest(shifted, start, options);
    }
    let rough = largest(shifted, start, &Options { tolerance: ROUGH, ..*options })?;
    let (vector, mut image) = (&rough.vectors[0], vec![0.0; start.len()]);
    shifted.apply(vector, &mut image);
    let value = dot(vector, &image);
    add_multiple(&mut image, -value, vector);
    match norm(&image) {
        residual if residual <= options.tolerance => Ok(rough),
        // Nearly there: a filter's smallest run would cost more than finishing without one.
        residual if residual * residual <= options.tolerance => {
            Ok(Ritz { may_be_mixed: true, ..largest(shifted, vector, options)? })
        }
        // A Rayleigh quotient is below the top eigenvalue, so the cut is too.
        _ => {
            let fine = largest(&Filter { shifted, cut: value * (1.0 - ROUGH) }, vector, options)?;
            Ok(Ritz { may_be_mixed: rough.may_be_mixed || fine.may_be_mixed, ..fine })
        }
    }
}

/// x1 and x2 from one solve, if the solver can be trusted with that.
#[cfg_attr(not(feature = "arpack"), expect(unused_variables))]
fn both_at_once(
    shifted: &Shifted,
    simple_top: bool,
    start: &[f64],
    options: &Options,
) -> Result<Option<Ritz>, String> {
    #[cfg(feature = "arpack")]
    if simple_top && options.solver != Solver::Krylov {
        return arpack::largest(shifted, 2, start, options).map(Some);
    }
    Ok(None)
}

fn largest(map: &dyn Map, start: &[f64], options: &Options) -> Result<Ritz, String> {
    match options.solver {
        #[cfg(feature = "arpack")]
        Solver::Arpack | Solver::ArpackSprs => arpack::largest(map, 1, start, options),
        _ if map.order() >= LEAN_ORDER => lean::largest(map, start, options),
        _ => krylov::largest(map, start, options),
    }
}
