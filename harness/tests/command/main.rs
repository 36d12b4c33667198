//! The `rigclique-harness` command, run as users run it. One test binary, since each takes long to link.

mod harness;
mod paper;
