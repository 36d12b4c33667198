//! Spectral-Max-Clique, under each ranking and neighbourhood.

use anyhow::{Result, bail};
use rigclique_cliques::Neighbourhood;
use rigclique_cliques::spectral::{self, Options, Ranking};

use super::{Answer, Reads, Series};
use crate::{record::Status, trial::Attempt};

pub(super) const SERIES: &[Series] = &[
    Series::new("spectral", "Spectral-Max-Clique", Reads::H, |attempt| run("spectral", attempt)),
    Series::new("spectral-first", "Spectral, first eigenvector", Reads::H, |attempt| run("spectral-first", attempt)),
    Series::new("spectral-random", "Spectral, random ranking", Reads::H, |attempt| run("spectral-random", attempt)),
    Series::new("spectral-row", "Spectral, row of the eigenvectors", Reads::H, |attempt| run("spectral-row", attempt)),
    Series::new("spectral-union", "Spectral, union neighbourhood", Reads::WitnessAndGraph, |attempt| run("spectral-union", attempt)),
];

/// The algorithm's options in the spectral series `name`.
pub fn options(name: &str, attempt: &Attempt) -> Result<Options> {
    let mut options = attempt.spectral_options();
    match name {
        "spectral" => {}
        "spectral-first" => options.ranking = Ranking::FirstEigenvector,
        "spectral-random" => options.ranking = Ranking::Random { seed: attempt.seed("random ranking") },
        "spectral-row" => options.ranking = Ranking::EigenvectorRow,
        "spectral-union" => options.neighbourhood = Neighbourhood::Union,
        _ => bail!("`{name}` is none of {}", SERIES.iter().map(|series| series.name).collect::<Vec<_>>().join(", ")),
    }
    Ok(options)
}

fn run(name: &str, attempt: &Attempt) -> Result<Answer> {
    let options = options(name, attempt)?;
    let run = match options.neighbourhood {
        Neighbourhood::Common => spectral::in_subgraph(attempt.h()?, &options)?,
        _ => spectral::from_witness(attempt.graph(), attempt.witness(), &options)?,
    };
    let fell_back = run.spectrum.is_some_and(|spectrum| spectrum.fell_back);
    Ok(Answer { clique: run.clique, status: if fell_back { Status::Fallback } else { Status::Ok } })
}
