//! A verdict on each claim in `data/claims.toml`.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use serde::Deserialize;

use super::{Audit, Results, largest, with_authors_m};
use crate::experiment::{Experiment, Metric};
use crate::point::{Model, Point};
use crate::{row, statistics::Estimate, table::Table};

/// What the authors' code runs in place of the two series of the paper.
const CONVENTIONS: [[&str; 2]; 2] =
    [["spectral", "spectral-random"], ["maximum-clique", "maximum-clique-authors-score"]];
const VERDICTS: [&str; 3] =
    ["reproduced", "reproduced only under the authors' code's conventions", "not reproduced"];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Claims {
    tolerance: f64,
    claim: Vec<Claim>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Claim {
    figure: String,
    text: String,
    metric: Metric,
    panel: Option<Panel>,
    #[serde(default)]
    least_t: usize,
    at: Place,
    values: Vec<Value>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
struct Panel {
    n: usize,
    m: usize,
    k: u32,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Place {
    P(f64),
    Lowest,
    Closest,
    Everywhere,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Value {
    series: String,
    published: f64,
}

/// Results under one reading of the paper.
struct Reading<'a> {
    results: &'a Results,
    authors: bool,
}

impl Reading<'_> {
    fn point(&self, point: Point) -> Point {
        if self.authors { with_authors_m(point) } else { point }
    }

    fn series<'a>(&self, name: &'a str) -> &'a str {
        CONVENTIONS
            .iter()
            .find(|[ours, _]| self.authors && *ours == name)
            .map_or(name, |[_, theirs]| theirs)
    }
}

/// A claim's values under one reading, and the p at which they were read.
struct Measured {
    p: Option<f64>,
    values: Vec<Estimate>,
}

impl Claims {
    pub fn load() -> Result<Self> {
        toml::from_str(include_str!("../../data/claims.toml")).context("data/claims.toml")
    }

    /// The paper's points, and those that a claim names, with their panel's number of trials.
    pub fn points(&self, paper: &Experiment) -> Result<BTreeMap<Point, u32>> {
        let mut points = paper.points.clone();
        for claim in &self.claim {
            if let (Place::P(_), Some(neighbour)) = (claim.at, claim.panel_points(paper).first()) {
                points.insert(claim.points(paper)?[0], paper.points[neighbour]);
            }
        }
        Ok(points)
    }

    pub fn section(&self, audit: &Audit, grid: &Results) -> Result<String> {
        let points = self
            .points(&audit.paper)?
            .into_iter()
            .map(|(point, trials)| (with_authors_m(point), trials));
        let authors = Results::of(audit, &CONVENTIONS.map(|[_, theirs]| theirs), 1, points)?;
        let readings = [
            Reading { results: grid, authors: false },
            Reading { results: &authors, authors: true },
        ];

        let (mut exact, mut shown, mut counts) = (Vec::new(), Vec::new(), [0; 3]);
        for claim in &self.claim {
            let measured = [
                claim.measure(&audit.paper, &readings[0])?,
                claim.measure(&audit.paper, &readings[1])?,
            ];
            let verdict = measured
                .iter()
                .position(|measured| claim.miss(&measured.values) <= self.tolerance)
                .unwrap_or(2);
            counts[verdict] += 1;
            for (index, value) in claim.values.iter().enumerate() {
                let cells = measured.iter().flat_map(|measured| {
                    row![
                        measured.p.map(|p| p.to_string()).unwrap_or_default(),
                        ..measured.values[index].cells()
                    ]
                });
                exact.push(row![
                    claim.figure,
                    claim.text,
                    value.series,
                    claim.metric.column(),
                    value.published,
                    ..cells,
                    VERDICTS[verdict]
                ]);
            }
            let published: Vec<String> =
                claim.values.iter().map(|value| value.published.to_string()).collect();
            shown.push(row![
                claim.figure,
                claim.text,
                published.join(" and "),
                ..measured.iter().map(Measured::in_prose),
                VERDICTS[verdict]
            ]);
        }
        let header = "figure,claim,series,metric,published,p,ours,ours_low,ours_high,authors_p,authors,authors_low,authors_high,verdict";
        Table::new(header, exact).write(&audit.folder.join("claims.csv"))?;

        let table =
            Table::new("figure,claim,published,as specified,authors' conventions,verdict", shown)
                .markdown();
        let [reproduced, conventional, neither] = counts;
        Ok(format!(
            "## The paper's claims\n\n\
             Of {} claims, {reproduced} are reproduced, {conventional} only under the conventions of the authors' code, and {neither} under neither.\n\n\
             **The rule.** A claim is *reproduced* if our interval comes within {} of each of its published values.\n\
             If that holds only with the conventions of the authors' code, it is *reproduced only under* them. Those are a\n\
             ranking that amounts to a random one, their score for Maximum-Clique, and m = 9 and 99. Otherwise it is\n\
             *not reproduced*.\n\n{table}\n\
             The paper reads its values off plots whose data it does not give, so a miss says that our runs differ from\n\
             its text, not why. The claims on all figures are shares of the grid's points: the interval runs from the\n\
             points where Spectral is surely no worse to those where it may be, by paired intervals. At k = 1 the authors'\n\
             code also lets Spectral, and not its baseline, try every witness; that is not applied here, and the best of\n\
             several witnesses is measured below. Table: [claims.csv](claims.csv).\n",
            self.claim.len(),
            self.tolerance,
        ))
    }
}

