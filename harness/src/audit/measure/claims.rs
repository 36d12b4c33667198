//! Our value for each one that the paper's text gives.

use std::collections::BTreeMap;

use anyhow::{Context, Result};

use super::{Audit, Results, largest, with_authors_m};
use crate::audit::stated::{Check, Comparison, Panel, Place, Stated, Value};
use crate::audit::tables::CLAIMS;
use crate::experiment::{Experiment, Metric};
use crate::point::{Model, Point};
use crate::{report::Tables, row, statistics::Estimate};

/// What the authors' code runs in place of the two series of the paper.
const CONVENTIONS: [[&str; 2]; 2] =
    [["spectral", "spectral-random"], ["maximum-clique", "maximum-clique-authors-score"]];

/// Results under one reading of the paper.
struct Reading<'a> {
    results: &'a Results,
    is_the_authors: bool,
}

/// A check's values under one reading, and the p at which they were read.
struct Measured {
    p: Option<f64>,
    values: Vec<Estimate>,
}

pub fn run(audit: &Audit, tables: &Tables) -> Result<()> {
    let stated = Stated::load()?;
    let moved = all_points(&audit.paper)?
        .into_iter()
        .map(|(point, trials)| (with_authors_m(point), trials));
    let authors_results = Results::of(audit, &CONVENTIONS.map(|[_, theirs]| theirs), 1, moved)?;
    let specified = Reading { results: audit.grid()?, is_the_authors: false };
    let conventional = Reading { results: &authors_results, is_the_authors: true };

    let mut rows = Vec::new();
    for claim in &stated.claim {
        for check in &claim.check {
            let points = points(claim.panel, check, &audit.paper)?;
            let ours = specified.measure(check, &points)?;
            let authors = conventional.measure(check, &points)?;
            let compare = |(index, value): (usize, &Value)| Comparison {
                published: value.published,
                as_specified: ours.values[index],
                by_conventions: authors.values[index],
            };
            let verdict =
                stated.judge(&check.values.iter().enumerate().map(compare).collect::<Vec<_>>());
            for (index, value) in check.values.iter().enumerate() {
                let cells = [&ours, &authors].into_iter().flat_map(|measured| {
                    row![
                        measured.p.map(|p| p.to_string()).unwrap_or_default(),
                        ..measured.values[index].cells()
                    ]
                });
                rows.push(row![
                    claim.figure,
                    check.text,
                    value.series,
                    check.metric.column(),
                    value.published,
                    ..cells,
                    verdict.name()
                ]);
            }
        }
    }
    tables.write(&CLAIMS, rows)
}

/// The paper's points, and those that a claim names, with their panel's number of trials.
pub(super) fn all_points(paper: &Experiment) -> Result<BTreeMap<Point, u32>> {
    let mut all = paper.points.clone();
    for claim in Stated::load()?.claim {
        let neighbour =
            in_panel(claim.panel, paper).next().context("a claim's panel is not in the paper")?;
        for check in claim.check.iter().filter(|check| matches!(check.at, Place::P(_))) {
            all.insert(points(claim.panel, check, paper)?[0], paper.points[&neighbour]);
        }
    }
    Ok(all)
}

/// The points of the paper's grid in `panel`; all of them if there is none.
fn in_panel(panel: Option<Panel>, paper: &Experiment) -> impl Iterator<Item = Point> {
    let is_inside = move |point: &Point| {
        panel.is_none_or(|Panel { n, m, k }| {
            (point.model.n(), point.model.m(), point.k) == (n, m, k)
        })
    };
    paper.points.keys().copied().filter(is_inside)
}

/// The points that `check` may be read at.
fn points(panel: Option<Panel>, check: &Check, paper: &Experiment) -> Result<Vec<Point>> {
    if let (Place::P(p), Some(Panel { n, m, k })) = (check.at, panel) {
        return Ok(vec![Point { model: Model::new(n, m, p)?, k }]);
    }
    let has_t = |point: &Point| point.model.parameters().typical_label_size() >= check.least_t;
    Ok(in_panel(panel, paper).filter(has_t).collect())
}

impl Reading<'_> {
    fn point(&self, point: Point) -> Point {
        if self.is_the_authors { with_authors_m(point) } else { point }
    }

    fn series<'a>(&self, name: &'a str) -> &'a str {
        let replaced = CONVENTIONS.iter().find(|[ours, _]| self.is_the_authors && *ours == name);
        replaced.map_or(name, |[_, theirs]| theirs)
    }

    fn measure(&self, check: &Check, points: &[Point]) -> Result<Measured> {
        if let Place::Everywhere = check.at {
            let values =
                check.values.iter().map(|value| self.share_no_worse(value, check.metric, points));
            return Ok(Measured { p: None, values: values.collect() });
        }
        let at = |&point: &Point| {
            let estimate = |value: &Value| {
                self.results.estimate(self.point(point), self.series(&value.series), check.metric)
            };
            Measured {
                p: Some(point.model.p()),
                values: check.values.iter().map(estimate).collect(),
            }
        };
        let distance = |measured: &Measured| match check.at {
            Place::Closest => largest(
                check
                    .values
                    .iter()
                    .zip(&measured.values)
                    .map(|(theirs, ours)| (theirs.published - ours.value).abs()),
            ),
            _ => measured.values[0].value,
        };
        points
            .iter()
            .map(at)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .context("a check has no point")
    }

    fn share_no_worse(&self, value: &Value, metric: Metric, points: &[Point]) -> Estimate {
        let mut pair = [self.series(&value.series), self.series("maximum-clique")];
        if metric == Metric::Fraction {
            pair.reverse();
        }
        let losses: Vec<Estimate> = points
            .iter()
            .map(|&point| self.results.difference(self.point(point), pair, metric))
            .collect();
        let share = |end: fn(&Estimate) -> f64| {
            losses.iter().filter(|loss| end(loss) <= 0.0).count() as f64 / points.len() as f64
        };
        Estimate {
            value: share(|loss| loss.value),
            low: share(|loss| loss.high),
            high: share(|loss| loss.low),
        }
    }
}
