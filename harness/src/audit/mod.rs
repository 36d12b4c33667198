//! The audit: does the solver matter, does the eigenvector help, and do the paper's claims hold?
//!
//! Each part writes its tables and figures, and returns its section of the report. Every number and
//! verdict in the text is computed from the values that the tables hold.

mod claims;
mod hard_spectra;
mod rankings;
mod readings;
mod results;
mod solvers;
mod sweep;
mod timings;

use std::path::Path;

use anyhow::Result;

use crate::experiment::Experiment;
use crate::point::{Model, Point};
use crate::{files, provenance};
use results::Results;

/// How many trials each part runs at each of its points.
#[derive(Clone, Copy)]
pub struct Size {
    /// For the rankings and claims; `None` for the paper's own counts.
    grid: Option<u32>,
    /// For the series that are too slow for the whole grid, and the other readings.
    sample: u32,
    /// For the solvers.
    solvers: u32,
    /// For the sweep and the timings.
    sweep: u32,
    /// The solvers, the sweep and the timings use one point of the grid in this many.
    stride: usize,
}

impl Size {
    pub const FULL: Self = Self { grid: None, sample: 200, solvers: 25, sweep: 4, stride: 1 };
    pub const SMALL: Self = Self { grid: Some(4), sample: 2, solvers: 1, sweep: 1, stride: 6 };
}

/// What every part works from.
struct Audit<'a> {
    size: Size,
    paper: Experiment,
    folder: &'a Path,
    workers: usize,
}

pub fn run(size: Size, folder: &Path, workers: usize) -> Result<()> {
    files::check_output_folder(folder)?;
    let audit = Audit { size, paper: Experiment::paper().with_trials(size.grid), folder, workers };
    let claims = claims::Claims::load()?;
    let grid = Results::of(&audit, &audit.paper.series, 1, claims.points(&audit.paper)?)?;
    let sections = [
        claims.section(&audit, &grid)?,
        rankings::section(&audit, &grid)?,
        readings::section(&audit)?,
        solvers::section(&audit)?,
        sweep::section(&audit)?,
        hard_spectra::section(&audit)?,
        timings::section(&audit)?,
    ];
    provenance::write(&audit.paper.rules, folder)?;
    let opening = format!(
        "# Audit of the solvers and of the paper's claims\n\n\
         `just audit` writes this page from the tables beside it. Trials are those of the paper's experiment,\n\
         with seed {}. Brackets hold 95% intervals. [How we read the paper](../../docs/reading-the-paper.md)\n\
         defines the series, and [provenance.toml](provenance.toml) has the versions.\n",
        audit.paper.rules.seed
    );
    files::write(&folder.join("README.md"), opening + "\n" + &sections.join("\n"))
}

impl Audit<'_> {
    /// The first `trials` trials at every point in use.
    fn spread(&self, trials: u32) -> Vec<(Point, u32)> {
        let points = self.paper.points.keys().step_by(self.size.stride);
        points.flat_map(|&point| (0..trials).map(move |trial| (point, trial))).collect()
    }

    /// Two points of each panel: half way along it, and five sixths of the way.
    fn sample(&self) -> Vec<(Point, u32)> {
        let panels = self.paper.panels();
        panels
            .iter()
            .flat_map(|panel| {
                [3, 5].map(|sixths| (panel[panel.len() * sixths / 6], self.size.sample))
            })
            .collect()
    }
}

/// `point` with the m of the authors' code, whose floating-point n^α falls just short when α < 1.
fn with_authors_m(point: Point) -> Point {
    let Point { model, k } = point;
    let m = model.m() - usize::from(model.m() < model.n());
    Point { model: Model::new(model.n(), m, model.p()).expect("the paper's m is above 1"), k }
}

/// The power of ten at or above `error`. Digits below that depend on the processor and the BLAS.
fn bound(error: f64) -> String {
    format!("1e{}", error.max(1e-12).log10().ceil())
}

fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, f64::max)
}
