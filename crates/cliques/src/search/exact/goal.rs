//! What a proof looks for: a larger clique than the best, or every clique of one size.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::{Clique, Monitor};

pub(crate) struct Goal<'a> {
    monitor: &'a Monitor,
    listing: Option<Listing>,
}

struct Listing {
    size: usize,
    most: usize,
    cliques: Mutex<Vec<Clique>>,
    is_full: AtomicBool,
}

impl<'a> Goal<'a> {
    pub fn larger_than_best(monitor: &'a Monitor) -> Self {
        Self { monitor, listing: None }
    }

    /// The first `most` cliques of `size`, which is the largest that there is and not 0.
    pub fn every_clique_of(size: usize, most: usize, monitor: &'a Monitor) -> Self {
        Self {
            monitor,
            listing: Some(Listing { size, most, cliques: Mutex::default(), is_full: false.into() }),
        }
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
        let mut cliques = listing.cliques.lock().expect("no holder panics");
        if cliques.len() < listing.most {
            cliques.push(clique);
        }
        listing.is_full.store(cliques.len() == listing.most, Relaxed);
    }

    /// Counts `nodes`, and says whether the search may go on.
    pub fn proceed(&self, nodes: u64) -> bool {
        self.monitor.proceed(nodes)
            && self.listing.as_ref().is_none_or(|listing| !listing.is_full.load(Relaxed))
    }

    pub fn into_listed(self) -> Vec<Clique> {
        self.listing
            .map(|listing| listing.cliques.into_inner().expect("no holder panics"))
            .unwrap_or_default()
    }
}
