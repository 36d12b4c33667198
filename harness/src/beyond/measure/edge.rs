//! Where the repaired algorithm stops finding the label itself.

use anyhow::Result;

use super::Beyond;
use crate::beyond::tables::{FOUND, MAP, THRESHOLD};
use crate::beyond::theory::{p_for_signal, signal};
use crate::point::{Model, Point};
use crate::{report::Tables, row, statistics::Estimate};

/// The paper's three α, in thirds.
const THIRDS: [f64; 3] = [1.0, 2.0, 3.0];

/// Every k up to the paper's largest, at the values of p of each family.
pub fn map(beyond: &Beyond, tables: &Tables) -> Result<()> {
    let largest_k = beyond.families.iter().map(|family| family.k).max().unwrap_or(1);
    let models = beyond.models(|family| family.map.clone(), beyond.size.map)?;
    let points = models
        .into_iter()
        .flat_map(|(model, trials)| (1..=largest_k).map(move |k| (Point { model, k }, trials)));
    tables.write(&MAP, failures(beyond, points.collect())?)
}

/// Each order and α, at the values of p that give the signals asked for.
pub fn threshold(beyond: &Beyond, tables: &Tables) -> Result<()> {
    let definition = &beyond.threshold;
    let mut points = Vec::new();
    for (&n, &trials) in definition.n.iter().zip(beyond.size.threshold) {
        for m in THIRDS.map(|thirds| libm::pow(n as f64, thirds / 3.0).round() as usize) {
            let signals = definition.signal.iter().step_by(beyond.size.stride.min(4));
            for p in signals.filter_map(|&wanted| p_for_signal((n, m), definition.k, wanted)) {
                let three_digits = format!("{p:.2e}").parse()?;
                points.push((
                    Point { model: Model::new(n, m, three_digits)?, k: definition.k },
                    trials,
                ));
            }
        }
    }
    tables.write(&THRESHOLD, failures(beyond, points)?)
}

fn failures(beyond: &Beyond, points: Vec<(Point, u32)>) -> Result<Vec<Vec<String>>> {
    let (experiment, records) = beyond.records(&["spectral-centred-label-share"], points)?;
    let cells = |(&point, &trials): (&Point, &u32)| {
        let missed = records[&point.model]
            .iter()
            .filter(|record| record.k == point.k && record.fraction < FOUND);
        row![
            ..point.cells(),
            trials,
            format!("{:.3}", signal(point)),
            ..Estimate::rate(missed.count(), trials as usize).cells()
        ]
    };
    Ok(experiment.points.iter().map(cells).collect())
}
