//! Beyond the paper: its algorithm repaired, the clique with no witness, all the labels, and a test
//! of its premise.
//!
//! Searches here stop on work budgets and never on the clock, so the tables are the same on any
//! machine, but for the one in `timings`.

mod edge;
mod measure;
mod pages;
mod tables;
mod theory;

use std::path::Path;

use anyhow::Result;

use crate::report::{self, Part, Selection};
use measure::Beyond;
pub use measure::Size;

const PARTS: [Part<Beyond>; 8] = [
    Part {
        name: "repair",
        table: &tables::REPAIR,
        measure: measure::repair::run,
        render: pages::repair::render,
    },
    Part {
        name: "overlap",
        table: &tables::OVERLAP,
        measure: measure::overlap::run,
        render: pages::overlap::render,
    },
    Part {
        name: "map",
        table: &tables::MAP,
        measure: measure::map::run,
        render: pages::map::render,
    },
    Part {
        name: "threshold",
        table: &tables::THRESHOLD,
        measure: measure::threshold::run,
        render: pages::threshold::render,
    },
    Part {
        name: "search",
        table: &tables::SEARCH,
        measure: measure::search::run,
        render: pages::search::render,
    },
    Part {
        name: "recovery",
        table: &tables::RECOVERY,
        measure: measure::recovery::run,
        render: pages::recovery::render,
    },
    Part {
        name: "noise",
        table: &tables::NOISE,
        measure: measure::noise::run,
        render: pages::noise::render,
    },
    Part {
        name: "premise",
        table: &tables::PREMISE,
        measure: measure::premise::run,
        render: pages::premise::render,
    },
];

pub fn run(size: Size, selection: &Selection, folder: &Path, workers: usize) -> Result<()> {
    let opening = include_str!("../../templates/beyond/opening.md");
    report::run(&Beyond::new(size, workers)?, &PARTS, opening, selection, folder)
}
