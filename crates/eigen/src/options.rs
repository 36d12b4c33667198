//! Which solver to use, and how hard it works.

use std::{fmt, str::FromStr};

/// A way to compute the spectrum. All of them give the same result, up to the tolerance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// Makes the graph smaller, then picks a solver by the order left. In a bit matrix it merges vertices
    /// with equal closed neighbourhoods, and in lists it leaves out components too sparse to matter.
    /// A small graph goes to a library's solver, and a large one to [`Self::Lobpcg`].
    #[default]
    Auto,
    /// faer's full decomposition: O(n³) time and O(n²) memory.
    Dense,
    /// faer's Krylov–Schur method, on the operator as it is stored. From order 100,000, where its
    /// basis takes too much memory, [`Self::Lobpcg`] runs instead, and the result says so.
    Krylov,
    /// ARPACK on the operator as it is stored, such as the bit matrix. Needs the feature `arpack`.
    Arpack,
    /// ARPACK on a copy of the graph as a sprs matrix. Needs the feature `arpack`.
    ArpackSprs,
    /// LOBPCG with a block of one, in the memory of eight vectors. It is this crate's own code.
    Lobpcg,
}

impl Solver {
    const ALL: [Self; 6] =
        [Self::Auto, Self::Dense, Self::Krylov, Self::Arpack, Self::ArpackSprs, Self::Lobpcg];
    const WITHOUT_ARPACK: [Self; 4] = [Self::Auto, Self::Dense, Self::Krylov, Self::Lobpcg];

    /// The solvers in this build.
    pub fn available() -> &'static [Self] {
        if cfg!(feature = "arpack") { &Self::ALL } else { &Self::WITHOUT_ARPACK }
    }

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Dense => "dense",
            Self::Krylov => "krylov",
            Self::Arpack => "arpack",
            Self::ArpackSprs => "arpack-sprs",
            Self::Lobpcg => "lobpcg",
        }
    }
}

impl fmt::Display for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that is no solver of this build.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct UnknownSolver(String);

impl FromStr for Solver {
    type Err = UnknownSolver;

    fn from_str(name: &str) -> Result<Self, UnknownSolver> {
        match Self::ALL.into_iter().find(|solver| solver.name() == name) {
            Some(solver) if Self::available().contains(&solver) => Ok(solver),
            Some(_) => Err(UnknownSolver(crate::Error::NoArpack.to_string())),
            None => {
                let names: Vec<_> = Self::available().iter().map(|solver| solver.name()).collect();
                Err(UnknownSolver(format!("no solver is named `{name}`; use {}", names.join(", "))))
            }
        }
    }
}

/// How to compute a spectrum. Start from `Options::default()` or `Options::from(solver)`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The solver.
    pub solver: Solver,
    /// The residual at which an iterative solver stops, as a share of the operator's norm bound.
    ///
    /// A small residual shows that a value is near an eigenvalue, and not that it is near the largest.
    /// So a tolerance above 1e-10 is divided by the root of the order, though never below 1e-10.
    pub tolerance: f64,
    /// The size of ARPACK's Lanczos basis, its `ncv`; at least 4 is used. LOBPCG counts so many
    /// steps as one restart.
    pub subspace: usize,
    /// The restarts after which an iterative solver gives up.
    pub max_restarts: usize,
}

impl Default for Options {
    fn default() -> Self {
        Solver::Auto.into()
    }
}

impl From<Solver> for Options {
    fn from(solver: Solver) -> Self {
        Self { solver, tolerance: 1e-12, subspace: 14, max_restarts: 10_000 }
    }
}
