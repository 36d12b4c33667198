//! Spectral-Max-Clique, under each ranking and neighbourhood.

use anyhow::Result;
use rigclique_cliques::spectral::{self, Ranking, Run};
use rigclique_cliques::Neighbourhood;

use super::{Answer, Reads, Series};
use crate::{record::Status, trial::Attempt};

pub(super) const SERIES: &[Series] = &[
    Series::new("spectral", "Spectral-Max-Clique", Reads::H, |attempt| ranked(attempt, Ranking::SecondEigenvector)),
    Series::new("spectral-first", "Spectral, first eigenvector", Reads::H, |attempt| {
        ranked(attempt, Ranking::FirstEigenvector)
    }),
    Series::new("spectral-random", "Spectral, random ranking", Reads::H, |attempt| {
        ranked(attempt, Ranking::Random { seed: attempt.seed("random ranking") })
    }),
    Series::new("spectral-row", "Spectral, row of the eigenvectors", Reads::H, |attempt| {
        ranked(attempt, Ranking::EigenvectorRow)
    }),
    Series::new("spectral-union", "Spectral, union neighbourhood", Reads::WitnessAndGraph, on_the_union),
];

fn ranked(attempt: &Attempt, ranking: Ranking) -> Result<Answer> {
    let mut options = attempt.spectral_options();
    options.ranking = ranking;
    Ok(answer(spectral::in_subgraph(attempt.h()?, &options)?))
}

fn on_the_union(attempt: &Attempt) -> Result<Answer> {
    let mut options = attempt.spectral_options();
    options.neighbourhood = Neighbourhood::Union;
    Ok(answer(spectral::from_witness(attempt.graph(), attempt.witness(), &options)?))
}

fn answer(run: Run) -> Answer {
    let fell_back = run.spectrum.is_some_and(|spectrum| spectrum.fell_back);
    Answer { clique: run.clique, status: if fell_back { Status::Fallback } else { Status::Ok } }
}
