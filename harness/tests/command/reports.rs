//! The audit, the report beyond the paper, replay, and the check of a folder of graphs.

use std::fs;

use crate::harness::{Scratch, in_repository, rows};

/// Asserts that every file that the report in `folder` links to is there.
fn assert_links_resolve(scratch: &Scratch, folder: &str) {
    let report = scratch.read(&format!("{folder}/README.md"));
    let links: Vec<&str> = report
        .split("](")
        .skip(1)
        .filter_map(|rest| rest.split(')').next())
        .filter(|link| !link.starts_with("../"))
        .collect();
    assert!(links.len() > 5 && !report.contains("NaN"));
    links.iter().for_each(|link| assert!(scratch.path(folder).join(link).exists(), "{link}"));
}

#[test]
fn a_small_audit() {
    let scratch = Scratch::new();
    scratch.run("audit --small --out audit");
    assert_links_resolve(&scratch, "audit");
    // These have a row or a column for each solver.
    let by_solver = ["solvers", "hard-spectra"].into_iter().filter(|_| cfg!(feature = "arpack"));
    for name in
        ["claims", "rankings", "readings", "gaps", "disagreements"].into_iter().chain(by_solver)
    {
        insta::assert_snapshot!(
            format!("audit-{name}"),
            scratch.read(&format!("audit/{name}.csv"))
        );
    }
    // These two depend on rounding, and so on the BLAS: they are bounded rather than pinned.
    assert!(
        rows(&scratch.read("audit/solver-accuracy.csv"))
            .iter()
            .all(|row| row.number("angle") <= 1e-7)
    );
    if !cfg!(feature = "arpack") {
        return assert!(scratch.read("audit/README.md").contains("this build has no ARPACK"));
    }
    let sweep = rows(&scratch.read("audit/sweep.csv"));
    let changed = |tolerance| {
        sweep
            .iter()
            .filter(|row| row.number("tolerance") == tolerance)
            .map(|row| row.number("other_clique"))
            .sum::<f64>()
    };
    assert!(changed(1e-12) == 0.0 && changed(1e-2) > 0.0);
}

#[test]
fn a_small_report_beyond_the_paper() {
    let scratch = Scratch::new();
    scratch.run("beyond --small --out beyond");
    assert_links_resolve(&scratch, "beyond");
    for name in ["search", "recovery", "premise"] {
        insta::assert_snapshot!(
            format!("beyond-{name}"),
            scratch.read(&format!("beyond/{name}.csv"))
        );
    }
}

#[test]
fn replay_shows_the_trial_that_was_counted() {
    let (scratch, point) = (Scratch::new(), "--n 300 --m 30 --k 2 --p 0.1 --seed 4");
    let steps =
        scratch.run(&format!("replay {point} --trial 0 --graph g.clq --plot scores.svg")).out;
    let after = |word: &str| steps.lines().find_map(|line| line.strip_prefix(word)).unwrap().trim();
    let count = |word: &str| after(word).split(' ').next().unwrap().parse::<f64>().unwrap();

    let counted = rows(&scratch.run(&format!("point {point} --trials 1 --series spectral")).out);
    assert!((count("Q ") / count("heaviest label") - counted[0].number("fraction")).abs() < 1e-6);
    assert!(after("subgraph H").starts_with(&format!("order {},", counted[0].number("h_order"))));
    assert_eq!(count("W "), 30.0);
    let (low, high) = after("witness S").split_once(' ').unwrap();
    assert!(scratch.read("g.clq").contains(&format!("\ne {high} {low}\n")));
    assert!(scratch.read("scores.svg").contains("In the heaviest label"));
}

#[test]
fn a_folder_is_checked_against_its_manifest() {
    let scratch = Scratch::new();
    for entry in fs::read_dir(in_repository("data/samples")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), scratch.path("").join(entry.file_name())).unwrap();
    }
    let resaved =
        scratch.read("MANIFEST.tsv").replace("file", "\"File\"").replace('\n', "\r\n\t\t\r\n");
    scratch.write("MANIFEST.tsv", resaved);
    assert!(scratch.run("check-graphs . --solve exact").out.contains("4 were proved"));
    scratch.write(
        "MANIFEST.tsv",
        scratch.read("MANIFEST.tsv").replace("10\t15\t2", "10\t15\t3").replace("7\t10", "7\t11"),
    );
    let report = scratch.fail("check-graphs . --solve auto").out;
    assert!(
        report.contains("FAILED petersen.clq: proved a clique number of 2")
            && report.contains("FAILED friends.csv: read 7 vertices, 10 edges")
    );
}
