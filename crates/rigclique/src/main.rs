//! The `rigclique` command.

fn main() -> std::process::ExitCode {
    rigclique::command::run(std::env::args_os()).into()
}
