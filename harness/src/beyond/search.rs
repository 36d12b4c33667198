//! Label search with no witness, beside the paper's algorithms with one.

use std::collections::BTreeMap;

use anyhow::Result;
use rigclique_cliques::{Monitor, label_search};

use super::{Beyond, Family};
use crate::experiment::Experiment;
use crate::figures::{Curve, Style, Trace, legend};
use crate::point::{Model, Point};
use crate::statistics::{Estimate, decimal, median};
use crate::{row, summary::Summary, table::Table};

const OURS: &str = "label-search";
const ALL: [&str; 5] = [OURS, "spectral", "maximum-clique", "greedy", "mono"];

pub(super) fn section(beyond: &Beyond) -> Result<String> {
    let grid = beyond.paper.models();
    let on_grid = |family: &Family| {
        grid.keys().filter(|&&model| family.holds(model)).map(|model| model.p()).collect()
    };
    let mut models = beyond.models(on_grid, beyond.size.on_grid)?;
    models.extend(beyond.models(|family| family.denser.clone(), beyond.size.denser)?);

    // Stopping at the target cannot change whether a run fails, since its best clique only grows.
    let runs = beyond.measure(OURS, &models, |model, trial, mut effort| {
        effort.budget = (!grid.contains_key(&model)).then_some(beyond.size.starts);
        let outcome = label_search::search(
            trial.whole_graph(),
            &effort,
            &Monitor::new().with_target(trial.heaviest().len()),
        );
        trial.verify(&outcome.clique)?;
        Ok((outcome.clique.size() < trial.heaviest().len(), outcome.work))
    })?;
    let failures = |model: &Model| runs[model].iter().filter(|(failed, _)| *failed).count();

    let witness_size = |model| {
        beyond.families.iter().find(|family| family.holds(model)).map_or(1, |family| family.k)
    };
    let points =
        models.iter().map(|(&model, &count)| (Point { model, k: witness_size(model) }, count));
    let experiment = Experiment::new(beyond.paper.rules.clone(), &ALL[1..], points)?;
    let summary = Summary::of(&experiment, &crate::run::in_memory(&experiment, beyond.workers)?)?;
    let mut rates: BTreeMap<(Model, &str), Estimate> =
        summary.0.iter().map(|row| ((row.point.model, row.series.as_str()), row.failure)).collect();
    rates.extend(
        runs.iter()
            .map(|(model, runs)| ((*model, OURS), Estimate::rate(failures(model), runs.len()))),
    );

    let cells = |(&model, &count): (&Model, &u32), series: &str| {
        let k = if ALL[1..3].contains(&series) { witness_size(model) } else { 0 };
        let starts = if series == OURS {
            median(runs[&model].iter().map(|run| run.1 as f64)).to_string()
        } else {
            String::new()
        };
        let density = decimal(model.parameters().edge_probability());
        row![
            ..Point { model, k }.cells(),
            series,
            count,
            ..rates[&(model, series)].cells(),
            density,
            grid.contains_key(&model),
            starts
        ]
    };
    let header =
        "n,m,k,p,series,trials,failure,failure_low,failure_high,density,on_grid,median_starts";
    Table::new(header, models.iter().flat_map(|model| ALL.map(|series| cells(model, series))))
        .write(&beyond.folder.join("search.csv"))?;

    beyond.draw(
        "search",
        "Failure to reach the heaviest label, with and without a witness",
        "Failure probability",
        |family| {
            let line = |(series, style): (&str, usize)| {
                let points = models
                    .keys()
                    .filter(|&&model| family.holds(model))
                    .map(|&model| (model.p(), rates[&(model, series)]));
                let witness = if style < 2 { ", with a witness" } else { "" };
                Curve::line(&format!("{}{witness}", legend(series)), Style(style), points)
            };
            let end = on_grid(family).into_iter().fold(0.0, f64::max);
            let rule = Curve::exact(
                "End of the paper’s grid",
                Style(7),
                Trace::Rule,
                [(end, 0.0), (end, 1.0)],
            );
            ALL.into_iter().zip([6, 0, 1, 4, 5]).map(line).chain([rule]).collect()
        },
    )?;

    let (inside, outside): (Vec<Model>, Vec<Model>) =
        models.keys().partition(|model| grid.contains_key(model));
    let (instances, missed) =
        (inside.len() * beyond.size.on_grid as usize, inside.iter().map(failures).sum::<usize>());
    let worst = inside.iter().map(failures).max().unwrap_or(0);
    let past = outside.iter().map(|&model| {
        row![
            model,
            format!("{:.2}", model.parameters().edge_probability()),
            ..ALL.map(|series| format!("{:.2}", rates[&(model, series)].value))
        ]
    });
    let ks: Vec<String> = beyond.families.iter().map(|family| family.k.to_string()).collect();
    Ok(format!(
        "## The heaviest label with no witness\n\n\
         On the paper's grid, label search under its own stopping rule reached the heaviest label's size in {} of {instances}\n\
         instances of {} models. At its worst model it missed {worst} of {}.\n\n\
         ![Failure probability against p](search.svg)\n\n\
         The paper's algorithms are given the largest witness that it uses: k = {} in the three panels. Past the grid\n\
         each model has {} instances, and label search has {} starts. Failure probability there:\n\n{}\n\
         Where m is small and the graph nearly complete, cliques larger than any label abound, so reaching the label's size\n\
         no longer means finding the label. Table: [search.csv](search.csv).\n",
        instances - missed,
        inside.len(),
        beyond.size.on_grid,
        ks.join(", "),
        beyond.size.denser,
        beyond.size.starts,
        Table::new(&format!("model,density,{}", ALL.join(",")), past).markdown(),
    ))
}
