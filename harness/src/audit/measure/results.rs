//! Records kept in memory, so that series can be compared trial by trial.

use std::collections::BTreeMap;

use anyhow::Result;

use super::Audit;
use crate::experiment::{Experiment, Metric, Rules};
use crate::point::{Model, Point};
use crate::{record::Record, statistics::Estimate};

/// Each model's records, sorted by k, series and trial.
pub(super) struct Results(BTreeMap<Model, Vec<Record>>);

impl Results {
    pub fn of(
        audit: &Audit,
        series: &[impl AsRef<str>],
        witnesses: u32,
        points: impl IntoIterator<Item = (Point, u32)>,
    ) -> Result<Self> {
        let experiment =
            Experiment::new(Rules { witnesses, ..audit.paper.rules.clone() }, series, points)?;
        crate::run::in_memory(&experiment, audit.workers).map(Self)
    }

    /// `metric` in each trial of one series at one point, in order of trial.
    pub fn values(&self, point: Point, series: &str, metric: Metric) -> Vec<f64> {
        let records = &self.0[&point.model];
        let start = records.partition_point(|record| record.key() < (point.k, series, 0));
        let runs = records[start..]
            .iter()
            .take_while(|record| record.k == point.k && record.series == series);
        runs.map(
            |record| {
                if metric == Metric::Failure { record.failed().into() } else { record.fraction }
            },
        )
        .collect()
    }

    pub fn estimate(&self, point: Point, series: &str, metric: Metric) -> Estimate {
        let values = self.values(point, series, metric);
        match metric {
            Metric::Failure => Estimate::rate(values.iter().sum::<f64>() as usize, values.len()),
            Metric::Fraction => Estimate::of_sample(&values),
        }
    }

    /// `metric` of series `a` less that of `b`, paired by trial.
    pub fn difference(&self, point: Point, [a, b]: [&str; 2], metric: Metric) -> Estimate {
        paired(&self.values(point, a, metric), &self.values(point, b, metric))
    }

    /// The same over the trials in which both fail, if there are any.
    pub fn difference_where_both_fail(
        &self,
        point: Point,
        pair: [&str; 2],
        metric: Metric,
    ) -> Option<Estimate> {
        let [a_failed, b_failed] = pair.map(|series| self.values(point, series, Metric::Failure));
        let [a, b] = pair.map(|series| self.values(point, series, metric));
        let both_fail =
            (0..a.len()).filter(|&trial| a_failed[trial] > 0.0 && b_failed[trial] > 0.0);
        let differences: Vec<f64> = both_fail.map(|trial| a[trial] - b[trial]).collect();
        (!differences.is_empty()).then(|| Estimate::of_sample(&differences))
    }
}

/// The mean of `a − b`, with the interval of those differences.
pub(super) fn paired(a: &[f64], b: &[f64]) -> Estimate {
    assert_eq!(a.len(), b.len(), "paired samples have one length");
    Estimate::of_sample(&a.iter().zip(b).map(|(a, b)| a - b).collect::<Vec<_>>())
}
