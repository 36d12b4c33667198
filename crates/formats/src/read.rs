//! From bytes to a graph.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use rigclique_graph::{Graph, StoredGraph};

use crate::error::{Error, Result, counted};
use crate::{Format, Groups, MAX_BYTES, Names, draft::Draft};
use crate::{
    detect, dimacs, dimacs_binary, graph6, graphml, input, matrix_market, metis, sparse6, table,
    text, two_mode,
};

/// Whether the first row of a list or table names its columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Header {
    /// Decide from the contents.
    #[default]
    Detect,
    /// It does.
    Present,
    /// It is data.
    Absent,
}

/// What to assume of a file rather than detect. The command's flags have the same names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format.
    pub format: Option<Format>,
    /// Whether the file lists members of groups, rather than edges.
    pub two_mode: bool,
    /// Whether a list or table has a header row.
    pub header: Header,
    /// What separates the fields of a list or table. A space stands for any run of blanks.
    pub delimiter: Option<char>,
    /// The label of the text's encoding, such as `windows-1251`. A byte-order mark overrides it.
    pub encoding: Option<String>,
}

/// A graph as it was read. It displays as one line that says what was read, dropped and doubted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GraphFile {
    /// The graph: simple and undirected.
    pub graph: StoredGraph,
    /// The file's name for each vertex.
    pub names: Names,
    /// The format that it was read as.
    pub format: Format,
    /// The groups, if the file has two modes.
    pub groups: Option<Groups>,
    /// What was dropped or doubted.
    pub notes: Vec<String>,
}

impl fmt::Display for GraphFile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (vertices, edges) =
            (counted(self.graph.order(), "vertex"), counted(self.graph.edge_count(), "edge"));
        write!(formatter, "read {vertices} and {edges} from {}", self.format.in_prose())?;
        if let Some(groups) = &self.groups {
            write!(formatter, " of {}", counted(groups.count, "group"))?;
        }
        self.notes.iter().try_for_each(|note| write!(formatter, "; {note}"))
    }
}

/// Reads the file at `path`.
pub fn read_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<GraphFile> {
    let name = path.as_ref().display().to_string();
    let unreadable = |cause: std::io::Error| Error::new(cause.to_string()).in_file(&name);
    let file = File::open(&path).map_err(unreadable)?;
    input::check_size(file.metadata().map_err(unreadable)?.len(), MAX_BYTES)
        .map_err(|error| error.in_file(&name))?;
    read(file, &name, options)
}

/// Reads a graph from `reader`. Errors call it `name`, and its extension is a hint of the format.
pub fn read(reader: impl Read, name: &str, options: &ReadOptions) -> Result<GraphFile> {
    let mut notes = Vec::new();
    let read = || {
        let (format, draft) = draft(
            input::bytes(reader, MAX_BYTES)?,
            Format::of_file_name(name),
            options,
            &mut notes,
        )?;
        let (graph, groups) = match &draft.groups {
            Some(names) => two_mode::project(&draft, names, &mut notes)
                .map(|(graph, groups)| (graph, Some(groups)))?,
            None if options.two_mode => {
                return Err(Error::new(format!(
                    "--two-mode is for lists, 0/1 tables and Matrix Market, and this is {}",
                    format.in_prose()
                )));
            }
            None => (draft.graph(&mut notes), None),
        };
        Ok(GraphFile { graph, names: draft.names, format, groups, notes })
    };
    read().map_err(|error| error.in_file(name))
}

fn draft(
    bytes: Vec<u8>,
    extension: Option<Format>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(Format, Draft)> {
    if options
        .format
        .map_or_else(|| dimacs_binary::recognises(&bytes), |format| format == Format::DimacsBinary)
    {
        return Ok((Format::DimacsBinary, dimacs_binary::read(&bytes)?));
    }
    let text = &text::decode(bytes, options.encoding.as_deref(), notes)?;
    if text.trim().is_empty() {
        return Err(Error::at(1, "the file is empty"));
    }
    let format = match options.format {
        Some(format) => format,
        None => detect::format(text, extension, options)?,
    };
    let (format, draft) = match format {
        Format::Dimacs | Format::DimacsBinary => (format, dimacs::read(text, notes)?),
        Format::MatrixMarket => (format, matrix_market::read(text, options, notes)?),
        Format::Metis => (format, metis::read(text, notes)?),
        Format::Graph6 => (format, graph6::read(text, notes)?),
        Format::Sparse6 => (format, sparse6::read(text, notes)?),
        Format::GraphMl => (format, graphml::read(text, notes)?),
        Format::EdgeList | Format::Csv | Format::ZeroOneTable => table::read(text, options, notes)?,
    };
    draft.check_whole(text)?;
    Ok((format, draft))
}
