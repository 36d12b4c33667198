//! The sizes past which a file is refused, before the memory for them is taken.

use crate::error::{Error, Result};

/// The most bytes in a file, after any gzip is undone: 2 GiB.
pub const MAX_BYTES: usize = 1 << 31;
/// The most vertices.
pub const MAX_VERTICES: usize = 100_000_000;
/// The most edge records, or pairs that the groups of a two-mode file join.
pub const MAX_EDGES: usize = 250_000_000;

/// Checks a vertex count that the file claims at `line`.
pub(crate) fn check_order(claimed: u64, line: usize) -> Result<usize> {
    let order = usize::try_from(claimed).ok().filter(|&order| order <= MAX_VERTICES);
    order.ok_or_else(|| {
        Error::at(line, format!("{claimed} vertices are above the limit of {MAX_VERTICES}"))
    })
}
