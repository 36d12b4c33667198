//! What a format's reader hands over: pairs as the file lists them, and their names.

use rigclique_graph::{Graph, StoredGraph};

use crate::error::{Error, Result, counted};
use crate::{MAX_EDGES, Names};

/// Edges, or in a two-mode file (vertex, group) memberships.
#[derive(Default)]
pub(crate) struct Pairs(pub Vec<[u32; 2]>);

impl Pairs {
    #[inline]
    pub fn push(&mut self, pair: [u32; 2]) -> Result<()> {
        if self.0.len() == MAX_EDGES {
            return Err(Error::new(format!("there are more edges than the limit of {MAX_EDGES}")));
        }
        self.0.push(pair);
        Ok(())
    }
}

pub(crate) struct Draft {
    pub pairs: Pairs,
    pub names: Names,
    /// The names of the groups, if the pairs are memberships.
    pub groups: Option<Names>,
    /// The number of pairs that the file's header claims.
    pub declared_pairs: Option<u64>,
}

impl Draft {
    pub fn new(pairs: Pairs, names: Names) -> Self {
        Self { pairs, names, groups: None, declared_pairs: None }
    }

    /// A low count alone may be the header's mistake, but not with no edge or a cut last line.
    pub fn check_whole(&self, text: &str) -> Result<()> {
        let listed = self.pairs.0.len() as u64;
        let cut = listed == 0 || !text.ends_with('\n');
        match self
            .declared_pairs
            .filter(|&declared| cut && declared > listed && declared != 2 * listed)
        {
            Some(declared) => Err(Error::at(
                text.lines().count(),
                format!(
                    "the file is truncated: it ends after {listed} of {declared} edges (if it is whole, correct its header)"
                ),
            )),
            None => Ok(()),
        }
    }

    /// The simple graph of these edges, with a note of each thing that it leaves out.
    pub fn graph(&self, notes: &mut Vec<String>) -> StoredGraph {
        let records = &self.pairs.0;
        let graph = StoredGraph::from_edges(self.names.count(), records);
        let (edges, loops) = (graph.edge_count(), records.iter().filter(|[u, v]| u == v).count());
        for (count, noun) in
            [(loops, "self-loop"), (records.len() - loops - edges, "repeated or reversed edge")]
        {
            if count > 0 {
                notes.push(format!("dropped {}", counted(count, noun)));
            }
        }
        self.check_declared(edges, notes);
        graph
    }

    /// Notes a header's count that is neither the number of records nor the `distinct` pairs.
    pub fn check_declared(&self, distinct: usize, notes: &mut Vec<String>) {
        let records = self.pairs.0.len() as u64;
        match self
            .declared_pairs
            .filter(|&declared| declared != records && declared != distinct as u64)
        {
            Some(declared) if declared == 2 * records => {
                notes.push(format!("the header's {declared} edges count each twice"))
            }
            Some(declared) if declared > records => {
                notes.push(format!("the header says {declared} edges but the file lists {records}, so it may be truncated"));
            }
            Some(declared) => {
                notes.push(format!("the header says {declared} edges but the file lists {records}"))
            }
            None => {}
        }
    }
}
