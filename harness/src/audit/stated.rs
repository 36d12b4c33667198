//! What the paper's text states, from `data/claims.toml`, and the rule that judges it.

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::{experiment::Metric, statistics::Estimate};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stated {
    pub tolerance: f64,
    pub claim: Vec<Claim>,
}

/// What the text says of one panel, or of all figures.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Claim {
    pub figure: String,
    pub text: String,
    pub panel: Option<Panel>,
    pub check: Vec<Check>,
}

/// Values of a claim that are read at one place.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Check {
    pub text: String,
    pub metric: Metric,
    #[serde(default)]
    pub least_t: usize,
    /// Whether it is another reading of the claim, which is shown and not counted.
    #[serde(default)]
    pub aside: bool,
    pub at: Place,
    pub values: Vec<Value>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Panel {
    pub n: usize,
    pub m: usize,
    pub k: u32,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Place {
    P(f64),
    Lowest,
    Closest,
    Everywhere,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Value {
    pub series: String,
    pub published: f64,
}

/// A published value beside ours, under both readings of the paper.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub published: f64,
    pub as_specified: Estimate,
    pub by_conventions: Estimate,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Reproduced,
    ByConventions,
    InPart,
    Not,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Reproduced => "reproduced",
            Self::ByConventions => "reproduced only under the authors' code's conventions",
            Self::InPart => "reproduced in part",
            Self::Not => "not reproduced",
        }
    }
}

impl Stated {
    pub fn load() -> Result<Self> {
        toml::from_str(include_str!("../../data/claims.toml")).context("data/claims.toml")
    }

    /// The verdict on `values` together. It is never [`Verdict::InPart`].
    pub fn judge(&self, values: &[Comparison]) -> Verdict {
        let is_near = |published: f64, ours: Estimate| {
            (ours.low - published).max(published - ours.high) <= self.tolerance
        };
        if values.iter().all(|value| is_near(value.published, value.as_specified)) {
            Verdict::Reproduced
        } else if values.iter().all(|value| is_near(value.published, value.by_conventions)) {
            Verdict::ByConventions
        } else {
            Verdict::Not
        }
    }

    /// The verdict on a claim, from the values of each of its checks.
    pub fn judge_claim(&self, checks: &[Vec<Comparison>]) -> Verdict {
        match self.judge(&checks.concat()) {
            Verdict::Not if checks.iter().any(|check| self.judge(check) != Verdict::Not) => {
                Verdict::InPart
            }
            verdict => verdict,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::Experiment;

    #[test]
    fn the_figures_mark_exactly_the_checks_that_give_a_p() {
        let claims = Stated::load().unwrap().claim;
        let checks =
            claims.iter().flat_map(|claim| claim.check.iter().map(|check| (claim.panel, check)));
        let stated =
            checks.filter_map(|(panel, check)| match (check.at, panel, &check.values[..]) {
                (Place::P(p), Some(Panel { m, k, .. }), [value]) => {
                    Some(format!("{:?}", (check.metric, m, k, &value.series, p, value.published)))
                }
                _ => None,
            });
        let figures = Experiment::paper().figures;
        let marked = figures.iter().flat_map(|figure| {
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
    fn a_claim_is_judged_from_the_nearer_end_of_each_interval() {
        let stated = Stated { tolerance: 0.05, claim: Vec::new() };
        let around = |value: f64| Estimate { value, low: value - 0.02, high: value + 0.02 };
        let check = |ours, authors| {
            vec![Comparison {
                published: 0.5,
                as_specified: around(ours),
                by_conventions: around(authors),
            }]
        };
        assert_eq!(stated.judge_claim(&[check(0.56, 0.9), check(0.44, 0.9)]), Verdict::Reproduced);
        assert_eq!(
            stated.judge_claim(&[check(0.5, 0.5), check(0.58, 0.5)]),
            Verdict::ByConventions
        );
        assert_eq!(stated.judge_claim(&[check(0.5, 0.9), check(0.9, 0.5)]), Verdict::InPart);
        assert_eq!(stated.judge_claim(&[check(0.42, 0.58)]), Verdict::Not);
    }
}
