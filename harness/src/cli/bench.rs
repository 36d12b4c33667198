//! The subcommand `bench`, which compares our speed or accuracy with that of other programs.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;

use rigclique_model::Noise;

use crate::bench::{baseline, exact_solvers, groups, label_search, peer::Peer};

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
        /// A folder of files with one group a line, or of measured networks: NAME.edges beside NAME.groups
        folder: PathBuf,
        /// Remove this share of each graph's edges, and score `labels --noisy`
        #[arg(long, value_name = "SHARE")]
        missing: Option<f64>,
        /// Add this many false edges for each true one, and score `labels --noisy`
        #[arg(long, value_name = "SHARE")]
        spurious: Option<f64>,
        /// Another method, as `name=program arguments {graph}`; it reads edges and prints one group a line
        #[arg(long, value_name = "NAME=COMMAND")]
        peer: Vec<Peer>,
    },
    /// Time to a proved answer on one thread, beside cliquer and other exact solvers
    Peers {
        /// Graph files, or folders with a MANIFEST.tsv
        #[arg(required = true)]
        graphs: Vec<PathBuf>,
        /// Another solver, as `name=program arguments {graph}`; it must print its clique on one line, and exit with status 0
        #[arg(long, value_name = "NAME=COMMAND")]
        peer: Vec<Peer>,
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
        Command::Groups { folder, missing, spurious, peer } => {
            let noise = missing
                .or(spurious)
                .map(|_| Noise::new(missing.unwrap_or(0.0), spurious.unwrap_or(0.0)));
            super::print(&groups::table(&folder, noise.transpose()?, &peer)?.markdown())
        }
        Command::Peers { graphs, peer, time_limit, csv } => {
            let table = exact_solvers::table(&graphs, peer, Duration::from_secs(time_limit))?;
            super::print(&if csv { table.csv() } else { table.markdown() })
        }
        Command::Compare(arguments) => rigclique_gate::run(&arguments),
    }
}
