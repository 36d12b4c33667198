//! Label search on the whole graph, to its own stopping rule.

use anyhow::Result;
use rigclique_cliques::{Effort, Monitor, label_search};

use super::{Answer, Reads, Series};
use crate::trial::Attempt;

pub(super) const SERIES: &[Series] = &[Series::new("label-search", "Label search, no witness", Reads::GraphAlone, run)];

fn run(attempt: &Attempt) -> Result<Answer> {
    let mut effort = Effort::default();
    effort.seed = attempt.instance_seed("label-search");
    Ok(label_search::search(attempt.whole_graph(), &effort, &Monitor::new()).clique.into())
}
