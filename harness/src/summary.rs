//! Trials aggregated by point and series.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use polars::prelude::{Column, DataFrame};
use rayon::prelude::*;

use crate::experiment::{Experiment, Metric, SweptKey};
use crate::measure::{self, Range};
use crate::point::{Model, Point};
use crate::record::{Record, Status};
use crate::statistics::{Estimate, decimal};
use crate::{row, table::Table, tally::Tally};

/// The columns that `summary.csv` always has.
pub const HEADER: &str = "n,m,k,p,series,trials,failure,fraction,fraction_sd,failure_low,failure_high,\
                          fraction_low,fraction_high,h_order,fallbacks,crashed,timed_out,invalid,exceeded";

/// The columns of the mean of the metric or measure `name`, and of its interval's ends.
pub fn columns_of(name: &str) -> [String; 3] {
    ["", "_low", "_high"].map(|end| name.replace('-', "_") + end)
}

/// The statuses that `summary.csv` counts, in the order of their columns.
const COUNTED_STATUSES: [Status; 4] =
    [Status::Fallback, Status::Crashed, Status::TimedOut, Status::Invalid];

/// The aggregated trials of one series at one point.
#[derive(Clone, Debug)]
pub struct Row {
    /// The model and witness size of the trials.
    pub point: Point,
    /// The series' name.
    pub series: String,
    /// The number of trials.
    pub trials: usize,
    /// The failure probability.
    pub failure: Estimate,
    /// The approximation guarantee.
    pub fraction: Estimate,
    /// The number of runs whose clique is larger than the heaviest label.
    pub exceeded: usize,
    /// The standard deviation of the runs' fractions, dividing by the number of trials.
    fraction_sd: f64,
    /// The mean order of H.
    h_order: f64,
    /// The number of runs with each of [`COUNTED_STATUSES`].
    status_counts: [usize; 4],
    /// Each of the experiment's measures.
    tallies: Vec<Tally>,
}

impl Row {
    /// The number of runs in which an outside program crashed, timed out or gave no clique.
    fn faults(&self) -> usize {
        self.status_counts[1..].iter().sum()
    }
}

/// The aggregated trials of an experiment.
#[derive(Clone, Debug)]
pub struct Summary<'a> {
    experiment: &'a Experiment,
    /// Every row, by point, and then in the experiment's order of series.
    pub rows: Vec<Row>,
    /// The keys that have a column besides those of [`HEADER`].
    further_keys: Vec<SweptKey>,
    /// The range of each of the experiment's measures. That of a program's number is judged by its values.
    ranges: Vec<Range>,
}

impl<'a> Summary<'a> {
    /// Aggregates what `records` returns for each model, leaving out any record that the experiment
    /// does not ask for.
    ///
    /// # Errors
    /// Fails if `records` does, or if a record that the experiment asks for is missing.
    pub fn new(
        experiment: &'a Experiment,
        records: impl Fn(Model) -> Result<Vec<Record>> + Sync,
    ) -> Result<Self> {
        // While a thread waits for polars, `par_iter` would give it another model, until the records
        // of all were in memory. `par_bridge` gives each thread one model at a time.
        let models = experiment.models().into_iter().par_bridge();
        let parts = models.map(|(model, ks)| aggregate(experiment, model, &ks, &records(model)?));
        let mut rows = parts.collect::<Result<Vec<_>>>()?.concat();
        rows.sort_by_key(|row| row.point);
        let range = |(index, name): (usize, &String)| match measure::named(name) {
            Some(measure) => measure.range,
            None if rows.iter().all(|row| row.tallies[index].is_yes_or_no()) => Range::YesOrNo,
            None => Range::Any,
        };
        let ranges = experiment.measures.iter().enumerate().map(range).collect();
        let further_keys =
            SweptKey::FURTHER.into_iter().filter(|&key| experiment.uses(key)).collect();
        Ok(Self { experiment, rows, further_keys, ranges })
    }

    /// Aggregates `records` that are in memory, by the rules of [`Summary::new`].
    pub fn of(experiment: &'a Experiment, records: &BTreeMap<Model, Vec<Record>>) -> Result<Self> {
        Self::new(experiment, |model| Ok(records.get(&model).cloned().unwrap_or_default()))
    }

    /// The row of `series` at `point`, if the experiment has both.
    pub fn row(&self, point: Point, series: &str) -> Option<&Row> {
        let from_the_point = &self.rows[self.rows.partition_point(|row| row.point < point)..];
        from_the_point.iter().take_while(|row| row.point == point).find(|row| row.series == series)
    }

