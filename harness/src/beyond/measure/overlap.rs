//! Which vector holds the heaviest label, as H grows beyond it.

use std::collections::BTreeMap;

use anyhow::Result;
use rigclique_cliques::{spectral::TIE_TOLERANCE, spectral_centred};
use rigclique_eigen::Options;

use super::Beyond;
use crate::beyond::tables::{OVERLAP, VECTORS};
use crate::statistics::{Estimate, decimal, median};
use crate::{point::Point, progress, report::Tables, row, trial::Trial};

/// Trials are pooled in bins of |H| / target, this many to a doubling.
const BINS_A_DOUBLING: f64 = 2.0;

/// One trial whose H is more than the label.
struct Case {
    h_over_target: f64,
    chance: f64,
    /// In the order of [`VECTORS`].
    fits: [Fit; 3],
}

struct Fit {
    overlap: f64,
    ranked: f64,
}

pub fn run(beyond: &Beyond, tables: &Tables) -> Result<()> {
    let trials: Vec<(Point, u32)> = beyond
        .grid()
        .flat_map(|(point, _)| (0..beyond.size.overlap).map(move |index| (point, index)))
        .collect();
    let seed = beyond.paper.rules.seed;
    let cases = progress::map("overlap", &trials, |&(point, index)| {
        case(&Trial::draw(seed, point.model, index), point.k)
    })?;

    let mut bins = BTreeMap::<_, Vec<Case>>::new();
    for (&(Point { model, .. }, _), case) in
        trials.iter().zip(cases).filter_map(|(trial, case)| Some((trial, case?)))
    {
        let bin = (BINS_A_DOUBLING * libm::log2(case.h_over_target)) as u32;
        bins.entry((model.n(), model.m(), bin)).or_default().push(case);
    }
    let rows = bins.iter().flat_map(|(&(n, m, _), cases)| {
        VECTORS.iter().enumerate().map(move |(index, vector)| {
            let mean = |of: &dyn Fn(&Case) -> f64| {
                Estimate::of_sample(&cases.iter().map(of).collect::<Vec<_>>())
            };
            row![
                n,
                m,
                vector,
                cases.len(),
                format!("{:.3}", median(cases.iter().map(|case| case.h_over_target))),
                ..mean(&|case| case.fits[index].overlap).cells(),
                ..mean(&|case| case.fits[index].ranked).cells(),
                decimal(mean(&|case| case.chance).value)
            ]
        })
    });
    tables.write(&OVERLAP, rows)
}

/// The witness is left out of every vector, since the centred one has no entries for it.
fn case(trial: &Trial, k: u32) -> Result<Option<Case>> {
    let attempt = trial.attempt(k, 0, Options::default());
    let h = attempt.h()?;
    let witness = attempt.witness().vertices();
    let others: Vec<usize> =
        (0..h.vertices().len()).filter(|&at| !witness.contains(&h.vertices()[at])).collect();
    let is_member: Vec<bool> = others
        .iter()
        .map(|&at| trial.heaviest().binary_search(&h.vertices()[at]).is_ok())
        .collect();
    let members = is_member.iter().filter(|&&is_member| is_member).count();
    if members < 2 || h.graph().is_complete() {
        return Ok(None);
    }
    let pairs = h.spectrum(&Options::default())?.pairs;
    let centred =
        spectral_centred::in_subgraph(h, attempt.witness(), attempt.chance(), &Options::default())?
            .scores;
    let fit_of = |vector: &Vec<f64>| {
        fit(&others.iter().map(|&at| vector[at]).collect::<Vec<_>>(), &is_member, members)
    };
    Ok(Some(Case {
        h_over_target: h.vertices().len() as f64 / trial.heaviest().len() as f64,
        chance: members as f64 / others.len() as f64,
        fits: [&pairs[0].vector, &pairs[1].vector, &centred].map(fit_of),
    }))
}

fn fit(vector: &[f64], is_member: &[bool], members: usize) -> Fit {
    let on_label = || {
        vector.iter().zip(is_member).filter(|&(_, &is_member)| is_member).map(|(entry, _)| *entry)
    };
    let squared_length: f64 = vector.iter().map(|entry| entry * entry).sum();
    let overlap =
        on_label().sum::<f64>().powi(2) / (members as f64 * squared_length.max(TIE_TOLERANCE));

    // Entries that tie at the cut share the places that are left, so that rounding decides nothing.
    let mut magnitudes: Vec<f64> = vector.iter().map(|entry| entry.abs()).collect();
    let cut = *magnitudes.select_nth_unstable_by(members - 1, |a, b| b.total_cmp(a)).1;
    let is_above = |entry: &f64| entry.abs() - cut > TIE_TOLERANCE;
    let is_tied = |entry: &f64| (entry.abs() - cut).abs() <= TIE_TOLERANCE;
    let places_left = members - magnitudes.iter().copied().filter(is_above).count();
    let share_of_a_tie =
        places_left as f64 / magnitudes.iter().copied().filter(is_tied).count() as f64;
    let ranked = on_label().filter(is_above).count() as f64
        + share_of_a_tie * on_label().filter(is_tied).count() as f64;
    Fit { overlap, ranked: ranked / members as f64 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fit_worked_out_by_hand() {
        let Fit { overlap, ranked } = fit(&[3.0, 1.0, -1.0, 1.0], &[true, true, false, false], 2);
        // (3 + 1)² / (2 · 12); and one member is above the cut, while three tie for the other place.
        assert_eq!((overlap, ranked), (2.0 / 3.0, (1.0 + 1.0 / 3.0) / 2.0));
    }
}
