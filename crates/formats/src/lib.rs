//! Reads graph files as people really have them, and writes clean ones.
//!
//! [`read()`] undoes compression and text encodings, recognises the [`Format`], and builds a simple
//! undirected graph with the file's own vertex names. It has three kinds of answer:
//!
//! - Where the evidence settles the reading, it reads, and [notes](GraphFile::notes) what it dropped.
//! - Where the file could mean another graph, it reads and [warns](GraphFile::warnings).
//! - Where the reading would be wrong, it gives an [`Error`] with the line and the cause.
//!
//! Warnings and errors name the flags that settle them, which are the fields of [`ReadOptions`].
//!
//! ```
//! use rigclique_formats::{ReadOptions, read};
//! use rigclique_graph::Graph;
//!
//! let text = "Source;Target;Weight\nAnn;Bo;0,5\nBo;Cy;0\n";
//! let mut options = ReadOptions::default();
//! let file = read(text.as_bytes(), "friends.csv", &options)?;
//! assert!(file.warnings[0].contains("--min-weight 0.5"));
//!
//! options.min_weight = Some("0.5".parse()?);
//! let file = read(text.as_bytes(), "friends.csv", &options)?;
//! assert_eq!((file.graph.order(), file.graph.edge_count()), (3, 1));
//! assert_eq!(file.names.get(2), "Cy");
//! # Ok::<(), rigclique_formats::Error>(())
//! ```
//!
//! The default features `bzip2`, `xz`, `zstd`, `zip`, `xlsx` and `npy` each add a reader in pure
//! Rust.
//!
//! # Design
//!
//! Reading is a pipeline, and the source has one folder for each stage.
//!
//! ```text
//!                read/ runs the stages, and gives each its part of ReadOptions
//!
//!         ┌─────────┐      ┌─────────┐        ┌────────┐           ┌────────┐
//! bytes ─►│ unpack/ ├─────►│ detect/ ├───────►│ parse/ ├──────────►│ build/ ├─► GraphFile
//!         └────┬────┘ text └────┬────┘ Format └───┬────┘ raw graph └───┬────┘
//!              ▼                ▼                 ▼                    ▼
//!                diagnostics/ collects errors, warnings, notes and dropped records
//! ```
//!
//! | folder | what it does |
//! |---|---|
//! | `unpack/` | Undoes compression, archives, workbooks and text encodings. |
//! | `detect/` | Decides the format from a signature, the extension or the contents. |
//! | `parse/` | Turns text or arrays into a *raw graph*, which has the pairs as the file lists them. |
//! | `build/` | Drops loops and repeats, applies thresholds, and projects groups onto their members. |
//! | `diagnostics/` | Collects what the stages report, with advice on the flags that settle it. |
//! | `read/` | Drives the stages, and checks each piece of advice by a dry run. |
//! | `write/` | Writes graphs, and exports results under a file's own names. |
//! | `raw_graph/`, `text/` | Hold what the stages share: the raw graph, and the rules for lines and words. |
//!
//! Imports point one way. Each of these uses only those before it: `diagnostics`, `format`,
//! `limits`, `text`, `raw_graph`, `unpack`, `parse`, `detect`, `build`, `read`, `write`.

#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![cfg_attr(not(test), warn(clippy::disallowed_methods))]

mod build;
mod detect;
mod diagnostics;
mod format;
mod limits;
mod parse;
mod raw_graph;
mod read;
mod text;
mod unpack;
mod write;

pub use build::{GraphFile, Groups};
pub use diagnostics::{Decision, Error};
pub use format::Format;
pub use limits::{MAX_BYTES, MAX_EDGES, MAX_VERTICES};
pub use parse::Header;
pub use raw_graph::{MinWeight, Names, WeightedEdge, Weighting};
pub use read::{ReadOptions, WeightsFile, read, read_path, read_vertex_weights};
pub use unpack::encoding::decode_text;
pub use write::{export, replace_file, write, write_weighted};

// The hidden items are no part of the API.

// The Python package reads its objects through this module, and so has no rules of its own.
#[doc(hidden)]
pub use read::in_memory;
// The Python package takes messages in pieces, to show keywords where the command shows flags.
#[doc(hidden)]
pub use diagnostics::{Column, Flag, Message, Piece};
// The command lists cliques through `SetLines`, because its own crate is hardly optimised. The
// pictures of the `rigclique` crate need `escaped`, and its output needs `is_special_file`.
#[doc(hidden)]
pub use write::{SetLines, escaped, is_special_file};
