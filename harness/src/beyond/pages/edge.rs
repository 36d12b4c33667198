//! The map of the repaired algorithm's failure, and the test of the line that theory draws on it.

use anyhow::Result;
use minijinja::context;

use super::{families, family_name};
use crate::beyond::tables::{FOUND, MAP, THRESHOLD};
use crate::beyond::theory::p_for_signal;
use crate::figures::{Axis, Chart, Curve, Panel, Style, Trace};
use crate::report::{Entry, Tables, fill, percent};
use crate::{row, table::Table};

/// The shades of the map: each one's legend, and the failure probability that it runs up to.
const SHADES: [(&str, f64); 4] =
    [("Fails up to 10%", 0.1), ("Up to 50%", 0.5), ("Up to 90%", 0.9), ("Over 90%", 1.0)];
const ALPHAS: [&str; 3] = ["1/3", "2/3", "1"];

pub fn map(tables: &Tables) -> Result<String> {
    let entries = tables.read(&MAP)?;
    let title = "Where the repaired algorithm fails to find the heaviest label".to_owned();
    Chart { title, panels: families(&entries).map(map_panel).collect() }
        .save(&tables.folder, "map")?;
    let values = context!(found => percent(FOUND, 0), trials => entries.first().map(|entry| entry.count("trials")));
    fill(include_str!("../../../templates/beyond/map.md"), values)
}

fn map_panel(family: &[Entry]) -> Panel {
    let ps = || family.iter().map(|entry| entry.number("p"));
    let lowest = ps().fold(1.0, f64::min);
    let step = ps().filter(|&p| p > lowest).fold(2.0 * lowest, f64::min) - lowest;
    let largest_k = family.iter().map(|entry| entry.count("k")).max().unwrap_or(1) as u32;

    let edge = (1..=largest_k)
        .filter_map(|k| Some((p_for_signal(family[0].family(), k, 1.0)?, f64::from(k))));
    let mut curves = vec![Curve::exact("Theory: the signal is 1", Style(1), Trace::Line, edge)];
    for (level, (legend, _)) in SHADES.into_iter().enumerate() {
        let has_level = |entry: &&Entry| {
            SHADES.iter().position(|&(_, most)| entry.number("failure") <= most) == Some(level)
        };
        let cells =
            family.iter().filter(has_level).map(|entry| (entry.number("p"), entry.number("k")));
        let trace = Trace::Cells {
            width: step,
            height: 1.0,
            darkness: level as f64 / (SHADES.len() - 1) as f64,
        };
        curves.push(Curve::exact(legend, Style(0), trace, cells));
    }
    let x =
        Axis::linear("Label probability p", ps().flat_map(|p| [p - step / 2.0, p + step / 2.0]));
    Panel {
        title: family_name(family),
        x,
        y: Axis::linear("Witness size k", [0.5, f64::from(largest_k) + 0.5]),
        curves,
    }
}

pub fn threshold(tables: &Tables) -> Result<String> {
    let entries = tables.read(&THRESHOLD)?;
    let with_alpha =
        |alpha: &'static str| families(&entries).filter(move |family| alpha_of(family) == alpha);
    let panel = |alpha| {
        let curve = |(family, style): (&[Entry], usize)| {
            let points = family
                .iter()
                .rev()
                .map(|entry| (entry.number("signal"), entry.estimate("failure")));
            Curve::line(&format!("n = {}", family[0].text("n")), Style(style), points)
        };
        let mut curves: Vec<Curve> = with_alpha(alpha).zip([3, 0, 6]).map(curve).collect();
        curves.push(Curve::exact("Theory’s edge", Style(1), Trace::Rule, [(1.0, 0.0), (1.0, 1.0)]));
        let x = Axis::logarithmic("Signal", Curve::xs(&curves));
        Panel {
            title: format!("α = {alpha}"),
            x,
            y: Axis::linear("Failure probability", [0.0, 1.0]),
            curves,
        }
    };
    let title = "Failure to find the heaviest label, against the signal".to_owned();
    Chart { title, panels: ALPHAS.map(panel).to_vec() }.save(&tables.folder, "threshold")?;

    let rows = ALPHAS.into_iter().flat_map(with_alpha).map(|family| {
        let (p, signal) = halfway(family)
            .map_or(("not crossed".into(), String::new()), |(p, signal)| {
                (format!("{p:.4}"), format!("{signal:.2}"))
            });
        let predicted = p_for_signal(family[0].family(), family[0].count("k") as u32, 1.0);
        row![
            alpha_of(family),
            ..family[0].cells("n,m,trials"),
            predicted.map(|p| format!("{p:.4}")).unwrap_or_default(),
            p,
            signal
        ]
    });
    let values = context! {
        k => entries.first().map(|entry| entry.count("k")),
        table => Table::new("α,n,m,trials a point,p by theory,p measured,signal there", rows).markdown(),
    };
    fill(include_str!("../../../templates/beyond/threshold.md"), values)
}

fn alpha_of(family: &[Entry]) -> &'static str {
    let thirds = 3.0 * libm::log(family[0].number("m")) / libm::log(family[0].number("n"));
    ALPHAS[(thirds.round() as usize).clamp(1, 3) - 1]
}

/// The p and the signal at which failure last rises through a half, by linear interpolation.
fn halfway(family: &[Entry]) -> Option<(f64, f64)> {
    let failure = |entry: &Entry| entry.number("failure");
    let [below, above] = family
        .array_windows()
        .rfind(|[below, above]| failure(below) < 0.5 && failure(above) >= 0.5)?;
    let along = (0.5 - failure(below)) / (failure(above) - failure(below));
    let between =
        |column| below.number(column) + along * (above.number(column) - below.number(column));
    Some((between("p"), between("signal")))
}
