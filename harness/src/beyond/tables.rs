//! The tables of the report beyond the paper.

use crate::report::Schema;

pub const REPAIR: Schema = Schema {
    file: "repair.csv",
    header: "n,m,k,p,series,trials,failure,failure_low,failure_high",
    texts: &["series"],
};
/// Its series: the repaired algorithm, the paper's, and each of the two changes alone.
pub const REPAIR_SERIES: [&str; 4] =
    ["spectral-centred", "spectral", "spectral-centred-filtered", "spectral-greedy"];

/// `overlap` is the squared cosine of a vector and the label, and `ranked` the share of the label
/// among as many of the largest magnitudes. `chance` is that share for a random ranking.
pub const OVERLAP: Schema = Schema {
    file: "overlap.csv",
    header: "n,m,vector,trials,h_over_target,overlap,overlap_low,overlap_high,ranked,ranked_low,ranked_high,chance",
    texts: &["vector"],
};
pub const VECTORS: [&str; 3] = ["x1", "x2", "centred"];

/// A trial fails here if its clique holds less than [`FOUND`] of the heaviest label.
pub const MAP: Schema = Schema {
    file: "map.csv",
    header: "n,m,k,p,trials,signal,failure,failure_low,failure_high",
    texts: &[],
};
pub const THRESHOLD: Schema = Schema { file: "threshold.csv", ..MAP };
pub const FOUND: f64 = 0.9;

pub const SEARCH: Schema = Schema {
    file: "search.csv",
    header: "n,m,k,p,series,trials,failure,failure_low,failure_high,density,on_grid,median_starts,budget",
    texts: &["series", "on_grid"],
};
/// Its series: ours, those that are given a witness, and those that are not.
pub const SEARCH_SERIES: [&str; 5] =
    ["label-search", "spectral", "maximum-clique", "greedy", "mono"];

pub const RECOVERY: Schema = Schema {
    file: "recovery.csv",
    header: "n,m,p,instances,labels,found,exact,recall,recall_low,recall_high,precision,precision_low,precision_high,explained",
    texts: &[],
};

pub const NOISE: Schema = Schema {
    file: "noise.csv",
    header: "n,m,p,noise,instances,noisy,noisy_low,noisy_high,plain,plain_low,plain_high,missing,spurious",
    texts: &[],
};

pub const PREMISE: Schema = Schema {
    file: "premise.csv",
    header: "n,m,p,instances,proved,refuted,undecided,budget",
    texts: &[],
};