    /// The estimate of the metric or measure `name` in `row`, unless no run there has it.
    pub fn estimate(&self, row: &Row, name: &str) -> Option<Estimate> {
        match Metric::named(name) {
            Some(Metric::Failure) => Some(row.failure),
            Some(Metric::Fraction) => Some(row.fraction),
            None => self
                .index_of(name)
                .and_then(|index| row.tallies[index].estimate(self.ranges[index])),
        }
    }

    /// The same as three cells, which are empty if there is no estimate.
    pub fn estimate_cells(&self, row: &Row, name: &str) -> [String; 3] {
        let is_any_number =
            self.index_of(name).is_some_and(|index| self.ranges[index] == Range::Any);
        // Six decimals would lose a program's small number, such as a p-value.
        let cell = |number: f64| match is_any_number && number != 0.0 && number.abs() < 0.1 {
            true => format!("{number:.5e}"),
            false => decimal(number),
        };
        self.estimate(row, name)
            .map(|Estimate { value, low, high }| [value, low, high].map(cell))
            .unwrap_or_default()
    }

    /// Whether the metric or measure `name` is a share or a rate. The approximation guarantee can pass 1.
    pub fn is_a_share(&self, name: &str) -> bool {
        let range = self.index_of(name).map(|index| self.ranges[index]);
        name == Metric::Failure.column() || matches!(range, Some(Range::Share | Range::YesOrNo))
    }

    fn index_of(&self, measure: &str) -> Option<usize> {
        self.experiment.measures.iter().position(|name| name == measure)
    }

    /// The columns of the further keys that the experiment uses, each after a comma.
    pub fn further_columns(&self) -> String {
        self.further_keys.iter().map(|key| format!(",{}", key.name())).collect()
    }

    /// The cells of those columns at `point`.
    pub fn further_cells(&self, point: Point) -> impl Iterator<Item = String> {
        let values = self.further_keys.iter().map(move |&key| self.experiment.value(key, point));
        values.map(|value| value.map(|value| value.to_string()).unwrap_or_default())
    }

    /// Lists what a reader must know before trusting the tables.
    pub fn warnings(&self) -> Vec<String> {
        let of_series = self.experiment.series.iter().flat_map(|name| self.warnings_of(name));
        let is_unreported = |&(index, _): &(usize, &String)| {
            self.rows.iter().all(|row| row.tallies[index].count == 0)
        };
        let unreported = self.experiment.measures.iter().enumerate().filter(is_unreported);
        let unreported = unreported
            .map(|(_, name)| format!("no run reported `{name}`, so its columns are empty"));
        of_series.chain(unreported).chain(self.warning_of_another_p()).collect()
    }

    /// Warns of the first model whose law rounds or caps the chance of taking a label, so that it is far from p.
    fn warning_of_another_p(&self) -> Option<String> {
        /// A smaller change of p is lost among the intervals of most figures.
        const MAX_RELATIVE_CHANGE: f64 = 0.1;
        self.experiment.points.keys().find_map(|&Point { model, .. }| {
            let chance = model.parameters().expected_memberships() / (model.n() as f64 * model.m() as f64);
            ((chance - model.p()).abs() > MAX_RELATIVE_CHANGE * model.p()).then(|| {
                format!("in {model} a vertex takes a given label with probability {chance:.4} rather than p, as that model rounds or caps it")
            })
        })
    }

    fn warnings_of(&self, name: &str) -> Vec<String> {
        let rows = || self.rows.iter().filter(|row| row.series == name);
        let total = |count: fn(&Row) -> usize| rows().map(count).sum::<usize>();
        let (trials, faults, exceeded) =
            (total(|row| row.trials), total(Row::faults), total(|row| row.exceeded));

        let mut warnings = Vec::new();
        if faults > 0 {
            warnings.push(format!(
                "`{name}` crashed, timed out or printed no clique in {faults} trials; \
                 summary.csv counts each kind. Those are stored, so after mending it use another --out"
            ));
        }
        for (index, measure) in self.experiment.measures.iter().enumerate() {
            let count: usize = rows().map(|row| row.tallies[index].count).sum();
            if (1..trials).contains(&count) {
                warnings.push(format!("`{name}` has `{measure}` in only {count} of {trials} trials, and its means are of those"));
            }
        }
        if let Some(first) = rows().find(|row| row.exceeded > 0) {
            warnings.push(format!(
                "`{name}` found a clique larger than the heaviest label in {exceeded} of {trials} \
                 trials, first in {}. There the label is no maximum clique, and a run that does not \
                 fail may still have lost it; the column `exceeded` counts them",
                first.point.model
            ));
        }
        warnings
    }

