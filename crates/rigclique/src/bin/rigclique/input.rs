//! The flags that say how to read a graph file.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::Result;
use rigclique::formats::{self, Format, GraphFile, Header, ReadOptions};

use crate::output;

#[derive(clap::Args)]
pub struct Input {
    /// The graph, perhaps gzipped; `-` reads standard input
    file: PathBuf,
    /// dimacs, dimacs-binary, mtx, metis, graph6, sparse6, graphml, edges, csv or table [default: detect]
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    format: Option<Format>,
    /// The file gives members of groups, as a list or a 0/1 table; members who share a group are adjacent
    #[arg(long, help_heading = "Reading")]
    two_mode: bool,
    /// The first row names the columns [default: detect]
    #[arg(long, conflicts_with = "no_header", help_heading = "Reading")]
    header: bool,
    /// The first row is data
    #[arg(long, help_heading = "Reading")]
    no_header: bool,
    /// What separates fields: one character, `tab` or `space` [default: detect]
    #[arg(long, value_name = "CHAR", value_parser = delimiter, help_heading = "Reading")]
    delimiter: Option<char>,
    /// The text's encoding, such as windows-1251 [default: UTF-8, UTF-16 or Windows-1252]
    #[arg(long, value_name = "LABEL", help_heading = "Reading")]
    encoding: Option<String>,
}

impl Input {
    /// The file's name, for messages.
    pub fn name(&self) -> String {
        if self.is_stdin() { "standard input".to_owned() } else { self.file.display().to_string() }
    }

    /// Reads the graph, and says in one line what was read.
    pub fn read(&self) -> Result<GraphFile> {
        let mut options = ReadOptions::default();
        (options.format, options.two_mode, options.delimiter) =
            (self.format, self.two_mode, self.delimiter);
        options.encoding.clone_from(&self.encoding);
        options.header = match (self.header, self.no_header) {
            (true, _) => Header::Present,
            (_, true) => Header::Absent,
            _ => Header::Detect,
        };
        let file = if self.is_stdin() {
            if io::stdin().is_terminal() {
                output::say("reading the graph from the keyboard; Ctrl-D ends it");
            }
            formats::read(io::stdin().lock(), &self.name(), &options)?
        } else {
            formats::read_path(&self.file, &options)?
        };
        output::say(format_args!("{}: {file}", self.name()));
        Ok(file)
    }

    /// Refuses an `output` path that would replace the graph file.
    pub fn protect_from(&self, output: Option<&PathBuf>) -> Result<()> {
        output.map_or(Ok(()), |output| output::check_distinct(&self.file, output))
    }

    fn is_stdin(&self) -> bool {
        self.file.as_os_str() == "-"
    }
}

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "give one character, `tab` or `space`"),
    }
}
