//! The `rigclique` command.
//!
//! Each subcommand has a module with its `Arguments` and a function `run`: `solve`, `cliques`, `info`,
//! `generate`, `labels` and `spectrum`. The other modules hold what the subcommands share.
//!
//! | module | job |
//! |---|---|
//! | `input` | The flags that say how to read the graph, and the reading itself |
//! | `vertex_names` | Finding the vertices that a flag names, and naming vertices in results |
//! | `search` | The limits and the progress line of a long search |
//! | `ending`, `streams` | Signals, and ending while the output's reader is stalled |
//! | `address_space` | The limit on memory that `ulimit -v` sets, and what threads take of it |
//! | `warnings` | Collecting warnings, which `--strict` turns into errors |
//! | `output` | Writing results to standard output or a file, and remarks to standard error |
//! | `escaping`, `csv_fields` | Making names safe for terminals, CSV and spreadsheets |
//! | `plot_export` | The flags `--plot` and `--export` |
//!
//! The doc comments on the fields of each `Arguments` are the text of `--help`.

mod address_space;
mod cliques;
mod csv_fields;
mod ending;
mod escaping;
mod generate;
mod info;
mod input;
mod labels;
mod output;
mod plot_export;
mod search;
mod solve;
mod spectrum;
mod streams;
mod vertex_names;
mod warnings;

use std::{ffi::OsString, fmt::Debug, str::FromStr};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, Parser};

/// Finds maximum cliques and hidden groups in graph files, and generates random intersection graphs.
#[derive(Parser)]
#[command(
    name = "rigclique",
    version,
    args_override_self = true,
    after_help = "\
Examples:
  rigclique info friends.csv
  rigclique solve friends.csv
  rigclique solve members.csv --two-mode --json
  rigclique cliques friends.csv --min-size 4
  rigclique generate --n 3000 --alpha 1 --p 0.019 --seed 1 -o dense.clq
  rigclique solve dense.clq --algorithm label-search

Exit status: 0 for an answer (also at the time limit), 1 for bad input, 2 for bad usage."
)]
enum Command {
    /// Find a large clique, and prove it maximum where possible
    Solve(solve::Arguments),
    /// List or count cliques, join them into communities, or find each vertex's largest
    Cliques(cliques::Arguments),
    /// Show how a file is read, and the size and shape of its graph
    Info(info::Arguments),
    /// Write a random intersection graph G(n, m, p)
    Generate(generate::Arguments),
    /// Recover a graph's hidden groups, as `vertex,label` rows in which the label is a group's number
    Labels(labels::Arguments),
    /// Compute the top two eigenpairs of the adjacency matrix
    Spectrum(spectrum::Arguments),
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  rigclique completions bash > ~/.local/share/bash-completion/completions/rigclique"
    )]
    Completions {
        /// The shell to write the script for
        shell: clap_complete::Shell,
    },
}

/// Runs the command and returns its exit status: 0 for an answer, 1 for bad input, and 128 more than
/// the number of a signal that terminated a list.
///
/// The first of `arguments` is the program's name. Bad usage, `--help` and `--version` end the process
/// rather than return.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let result = match Command::parse_from(arguments) {
        Command::Solve(arguments) => solve::run(arguments),
        Command::Cliques(arguments) => cliques::run(arguments),
        Command::Info(arguments) => info::run(arguments),
        Command::Generate(arguments) => generate::run(arguments),
        Command::Labels(arguments) => labels::run(arguments),
        Command::Spectrum(arguments) => spectrum::run(arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "rigclique", &mut script);
            output::print(&String::from_utf8_lossy(&script))
        }
    };
    result.and_then(|()| Ok(ending::check_not_terminated()?)).map_or_else(
        |error| {
            output::say(format_args!("error: {error:#}"));
            ending::status_of_failure()
        },
        |()| 0,
    )
}

/// Returns a parser that accepts one of `names`, and lists them in the help and in completions.
fn one_of<T>(names: impl Iterator<Item = &'static str>) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: Debug> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).map(|name| name.parse().expect("it is a listed name"))
}
