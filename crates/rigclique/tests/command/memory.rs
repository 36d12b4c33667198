//! Tests of `labels` under a limit on the process's memory.

use crate::folder::Folder;

/// Returns a limit in megabytes that has room to start the command and read the graphs below, but little more.
/// What starting takes depends on the BLAS: a threaded OpenBLAS reserves 128 MB as it is loaded.
fn low_limit(folder: &Folder) -> u64 {
    const ROOM: u64 = 80;
    let starts = |&megabytes: &u64| folder.run_capped(megabytes, "--version").0 == Some(0);
    (10..1000).step_by(10).find(starts).expect("the command starts in a gigabyte") + ROOM
}

/// Returns a list of the edges of a square grid, each with a count of 1.
fn grid(side: usize) -> String {
    let edges = |vertex: usize| {
        let right = (vertex % side + 1 < side).then_some(vertex + 1);
        let below = (vertex / side + 1 < side).then_some(vertex + side);
        right.into_iter().chain(below).map(move |other| format!("{vertex} {other} 1\n"))
    };
    (0..side * side).flat_map(edges).collect()
}

#[cfg(target_env = "gnu")]
#[test]
fn the_error_names_a_limit_under_which_the_groups_are_found() {
    let folder = Folder::with(&[("grid.edges", &grid(100))]);
    let low_limit = low_limit(&folder);
    for mode in ["", "--counts", "--noisy"] {
        let arguments = format!("labels grid.edges {mode} --threads 4 --budget 100");
        let (status, error) = folder.run_capped(low_limit, &arguments);
        assert_eq!(status, Some(1), "{mode}: {error}");
        assert!(error.contains(&format!("limit on memory of {low_limit} MB")), "{error}");
        let after_need = error.split("may need ").nth(1).unwrap();
        let needed: u64 = after_need.split(' ').next().unwrap().parse().unwrap();
        assert!(needed < low_limit + 250, "{error}");

        for (spare, is_short_of_threads) in [(0, true), (150, true), (300, false)] {
            let (status, remarks) = folder.run_capped(needed + spare, &arguments);
            assert_eq!(status, Some(0), "{mode} with {spare} MB to spare: {remarks}");
            assert_eq!(remarks.contains("of the 4 threads"), is_short_of_threads, "{remarks}");
        }
    }
}

#[test]
fn a_small_graph_is_searched_under_every_limit() {
    /// The step between two limits, which is finer than the room that this search takes without arenas.
    const STEP: usize = 4;
    let folder = Folder::with(&[("grid.edges", &grid(15))]);
    let low_limit = low_limit(&folder);
    for megabytes in (low_limit..low_limit + 300).step_by(STEP) {
        let (status, remarks) = folder.run_capped(megabytes, "labels grid.edges --threads 2");
        assert_eq!(status, Some(0), "under {megabytes} MB: {remarks}");
    }
}
