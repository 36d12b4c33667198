//! The `rigclique-harness` command.

fn main() -> std::process::ExitCode {
    rigclique_harness::cli::main()
}
