//! Beyond the paper: the clique with no witness, all the labels, and a test of the paper's premise.
//!
//! Searches here stop on work budgets and never on the clock, so the tables are the same on any
//! machine. Each part writes its table and figure, and returns its section of the report.

mod premise;
mod recovery;
mod search;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result};
use rigclique_cliques::Effort;
use serde::Deserialize;

use crate::experiment::Experiment;
use crate::figures::{Chart, Curve, Panel};
use crate::{files, point::Model, progress, provenance, trial::Trial};

/// How much is run.
#[derive(Clone, Copy)]
pub struct Size {
    /// Instances of each model: on the paper's grid, past it, for recovery, and for the premise.
    on_grid: u32,
    denser: u32,
    recovery: u32,
    premise: u32,
    /// The starts that label search may make past the grid.
    starts: u64,
    /// The word operations that a proof may take.
    operations: u64,
    /// One value of p in this many is used.
    stride: usize,
}

impl Size {
    pub const FULL: Self = Self {
        on_grid: 100,
        denser: 20,
        recovery: 5,
        premise: 20,
        starts: 10_000,
        operations: 500_000_000,
        stride: 1,
    };
    pub const SMALL: Self = Self {
        on_grid: 2,
        denser: 1,
        recovery: 1,
        premise: 1,
        starts: 100,
        operations: 5_000_000,
        stride: 9,
    };
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Definition {
    family: Vec<Family>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Family {
    n: usize,
    m: usize,
    k: u32,
    denser: Vec<f64>,
    recovery: Vec<f64>,
    premise: Vec<f64>,
}

impl Family {
    fn holds(&self, model: Model) -> bool {
        (model.n(), model.m()) == (self.n, self.m)
    }
}

/// What every part works from.
struct Beyond<'a> {
    size: Size,
    paper: Experiment,
    families: Vec<Family>,
    folder: &'a Path,
    workers: usize,
}

pub fn run(size: Size, folder: &Path, workers: usize) -> Result<()> {
    files::check_output_folder(folder)?;
    let Definition { family: families } =
        toml::from_str(include_str!("../../data/beyond.toml")).context("data/beyond.toml")?;
    let beyond = Beyond { size, paper: Experiment::paper(), families, folder, workers };
    let sections =
        [search::section(&beyond)?, recovery::section(&beyond)?, premise::section(&beyond)?];
    provenance::write(&beyond.paper.rules, folder)?;
    let opening = format!(
        "# Beyond the paper\n\n\
         `just beyond` writes this page from the tables beside it. The instances are those of the paper's experiment,\n\
         with seed {}, and every clique is verified. Bands are 95% intervals. [Label search](../../docs/label-search.md)\n\
         explains the method, which is a heuristic.\n",
        beyond.paper.rules.seed
    );
    files::write(&folder.join("README.md"), opening + "\n" + &sections.join("\n"))
}

impl Beyond<'_> {
    /// The models at the `values` of p of each family, with this many `instances` each.
    fn models(
        &self,
        values: impl Fn(&Family) -> Vec<f64>,
        instances: u32,
    ) -> Result<BTreeMap<Model, u32>> {
        let chosen = self.families.iter().flat_map(|family| {
            values(family).into_iter().step_by(self.size.stride).map(move |p| (family, p))
        });
        chosen.map(|(family, p)| Ok((Model::new(family.n, family.m, p)?, instances))).collect()
    }

    /// What `measure` gives on each instance of each model, with an effort seeded for the `task`.
    fn measure<T: Send>(
        &self,
        task: &str,
        models: &BTreeMap<Model, u32>,
        measure: impl Fn(Model, &Trial, Effort) -> Result<T> + Sync,
    ) -> Result<BTreeMap<Model, Vec<T>>> {
        // By instance first, so that hard models are spread through the run and the time left is right.
        let mut trials: Vec<(u32, Model)> = models
            .iter()
            .flat_map(|(&model, &count)| (0..count).map(move |index| (index, model)))
            .collect();
        trials.sort_by_key(|&(index, model)| {
            (u64::from(index) * 1000 / u64::from(models[&model]), index)
        });
        let results = progress::map(task, &trials, |&(index, model)| {
            let trial = Trial::draw(self.paper.rules.seed, model, index);
            let mut effort = Effort::default();
            effort.seed = trial.stream().child(task, &[]).0;
            measure(model, &trial, effort)
        })?;
        let mut by_model = BTreeMap::<Model, Vec<T>>::new();
        trials
            .into_iter()
            .zip(results)
            .for_each(|((_, model), result)| by_model.entry(model).or_default().push(result));
        Ok(by_model)
    }

    /// Saves a figure with a panel of `curves` for each family.
    fn draw(
        &self,
        name: &str,
        title: &str,
        y_label: &str,
        curves: impl Fn(&Family) -> Vec<Curve>,
    ) -> Result<()> {
        let panel = |family: &Family| {
            Panel::against_p(format!("n = {}, m = {}", family.n, family.m), y_label, curves(family))
        };
        Chart { title: title.to_owned(), panels: self.families.iter().map(panel).collect() }
            .save(self.folder, name)
    }
}
