//! What the other readings of the paper would change.

use anyhow::Result;

use super::results::{Results, paired};
use super::{Audit, with_authors_m};
use crate::experiment::Metric;
use crate::{point::Point, row, statistics::Estimate, table::Table};

const SERIES: [&str; 2] = ["spectral", "maximum-clique"];
const WITNESSES: u32 = 5;

pub(super) fn section(audit: &Audit) -> Result<String> {
    let sample = audit.sample();
    let ours =
        Results::of(audit, &["spectral", "maximum-clique", "spectral-union"], 1, sample.clone())?;
    let floored = Results::of(
        audit,
        &SERIES,
        1,
        sample.iter().map(|&(point, trials)| (with_authors_m(point), trials)),
    )?;
    let several = Results::of(audit, &SERIES, WITNESSES, sample.clone())?;

    let (mut exact, mut shown) = (Vec::new(), Vec::new());
    let mut compare = |reading: &str,
                       series: &str,
                       other: &Results,
                       other_series: &str,
                       moved: fn(Point) -> Point| {
        // A reading that moves points leaves those at α = 1 where they are.
        let points = sample.iter().map(|&(point, _)| point);
        let moves = points.clone().any(|point| moved(point) != point);
        let mut pooled = [Vec::new(), Vec::new()];
        for point in points.filter(|&point| !moves || moved(point) != point) {
            let (before, after) = (
                ours.values(point, series, Metric::Failure),
                other.values(moved(point), other_series, Metric::Failure),
            );
            let estimates = [
                ours.estimate(point, series, Metric::Failure),
                other.estimate(moved(point), other_series, Metric::Failure),
                paired(&after, &before),
            ];
            exact.push(row![
                reading,
                ..point.cells(),
                series,
                before.len(),
                ..estimates.into_iter().flat_map(Estimate::cells)
            ]);
            pooled[0].extend(before);
            pooled[1].extend(after);
        }
        let means =
            pooled.each_ref().map(|values| format!("{:.3}", Estimate::of_sample(values).value));
        shown.push(row![
            reading,
            series,
            pooled[0].len(),
            ..means,
            format!("{:.3}", paired(&pooled[1], &pooled[0]))
        ]);
    };
    compare("union neighbourhood", "spectral", &ours, "spectral-union", |point| point);
    for series in SERIES {
        compare("m = 9 and 99", series, &floored, series, with_authors_m);
    }
    for series in SERIES {
        compare(&format!("best of {WITNESSES} witnesses"), series, &several, series, |point| point);
    }

    let header = "reading,n,m,k,p,series,trials,ours,ours_low,ours_high,other,other_low,other_high,change,change_low,change_high";
    Table::new(header, exact).write(&audit.folder.join("readings.csv"))?;
    Ok(format!(
        "## Other readings of the paper\n\n\
         Failure probability over two points of each panel, with {} trials a point. The union and the witnesses share\n\
         their instances with our reading; another m means other instances.\n\n{}\n\
         Table, by point: [readings.csv](readings.csv).\n",
        audit.size.sample,
        Table::new("reading,series,trials,our reading,that reading,change", shown).markdown(),
    ))
}
