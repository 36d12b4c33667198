//! `audit` and `beyond`, which each write a report with its tables and figures.

use std::path::PathBuf;

use anyhow::Result;

use crate::{audit, beyond};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The folder for the report, its tables and its figures
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Run a few trials only: enough to test the report, and too few to conclude from
    #[arg(long)]
    small: bool,
}

impl Arguments {
    fn announce(&self) {
        eprintln!("wrote {}", self.out.join("README.md").display());
    }
}

pub(super) fn audit(arguments: Arguments, threads: usize) -> Result<()> {
    let size = if arguments.small { audit::Size::SMALL } else { audit::Size::FULL };
    audit::run(size, &arguments.out, threads).map(|()| arguments.announce())
}

pub(super) fn beyond(arguments: Arguments, threads: usize) -> Result<()> {
    let size = if arguments.small { beyond::Size::SMALL } else { beyond::Size::FULL };
    beyond::run(size, &arguments.out, threads).map(|()| arguments.announce())
}
