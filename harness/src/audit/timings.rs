//! Each solver's time against the order and density of H. Times vary from run to run, so they have
//! a folder and a page of their own.

use std::collections::BTreeMap;
use std::time::Instant;

use anyhow::Result;
use rigclique_eigen::{Solver, graph_spectrum};
use rigclique_graph::{BitGraph, Graph};

use super::Audit;
use crate::figures::{Axis, Chart, Curve, Panel, Style, Trace};
use crate::statistics::median;
use crate::{files, progress::Progress, row, table::Table, trial::Trial};

/// The orders that the plot against density uses.
const MIDDLE: std::ops::Range<usize> = 200..400;

struct Timing {
    order: usize,
    density: f64,
    /// In the order of `Solver::available`.
    milliseconds: Vec<f64>,
}

/// A bin's median abscissa, and each solver's median time in it.
type Bin = (f64, Vec<f64>);

pub(super) fn section(audit: &Audit) -> Result<String> {
    let trials = audit.spread(audit.size.sweep);
    let (progress, mut timings) = (Progress::new("timings", trials.len() as u64), Vec::new());
    // One at a time, so that no solve waits for another.
    for (point, index) in trials {
        let trial = Trial::draw(audit.paper.rules.seed, point.model, index);
        let attempt = trial.attempt(point.k, 0, Solver::Auto.into());
        if !attempt.h()?.graph().is_complete() {
            timings.push(time(attempt.h()?.graph())?);
        }
        progress.advance(1, format!("{} subgraphs", timings.len()));
    }

    let folder = audit.folder.join("timings");
    let names = |first: &str| {
        Solver::available()
            .iter()
            .fold(first.to_owned(), |header, solver| format!("{header},{solver}"))
    };
    let times = |milliseconds: &[f64]| {
        milliseconds.iter().map(|time| format!("{time:.3}")).collect::<Vec<_>>()
    };
    let rows = timings.iter().map(|timing| {
        row![timing.order, format!("{:.3}", timing.density), ..times(&timing.milliseconds)]
    });
    Table::new(&names("order,density"), rows).write(&folder.join("milliseconds.csv"))?;

    let by_order = bins(timings.iter(), |timing| timing.order as f64, |order| 2.0 * order.log2());
    let by_density = bins(
        timings.iter().filter(|timing| MIDDLE.contains(&timing.order)),
        |timing| timing.density,
        |density| 8.0 * density,
    );
    let panels = vec![
        panel(
            "All densities".to_owned(),
            Axis::logarithmic("Order of H", by_order.iter().map(|bin| bin.0)),
            &by_order,
        ),
        panel(
            format!("Orders {} to {}", MIDDLE.start, MIDDLE.end),
            Axis::linear("Edge density of H", [0.0, 1.0]),
            &by_density,
        ),
    ];
    Chart { title: "Median time for the top two eigenpairs".to_owned(), panels }
        .save(&folder, "time")?;

    let crossing = |solver| {
        let place = |wanted| Solver::available().iter().position(|&solver| solver == wanted);
        let Some((dense, other)) = place(Solver::Dense).zip(place(solver)) else {
            return "only in a build that has it".to_owned();
        };
        match by_order
            .iter()
            .rposition(|(_, times)| times[dense] <= times[other])
            .map(|last| &by_order[last..])
        {
            Some([(before, _), (after, _), ..]) => {
                format!("between orders {before:.0} and {after:.0}")
            }
            Some(_) => "at no order measured".to_owned(),
            None => "from the smallest order measured".to_owned(),
        }
    };
    let page = format!(
        "# Solver times\n\n![Time against order and density](time.svg)\n\n\
         `arpack` overtakes `dense` {}, and `krylov` does {}.\n\
         `auto`'s thresholds are set from those crossings. Median milliseconds on the machine that ran the audit, for H that\n\
         are not complete; each is the faster of two solves:\n\n{}\nEvery solve: [milliseconds.csv](milliseconds.csv).\n",
        crossing(Solver::Arpack),
        crossing(Solver::Krylov),
        Table::new(
            &names("order"),
            by_order.iter().map(|(order, medians)| row![format!("{order:.0}"), ..times(medians)])
        )
        .markdown(),
    );
    files::write(&folder.join("README.md"), page)?;
    Ok("### Time\n\n![Time against order and density](timings/time.svg)\n\n\
        Times vary from run to run, so they are kept apart, in [timings/](timings/README.md).\n"
        .to_owned())
}

fn time(h: &BitGraph) -> Result<Timing> {
    let once = |solver: Solver| -> Result<f64> {
        let started = Instant::now();
        std::hint::black_box(graph_spectrum(h, &solver.into())?);
        Ok(1e3 * started.elapsed().as_secs_f64())
    };
    let milliseconds = Solver::available()
        .iter()
        .map(|&solver| Ok(once(solver)?.min(once(solver)?)))
        .collect::<Result<_>>()?;
    let order = h.order();
    Ok(Timing {
        order,
        density: 2.0 * h.edge_count() as f64 / (order * (order - 1)) as f64,
        milliseconds,
    })
}

fn bins<'a>(
    timings: impl Iterator<Item = &'a Timing>,
    abscissa: fn(&Timing) -> f64,
    scale: fn(f64) -> f64,
) -> Vec<Bin> {
    let mut bins = BTreeMap::<u32, Vec<&Timing>>::new();
    timings.for_each(|timing| bins.entry(scale(abscissa(timing)) as u32).or_default().push(timing));
    let medians = |bin: &Vec<&Timing>| {
        let times = (0..Solver::available().len())
            .map(|solver| median(bin.iter().map(|timing| timing.milliseconds[solver])));
        (median(bin.iter().map(|timing| abscissa(timing))), times.collect())
    };
    bins.values().map(medians).collect()
}

fn panel(title: String, x: Axis, bins: &[Bin]) -> Panel {
    let curve = |(index, solver): (usize, &Solver)| {
        Curve::exact(
            solver.name(),
            Style(index),
            Trace::Line,
            bins.iter().map(|(x, times)| (*x, times[index])),
        )
    };
    let curves: Vec<Curve> = Solver::available().iter().enumerate().map(curve).collect();
    Panel { title, x, y: Axis::logarithmic("Milliseconds", Curve::ys(&curves)), curves }
}
