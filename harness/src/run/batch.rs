//! The work that is sent to a worker, and how it is done.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use rigclique_eigen::{self as eigen, Solver};
use serde::{Deserialize, Serialize};

use crate::experiment::{Experiment, Rules};
use crate::series::{Answer, Reads, Sizes};
use crate::trial::{Attempt, Trial};
use crate::{point::Model, record::Record};

/// What is still to be run on one instance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Job {
    /// The trial's number.
    pub trial: u32,
    /// Witness sizes, each with places in the experiment's list of series.
    pub runs: Vec<(u32, Vec<usize>)>,
}

/// Some jobs of one model, with all that is needed to run them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Batch {
    rules: Rules,
    series: Vec<String>,
    folder: PathBuf,
    /// The model that instances are drawn from.
    pub model: Model,
    /// The instances to draw, and what to run on each.
    pub jobs: Vec<Job>,
}

impl Batch {
    /// `jobs` of `model`, under the rules of `experiment`.
    pub fn new(experiment: &Experiment, model: Model, jobs: Vec<Job>) -> Self {
        let Experiment { rules, series, folder, .. } = experiment;
        Self { rules: rules.clone(), series: series.clone(), folder: folder.clone(), model, jobs }
    }

    /// Runs every job in this thread.
    pub fn run(&self) -> Result<Vec<Record>> {
        let eigen = self.rules.solver.parse::<Solver>()?.into();
        let mut records = Vec::new();
        for job in &self.jobs {
            self.run_job(job, eigen, &mut records)
                .with_context(|| format!("trial {} of {}", job.trial, self.model))?;
        }
        Ok(records)
    }

    fn run_job(&self, job: &Job, eigen: eigen::Options, records: &mut Vec<Record>) -> Result<()> {
        let trial = Trial::draw(self.rules.seed, self.model, job.trial);
        let mut unwitnessed = HashMap::new();
        for (k, series) in &job.runs {
            let first = records.len();
            for index in 0..self.rules.witnesses {
                let attempt = trial.attempt(*k, index, eigen);
                for (place, name) in series.iter().map(|&series| &self.series[series]).enumerate() {
                    let answer = match unwitnessed.get(name) {
                        Some(answer) => Answer::clone(answer),
                        None => self
                            .answer(name, &trial, &attempt)
                            .with_context(|| format!("`{name}` with k = {k}"))?,
                    };
                    let sizes = Sizes {
                        clique: answer.clique.size(),
                        target: trial.heaviest().len(),
                        h: attempt.h_order(),
                        shared: trial.shared_with(&answer.clique),
                    };
                    let record = Record {
                        k: *k,
                        series: name.clone(),
                        trial: job.trial,
                        target: sizes.target as u32,
                        h_order: sizes.h as u32,
                        size: sizes.clique as u32,
                        fraction: self
                            .rules
                            .built_in(name)
                            .map_or(sizes.fraction(), |series| (series.fraction)(sizes)),
                        status: answer.status,
                    };
                    match records.get_mut(first + place) {
                        None => records.push(record),
                        Some(best)
                            if (!record.failed(), record.size) > (!best.failed(), best.size) =>
                        {
                            *best = record
                        }
                        Some(_) => {}
                    }
                    if self.rules.reads(name)? == Reads::GraphAlone {
                        unwitnessed.insert(name, answer);
                    }
                }
            }
        }
        Ok(())
    }

    fn answer(&self, name: &str, trial: &Trial, attempt: &Attempt) -> Result<Answer> {
        let answer = match self.rules.built_in(name) {
            Some(series) => (series.run)(attempt)?,
            None => self.rules.programs[name].run(attempt, &self.folder)?,
        };
        trial.verify(&answer.clique)?;
        Ok(answer)
    }
}
