//! `run`

use std::path::PathBuf;

use anyhow::{Context, Result};
use indicatif::HumanDuration;

use crate::experiment::{Experiment, check_memory};
use crate::run::{Plan, Shard, estimated_time};
use crate::store::{Manifest, Store};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The experiment file (TOML)
    experiment: PathBuf,
    /// The folder for trials, tables and figures; what it already holds is not computed again
    #[arg(long, value_name = "DIR", required_unless_present = "dry_run")]
    out: Option<PathBuf>,
    /// Run this many trials at every point, whatever the file says
    #[arg(long, value_name = "T", value_parser = super::trial_count())]
    trials: Option<u32>,
    /// Run only part I of N, from 0; `merge` joins the parts
    #[arg(long, value_name = "I/N", default_value_t = Shard::WHOLE)]
    shard: Shard,
    /// Check the file, print the number of trials and an estimated time, and write nothing
    #[arg(long)]
    dry_run: bool,
}

pub(super) fn run(arguments: Arguments, threads: usize) -> Result<()> {
    let experiment = Experiment::read(&arguments.experiment)?.with_trials(arguments.trials);
    experiment.check_programs()?;
    check_memory(&experiment, threads)?;
    let folder = match &arguments.out {
        Some(folder) if !arguments.dry_run => folder,
        _ => return dry_run(&arguments, &experiment, threads),
    };

    let store = Store::open(folder, &experiment.rules)?;
    let mut manifest = Manifest::new(&experiment, arguments.trials);
    manifest.shards = Manifest::read(folder).map(|earlier| earlier.shards).unwrap_or_default();
    manifest.shards.insert(arguments.shard);
    manifest.write(folder)?;

    let plan = Plan::new(&experiment, arguments.shard, |model| store.records(model))?;
    eprintln!("running {} of the experiment's {} trials", plan.trials(), experiment.total_trials());
    crate::run::run(&experiment, plan, threads, &|model, records| store.add(model, &records))
        .with_context(|| {
            format!(
                "the run stopped (finished trials are kept in {}, and the same command resumes)",
                folder.display()
            )
        })?;

    if arguments.shard == Shard::WHOLE {
        return super::draw::publish(&experiment, &store, folder);
    }
    eprintln!(
        "shard {} is done; `merge` joins the shards into tables and figures",
        arguments.shard
    );
    Ok(())
}

fn dry_run(arguments: &Arguments, experiment: &Experiment, threads: usize) -> Result<()> {
    let store = arguments
        .out
        .as_ref()
        .map(|folder| Store::open_to_read(folder, &experiment.rules))
        .transpose()?;
    let plan = Plan::new(experiment, arguments.shard, |model| {
        store.as_ref().map_or(Ok(Vec::new()), |store| store.records(model))
    })?;
    let time = estimated_time(experiment, &plan)?;
    super::print(&format!(
        "{} trials at {} points, with {} series\n{} trials to run\nestimated time: {} with --threads {threads} ({:.0} CPU-seconds)\n",
        experiment.total_trials(),
        experiment.points.len(),
        experiment.series.len(),
        plan.trials(),
        HumanDuration(time.div_f64(threads as f64)),
        time.as_secs_f64(),
    ))
}
