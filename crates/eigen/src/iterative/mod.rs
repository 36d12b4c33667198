//! Canonical eigenvectors from a Krylov solver.
//!
//! A Krylov space grown from a probe holds just one direction of each eigenspace: the probe's
//! projection, which is the canonical vector. Two things follow.
//!
//! - It cannot see that λ1 is repeated. Unless λ1 is known to be simple, x1 is found first and
//!   moved to the bottom of the spectrum, and x2 comes from a second solve.
//! - Rounding and restarts can let other directions in. Where the solver cannot rule that out,
//!   [`projection`] recovers the canonical one.

#[cfg(feature = "arpack")]
mod arpack;
mod krylov;
mod linear_map;
mod projection;
mod shifted;

use crate::vector::{orthogonalise, unit_towards};
use crate::{Error, Options, Solver, SymmetricOperator, probes::Probes};
use shifted::Shifted;

/// What a back end found, for the shifted operator.
struct Ritz {
    /// Unit vectors, in order of decreasing value.
    vectors: Vec<Vec<f64>>,
    /// Whether the last of them may be a mixture of the probe's direction with others.
    may_be_mixed: bool,
}

/// The canonical x1 and x2 of an operator of order 2 or more. Adds its work to `products`.
pub(crate) fn solve(
    operator: &dyn SymmetricOperator,
    probes: &Probes,
    options: &Options,
    products: &mut usize,
) -> Result<[Vec<f64>; 2], Error> {
    if options.solver != Solver::Krylov && !cfg!(feature = "arpack") {
        return Err(Error::NoArpack);
    }
    let mut shifted = Shifted::new(operator);
    let vectors = top_two(&mut shifted, operator.has_simple_top(), probes, options);
    *products += shifted.products();
    vectors.map_err(|cause| Error::NotConverged { solver: options.solver, cause })
}

fn top_two(
    shifted: &mut Shifted,
    simple_top: bool,
    probes: &Probes,
    options: &Options,
) -> Result<[Vec<f64>; 2], String> {
    let [first_probe, second_probe] = &probes.0;
    let canonical = |shifted: &Shifted, mut ritz: Ritz, probe| {
        let vector = ritz.vectors.pop().expect("a vector was asked for");
        if ritz.may_be_mixed {
            projection::project(shifted, probe, vector, options)
        } else {
            Ok(vector)
        }
    };

    let (first, second);
    if simple_top {
        let mut ritz = largest(shifted, 2, second_probe, options)?;
        first = unit_towards(ritz.vectors.remove(0), first_probe);
        shifted.deflate(&first);
        second = ritz;
    } else {
        let ritz = largest(shifted, 1, first_probe, options)?;
        first = unit_towards(canonical(shifted, ritz, first_probe)?, first_probe);
        shifted.deflate(&first);
        second = largest(shifted, 1, second_probe, options)?;
    }
    let mut second = canonical(shifted, second, second_probe)?;
    orthogonalise(&mut second, &first);
    Ok([first, unit_towards(second, second_probe)])
}

fn largest(
    shifted: &Shifted,
    count: usize,
    start: &[f64],
    options: &Options,
) -> Result<Ritz, String> {
    match options.solver {
        #[cfg(feature = "arpack")]
        Solver::Arpack | Solver::ArpackSprs => arpack::largest(shifted, count, start, options),
        _ => krylov::largest(shifted, count, start, options),
    }
}
