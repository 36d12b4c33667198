//! GREEDY-CLIQUE, on H and on the whole graph.

use rigclique_cliques::greedy;

use super::{Reads, Series};

pub(super) const SERIES: &[Series] = &[
    Series::new("greedy-in-h", "GREEDY-CLIQUE on H", Reads::H, |attempt| Ok(greedy::in_subgraph(attempt.h()?).into())),
    Series::new("greedy", "GREEDY-CLIQUE, no witness", Reads::GraphAlone, |attempt| {
        Ok(greedy::search(attempt.whole_graph()).into())
    }),
];
