//! Does the eigenvector help? Each ranking against a random one, on the same trials.

use anyhow::Result;

use super::{Audit, Results};
use crate::experiment::Metric;
use crate::figures::{Axis, Chart, Curve, Panel, Style, Trace, legend};
use crate::{point::Point, row, statistics::Estimate, table::Table};

const CHANCE: &str = "spectral-random";
const RIVALS: [&str; 3] = ["spectral", "spectral-first", "greedy-in-h"];
const ROW: &str = "spectral-row";

/// One series less the random ranking, at one point.
struct Comparison {
    point: Point,
    series: &'static str,
    trials: u32,
    failure: Estimate,
    fraction: Estimate,
}

pub(super) fn section(audit: &Audit, grid: &Results) -> Result<String> {
    let compare = |results: &Results, series, (point, trials)| {
        let [failure, fraction] = [Metric::Failure, Metric::Fraction]
            .map(|metric| results.difference(point, [series, CHANCE], metric));
        Comparison { point, series, trials, failure, fraction }
    };
    let mut comparisons = Vec::new();
    for series in RIVALS {
        comparisons.extend(
            audit
                .paper
                .points
                .iter()
                .map(|(&point, &trials)| compare(grid, series, (point, trials))),
        );
    }
    let sampled = Results::of(audit, &[ROW, CHANCE], 1, audit.sample())?;
    comparisons.extend(audit.sample().into_iter().map(|point| compare(&sampled, ROW, point)));

    let header = "n,m,k,p,series,trials,failure_change,failure_low,failure_high,fraction_change,fraction_low,fraction_high";
    let cells = |c: &Comparison| {
        row![..c.point.cells(), c.series, c.trials, ..c.failure.cells(), ..c.fraction.cells()]
    };
    Table::new(header, comparisons.iter().map(cells)).write(&audit.folder.join("rankings.csv"))?;
    chart(&comparisons).save(audit.folder, "rankings")?;

    let all = [RIVALS[0], RIVALS[1], ROW, RIVALS[2]];
    let tally = |series: &str, wanted: &dyn Fn(Point) -> bool| {
        let changes: Vec<Estimate> = comparisons
            .iter()
            .filter(|c| c.series == series && wanted(c.point))
            .map(|c| c.failure)
            .collect();
        let (better, worse) = (
            changes.iter().filter(|change| change.high < 0.0).count(),
            changes.iter().filter(|change| change.low > 0.0).count(),
        );
        [better, changes.len() - better - worse, worse]
    };
    let line = |name: String, wanted: &dyn Fn(Point) -> bool| {
        row![
            name,
            ..all.map(|series| tally(series, wanted).map(|count| count.to_string()).join(" / "))
        ]
    };
    let mut rows = Vec::new();
    for first in audit.paper.panels().iter().map(|panel| panel[0]) {
        rows.push(line(format!("m = {}, k = {}", first.model.m(), first.k), &|point| {
            (point.model.m(), point.k) == (first.model.m(), first.k)
        }));
    }
    rows.extend([
        line("**k = 1**".into(), &|point| point.k == 1),
        line("**k ≥ 2**".into(), &|point| point.k >= 2),
    ]);
    let table =
        Table::new("points,second eigenvector,first eigenvector,row,greedy in H", rows).markdown();

    let in_prose = |series, wanted: &dyn Fn(Point) -> bool| {
        let [better, unclear, worse] = tally(series, wanted);
        format!(
            "less often at {better} and more often at {worse} of {} points",
            better + unclear + worse
        )
    };
    Ok(format!(
        "## Does the eigenvector help?\n\n\
         Compared with a random ranking of H on the same trials:\n\n\
         - For k ≥ 2 the second eigenvector fails {}.\n\
         - For k = 1 it fails {}.\n\
         - The first eigenvector fails {}.\n\
         - GREEDY-CLIQUE on H, with no eigenvector, fails {}.\n\
         - A row of the eigenvector matrix, which the authors' code takes, fails {}.\n\n\
         ![Change in failure probability against p](rankings.svg)\n\n\
         Each cell counts the points where the series fails less often than chance / where the paired interval includes\n\
         zero / where it fails more often. Intervals are not corrected for their number, so up to one point in 20 is\n\
         decided by luck. The row needs a full decomposition, so it has {} trials at two points a panel.\n\n{table}\n\
         Table, with the change in approximation guarantee too: [rankings.csv](rankings.csv).\n",
        in_prose(RIVALS[0], &|point| point.k >= 2),
        in_prose(RIVALS[0], &|point| point.k == 1),
        in_prose(RIVALS[1], &|_| true),
        in_prose(RIVALS[2], &|_| true),
        in_prose(ROW, &|_| true),
        audit.size.sample,
    ))
}

fn chart(comparisons: &[Comparison]) -> Chart {
    let all = [RIVALS[0], RIVALS[1], RIVALS[2], ROW];
    let panel = |(m, k): (usize, u32)| {
        let curve = |series| {
            let points = comparisons
                .iter()
                .filter(|c| (c.series, c.point.model.m(), c.point.k) == (series, m, k));
            Curve::line(
                legend(series),
                Style::of_series(series, &all),
                points.map(|c| (c.point.model.p(), c.failure)),
            )
        };
        let mut curves = all.map(curve).to_vec();
        let zero: Vec<_> = Curve::xs(&curves[..1]).map(|p| (p, 0.0)).collect();
        curves.push(Curve::exact(legend(CHANCE), Style(7), Trace::Rule, zero));
        Panel {
            y: Axis::linear("Change in failure", [-1.0, 1.0]),
            ..Panel::against_p(format!("m = {m}, k = {k}"), "", curves)
        }
    };
    let panels = [(10, 1), (10, 3), (100, 1), (100, 4), (3000, 1), (3000, 4)].map(panel).to_vec();
    Chart {
        title: "Failure probability less that of a random ranking: below zero is better".to_owned(),
        panels,
    }
}
