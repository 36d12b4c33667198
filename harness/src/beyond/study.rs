//! The parts of the report that are experiment files. Each part's table is its experiment's summary.

use anyhow::Result;

use crate::experiment::Experiment;
use crate::figures::{Plotted, chart};
use crate::point::{Point, Variant};
use crate::report::{Entry, Schema, Tables};
use crate::summary::{HEADER, Summary, columns_of};

/// An experiment file of `data/beyond`, and its table in the report.
pub struct Study {
    text: &'static str,
    pub table: Schema,
}

macro_rules! study {
    ($name:literal) => {
        Study {
            text: include_str!(concat!("../../../data/beyond/", $name, ".toml")),
            table: Schema {
                file: concat!($name, ".csv"),
                header: HEADER,
                text_columns: &["series"],
            },
        }
    };
}

pub const REPAIR: Study = study!("repair");
pub const MAP: Study = study!("map");
pub const RECOVERY: Study = study!("recovery");
pub const NOISE: Study = study!("noise");
pub const PREMISE: Study = study!("premise");

impl Study {
    pub fn experiment(&self) -> Experiment {
        Experiment::parse(self.text, self.table.file).expect("it is tested")
    }

    /// Runs `experiment`, which is this one or a part of it, and writes its summary.
    pub fn measure(&self, experiment: &Experiment, workers: usize, tables: &Tables) -> Result<()> {
        let records = crate::run::in_memory(experiment, workers)?;
        Summary::of(experiment, &records)?.table().write(&tables.folder.join(self.table.file))
    }

    /// Draws the experiment's figures from its table, and returns that table's rows.
    pub fn draw(&self, tables: &Tables) -> Result<Vec<Entry>> {
        let entries = tables.read(&self.table)?;
        let points = entries.iter().map(point_of).collect::<Result<Vec<_>>>()?;
        for figure in self.experiment().figures {
            let [column, ..] = columns_of(&figure.metric);
            let lookup = |point, series: &str| {
                let (_, entry) = points
                    .iter()
                    .zip(&entries)
                    .find(|(own, entry)| **own == point && entry.text("series") == series)?;
                entry.has(&column).then(|| Plotted {
                    estimate: entry.estimate(&column),
                    is_exceeded: entry.count("exceeded") > 0,
                })
            };
            chart(&figure, &lookup).save(&tables.folder, &figure.name)?;
        }
        Ok(entries)
    }
}

/// The point of a row of these studies, which all have the paper's law.
fn point_of(entry: &Entry) -> Result<Point> {
    let [missing, spurious] =
        ["missing", "spurious"].map(|key| if entry.has(key) { entry.number(key) } else { 0.0 });
    let model =
        entry.model()?.with_variant(Variant::new(Default::default(), missing, spurious)?)?;
    Ok(Point { model, k: entry.count("k") as u32 })
}
