//! Recall and precision of label recovery, against the true labels.

use std::collections::HashSet;

use anyhow::Result;
use rigclique_cliques::{Clique, Monitor, labels};
use rigclique_graph::Graph;

use super::Beyond;
use crate::figures::{Curve, Style, Trace};
use crate::statistics::{Estimate, decimal};
use crate::{row, table::Table};

/// Counts over the instances of one model.
#[derive(Default)]
struct Tally {
    /// The distinct labels of two vertices or more. Smaller ones leave no edge.
    labels: usize,
    found: usize,
    /// The cliques found that are exactly a label.
    exact: usize,
    edges: usize,
    explained: usize,
}

impl Tally {
    fn add(self, other: &Self) -> Self {
        Self {
            labels: self.labels + other.labels,
            found: self.found + other.found,
            exact: self.exact + other.exact,
            edges: self.edges + other.edges,
            explained: self.explained + other.explained,
        }
    }

    fn recall(&self) -> Estimate {
        Estimate::rate(self.exact, self.labels.max(1))
    }

    fn precision(&self) -> Estimate {
        Estimate::rate(self.exact, self.found.max(1))
    }

    fn explained(&self) -> f64 {
        self.explained as f64 / self.edges.max(1) as f64
    }
}

pub(super) fn section(beyond: &Beyond) -> Result<String> {
    let models = beyond.models(|family| family.recovery.clone(), beyond.size.recovery)?;
    let tallies = beyond.measure("labels", &models, |model, trial, effort| {
        let (graph, instance) = (trial.whole_graph(), trial.instance());
        let truth: HashSet<Vec<usize>> = (0..model.m())
            .map(|label| instance.members(label).collect())
            .filter(|label: &Vec<_>| label.len() > 1)
            .collect();
        let found = labels::recover(graph, &effort, &Monitor::new());
        found
            .labels
            .iter()
            .try_for_each(|label| Clique::verified(graph, label.vertices()).map(drop))?;
        let exact = found.labels.iter().filter(|label| truth.contains(label.vertices())).count();
        Ok(Tally {
            labels: truth.len(),
            found: found.labels.len(),
            exact,
            edges: graph.edge_count(),
            explained: found.explained_edges,
        })
    })?;
    let tallies: Vec<_> = tallies
        .into_iter()
        .map(|(model, tallies)| (model, tallies.iter().fold(Tally::default(), Tally::add)))
        .collect();

    let header = "n,m,p,instances,labels,found,exact,recall,recall_low,recall_high,precision,precision_low,precision_high,explained";
    let rows = tallies.iter().map(|(model, t)| {
        row![
            ..model.cells(),
            beyond.size.recovery,
            t.labels,
            t.found,
            t.exact,
            ..t.recall().cells(),
            ..t.precision().cells(),
            decimal(t.explained())
        ]
    });
    Table::new(header, rows).write(&beyond.folder.join("recovery.csv"))?;
    beyond.draw("recovery", "Recovery of all labels from the edges", "Share", |family| {
        let points = || {
            tallies
                .iter()
                .filter(|(model, _)| family.holds(*model))
                .map(|(model, tally)| (model.p(), tally))
        };
        vec![
            Curve::line(
                "Recall: labels found exactly",
                Style(0),
                points().map(|(p, tally)| (p, tally.recall())),
            ),
            Curve::line(
                "Precision: cliques that are labels",
                Style(3),
                points().map(|(p, tally)| (p, tally.precision())),
            ),
            Curve::exact(
                "Edges explained",
                Style(4),
                Trace::Line,
                points().map(|(p, tally)| (p, tally.explained())),
            ),
        ]
    })?;

    let shown = tallies.iter().map(|(model, t)| {
        row![
            model,
            format!("{:.2}", model.parameters().edge_probability()),
            ..[t.recall().value, t.precision().value, t.explained()]
                .map(|share| format!("{share:.4}"))
        ]
    });
    Ok(format!(
        "## Recovering every label\n\n\
         A label counts as recovered only if a clique found is exactly its set of vertices. Labels of one vertex leave no\n\
         edge, and are not counted. Each model pools the labels of {} instances, and the bands treat them as independent.\n\n\
         ![Recall and precision against p](recovery.svg)\n\n{}\nTable: [recovery.csv](recovery.csv).\n",
        beyond.size.recovery,
        Table::new("model,density,recall,precision,edges explained", shown).markdown(),
    ))
}
