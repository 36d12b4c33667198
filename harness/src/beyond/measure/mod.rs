//! The measurements beyond the paper that no experiment file can express. Each public module measures the part of the report that it is
//! named for, and writes its tables. [`costs`] adds timings to the repair, and [`alignment`] serves
//! the overlap and the threshold.

mod alignment;
pub mod costs;
pub mod overlap;
pub mod search;
pub mod threshold;

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use rigclique_cliques::Effort;
use serde::Deserialize;

use super::study::Study;
use crate::experiment::Experiment;
use crate::point::{Model, Point};
use crate::summary::{Row, Summary};
use crate::{progress, report::Tables, trial::Trial};

/// How much each part of the report runs.
#[derive(Clone, Copy)]
pub struct Scale {
    /// The trials at each point of an experiment file and its budget, or `None` for its own.
    study: Option<(u32, u64)>,
    /// The trials that are timed at each point of the costs.
    costs: u32,
    /// The trials at each point of the overlap.
    overlap: u32,
    /// The trials at each point of the threshold, for each of its orders in turn. Further orders
    /// are left out.
    threshold: &'static [u32],
    /// The instances of each model on the paper's grid that label search runs on.
    on_grid: u32,
    /// The instances of each model past the paper's grid that label search runs on.
    denser: u32,
    /// The number of starts that label search may make past the grid.
    max_starts: u64,
    /// The word operations that the search for a clique larger than the label may take, at the
    /// threshold.
    refutation_budget: u64,
    /// The step through each list of values of p, which is 1 to use them all.
    stride: usize,
}

impl Scale {
    /// The scale of the committed report.
    pub const FULL: Self = Self {
        study: None,
        costs: 20,
        overlap: 20,
        threshold: &[40, 20, 10],
        on_grid: 100,
        denser: 20,
        max_starts: 20_000,
        refutation_budget: 300_000_000,
        stride: 1,
    };
    /// The scale of `--small`, which is only enough to test the report.
    pub const SMALL: Self = Self {
        study: Some((1, 5_000_000)),
        costs: 1,
        overlap: 1,
        threshold: &[1],
        on_grid: 2,
        denser: 1,
        max_starts: 100,
        refutation_budget: 5_000_000,
        stride: 9,
    };
}

/// The contents of `data/beyond/other-parts.toml`, whose header explains each key.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Definition {
    threshold: Threshold,
    family: Vec<Family>,
}

/// The orders, witness size and signals at which the repaired algorithm's threshold is sought.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Threshold {
    n: Vec<usize>,
    k: u32,
    signal: Vec<f64>,
}

/// One n and m of the paper, with the witness size and the further values of p for label search.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Family {
    n: usize,
    m: usize,
    k: u32,
    denser: Vec<f64>,
}

impl Family {
    fn contains(&self, model: Model) -> bool {
        (model.n(), model.m()) == (self.n, self.m)
    }
}

/// The settings that every part of the report works from.
pub struct Beyond {
    scale: Scale,
    paper: Experiment,
    threshold: Threshold,
    families: Vec<Family>,
    workers: usize,
}

impl Beyond {
    pub fn new(scale: Scale, workers: usize) -> Result<Self> {
        let Definition { threshold, family: families } =
            toml::from_str(include_str!("../../../../data/beyond/other-parts.toml"))
                .context("data/beyond/other-parts.toml")?;
        Ok(Self { scale, paper: Experiment::paper(), threshold, families, workers })
    }

    /// The models at the `values` of p of each family, with this many `instances` each.
    fn models(
        &self,
        values: impl Fn(&Family) -> Vec<f64>,
        instances: u32,
    ) -> Result<BTreeMap<Model, u32>> {
        let chosen = self.families.iter().flat_map(|family| {
            values(family).into_iter().step_by(self.scale.stride).map(move |p| (family, p))
        });
        chosen.map(|(family, p)| Ok((Model::new(family.n, family.m, p)?, instances))).collect()
    }

    /// Lists one point of the paper's grid in every `stride`, with its number of trials.
    fn grid(&self) -> impl Iterator<Item = (Point, u32)> {
        self.paper.points.iter().step_by(self.scale.stride).map(|(&point, &trials)| (point, trials))
    }

    /// Runs the experiment of `study` at this scale, and writes its table.
    pub fn run(&self, study: &Study, tables: &Tables) -> Result<()> {
        let mut experiment = study.experiment();
        if let Some((trials, budget)) = self.scale.study {
            experiment.points = experiment
                .points
                .into_keys()
                .step_by(self.scale.stride)
                .map(|point| (point, trials))
                .collect();
            experiment.rules.budget = Some(budget);
        }
        study.measure(&experiment, self.workers, tables)
    }

    /// Runs `series` at `points` under the paper's rules, and aggregates their records.
    fn rows(
        &self,
        series: &[&str],
        points: impl IntoIterator<Item = (Point, u32)>,
    ) -> Result<Vec<Row>> {
        let experiment = Experiment::new(self.paper.rules.clone(), series, points)?;
        Ok(Summary::of(&experiment, &crate::run::in_memory(&experiment, self.workers)?)?.rows)
    }

    /// Calls `measure` on each instance of each model in parallel, with an effort whose seed is
    /// derived for the `task`, and returns the results by model.
    fn on_instances<T: Send>(
        &self,
        task: &str,
        models: &BTreeMap<Model, u32>,
        measure: impl Fn(Model, &Trial, Effort) -> Result<T> + Sync,
    ) -> Result<BTreeMap<Model, Vec<T>>> {
        // The models are interleaved, so that hard ones are spread through the run and the estimate
        // of the time left is right.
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
        for ((_, model), result) in trials.into_iter().zip(results) {
            by_model.entry(model).or_default().push(result);
        }
        Ok(by_model)
    }
}
