//! Reads graph files as people really have them, and writes clean ones.
//!
//! [`read`] undoes compression and text encodings, recognises the [`Format`], and builds a simple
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
//! The default features `bzip2`, `xz`, `zstd`, `zip` and `xlsx` each add a reader in pure Rust.

// The families of formats.
mod described;
mod numbered;
mod packed;
mod table;

// What they share.
mod account;
mod advice;
mod draft;
mod edge_lines;
mod error;
mod format;
mod interner;
mod limits;
mod markup;
mod modes;
mod names;
mod options;
mod records;
mod remarks;
mod text;
mod undirected;
mod vertex_weights;
mod weights;

// What drives them.
pub mod export;
// It is here so that the Python package has no rules of its own. It is no part of the API.
#[doc(hidden)]
pub mod held;

mod answer;
mod build;
mod detect;
mod file;
mod foreign;
mod one_mode;
mod parse;
mod read;
mod replace;
mod scope;
mod set_lines;
mod trial;
mod two_mode;
mod weights_file;
mod write;

pub use error::Error;
pub use file::GraphFile;
pub use format::Format;
pub use limits::{MAX_BYTES, MAX_EDGES, MAX_VERTICES};
// The pictures of `rigclique` need it too. It is no part of the API.
#[doc(hidden)]
pub use markup::escaped;
pub use names::Names;
pub use options::{Header, MinWeight, ReadOptions, Weighting};
pub use read::{read, read_path};
pub use remarks::Decision;
pub use replace::replace_file;
// The command's own code is hardly optimised. It is no part of the API.
#[doc(hidden)]
pub use set_lines::SetLines;
pub use text::decode_text;
pub use two_mode::Groups;
pub use weights::WeightedEdge;
pub use weights_file::{WeightsFile, read_vertex_weights};
pub use write::{write, write_weighted};
