//! Which figures an experiment draws.

use serde::Deserialize;

/// What a figure plots against p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Metric {
    /// The share of trials that fall short of the heaviest label.
    Failure,
    /// The mean of size / target.
    Fraction,
}

impl Metric {
    /// Its column in the tables.
    pub fn column(self) -> &'static str {
        match self {
            Self::Failure => "failure",
            Self::Fraction => "fraction",
        }
    }

    /// The paper's name for it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Failure => "Failure probability",
            Self::Fraction => "Approximation guarantee",
        }
    }
}

/// One figure: a panel for each witness size, at one n and m.
#[derive(Clone, Debug)]
pub struct Figure {
    /// The stem of its files' names.
    pub name: String,
    /// A line above its own description.
    pub title: Option<String>,
    /// What the gallery says of it, in Markdown.
    pub caption: Option<String>,
    /// What it plots.
    pub metric: Metric,
    /// The number of vertices.
    pub n: usize,
    /// The number of labels.
    pub m: usize,
    /// The exponent that gave `m`, as written.
    pub alpha: Option<String>,
    /// The panels.
    pub ks: Vec<u32>,
    /// The curves.
    pub series: Vec<String>,
    /// Published values to mark.
    pub marks: Vec<Mark>,
}

impl Figure {
    /// Its n and m, in words.
    pub fn setting(&self) -> String {
        let alpha = self.alpha.as_ref().map(|alpha| format!("α = {alpha}, ")).unwrap_or_default();
        format!("{alpha}n = {}, m = {}", self.n, self.m)
    }
}

/// A published value, drawn as a star in its series' colour.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Mark {
    /// The panel.
    pub k: u32,
    /// The series that it is said of.
    pub series: String,
    /// Its abscissa.
    pub p: f64,
    /// Its ordinate.
    pub value: f64,
}
