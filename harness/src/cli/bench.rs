//! `bench`

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;

use crate::bench::{baseline, groups, label_search, peers};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// CPU time over the paper's grid, beside the NumPy implementation
    Baseline {
        /// A Python that has NumPy and SciPy
        #[arg(long, default_value = "python3")]
        python: PathBuf,
        /// NumPy's trials at each point
        #[arg(long, default_value_t = 30, value_parser = super::trial_count())]
        numpy_trials: u32,
    },
    /// Time for label search to reach the heaviest label of dense instances, on one thread
    LabelSearch {
        /// Instances of each model
        #[arg(long, default_value_t = 50, value_parser = super::trial_count())]
        instances: u32,
    },
    /// Recovery of known groups from their projection, beside all maximal cliques and every edge
    Groups {
        /// A folder of files with one group a line
        folder: PathBuf,
    },
    /// Time to a proved answer on one thread, beside cliquer and other exact solvers
    Peers {
        /// Graph files, or folders with a MANIFEST.tsv
        #[arg(required = true)]
        graphs: Vec<PathBuf>,
        /// Another solver, as `name=program arguments {graph}`; it must print its clique on one line
        #[arg(long, value_name = "NAME=COMMAND")]
        peer: Vec<peers::Peer>,
        /// The seconds that each run may take
        #[arg(long, value_name = "SECONDS", default_value_t = 20)]
        time_limit: u64,
        /// Print CSV rather than Markdown
        #[arg(long)]
        csv: bool,
    },
    /// Two builds of the criterion benchmarks; fails if the new one is slower
    Compare(rigclique_gate::Arguments),
}

pub(super) fn run(command: Command, threads: usize) -> Result<()> {
    match command {
        Command::Baseline { python, numpy_trials } => {
            super::print(&baseline::table(&python, numpy_trials, threads)?.markdown())
        }
        Command::LabelSearch { instances } => {
            super::print(&label_search::table(instances)?.markdown())
        }
        Command::Groups { folder } => super::print(&groups::table(&folder)?.markdown()),
        Command::Peers { graphs, peer, time_limit, csv } => {
            let table = peers::table(&graphs, peer, Duration::from_secs(time_limit))?;
            super::print(&if csv { table.csv() } else { table.markdown() })
        }
        Command::Compare(arguments) => rigclique_gate::run(&arguments),
    }
}
