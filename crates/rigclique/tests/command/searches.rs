//! Tests of `solve`, `generate` and `spectrum`, and of how a search stops.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use rigclique::Algorithm;
use serde_json::{Value, json};

use crate::folder::Folder;

const FRIENDS: &str = "from,to\n007,\"Li, Cy\"\n007,Zoë\nZoë,\"Li, Cy\"\nZoë,Bo\n";

/// Parses `vertex,label` rows into the set of vertices that each label has.
pub fn label_sets(csv: &str) -> BTreeSet<BTreeSet<String>> {
    let mut labels = BTreeMap::<&str, BTreeSet<String>>::new();
    assert_eq!(csv.lines().next(), Some("vertex,label"));
    for (vertex, label) in csv.lines().skip(1).map(|row| row.split_once(',').unwrap()) {
        labels.entry(label).or_default().insert(vertex.to_owned());
    }
    labels.into_values().collect()
}

#[test]
fn every_algorithm_answers_in_the_files_own_names() {
    let folder = Folder::with(&[("friends.csv", FRIENDS)]);
    for algorithm in Algorithm::all() {
        let found = folder.json(&format!("solve friends.csv --algorithm {algorithm}"));
        assert_eq!(found["clique"], json!(["007", "Li, Cy", "Zoë"]), "{algorithm}");
        assert_eq!([&found["size"], &found["vertices"], &found["edges"]], [3, 4, 4]);
        // Three colours prove it, whichever algorithm found it.
        assert_eq!((&found["optimal"], &found["upper_bound"]), (&json!(true), &json!(3)));
        assert!(found["seconds"].is_f64());
    }
    let [out, err] = folder.run("solve friends.csv", 0);
    assert!(out.contains("clique   \"007\",\"Li, Cy\",Zoë\n"), "{out}");
    assert_eq!(err.lines().count(), 1);
}

#[test]
fn a_generated_instance_gives_back_its_labels_in_any_format() {
    let folder = Folder::with(&[]);
    for name in ["g.clq", "g.g6", "g.graphml.gz"] {
        folder.run(
            &format!("generate --n 400 --alpha 1/2 --p 0.1 --seed 3 -o {name} --labels true.csv"),
            0,
        );
        let truth = label_sets(&folder.read("true.csv"));
        let heaviest = truth.iter().map(BTreeSet::len).max().unwrap();
        for algorithm in ["auto", "label-search", "spectral"] {
            let found = folder.json(&format!("solve {name} --algorithm {algorithm}"));
            let clique: BTreeSet<String> = serde_json::from_value(found["clique"].clone()).unwrap();
            assert!(truth.contains(&clique) && clique.len() == heaviest, "{name}, {algorithm}");
            assert_eq!(found["t"].is_u64(), algorithm == "spectral");
        }
        let [rows, stderr] = folder.run(&format!("labels {name}"), 0);
        assert_eq!(label_sets(&rows), truth);
        assert!(stderr.contains("found 20 groups, which explain 100% of the edges"), "{stderr}");
    }
}

#[test]
fn label_search_finds_the_heaviest_label_of_a_dense_instance() {
    let folder = Folder::with(&[]);
    folder.run("generate --n 3000 --m 3000 --p 0.019 --seed 1 -o g.b --labels true.csv", 0);
    let heaviest = label_sets(&folder.read("true.csv")).iter().map(BTreeSet::len).max().unwrap();
    let found = folder
        .json(&format!("solve g.b --algorithm label-search --time-limit inf --target {heaviest}"));
    assert_eq!((&found["size"], &found["stop"]), (&json!(heaviest), &json!("target")));
}

#[test]
fn two_modes_are_compared_with_the_largest_group() {
    let folder = Folder::with(&[("clubs.csv", "person,club\na,x\nb,x\nb,y\nc,y\nc,z\na,z\n")]);
    assert_eq!(
        folder.json("solve clubs.csv --two-mode")["largest_group"],
        json!({"name": "x", "size": 2, "shared": 2})
    );
    assert!(
        folder.run("solve clubs.csv --two-mode", 0)[0]
            .contains("has 1 more than the largest group")
    );
}

#[test]
fn witnesses_are_named_and_checked() {
    let folder = Folder::with(&[("friends.csv", FRIENDS)]);
    assert_eq!(
        folder.json("solve friends.csv --algorithm maximum-clique --witness \"Li,_Cy\",007")["size"],
        3
    );
    assert_eq!(
        folder.json("solve friends.csv --algorithm maximum-clique --witness Zoë")["size"],
        0
    );
    assert!(
        folder.run("solve friends.csv --witness 007,Bo", 1)[1]
            .contains("\"007\" and Bo are not adjacent")
    );
    assert!(folder.run("solve friends.csv --witness 7", 1)[1].contains("no vertex is named 7"));
}

