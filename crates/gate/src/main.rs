//! The `rigclique-gate` command.

use std::process::ExitCode;

use clap::Parser;

/// Compares two builds of the criterion benchmarks, and fails if the new one is slower
#[derive(Parser)]
struct Cli {
    #[command(flatten)]
    arguments: rigclique_gate::Arguments,
}

fn main() -> ExitCode {
    match rigclique_gate::run(&Cli::parse().arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
