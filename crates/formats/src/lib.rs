//! Reads graph files as people really have them, and writes clean ones.
//!
//! [`read`] undoes gzip and text encodings, recognises the [`Format`], and builds a simple
//! undirected graph with the file's own vertex names. Whatever it drops or doubts is in
//! [`GraphFile::notes`]. What it cannot read is an [`Error`] with the line and the cause.
//!
//! ```
//! use rigclique_formats::{ReadOptions, read};
//! use rigclique_graph::Graph;
//!
//! let text = "Source;Target\nAnn;Bo\nBo;Ann\nBo;Cy\n";
//! let file = read(text.as_bytes(), "friends.csv", &ReadOptions::default())?;
//! assert_eq!((file.graph.order(), file.graph.edge_count()), (3, 2));
//! assert_eq!(file.names.get(2), "Cy");
//! # Ok::<(), rigclique_formats::Error>(())
//! ```

mod detect;
mod dimacs;
mod dimacs_binary;
mod draft;
mod error;
mod format;
mod graph6;
mod graphml;
mod input;
mod limits;
mod matrix_market;
mod metis;
mod names;
mod read;
mod replace;
mod sparse6;
mod table;
mod text;
mod two_mode;
mod write;

pub use error::Error;
pub use format::Format;
pub use limits::{MAX_BYTES, MAX_EDGES, MAX_VERTICES};
pub use names::Names;
pub use read::{GraphFile, Header, ReadOptions, read, read_path};
pub use replace::replace_file;
pub use text::decode_text;
pub use two_mode::Groups;
pub use write::write;
