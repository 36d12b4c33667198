//! MONO-CLIQUE on the whole graph.

use anyhow::Result;
use rigclique_cliques::{Monitor, mono};

use super::{Answer, Reads, Series};
use crate::trial::Attempt;

pub(super) const SERIES: &[Series] = &[Series::new("mono", "MONO-CLIQUE, no witness", Reads::GraphAlone, run)];

fn run(attempt: &Attempt) -> Result<Answer> {
    Ok(mono::search(attempt.whole_graph(), &Monitor::new()).clique.into())
}
