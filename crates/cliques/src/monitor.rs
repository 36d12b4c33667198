//! The limits of a search, and its best clique so far.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::Clique;

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The search ended, and proved that no clique is larger.
    Proved,
    /// The algorithm ran to its own end. A larger clique may exist.
    Finished,
    /// The work budget ran out.
    Budget,
    /// A clique of the target size was found.
    Target,
    /// The time ran out.
    TimeLimit,
    /// [`Monitor::interrupt`] was called.
    Interrupted,
}

/// The result of a search.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The largest clique found.
    pub clique: Clique,
    /// Why the search ended.
    pub stop: Stop,
    /// The steps taken, in the algorithm's own unit: witnesses, edges, starts, moves or nodes.
    pub work: u64,
}

/// Holds the limits and the best clique of searches on one graph.
///
/// Another thread may watch or interrupt a search through it. A second search under the same
/// monitor starts from the first one's clique.
#[derive(Debug, Default)]
pub struct Monitor {
    deadline: Option<Instant>,
    target: Option<usize>,
    best: Mutex<Clique>,
    /// The size of `best`, for inner loops that must not lock.
    best_size: AtomicUsize,
    work: AtomicU64,
    stop: OnceLock<Stop>,
}

impl Monitor {
    /// A monitor with no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the search once `limit` has passed, counted from now.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self }
    }

    /// Stops the search at the first clique of at least `size` vertices.
    #[must_use]
    pub fn with_target(self, size: usize) -> Self {
        Self { target: Some(size), ..self }
    }

    /// Asks the search to stop and return what it has.
    pub fn interrupt(&self) {
        self.halt(Stop::Interrupted);
    }

    /// The size of the best clique so far.
    #[inline]
    pub fn best_size(&self) -> usize {
        self.best_size.load(Relaxed)
    }

    /// The best clique so far.
    pub fn best(&self) -> Clique {
        self.lock().clone()
    }

    /// The steps taken so far.
    pub fn work(&self) -> u64 {
        self.work.load(Relaxed)
    }

    /// The limit that has been reached, if any.
    pub fn limit_reached(&self) -> Option<Stop> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.halt(Stop::TimeLimit);
        }
        self.stop.get().copied()
    }

    /// Keeps `clique` if it is larger than the best so far.
    pub(crate) fn offer(&self, clique: &Clique) {
        let mut best = self.lock();
        if clique.size() > best.size() {
            best.clone_from(clique);
            self.best_size.store(clique.size(), Relaxed);
        }
        if self.target.is_some_and(|target| clique.size() >= target) {
            self.halt(Stop::Target);
        }
    }

    /// Counts `steps` of work, and says whether the search may go on.
    pub(crate) fn proceed(&self, steps: u64) -> bool {
        self.work.fetch_add(steps, Relaxed);
        self.limit_reached().is_none()
    }

    /// The result of a search that ends for the reason `own`, unless a limit cut it short.
    pub(crate) fn outcome(&self, own: Stop) -> Outcome {
        let stop = self.stop.get().copied().filter(|_| own != Stop::Proved).unwrap_or(own);
        Outcome { clique: self.best(), stop, work: self.work() }
    }

    fn halt(&self, reason: Stop) {
        self.stop.get_or_init(|| reason);
    }

    fn lock(&self) -> MutexGuard<'_, Clique> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
