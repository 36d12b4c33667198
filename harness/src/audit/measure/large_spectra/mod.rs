//! Every solver on hard spectra, on both sides of each threshold in the code and up to a million
//! vertices, beside SciPy and beside ARPACK on other BLAS libraries.

mod family;
mod solve;

use std::fs::File;
use std::path::PathBuf;
use std::process::Command;
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use rigclique_eigen::{Solver, thresholds};
use rigclique_formats::Format;

use super::{Audit, largest};
use crate::audit::tables::{LARGE_SPECTRA, LOOSE_TOLERANCE, RIGHT, USUAL_TOLERANCE};
use crate::process::{self, Ending, Scratch};
use crate::{progress::Progress, report::Tables, row};
use family::Family;
pub use solve::serve;
use solve::{Reply, Solved, Task};

const SCIPY_SCRIPT: &str = include_str!("../../../../baseline/top_eigenvalues.py");
/// A solve that takes longer has stalled.
const TIME_LIMIT: Duration = Duration::from_secs(120);
/// Beyond this order the dense solver takes many seconds, and so do the lists of a dense graph.
const QUICK_ORDER: usize = 1000;
/// A vector may be as far off as the residual over the gap, which on the largest torus is 3e-4 of λ1.
const ALLOWED_DISTANCE: f64 = 1e-5;

/// What our solvers are compared with.
#[derive(Clone, clap::Args)]
pub struct Peers {
    /// A Python that has SciPy, whose `eigsh` then solves the large spectra too
    #[arg(long, value_name = "PROGRAM")]
    python: Option<PathBuf>,
    /// A folder with a libblas.so.3, on which ARPACK then solves the large spectra too
    #[arg(long, value_name = "NAME=FOLDER")]
    blas: Vec<Blas>,
}

#[derive(Clone)]
struct Blas {
    name: String,
    folder: PathBuf,
}

impl FromStr for Blas {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, folder) = text.split_once('=').context("write it as NAME=FOLDER")?;
        let folder = PathBuf::from(folder);
        ensure!(cfg!(feature = "arpack"), "this build has no ARPACK, and so uses no BLAS");
        ensure!(folder.join("libblas.so.3").exists(), "{} has no libblas.so.3", folder.display());
        Ok(Self { name: name.to_owned(), folder })
    }
}

enum Contestant<'a> {
    Ours(Solver),
    ArpackOn(&'a Blas),
    SciPy(&'a PathBuf),
}

/// One graph at one tolerance.
#[derive(Clone, Copy)]
struct Case {
    family: Family,
    order: usize,
    tolerance: f64,
}

pub fn run(audit: &Audit, tables: &Tables) -> Result<()> {
    let cases = cases(audit.size.largest_order);
    let progress = Progress::new("large spectra", cases.iter().map(|case| case.order as u64).sum());
    let mut rows = Vec::new();
    // One at a time, so that no solve waits for another.
    for case in cases {
        // Those of the first solver that is right. All of ours are to give the same vectors.
        let mut canonical = None;
        for contestant in contestants(case, audit) {
            let (verdict, measures) = match contestant.solve(case)? {
                Ok(solved) => (verdict(case, &solved, &mut canonical).to_owned(), cells(&solved)),
                Err(failure) => (failure, Default::default()),
            };
            let Case { family, order, tolerance } = case;
            let tolerance = format!("{tolerance:e}");
            rows.push(row![
                family.name(),
                order,
                tolerance,
                contestant.name(),
                verdict,
                ..measures
            ]);
        }
        progress.advance(case.order as u64, format!("order {}", case.order));
    }
    tables.write(&LARGE_SPECTRA, rows)
}

fn cases(largest_order: usize) -> Vec<Case> {
    let both_sides = thresholds::ALL.into_iter().flat_map(|last| [last, last + 1]);
    let mut cases = Vec::new();
    for order in both_sides.filter(|&order| order < largest_order).chain([largest_order]) {
        // A bit matrix just past the last threshold that it can reach takes 50 MB.
        let fits = |family: &Family| !family.is_dense() || order <= thresholds::UNFILTERED + 1;
        for family in Family::ALL.into_iter().filter(|family| family.exists_at(order)).filter(fits)
        {
            cases.push(Case { family, order, tolerance: USUAL_TOLERANCE });
            // The largest order takes the paths of the one before it, and minutes longer.
            if order < largest_order {
                cases.push(Case { family, order, tolerance: LOOSE_TOLERANCE });
            }
        }
    }
    cases
}

fn contestants(case: Case, audit: &Audit) -> Vec<Contestant<'_>> {
    let is_quick = case.order <= QUICK_ORDER;
    let is_largest = case.order == audit.size.largest_order && !is_quick;
    let takes_part = |solver: &Solver| match solver {
        Solver::Dense => is_quick || case.order == thresholds::DENSE_AT_ALL + 1,
        // These take the very paths of `arpack` and `krylov` there, as the last threshold shows.
        Solver::Auto | Solver::Lobpcg => !is_largest,
        Solver::ArpackSprs => {
            is_quick || !case.family.is_dense() && case.tolerance == USUAL_TOLERANCE
        }
        _ => true,
    };
    let ours = Solver::available().iter().copied().filter(takes_part);
    let mut contestants: Vec<_> = ours.map(Contestant::Ours).collect();
    if case.order == audit.size.largest_order && case.family != Family::Centred {
        contestants.extend(audit.peers.blas.iter().map(Contestant::ArpackOn));
        contestants.extend(audit.peers.python.iter().map(Contestant::SciPy));
    }
    contestants
}