impl Claim {
    /// The points of the paper's grid in the claim's panel; all of them if it has none.
    fn panel_points(&self, paper: &Experiment) -> Vec<Point> {
        let inside = |point: &Point| {
            self.panel.is_none_or(|Panel { n, m, k }| {
                (point.model.n(), point.model.m(), point.k) == (n, m, k)
            })
        };
        let has_t = |point: &Point| point.model.parameters().typical_label_size() >= self.least_t;
        paper.points.keys().copied().filter(inside).filter(has_t).collect()
    }

    /// The points that it may be read at.
    fn points(&self, paper: &Experiment) -> Result<Vec<Point>> {
        match (self.at, self.panel) {
            (Place::P(p), Some(Panel { n, m, k })) => {
                Ok(vec![Point { model: Model::new(n, m, p)?, k }])
            }
            _ => Ok(self.panel_points(paper)),
        }
    }

    fn measure(&self, paper: &Experiment, reading: &Reading) -> Result<Measured> {
        let points = self.points(paper)?;
        let at = |point: &Point| {
            let estimate = |value: &Value| {
                reading.results.estimate(
                    reading.point(*point),
                    reading.series(&value.series),
                    self.metric,
                )
            };
            Measured {
                p: Some(point.model.p()),
                values: self.values.iter().map(estimate).collect(),
            }
        };
        let distance = |measured: &Measured| match self.at {
            Place::Closest => largest(
                self.values
                    .iter()
                    .zip(&measured.values)
                    .map(|(theirs, ours)| (theirs.published - ours.value).abs()),
            ),
            _ => measured.values[0].value,
        };
        match self.at {
            Place::Everywhere => Ok(Measured {
                p: None,
                values: self
                    .values
                    .iter()
                    .map(|value| self.share_no_worse(value, &points, reading))
                    .collect(),
            }),
            _ => points
                .iter()
                .map(at)
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .context("a claim's panel is not in the paper"),
        }
    }

    fn share_no_worse(&self, value: &Value, points: &[Point], reading: &Reading) -> Estimate {
        let mut pair = [reading.series(&value.series), reading.series("maximum-clique")];
        if self.metric == Metric::Fraction {
            pair.reverse();
        }
        let losses: Vec<Estimate> = points
            .iter()
            .map(|&point| reading.results.difference(reading.point(point), pair, self.metric))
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

    /// How far the furthest published value lies outside our interval.
    fn miss(&self, ours: &[Estimate]) -> f64 {
        largest(
            self.values.iter().zip(ours).map(|(theirs, ours)| {
                (ours.low - theirs.published).max(theirs.published - ours.high)
            }),
        )
    }
}

impl Measured {
    fn in_prose(&self) -> String {
        let values: Vec<String> = self.values.iter().map(|value| format!("{value:.3}")).collect();
        values.join(" and ") + &self.p.map(|p| format!(" at {p}")).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_figures_mark_exactly_the_claims_that_give_a_p() {
        let (claims, paper) = (Claims::load().unwrap(), Experiment::paper());
        let stated = claims.claim.iter().filter_map(|claim| {
            match (claim.at, claim.panel, &claim.values[..]) {
                (Place::P(p), Some(Panel { m, k, .. }), [value]) => {
                    Some(format!("{:?}", (claim.metric, m, k, &value.series, p, value.published)))
                }
                _ => None,
            }
        });
        let marked = paper.figures.iter().flat_map(|figure| {
            figure.marks.iter().map(|mark| {
                format!("{:?}", (figure.metric, figure.m, mark.k, &mark.series, mark.p, mark.value))
            })
        });
        let [mut stated, mut marked]: [Vec<String>; 2] = [stated.collect(), marked.collect()];
        stated.sort();
        marked.sort();
        assert_eq!((stated.len(), stated), (6, marked));
    }

    #[test]
    fn a_miss_is_measured_from_the_nearer_end_of_the_interval() {
        let claims = Claims::load().unwrap();
        let claim = claims.claim.iter().find(|claim| claim.values[0].published == 0.82).unwrap();
        let miss = |low, high| claim.miss(&[Estimate { value: low, low, high }]);
        assert_eq!(
            [miss(0.5, 0.75), miss(0.8, 0.9), miss(0.875, 1.0)],
            [0.82 - 0.75, 0.0, 0.875 - 0.82]
        );
    }
}
