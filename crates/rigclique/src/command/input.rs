//! The flags that say how to read a graph file.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use crate::formats::{self, Format, GraphFile, Header, MinWeight, ReadOptions, Weighting};
use anyhow::Result;

use super::{output, warnings::Warnings};

#[derive(clap::Args)]
pub struct Input {
    /// The graph file, which may be compressed; `-` reads standard input
    file: PathBuf,
    /// The file's format: edges, csv, table, groups, hif, gmt, adjlist, xlsx, dimacs, dimacs-binary, mtx, metis, graph6, sparse6, graphml, gexf, gml, dot, json, pajek, sif or dl [default: detect]
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    format: Option<Format>,
    /// The file gives members of groups, as a list, a 0/1 table or a bipartite graph; members who share a group are adjacent
    #[arg(long, help_heading = "Reading")]
    two_mode: bool,
    /// The node attribute that gives the two modes; implies --two-mode [default: `bipartite` or `type`]
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Reading")]
    modes: Option<String>,
    /// With two modes, swap members and groups
    #[arg(long, help_heading = "Reading")]
    transpose: bool,
    /// The two columns that hold an edge's ends, by header name or by number from 1; with --two-mode, the member's and then the group's; with --format groups, the one column that lists the members
    #[arg(long, value_name = "A,B", value_parser = parse_columns, help_heading = "Reading")]
    columns: Option<Columns>,
    /// The column or attribute that holds the edges' weights [default: `weight`, or else a column of numbers, which a note names]
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    weight: Option<String>,
    /// Keep edges of this weight or more; with two modes, the weight is the number of groups shared
    #[arg(long, value_name = "X", allow_hyphen_values = true, help_heading = "Reading")]
    min_weight: Option<MinWeight>,
    /// Use the weights' magnitudes for --min-weight and --weighted, as for correlations
    #[arg(long, help_heading = "Reading")]
    absolute: bool,
    /// Keep only the pairs that are listed in both directions; all vertices stay
    #[arg(long, help_heading = "Reading")]
    mutual: bool,
    /// Split each cell into several names at this character
    #[arg(long, value_name = "CHAR", value_parser = parse_separator, help_heading = "Reading")]
    split: Option<char>,
    /// The first row names the columns, or counts the vertices and edges [default: detect]
    #[arg(long, conflicts_with = "no_header", help_heading = "Reading")]
    header: bool,
    /// The first row is data
    #[arg(long, help_heading = "Reading")]
    no_header: bool,
    /// Lines that start with `#`, `%` or `//` are rows too
    #[arg(long, help_heading = "Reading")]
    no_comments: bool,
    /// What separates fields: one character, `tab` or `space` [default: detect]
    #[arg(long, value_name = "CHAR", value_parser = parse_separator, help_heading = "Reading")]
    delimiter: Option<char>,
    /// Name vertices by this attribute rather than by id
    #[arg(long, value_name = "ATTRIBUTE", help_heading = "Reading")]
    names: Option<String>,
    /// The sheet to read from a workbook [default: the first with data]
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    sheet: Option<String>,
    /// The file to read from a zip or tar archive [default: the one that is a graph]
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    entry: Option<String>,
    /// The text's encoding, such as windows-1251 [default: UTF-8, UTF-16 or Windows-1252]
    #[arg(long, value_name = "LABEL", help_heading = "Reading")]
    encoding: Option<String>,
    /// Make every warning an error
    #[arg(long, help_heading = "Reading")]
    strict: bool,
}

impl Input {
    /// Returns the input's name as messages give it.
    pub fn name(&self) -> String {
        if self.is_stdin() { "standard input".to_owned() } else { self.file.display().to_string() }
    }

    /// Reads the graph as the flags say, and prints a summary and any warnings to standard error.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read as a graph, or gives a warning under `--strict`.
    pub fn read(&self, weighting: Weighting) -> Result<(GraphFile, Warnings)> {
        self.read_with(&self.options(weighting))
    }

    /// Reads the graph like [`Self::read`], with `options` that the caller derived from [`Self::options`].
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read as a graph, or gives a warning under `--strict`.
    pub fn read_with(&self, options: &ReadOptions) -> Result<(GraphFile, Warnings)> {
        let file = if self.is_stdin() {
            if io::stdin().is_terminal() {
                output::say("reading the graph from the keyboard; Ctrl-D ends it");
            }
            formats::read(io::stdin().lock(), &self.name(), options)?
        } else {
            formats::read_path(&self.file, options)?
        };
        output::say(format_args!("{}: {}", self.name(), file.summary()));
        let mut warnings = Warnings::new(self.strict);
        file.warnings.iter().try_for_each(|warning| warnings.add(warning))?;
        Ok((file, warnings))
    }

    /// Whether `--weight` names the weights of edges, and not those of memberships.
    pub fn names_edge_weights(&self) -> bool {
        self.weight.is_some() && !self.two_mode && self.modes.is_none()
    }

    /// Translates the flags into the options of the reader.
    pub fn options(&self, weighting: Weighting) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.two_mode = self.two_mode;
        options.modes.clone_from(&self.modes);
        options.transpose = self.transpose;
        match self.columns.clone() {
            Some(Columns::Ends(ends)) => options.columns = Some(ends),
            Some(Columns::Members(column)) => options.members = Some(column),
            None => {}
        }
        options.weight.clone_from(&self.weight);
        options.min_weight = self.min_weight;
        options.absolute = self.absolute;
        options.mutual = self.mutual;
        options.weighting = weighting;
        options.split = self.split;
        options.no_comments = self.no_comments;
        options.delimiter = self.delimiter;
        options.names.clone_from(&self.names);
        options.sheet.clone_from(&self.sheet);
        options.entry.clone_from(&self.entry);
        options.encoding.clone_from(&self.encoding);
        options.strict = self.strict;
        options.header = match (self.header, self.no_header) {
            (true, _) => Header::Present,
            (_, true) => Header::Absent,
            _ => Header::Detect,
        };
        options
    }

    /// Checks that writing to `output` would not replace the graph file.
    ///
    /// # Errors
    ///
    /// Fails if both paths lead to the same file.
    pub fn check_not_overwritten(&self, output: Option<&PathBuf>) -> Result<()> {
        output.map_or(Ok(()), |output| output::check_distinct(&self.file, output))
    }

    fn is_stdin(&self) -> bool {
        self.file.as_os_str() == "-"
    }
}

/// Splits a flag's value into the names between its commas, which may be quoted as in CSV.
pub fn comma_separated(text: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    record.iter().map(str::to_owned).collect()
}

/// The value of `--columns`.
#[derive(Clone)]
enum Columns {
    /// The two columns that hold an edge's ends.
    Ends([String; 2]),
    /// The one column that lists a group's members.
    Members(String),
}

fn parse_columns(text: &str) -> Result<Columns, &'static str> {
    match &comma_separated(text)[..] {
        [from, to] => Ok(Columns::Ends([from.clone(), to.clone()])),
        [members] => Ok(Columns::Members(members.clone())),
        _ => {
            Err("give two names or numbers with a comma between them, or one with --format groups")
        }
    }
}

fn parse_separator(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "give one character, `tab` or `space`"),
    }
}
