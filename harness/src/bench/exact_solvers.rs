//! Our exact search beside other exact solvers, on the same files.
//!
//! Every solver is a process that reads the same clean DIMACS file, and its whole wall-clock time
//! counts. A time is shown only for a verified clique that no other answer or known size beats.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::Result;
use rigclique_cliques::Clique;
use rigclique_formats::{Format, ReadOptions};
use rigclique_graph::{Graph, StoredGraph};

use super::peer::Peer;
use super::time_ratios::{Seconds, TimeRatios};
use crate::process::{self, Scratch, Termination};
use crate::program::printed_vertices;
use crate::{graph_folder, row, table::Table};

/// The time below which a run is made three times, of which the fastest counts.
const REPEAT_BELOW_SECONDS: f64 = 1.0;

enum Run {
    Answered { seconds: f64, size: usize },
    TimedOut,
    Crashed,
}

/// Times every solver on each graph. The last row is the geometric mean of each solver's time over
/// ours.
pub fn table(paths: &[PathBuf], others: Vec<Peer>, limit: Duration) -> Result<Table> {
    let ours = std::env::current_exe()?.with_file_name("rigclique");
    let ours = format!(
        "rigclique={} solve --algorithm exact --threads 1 --time-limit inf",
        shlex::try_quote(&ours.to_string_lossy())?
    );
    let mut peers: Vec<Peer> = vec![ours.parse()?];
    match "cliquer=cliquer --unweighted --quiet --quiet".parse() {
        Ok(cliquer) => peers.push(cliquer),
        Err(error) => eprintln!("warning: {error}; `./bootstrap bench-peers` installs it"),
    }
    peers.extend(others);

    let (mut rows, mut ratios) = (Vec::new(), vec![TimeRatios::default(); peers.len()]);
    let mut compare = |path: &Path, graph: &StoredGraph, known: Option<usize>| -> Result<()> {
        eprintln!("timing {}", path.display());
        let scratch = Scratch::new()?;
        let file = scratch.path().join("graph.clq");
        rigclique_formats::write(graph, Format::Dimacs, File::create(&file)?)?;
        let runs: Vec<Run> = peers
            .iter()
            .map(|peer| fastest(peer, graph, &file, limit, &scratch))
            .collect::<Result<_>>()?;
        let sizes = runs.iter().filter_map(|run| {
            if let Run::Answered { size, .. } = run { Some(*size) } else { None }
        });
        let best = sizes.chain(known).max();

        let cell = |run: &Run| match *run {
            Run::Answered { seconds, size } if Some(size) == best => {
                (format!("{seconds:.3}"), Seconds::Measured(seconds))
            }
            Run::Answered { size, .. } => (format!("wrong: {size}"), Seconds::Unknown),
            Run::TimedOut => {
                (format!("> {}", limit.as_secs()), Seconds::MoreThan(limit.as_secs_f64()))
            }
            Run::Crashed => ("crashed".to_owned(), Seconds::Unknown),
        };
        let (cells, times): (Vec<String>, Vec<Seconds>) = runs.iter().map(cell).unzip();
        if let Seconds::Measured(ours) = times[0] {
            ratios.iter_mut().zip(times).for_each(|(ratios, theirs)| ratios.add(theirs, ours));
        }
        rows.push(row![
            path.file_name().unwrap_or_default().display(),
            best.map(|size| size.to_string()).unwrap_or_default(),
            ..cells
        ]);
        Ok(())
    };
    for path in paths {
        if path.is_dir() {
            graph_folder::entries(path)?.iter().try_for_each(|entry| {
                compare(&entry.file, &entry.read()?.graph, entry.best_known())
            })?;
        } else {
            compare(
                path,
                &rigclique_formats::read_path(path, &ReadOptions::default())?.graph,
                None,
            )?;
        }
    }

    let means = ratios.iter().map(TimeRatios::geometric_mean);
    rows.push(row![
        format!("geometric mean over ours, on the {} that we prove", ratios[0].count()),
        "",
        ..means
    ]);
    Ok(Table::new(
        &peers
            .iter()
            .fold("graph,clique".to_owned(), |header, peer| format!("{header},{}", peer.name)),
        rows,
    ))
}

/// Runs `peer` on `file`, up to three times if it is quick, and returns its best time and its
/// smallest clique.
fn fastest(
    peer: &Peer,
    graph: &dyn Graph,
    file: &Path,
    limit: Duration,
    scratch: &Scratch,
) -> Result<Run> {
    let (mut seconds, mut size) = (f64::INFINITY, usize::MAX);
    for _ in 0..3 {
        let started = Instant::now();
        match process::run(peer.command_for(file), limit, scratch)? {
            Termination::Printed(output) => {
                (seconds, size) = (
                    seconds.min(started.elapsed().as_secs_f64()),
                    size.min(largest_clique_in(&output, graph)),
                )
            }
            Termination::TimedOut => return Ok(Run::TimedOut),
            Termination::Crashed(status) => {
                eprintln!("warning: `{}` ended with {status}, which counts as a crash", peer.name);
                return Ok(Run::Crashed);
            }
        }
        if seconds >= REPEAT_BELOW_SECONDS {
            break;
        }
    }
    Ok(Run::Answered { seconds, size })
}

/// The size of the largest verified clique in a solver's `output`. Solvers print in their own ways,
/// so the numbers that end each line are tried as a clique.
fn largest_clique_in(output: &str, graph: &dyn Graph) -> usize {
    let clique = |line: &str| {
        let vertices: Vec<usize> =
            printed_vertices(line).rev().map_while(|vertex| vertex).collect();
        Clique::verified(graph, &vertices).map_or(0, |clique| clique.size())
    };
    output.lines().map(clique).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use rigclique_graph::BitGraph;

    use super::*;

    #[test]
    fn only_a_verified_clique_counts() {
        let graph = BitGraph::from_edges(4, [(0, 1), (1, 2), (0, 2)]);
        assert_eq!(largest_clique_in("size=3, weight=3:   1 2 3\n", &graph), 3);
        assert_eq!(largest_clique_in("nodes = 7\nclique = 3 1 2\nomega = 3\n", &graph), 3);
        assert_eq!(largest_clique_in("clique = 1 2 3 4\n", &graph), 0);
    }
}
