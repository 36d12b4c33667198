//! The paper's panels with the repaired algorithm, and each change alone.

use anyhow::Result;
use minijinja::context;

use super::{families, family_name};
use crate::beyond::tables::{REPAIR, REPAIR_SERIES};
use crate::figures::{Chart, Curve, Panel, Style, legend};
use crate::report::{Entry, Tables, fill, percent};
use crate::{row, table::Table};

/// In the order of [`REPAIR_SERIES`].
const STYLES: [Style; 4] = [Style(6), Style(0), Style(4), Style(3)];

fn of_series<'a>(entries: &'a [Entry], series: &'a str) -> impl Iterator<Item = &'a Entry> {
    entries.iter().filter(move |entry| entry.text("series") == series)
}

fn trials(entries: &[Entry], series: &str) -> f64 {
    of_series(entries, series).map(|entry| entry.number("trials")).sum()
}

fn failures(entries: &[Entry], series: &str) -> f64 {
    of_series(entries, series)
        .map(|entry| (entry.number("failure") * entry.number("trials")).round())
        .sum()
}

pub fn render(tables: &Tables) -> Result<String> {
    let entries = tables.read(&REPAIR)?;
    let mut figures = Vec::new();
    for family in families(&entries) {
        let name = format!("repair-m{}", family[0].text("m"));
        chart(family).save(&tables.folder, &name)?;
        figures.push(name);
    }

    let worst = |series| {
        of_series(&entries, series)
            .max_by(|a, b| a.number("failure").total_cmp(&b.number("failure")))
    };
    let rate =
        |entries: &[Entry], series| percent(failures(entries, series) / trials(entries, series), 2);
    let cells = |series| {
        let by_family = families(&entries).map(|family| rate(family, series));
        let at_worst = percent(worst(series).map_or(0.0, |entry| entry.number("failure")), 1);
        row![
            format!("`{series}`"),
            legend(series).replace('|', r"\|"),
            ..by_family,
            rate(&entries, series),
            at_worst
        ]
    };
    let by_family: Vec<String> =
        families(&entries).map(|family| format!("m = {}", family[0].text("m"))).collect();
    let header = format!("series,what it is,{},whole grid,worst point", by_family.join(","));
    let [repaired, papers, ..] = REPAIR_SERIES;
    let worst_point = worst(repaired).map(Entry::point).transpose()?;
    let values = context! {
        trials => trials(&entries, repaired) as u64,
        failures => failures(&entries, repaired) as u64,
        papers_failures => failures(&entries, papers) as u64,
        worst_point => worst_point.map(|point| format!("{} with k = {}", point.model, point.k)),
        table => Table::new(&header, REPAIR_SERIES.map(cells)).markdown(),
        figures,
    };
    fill(include_str!("../../../templates/beyond/repair.md"), values)
}

fn chart(family: &[Entry]) -> Chart {
    let panel = |entries: &[Entry]| {
        let curve = |(series, style)| {
            Curve::line(
                legend(series),
                style,
                of_series(entries, series)
                    .map(|entry| (entry.number("p"), entry.estimate("failure"))),
            )
        };
        let curves = REPAIR_SERIES.into_iter().zip(STYLES).map(curve).collect();
        Panel::against_p(format!("k = {}", entries[0].text("k")), "Failure probability", curves)
    };
    let panels = family.chunk_by(|a, b| a.text("k") == b.text("k")).map(panel).collect();
    Chart {
        title: format!("The paper’s algorithm and its repair, for {}", family_name(family)),
        panels,
    }
}
