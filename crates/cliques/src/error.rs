//! What can go wrong.

/// Why a clique or a search was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A vertex is not in the graph.
    #[error("vertex {0} is not in the graph")]
    NoSuchVertex(usize),
    /// A vertex is listed twice.
    #[error("vertex {0} is listed twice")]
    RepeatedVertex(usize),
    /// Two vertices of a supposed clique are not adjacent.
    #[error("vertices {0} and {1} are not adjacent")]
    NotAdjacent(usize, usize),
    /// An edge's count of groups is out of range.
    #[error("the edge between vertices {0} and {1} needs a count from 1 to {max}", max = i32::MAX)]
    NoCount(usize, usize),
    /// A neighbourhood is too large to hold as a matrix.
    #[error(
        "a neighbourhood has {order} vertices, above the limit of {limit}; use a larger witness"
    )]
    NeighbourhoodTooLarge {
        /// Its order.
        order: usize,
        /// The largest order allowed.
        limit: usize,
    },
    /// The eigen solver failed.
    #[error(transparent)]
    Eigen(#[from] rigclique_eigen::Error),
}
