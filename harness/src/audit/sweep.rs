//! Where ARPACK's answers begin to change, as its tolerance loosens and its basis shrinks.

use anyhow::Result;
use rigclique_cliques::spectral;
use rigclique_eigen::{Options, Solver};

use super::Audit;
use crate::figures::{Axis, Chart, Curve, Panel, Style, Trace};
use crate::statistics::Estimate;
use crate::{point::Point, progress, row, table::Table, trial::Trial};

const TOLERANCES: [f64; 7] = [1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-3, 1e-2];
const SUBSPACES: [usize; 4] = [6, 10, 14, 32];

/// One setting over all trials.
struct Setting {
    options: Options,
    changed: usize,
    failed: usize,
    products: usize,
}

pub(super) fn section(audit: &Audit) -> Result<String> {
    if !Solver::available().contains(&Solver::Arpack) {
        return Ok(
            "### ARPACK's tolerance and basis\n\nNot run: this build has no ARPACK.\n".into()
        );
    }
    let setting = |subspace, tolerance| {
        let mut options = Options::from(Solver::Arpack);
        (options.subspace, options.tolerance) = (subspace, tolerance);
        Setting { options, changed: 0, failed: 0, products: 0 }
    };
    let mut settings: Vec<Setting> = SUBSPACES
        .iter()
        .flat_map(|&subspace| TOLERANCES.map(|tolerance| setting(subspace, tolerance)))
        .collect();
    let trials = audit.spread(audit.size.sweep);
    let outcomes = progress::map("sweep", &trials, |&(point, trial)| {
        outcomes(audit.paper.rules.seed, point, trial, &settings)
    })?;
    for outcomes in outcomes {
        for (setting, outcome) in settings.iter_mut().zip(outcomes) {
            match outcome {
                Some((changed, products)) => {
                    (setting.changed, setting.products) =
                        (setting.changed + usize::from(changed), setting.products + products)
                }
                None => setting.failed += 1,
            }
        }
    }

    let trials = trials.len();
    let mean_products =
        |setting: &Setting| setting.products as f64 / (trials - setting.failed) as f64;
    let cells = |s: &Setting| {
        row![
            s.options.subspace,
            format!("{:e}", s.options.tolerance),
            trials,
            s.changed,
            s.failed,
            format!("{:.0}", mean_products(s))
        ]
    };
    Table::new(
        "subspace,tolerance,trials,other_clique,not_converged,mean_products",
        settings.iter().map(cells),
    )
    .write(&audit.folder.join("sweep.csv"))?;

    let (mut changes, mut work) = (Vec::new(), Vec::new());
    for (style, settings) in settings.chunks(TOLERANCES.len()).enumerate() {
        let legend = format!("Basis of {} vectors", settings[0].options.subspace);
        changes.push(Curve::line(
            &legend,
            Style(style),
            settings
                .iter()
                .map(|s| (s.options.tolerance, Estimate::rate(s.changed + s.failed, trials))),
        ));
        work.push(Curve::exact(
            &legend,
            Style(style),
            Trace::Line,
            settings.iter().map(|s| (s.options.tolerance, mean_products(s))),
        ));
    }
    let panel = |title: &str, label, curves: Vec<Curve>| {
        let y = Axis::linear(label, Curve::ys(&curves).chain([0.0]));
        Panel { title: title.to_owned(), x: Axis::logarithmic("Tolerance", TOLERANCES), y, curves }
    };
    let panels = vec![
        panel("Another clique, or none", "Share of trials", changes),
        panel("Work", "Mean products", work),
    ];
    Chart { title: "ARPACK against the dense solver".to_owned(), panels }
        .save(audit.folder, "sweep")?;

    let by_basis = settings.chunks(TOLERANCES.len()).map(|settings| {
        row![
            settings[0].options.subspace,
            ..settings.iter().map(|s| (s.changed + s.failed).to_string())
        ]
    });
    let header = TOLERANCES
        .iter()
        .fold("basis".to_owned(), |header, tolerance| format!("{header},{tolerance:e}"));
    let first_change = settings
        .iter()
        .filter(|s| s.changed + s.failed > 0)
        .map(|s| s.options.tolerance)
        .reduce(f64::min);
    let default = Options::default();
    Ok(format!(
        "### ARPACK's tolerance and basis\n\n\
         {} The defaults are a tolerance of {:e} and a basis of {}.\n\
         Cells count the trials, of {trials}, with another clique than the dense solver's or with none.\n\n{}\n\
         ![Changed cliques and products against tolerance](sweep.svg)\n\nTable: [sweep.csv](sweep.csv).\n",
        first_change.map_or("No setting changed an answer.".to_owned(), |tolerance| format!(
            "Answers begin to change at a tolerance of {tolerance:e}."
        )),
        default.tolerance,
        default.subspace,
        Table::new(&header, by_basis).markdown(),
    ))
}

/// For each setting that converges, whether the clique changed, and the products used.
fn outcomes(
    seed: u64,
    point: Point,
    index: u32,
    settings: &[Setting],
) -> Result<Vec<Option<(bool, usize)>>> {
    let trial = Trial::draw(seed, point.model, index);
    let attempt = trial.attempt(point.k, 0, Solver::Dense.into());
    let (h, mut options) = (attempt.h()?, attempt.spectral_options());
    let dense = spectral::in_subgraph(h, &options)?.clique;
    let outcome = |setting: &Setting| {
        options.eigen = setting.options;
        let run = spectral::in_subgraph(h, &options).ok()?;
        Some((run.clique != dense, run.spectrum.map_or(0, |spectrum| spectrum.products)))
    };
    Ok(settings.iter().map(outcome).collect())
}
