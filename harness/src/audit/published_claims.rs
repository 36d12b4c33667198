//! The claims of the paper's text, and the rule that judges them. They are read from
//! `data/claims.toml`, whose header explains each key.

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::{experiment::Metric, point::Point, statistics::Estimate};

/// The contents of `data/claims.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PublishedClaims {
    /// How far our interval may lie from a published value that still counts as reproduced.
    pub tolerance: f64,
    pub claim: Vec<Claim>,
}

/// A whole sentence of the text, or sentences that go together.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Claim {
    pub figure: String,
    pub text: String,
    pub check: Vec<Check>,
}

/// One thing that a claim asserts.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Check {
    pub text: String,
    pub metric: Metric,
    /// Whether the check is another reading of its claim, which is shown but not counted.
    #[serde(default)]
    pub aside: bool,
    #[serde(default)]
    pub among: Scope,
    pub test: Test,
}

/// The points of the paper's grid that a check is about. In that grid m implies n.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scope {
    pub m: Option<usize>,
    pub k: Option<u32>,
    /// The smallest t = ⌊np⌋ of a point in the scope.
    pub least_t: usize,
}

impl Scope {
    pub fn contains(self, Point { model, k }: Point) -> bool {
        self.m.is_none_or(|m| m == model.m())
            && self.k.is_none_or(|wanted| wanted == k)
            && model.parameters().typical_label_size() >= self.least_t
    }
}

/// How a check is measured.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub enum Test {
    /// The text gives numbers, which are all read at one point.
    Read { at: ReadAt, values: Vec<Value> },
    /// The text makes a comparison with no number.
    Compare(Statement),
}

/// The point of a panel at which published numbers are compared with ours.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ReadAt {
    /// The p that the text gives, which is run even if the grid lacks it.
    P(f64),
    /// The panel's smallest p.
    Smallest,
    /// The panel's largest p.
    Largest,
    /// The p at which the first series' curve is lowest.
    Lowest,
    /// The p at which our values come closest to the published ones.
    Closest,
}

/// A number that the text gives for one series.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Value {
    pub series: String,
    pub published: f64,
}

/// A claim with no number, about a series or about its lead over another.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Statement {
    pub series: String,
    /// The rival series, if the statement is about a lead.
    pub over: Option<String>,
    pub across: Cases,
    pub is: Expectation,
    /// Whether only the trials in which both series fail are compared.
    #[serde(default)]
    pub only_if_both_fail: bool,
}

/// The cases in each of which a statement's gain is measured.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cases {
    /// Every point in the scope.
    Points,
    /// The last point of each panel.
    LargestP,
    /// Each step from one p of a panel to the next.
    StepsOfP,
    /// The change from the first p of each panel to the last.
    RangeOfP,
    /// Each step from one k to the next, at every p that both have.
    StepsOfK,
    /// Each panel, measured by the share of its points at which most runs succeed.
    WorkingPoints,
}

/// What a statement says about the gains in its cases.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Expectation {
    /// No case has a loss. This is measured as the share of the cases that bear it out.
    NeverWorse,
    /// No case has a gain. This is measured as the share of the cases that bear it out.
    NeverBetter,
    /// There is a gain on average. This is measured as the mean gain over the cases.
    Better,
}

/// What one of our values must be for a check to pass.
#[derive(Clone, Copy)]
pub enum Target {
    /// Our value must be within the tolerance of this published value.
    Near(f64),
    /// Our value must be a gain of more than the tolerance, which is one that a plot would show.
    Gain,
}

impl Check {
    /// Lists each series that the check has a value for, with that value's target.
    pub fn targets(&self) -> Vec<(&str, Target)> {
        match &self.test {
            Test::Read { values, .. } => {
                values.iter().map(|value| (&*value.series, Target::Near(value.published))).collect()
            }
            Test::Compare(Statement { series, is: Expectation::Better, .. }) => {
                vec![(series, Target::Gain)]
            }
            Test::Compare(Statement { series, .. }) => vec![(series, Target::Near(1.0))],
        }
    }
}