    /// The contents of `summary.csv`.
    pub fn table(&self) -> Table {
        let measures = &self.experiment.measures;
        let mut header = HEADER.to_owned() + &self.further_columns();
        header.extend(
            measures.iter().flat_map(|name| columns_of(name)).map(|column| format!(",{column}")),
        );
        let cells = |row: &Row| {
            let (failure, fraction) = (row.failure, row.fraction);
            let numbers = [
                failure.value,
                fraction.value,
                row.fraction_sd,
                failure.low,
                failure.high,
                fraction.low,
                fraction.high,
            ];
            let status_counts = row.status_counts.map(|count| count.to_string());
            row![
                ..row.point.cells(),
                row.series,
                row.trials,
                ..numbers.map(decimal),
                format!("{:.2}", row.h_order),
                ..status_counts,
                row.exceeded,
                ..self.further_cells(row.point),
                ..measures.iter().flat_map(|name| self.estimate_cells(row, name))
            ]
        };
        Table::new(&header, self.rows.iter().map(cells))
    }
}

/// Aggregates the `records` of one model into a row for each witness size and series. `ks` gives
/// the number of trials for each witness size.
#[expect(
    deprecated,
    reason = "polars points to its lazy engine, which would double the build time"
)]
fn aggregate(
    experiment: &Experiment,
    model: Model,
    ks: &BTreeMap<u32, u32>,
    records: &[Record],
) -> Result<Vec<Row>> {
    let Experiment { series, measures, .. } = experiment;
    // A cell is one series at one k. Sorting makes every sum's order independent of the chunks.
    let first_cells: BTreeMap<u32, usize> =
        ks.keys().copied().zip((0..).step_by(series.len())).collect();
    let cell = |record: &Record| {
        let series_index = series.iter().position(|name| *name == record.series)?;
        (record.trial < *ks.get(&record.k)? && experiment.can_use(record))
            .then(|| (first_cells[&record.k] + series_index) as u32)
    };
    let mut sorted: Vec<(u32, &Record)> =
        records.iter().filter_map(|record| Some((cell(record)?, record))).collect();
    sorted.sort_by_key(|&(cell, record)| (cell, record.trial));
    sorted.dedup_by_key(|(cell, record)| (*cell, record.trial));
    let expected = ks.values().map(|&trials| trials as usize * series.len()).sum::<usize>();
    ensure!(
        sorted.len() == expected,
        "{} of the {expected} runs of {model} are missing; `run` computes them",
        expected - sorted.len()
    );

    let column = |name: &str, of: &dyn Fn(&Record) -> f64| {
        Column::new(name.into(), sorted.iter().map(|(_, record)| of(record)).collect::<Vec<_>>())
    };
    let frame = DataFrame::new(
        expected,
        vec![
            Column::new("cell".into(), sorted.iter().map(|&(cell, _)| cell).collect::<Vec<_>>()),
            column("failed", &|record| record.failed().into()),
            column("fraction", &|record| record.fraction),
            column("h_order", &|record| record.h_order.into()),
        ],
    )?;
    let groups = frame.group_by_stable(["cell"])?;
    let sums = groups.clone().select(["failed", "fraction", "h_order"]).sum()?;
    let deviations = groups.select(["fraction"]).std(0)?;
    let value = |frame: &DataFrame, name: &str, cell: usize| -> Result<f64> {
        Ok(frame.column(name)?.f64()?.get(cell).unwrap_or(0.0))
    };

    let cells = sorted.chunk_by(|a, b| a.0 == b.0).enumerate().map(|(cell, runs)| {
        let (trials, first) = (runs.len(), runs[0].1);
        let fraction_sd = value(&deviations, "fraction_agg_std", cell)?;
        let fraction = Estimate::mean(
            value(&sums, "fraction_sum", cell)? / trials as f64,
            fraction_sd,
            trials,
        );
        Ok(Row {
            point: Point { model, k: first.k },
            series: first.series.clone(),
            trials,
            failure: Estimate::rate(value(&sums, "failed_sum", cell)? as usize, trials),
            fraction: Estimate { low: fraction.low.max(0.0), ..fraction },
            exceeded: runs.iter().filter(|(_, record)| record.exceeded()).count(),
            fraction_sd,
            tallies: measures
                .iter()
                .map(|name| Tally::new(name, runs.iter().map(|&(_, record)| record)))
                .collect(),
            h_order: value(&sums, "h_order_sum", cell)? / trials as f64,
            status_counts: COUNTED_STATUSES
                .map(|status| runs.iter().filter(|(_, record)| record.status == status).count()),
        })
    });
    cells.collect()
}
