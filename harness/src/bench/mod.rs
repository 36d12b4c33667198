//! The comparisons of the command `bench`, each of which returns a table.
//!
//! [`baseline`], [`exact_solvers`] and [`label_search`] measure speed. [`groups`] and
//! [`noisy_groups`] measure how well known groups are recovered, on the files that [`datasets`]
//! reads. [`peer`] describes another program to compare with.

pub mod baseline;
pub mod exact_solvers;
pub mod groups;
pub mod label_search;
pub mod peer;
mod time_ratios;

mod datasets;
mod noisy_groups;

use std::process::Command;

use anyhow::{Context, Result, ensure};

/// Runs `command` and returns its standard output and standard error, or an error if it does not
/// succeed.
fn output_of(command: &mut Command) -> Result<[String; 2]> {
    let output =
        command.output().with_context(|| format!("cannot start {:?}", command.get_program()))?;
    let [out, err] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    ensure!(
        output.status.success(),
        "{:?} failed ({}):\n{err}",
        command.get_program(),
        output.status
    );
    Ok([out, err])
}