impl Contestant<'_> {
    fn name(&self) -> String {
        match self {
            Self::Ours(solver) => solver.to_string(),
            Self::ArpackOn(blas) => format!("arpack on {}", blas.name),
            Self::SciPy(_) => "SciPy eigsh".to_owned(),
        }
    }

    /// The solve, or the verdict on why there is none.
    fn solve(&self, case: Case) -> Result<Result<Solved, String>> {
        let scratch = Scratch::new()?;
        let mut command = self.command(case, &scratch)?;
        command.env("OPENBLAS_NUM_THREADS", "1");
        // These pin OpenBLAS to an old kernel on some machines, which would flatter the others.
        command.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
        Ok(match process::run(command, TIME_LIMIT, &scratch)? {
            Ending::Printed(reply) => match serde_json::from_str(&reply)? {
                Reply::Solved(solved) => Ok(solved),
                Reply::Refused => Err("refused".to_owned()),
                Reply::Failed(cause) => Err(cause),
            },
            Ending::Crashed => Err("crashed".to_owned()),
            Ending::TimedOut => Err(format!("over {} s", TIME_LIMIT.as_secs())),
        })
    }

    fn command(
        &self,
        Case { family, order, tolerance }: Case,
        scratch: &Scratch,
    ) -> Result<Command> {
        let ours = |solver: Solver| -> Result<Command> {
            let task = Task { family, order, solver: solver.to_string(), tolerance };
            let mut command = Command::new(std::env::current_exe()?);
            command.arg("solve-spectrum").arg(serde_json::to_string(&task)?);
            Ok(command)
        };
        match self {
            Self::Ours(solver) => ours(*solver),
            Self::ArpackOn(blas) => {
                let mut command = ours(Solver::Arpack)?;
                command.env("LD_LIBRARY_PATH", &blas.folder);
                Ok(command)
            }
            Self::SciPy(python) => {
                let problem = family.problem(order);
                let path = scratch.path().join("graph.mtx");
                rigclique_formats::write(
                    &problem.graph,
                    Format::MatrixMarket,
                    File::create(&path)?,
                )?;
                let mut command = Command::new(python);
                command.args(["-c", SCIPY_SCRIPT]).arg(path).arg(tolerance.to_string());
                command.args(problem.values.iter().map(f64::to_string));
                Ok(command)
            }
        }
    }
}

fn verdict(case: Case, solved: &Solved, canonical: &mut Option<Vec<f64>>) -> &'static str {
    if solved.error > case.tolerance {
        return "wrong value";
    }
    let canonical = canonical.get_or_insert_with(|| solved.fingerprints.clone());
    let distance = largest(canonical.iter().zip(&solved.fingerprints).map(|(a, b)| (a - b).abs()));
    // A loose tolerance promises values, and no particular vector of an eigenspace.
    if distance > ALLOWED_DISTANCE && case.tolerance == USUAL_TOLERANCE {
        "other vector"
    } else if solved.fell_back {
        "fell back"
    } else {
        RIGHT
    }
}

fn cells(solved: &Solved) -> [String; 5] {
    [
        solved.ran.clone(),
        format!("{:.0e}", solved.error),
        solved.products.to_string(),
        format!("{:.3}", solved.seconds),
        solved.megabytes.map(|megabytes| format!("{megabytes:.0}")).unwrap_or_default(),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_value_and_another_vector_are_both_seen() {
        let case = Case { family: Family::Star, order: 100, tolerance: USUAL_TOLERANCE };
        let solved = |error, fingerprint| Solved {
            ran: String::new(),
            error,
            fingerprints: vec![0.5, fingerprint],
            fell_back: false,
            products: 0,
            seconds: 0.0,
            megabytes: None,
        };
        let canonical = &mut None;
        assert_eq!(verdict(case, &solved(1e-9, 0.9), canonical), "wrong value");
        assert_eq!(verdict(case, &solved(1e-15, 0.2), canonical), RIGHT);
        assert_eq!(verdict(case, &solved(1e-15, 0.2001), canonical), "other vector");
    }
}
