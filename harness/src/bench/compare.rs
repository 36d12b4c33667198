//! Two builds of the criterion benchmarks, run turn about.
//!
//! A shared machine's speed drifts over seconds. So each benchmark is run in many short rounds, old
//! and new back to back with the first place alternating, and only the ratio within a round counts.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::output_of;
use crate::statistics::{Estimate, median};
use crate::{progress::Progress, row, table::Table};

/// The fewest rounds that give a 99% interval for a median.
pub const MIN_ROUNDS: usize = 8;

/// The table of new time over old, and the benchmarks that are surely slower than `threshold`.
pub fn compare(
    old: &Path,
    new: &Path,
    filter: &str,
    rounds: usize,
    threshold: f64,
) -> Result<(Table, Vec<String>)> {
    let (old_names, names) = (benchmarks(old, filter)?, benchmarks(new, filter)?);
    for name in old_names
        .iter()
        .chain(&names)
        .filter(|name| !old_names.contains(name) || !names.contains(name))
    {
        eprintln!("warning: only one build has {name}");
    }
    let names: Vec<String> = names.into_iter().filter(|name| old_names.contains(name)).collect();
    ensure!(!names.is_empty(), "the builds have no benchmark in common");

    let progress = Progress::new("rounds", (rounds * names.len()) as u64);
    let mut times = vec![Vec::new(); names.len()];
    for round in 0..rounds {
        for (name, times) in names.iter().zip(&mut times) {
            let mut pair = [0.0; 2];
            for side in [round % 2, 1 - round % 2] {
                pair[side] = nanoseconds([old, new][side], name)?;
            }
            times.push(pair);
            progress.advance(1, format!("{} of {rounds}", round + 1));
        }
    }

    let (mut rows, mut regressions) = (Vec::new(), Vec::new());
    for (name, times) in names.into_iter().zip(times) {
        let ratio = median_with_interval(times.iter().map(|[old, new]| new / old).collect());
        let verdict = match ratio {
            Estimate { low, .. } if low > threshold => "REGRESSION",
            Estimate { high, .. } if high < threshold.recip() => "faster",
            _ => "",
        };
        regressions.extend((ratio.low > threshold).then(|| name.clone()));
        let microseconds =
            [0, 1].map(|side| format!("{:.1}", median(times.iter().map(|pair| pair[side])) / 1e3));
        rows.push(row![name, ..microseconds, format!("{ratio:.2}"), verdict]);
    }
    Ok((Table::new("benchmark,old µs,new µs,new / old [99% interval],verdict", rows), regressions))
}

fn benchmarks(program: &Path, filter: &str) -> Result<Vec<String>> {
    let [list, _] = output_of(Command::new(program).args(["--bench", "--list"]))?;
    Ok(list
        .lines()
        .filter_map(|line| line.strip_suffix(": benchmark"))
        .filter(|name| name.contains(filter))
        .map(String::from)
        .collect())
}

fn nanoseconds(program: &Path, name: &str) -> Result<f64> {
    let flags = "--bench --exact --warm-up-time 0.02 --measurement-time 0.06 --sample-size 10 --nresamples 1001 --noplot --discard-baseline --output-format bencher";
    // An empty folder keeps criterion from comparing with a baseline of its own.
    let home = tempfile::tempdir()?;
    let [report, _] = output_of(
        Command::new(program).args(flags.split(' ')).arg(name).env("CRITERION_HOME", home.path()),
    )?;
    let time = report
        .split_once("bench:")
        .and_then(|(_, rest)| rest.split_whitespace().next()?.replace(',', "").parse().ok());
    time.with_context(|| format!("cannot find the time of {name} in: {report}"))
}

/// The sign test's interval, which assumes nothing of the noise: it leaves out as many values at
/// each end as a fair coin allows with 0.5% on either side.
fn median_with_interval(mut sample: Vec<f64>) -> Estimate {
    sample.sort_by(f64::total_cmp);
    let count = sample.len();
    let (mut left_out, mut chance) = (0, 0.5f64.powi(count as i32));
    let mut tail = chance;
    loop {
        chance *= (count - left_out) as f64 / (left_out + 1) as f64;
        tail += chance;
        if tail > 0.005 {
            break;
        }
        left_out += 1;
    }
    Estimate { low: sample[left_out], high: sample[count - 1 - left_out], value: median(sample) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ranks are those of the binomial tables for the sign test at 99%.
    #[test]
    fn the_interval_has_the_tabulated_ranks() {
        for (count, low, high) in [(8, 1.0, 8.0), (12, 2.0, 11.0), (15, 3.0, 13.0), (20, 4.0, 17.0)]
        {
            let interval = median_with_interval((1..=count).rev().map(f64::from).collect());
            assert_eq!(interval, Estimate { value: (low + high) / 2.0, low, high });
        }
    }
}
