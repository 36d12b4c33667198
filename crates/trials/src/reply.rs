//! What a worker process sends back, as bytes.
//!
//! Generic code is compiled with its caller. These functions are not generic, so that the work for each
//! record is optimised with this crate, and not left plain with the harness.

use anyhow::Result;

use crate::record::Record;

/// The records of some jobs, or the message of their error.
pub type Reply = Result<Vec<Record>, String>;

/// The bytes of `reply`.
pub fn encode(reply: &Reply) -> Result<Vec<u8>> {
    Ok(postcard::to_stdvec(reply)?)
}

/// The reply that [`encode`] made `bytes` of.
pub fn decode(bytes: &[u8]) -> Result<Reply> {
    Ok(postcard::from_bytes(bytes)?)
}
