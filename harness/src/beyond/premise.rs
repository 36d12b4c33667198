//! The paper takes the heaviest label for a maximum clique. Is it one, at these sizes?

use anyhow::Result;
use rigclique_cliques::{Monitor, Stop, auto};

use super::Beyond;
use crate::figures::{Curve, Style};
use crate::{row, statistics::Estimate, table::Table};

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Proved,
    Refuted,
    Undecided,
}

const VERDICTS: [(Verdict, &str, Style); 3] = [
    (Verdict::Proved, "Proved maximum", Style(0)),
    (Verdict::Refuted, "Refuted by a larger clique", Style(1)),
    (Verdict::Undecided, "Undecided", Style(4)),
];

pub(super) fn section(beyond: &Beyond) -> Result<String> {
    let models = beyond.models(|family| family.premise.clone(), beyond.size.premise)?;
    let verdicts = beyond.measure("premise", &models, |_, trial, mut effort| {
        let label = trial.heaviest().len();
        effort.budget = Some(beyond.size.operations);
        let outcome =
            auto::search(trial.whole_graph(), &effort, &Monitor::new().with_target(label + 1));
        trial.verify(&outcome.clique)?;
        anyhow::ensure!(
            outcome.stop != Stop::Proved || outcome.clique.size() >= label,
            "a proof missed the heaviest label"
        );
        Ok(match outcome.stop {
            _ if outcome.clique.size() > label => Verdict::Refuted,
            Stop::Proved => Verdict::Proved,
            _ => Verdict::Undecided,
        })
    })?;
    let count =
        |among: &[Verdict], wanted| among.iter().filter(|&&verdict| verdict == wanted).count();
    let counts = |among: &[Verdict]| VERDICTS.map(|(verdict, ..)| count(among, verdict));

    let rows = verdicts.iter().map(|(model, among)| {
        row![..model.cells(), among.len(), ..counts(among).map(|count| count.to_string())]
    });
    let table = Table::new("n,m,p,instances,proved,refuted,undecided", rows);
    table.write(&beyond.folder.join("premise.csv"))?;
    beyond.draw(
        "premise",
        "Is the heaviest label a maximum clique?",
        "Share of instances",
        |family| {
            let curve = |(verdict, legend, style)| {
                let points = verdicts.iter().filter(|(model, _)| family.holds(**model));
                Curve::line(
                    legend,
                    style,
                    points.map(|(model, among)| {
                        (model.p(), Estimate::rate(count(among, verdict), among.len()))
                    }),
                )
            };
            VERDICTS.map(curve).to_vec()
        },
    )?;

    let [proved, refuted, undecided] =
        counts(&verdicts.values().flatten().copied().collect::<Vec<_>>());
    Ok(format!(
        "## Is the heaviest label a maximum clique?\n\n\
         The paper's experiments take it for one, as a theorem says it is for large n and α < 1. Over instances from its\n\
         grid, that was proved in {proved}, refuted by a larger clique in {refuted}, and left undecided in {undecided}. `auto` searched\n\
         each graph with no knowledge of the labels, for up to {:e} word operations of branching.\n\n\
         ![Verdicts against p](premise.svg)\n\n{}\nTable: [premise.csv](premise.csv).\n",
        beyond.size.operations as f64,
        table.markdown(),
    ))
}
