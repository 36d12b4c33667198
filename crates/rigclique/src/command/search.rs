//! What long searches share: their flags, their progress line, and stopping on time.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::cliques::Effort;
use crate::eigen::Solver;
use crate::{Monitor, Stop, front_end};
use anyhow::Result;
use indicatif::ProgressBar;

use super::{ending, output};

/// The time between two progress lines in a log, which cannot redraw one line as a terminal can.
const LOG_INTERVAL: Duration = Duration::from_secs(5);

#[derive(clap::Args)]
pub struct EffortFlags {
    /// How many threads to search on [default: all cores]
    #[arg(long, value_name = "J")]
    threads: Option<NonZeroUsize>,
    /// The seed that fixes every random choice
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Stop after this much work, so that a run repeats exactly on any machine. `labels` counts the steps
    /// of its search. `solve` counts operations on 64-bit words, or with label-search its starting edges
    #[arg(long, value_name = "WORK")]
    budget: Option<u64>,
}

impl EffortFlags {
    pub fn effort(&self) -> Effort {
        let mut effort = Effort::default();
        effort.threads = front_end::thread_count(self.threads.map(NonZeroUsize::get));
        (effort.seed, effort.budget) = (self.seed, self.budget);
        effort
    }

    /// Replaces the number of threads that `--threads` gave. A search needs one, so 0 counts as 1.
    pub fn set_threads(&mut self, threads: usize) {
        self.threads = NonZeroUsize::new(threads.max(1));
    }
}

#[derive(clap::Args)]
pub struct SolverFlag {
    /// The eigen solver: auto, dense, krylov or lobpcg; with the feature `arpack`, also arpack or arpack-sprs
    #[arg(long, value_name = "NAME", default_value_t)]
    pub solver: Solver,
}

/// Parses a number of seconds, where `inf` means no limit.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .filter(|&seconds: &f64| seconds >= 0.0)
        .ok_or("give seconds from 0, or `inf`")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// Explains `stop` to the user, as a clause.
pub fn meaning(stop: Stop) -> &'static str {
    match stop {
        Stop::Proved => "it is proved to be maximum",
        Stop::Budget => "the work budget ran out",
        Stop::Target => "it reached the target",
        Stop::TimeLimit => "the time ran out; --time-limit gives more",
        Stop::Interrupted => "the search was interrupted",
        _ => "the algorithm ran to its end",
    }
}

/// Runs `work` on a thread of its own and shows `status` meanwhile, unless that is empty.
/// A signal interrupts `monitor`.
///
/// A dense eigen solve cannot be stopped. If `work` has not returned within `grace`
/// of a limit, it is abandoned and the limit is returned instead.
pub fn watch<T: Send + 'static>(
    monitor: &Arc<Monitor>,
    grace: Duration,
    status: impl Fn() -> String,
    work: impl FnOnce(&Monitor) -> T + Send + 'static,
) -> Result<Result<T, Stop>> {
    // Where no handler can be set, a signal still ends the process.
    ending::handle_signals(monitor).ok();

    let (started, spinner) = (Instant::now(), ProgressBar::new_spinner());
    let (mut last_logged, mut limit_seen_at) = (started, None);
    let on_tick = || {
        if let Some(limit) = monitor.limit_reached()
            && limit_seen_at.get_or_insert_with(Instant::now).elapsed() >= grace
        {
            return ControlFlow::Break(limit);
        }
        let status = status();
        if !status.is_empty() {
            let line = format!("{:.0} s: {status}", started.elapsed().as_secs_f64());
            if io::stderr().is_terminal() {
                spinner.set_message(line);
            } else if last_logged.elapsed() >= LOG_INTERVAL {
                last_logged = Instant::now();
                output::say(line);
            }
        }
        ControlFlow::Continue(())
    };
    let result = front_end::watch(monitor, work, on_tick);
    spinner.finish_and_clear();
    Ok(result?)
}