#[test]
fn spectrum_of_a_path_from_standard_input() {
    let folder = Folder::with(&[("path", "a b\nb c\n")]);
    let input = fs::File::open(folder.0.path().join("path")).unwrap();
    let output = folder.command("spectrum - --json --vectors x.csv").stdin(input).output().unwrap();
    let found: Value = serde_json::from_slice(&output.stdout).unwrap();
    for (field, expected) in [("lambda1", 2f64.sqrt()), ("lambda2", 0.0), ("residual", 0.0)] {
        assert!((found[field].as_f64().unwrap() - expected).abs() < 1e-12, "{found}");
    }
    let first_entry: f64 =
        folder.read("x.csv").lines().nth(1).unwrap().split(',').nth(1).unwrap().parse().unwrap();
    assert!((first_entry - 0.5).abs() < 1e-12);
}

#[test]
fn spectrum_says_that_it_leaves_weights_out() {
    let matrix = |entries: &str| {
        format!("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n{entries}")
    };
    let folder = Folder::with(&[
        ("weighted.mtx", &matrix("2 1 0.5\n3 2 4\n")),
        ("doubled.mtx", &matrix("2 1 2\n3 2 2\n")),
        ("ones.mtx", &matrix("2 1 1\n3 2 1.0\n")),
        ("weighted.csv", "from,to,weight\na,b,3\nb,c,1\n"),
    ]);
    let warns = |arguments: &str| {
        let [out, err] = folder.run(&format!("spectrum {arguments}"), 0);
        assert!(out.contains("1.4142135624"), "{out}");
        err.contains("that of the 0/1 matrix")
    };
    assert!(["weighted.mtx", "doubled.mtx", "weighted.csv"].into_iter().all(warns));
    assert!(!["ones.mtx", "weighted.mtx --min-weight 0.5 --strict"].into_iter().any(warns));
    assert!(folder.run("spectrum weighted.mtx --strict", 1)[1].contains("--min-weight 0.5"));
}

#[test]
fn spectrum_says_when_its_vectors_are_one_choice_among_many() {
    let folder = Folder::with(&[("apart", "1 2\n3 4\n"), ("path", "1 2\n2 3\n3 4\n")]);
    let says_so =
        |file| folder.run(&format!("spectrum {file} --strict"), 0)[1].contains("one choice");
    assert!(says_so("apart") && !says_so("path"));
}

#[test]
fn bad_input_is_status_1_and_bad_usage_status_2() {
    let folder = Folder::with(&[("bad.clq", "p edge 2 1\ne 1 3\n"), ("good", "1 2\n")]);
    assert!(
        folder.run("solve bad.clq", 1)[1].starts_with("error: bad.clq:2: vertex 3 is out of range")
    );
    assert!(folder.run("solve absent.clq", 1)[1].starts_with("error: absent.clq: "));
    assert!(folder.run("generate --n 9 --m 2 --p 1.5 --seed 1 -o g", 1)[1].contains("p must be"));
    assert!(
        folder.run("generate --n 99999 --m 1 --p 1 --seed 1 -o g", 1)[1]
            .contains("above the limit")
    );
    assert!(folder.run("labels good -o ./good", 1)[1].contains("would replace the graph"));
    assert_eq!(folder.read("good"), "1 2\n");
    for usage in [
        "solve",
        "solve good --algorithm best",
        "solve good --time-limit nan",
        "solve good --threads 0",
    ] {
        folder.run(usage, 2);
    }
    assert!(folder.run("completions bash", 0)[0].contains("label-search"));
}

#[test]
fn a_time_limit_gives_the_best_so_far() {
    let found = Folder::with_hard_graph().json("solve hard.clq --algorithm exact --time-limit 0.2");
    assert_eq!((&found["optimal"], &found["stop"]), (&json!(false), &json!("time-limit")));
    assert!(found["size"].as_u64() > Some(20));
}

#[cfg(unix)]
#[test]
fn ctrl_c_gives_the_best_so_far() {
    use std::io::{BufRead, BufReader};

    use nix::{sys::signal, unistd::Pid};

    let folder = Folder::with_hard_graph();
    let mut child =
        folder.command("solve hard.clq --time-limit inf --threads 1 --json").spawn().unwrap();
    // The line of progress shows that the search has begun.
    let mut remarks = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(remarks.any(|line| line.unwrap().contains("best clique so far")));
    signal::kill(Pid::from_raw(child.id() as i32), signal::SIGINT).unwrap();
    let output = child.wait_with_output().unwrap();
    let found: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(
        output.status.success()
            && found["stop"] == "interrupted"
            && found["size"].as_u64() > Some(20)
    );
}

#[test]
fn closed_pipes_are_no_error() {
    let folder = Folder::with(&[]);
    let mut child =
        folder.command("generate --n 2000 --m 9 --p 0.2 --seed 1 -o -").spawn().unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_null_device_takes_any_output() {
    let null = if cfg!(windows) { "NUL" } else { "/dev/null" };
    let folder = Folder::with(&[]);
    folder.run(&format!("generate --n 20 --m 4 --p 0.3 --seed 1 -o g.clq --labels {null}"), 0);
    assert!(folder.run(&format!("cliques g.clq -o {null}"), 0)[1].contains("listed"));
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 1);
}