/// A target beside our value, under both readings of the paper.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub target: Target,
    pub as_specified: Estimate,
    pub by_conventions: Estimate,
}

/// Whether a claim or a check was reproduced, from best to worst.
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

impl PublishedClaims {
    pub fn load() -> Result<Self> {
        toml::from_str(include_str!("../../../data/claims.toml")).context("data/claims.toml")
    }

    /// Judges all of `values` together. The verdict is never [`Verdict::InPart`].
    pub fn judge(&self, values: &[Comparison]) -> Verdict {
        let meets = |target: Target, ours: Estimate| match target {
            Target::Near(published) => {
                (ours.low - published).max(published - ours.high) <= self.tolerance
            }
            Target::Gain => ours.high > self.tolerance,
        };
        if values.iter().all(|value| meets(value.target, value.as_specified)) {
            Verdict::Reproduced
        } else if values.iter().all(|value| meets(value.target, value.by_conventions)) {
            Verdict::ByConventions
        } else {
            Verdict::Not
        }
    }

    /// Judges a claim from the values of each of its checks. It is reproduced in part if the checks
    /// fail together but one passes alone.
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
        let claims = PublishedClaims::load().unwrap().claim;
        let checks = claims.iter().flat_map(|claim| &claim.check);
        let in_text = checks.filter_map(|Check { metric, among, test, .. }| match test {
            Test::Read { at: ReadAt::P(p), values } => {
                let Value { series, published } = &values[0];
                Some(format!("{:?}", (metric, among.m?, among.k?, series, p, published)))
            }
            _ => None,
        });
        let figures = Experiment::paper().figures;
        let marked = figures.iter().flat_map(|figure| {
            figure.marks.iter().map(|mark| {
                format!(
                    "{:?}",
                    (
                        Metric::named(&figure.metric).unwrap(),
                        figure.layout.points().next().unwrap().model.m(),
                        mark.k,
                        &mark.series,
                        mark.p,
                        mark.value
                    )
                )
            })
        });
        let [mut in_text, mut marked]: [Vec<String>; 2] = [in_text.collect(), marked.collect()];
        in_text.sort();
        marked.sort();
        assert_eq!((in_text.len(), in_text), (6, marked));
    }

    #[test]
    fn a_claim_is_judged_from_the_nearer_end_of_each_interval() {
        let published_claims = PublishedClaims { tolerance: 0.05, claim: Vec::new() };
        let around = |value: f64| Estimate { value, low: value - 0.02, high: value + 0.02 };
        let check = |ours, authors| {
            vec![Comparison {
                target: Target::Near(0.5),
                as_specified: around(ours),
                by_conventions: around(authors),
            }]
        };
        assert_eq!(
            published_claims.judge_claim(&[check(0.56, 0.9), check(0.44, 0.9)]),
            Verdict::Reproduced
        );
        assert_eq!(
            published_claims.judge_claim(&[check(0.5, 0.5), check(0.58, 0.5)]),
            Verdict::ByConventions
        );
        assert_eq!(
            published_claims.judge_claim(&[check(0.5, 0.9), check(0.9, 0.5)]),
            Verdict::InPart
        );
        assert_eq!(published_claims.judge_claim(&[check(0.42, 0.58)]), Verdict::Not);
    }

    #[test]
    fn a_gain_must_be_large_enough_to_show_in_a_plot() {
        let verdict = |value: f64| {
            let gain = Estimate { value, low: value - 0.01, high: value + 0.01 };
            let comparison =
                Comparison { target: Target::Gain, as_specified: gain, by_conventions: gain };
            PublishedClaims { tolerance: 0.05, claim: Vec::new() }.judge(&[comparison])
        };
        assert_eq!(
            [-0.5, 0.02, 0.5].map(verdict),
            [Verdict::Not, Verdict::Not, Verdict::Reproduced]
        );
    }
}
