//! What a proof looks for: a larger clique than the best, or every clique of one size.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::{Clique, Monitor};

/// Takes each clique from the thread that finds it, and may end the search.
type Visit<'a> = &'a (dyn Fn(Clique) -> ControlFlow<()> + Sync);

pub(crate) struct Goal<'a> {
    monitor: &'a Monitor,
    listing: Option<Listing<'a>>,
}

struct Listing<'a> {
    size: usize,
    visit: Visit<'a>,
    has_enough: AtomicBool,
}

impl<'a> Goal<'a> {
    pub fn larger_than_best(monitor: &'a Monitor) -> Self {
        Self { monitor, listing: None }
    }

    /// Every clique of `size`, which is the largest that there is and not 0.
    pub fn every_clique_of(size: usize, visit: Visit<'a>, monitor: &'a Monitor) -> Self {
        Self { monitor, listing: Some(Listing { size, visit, has_enough: false.into() }) }
    }

    #[inline]
    pub fn size_to_beat(&self) -> usize {
        self.listing
            .as_ref()
            .map_or_else(|| self.monitor.size_to_beat(), |listing| listing.size - 1)
    }

    pub fn offer(&self, clique: Clique) {
        let Some(listing) = &self.listing else {
            return self.monitor.offer(&clique);
        };
        if !listing.has_enough.load(Relaxed) && (listing.visit)(clique).is_break() {
            listing.has_enough.store(true, Relaxed);
        }
    }

    /// Counts `nodes`, and says whether the search may go on.
    pub fn proceed(&self, nodes: u64) -> bool {
        self.monitor.proceed(nodes)
            && self.listing.as_ref().is_none_or(|listing| !listing.has_enough.load(Relaxed))
    }
}
