//! Tests of listing and counting cliques.

use std::io::{BufRead, BufReader};

use serde_json::json;

use crate::folder::Folder;

const FRIENDS: &str = "from,to\nAnn,Bo\nBo,Cy\nAnn,Cy\nCy,\"Di, who has a long name\"\n";

fn lines(folder: &Folder, arguments: &str) -> Vec<String> {
    let mut lines: Vec<_> = folder.run(arguments, 0)[0].lines().map(str::to_owned).collect();
    lines.sort();
    lines
}

#[test]
fn each_clique_is_a_line_of_csv_or_a_list_of_json() {
    let folder = Folder::with(&[("f.csv", FRIENDS), ("lone.clq", "p edge 3 1\ne 1 2\n")]);
    assert_eq!(lines(&folder, "cliques f.csv"), ["Ann,Bo,Cy", "Cy,\"Di, who has a long name\""]);
    assert_eq!(
        lines(&folder, "cliques f.csv --size 2 --containing Bo --threads 2"),
        ["Ann,Bo", "Bo,Cy"]
    );
    assert_eq!(lines(&folder, "cliques lone.clq"), ["1,2", "3"]);
    for (min_size, cliques) in [(3, json!([["Ann", "Bo", "Cy"]])), (4, json!([]))] {
        let found = folder.json(&format!("cliques f.csv --min-size {min_size}"));
        assert_eq!([&found["cliques"], &found["complete"]], [&cliques, &json!(true)]);
    }
}

#[test]
fn a_list_is_incomplete_only_if_there_is_more() {
    let folder = Folder::with(&[("f.csv", FRIENDS)]);
    for (limit, is_complete) in [(1, false), (2, true)] {
        let command = format!("cliques f.csv --limit {limit}");
        let found = folder.json(&command);
        assert_eq!(
            (found["cliques"].as_array().unwrap().len(), &found["complete"]),
            (limit, &json!(is_complete))
        );
        assert_eq!(folder.run(&command, 0)[1].contains("incomplete"), !is_complete);
    }
    let hard = Folder::with_hard_graph();
    for flags in ["--count", "--count --every --by-vertex", "--min-size 70"] {
        let found = hard.json(&format!("cliques hard.clq --time-limit 0.05 {flags}"));
        assert_eq!([&found["complete"], &found["stop"]], [&json!(false), &json!("time-limit")]);
    }
}

#[test]
fn counts_are_by_size_and_by_vertex() {
    let folder = Folder::with(&[("f.csv", FRIENDS)]);
    assert_eq!(
        folder.run("cliques f.csv --count --plot sizes.svg", 0)[0],
        "size,cliques\n2,1\n3,1\n"
    );
    assert!(folder.read("sizes.svg").contains("maximal cliques"));
    assert!(folder.run("cliques f.csv --count --by-vertex", 0)[0].contains("\nCy,2,3\n"));
    let found = folder.json("cliques f.csv --count --every --by-vertex");
    assert_eq!(found["counts"], json!({"1": 4, "2": 4, "3": 1}));
    assert_eq!(found["by_vertex"]["Cy"], json!({"cliques": 5, "largest": 3}));

    folder.run("generate --n 140 --m 1 --p 1 --seed 1 -o whole.clq", 0);
    let [out, _] = folder.run("cliques whole.clq --count --every --json", 0);
    assert!(out.contains(r#""total":1393796574908163946345982392040522594123775,"#), "{out}");
}

#[test]
fn a_listing_ends_quietly_when_its_pipe_is_closed() {
    let folder = Folder::with_hard_graph();
    let mut child = folder.command("cliques hard.clq").spawn().unwrap();
    assert!(
        BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap().contains(',')
    );
    let output = child.wait_with_output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.success() && !stderr.contains("error") && !stderr.contains("listed"),
        "{stderr}"
    );
}

#[test]
fn impossible_sizes_and_flags_that_conflict_are_refused() {
    let folder = Folder::with(&[("f.csv", FRIENDS)]);
    for flags in [
        "--size 0",
        "--min-size 0",
        "--size 2 --min-size 2",
        "--every",
        "--by-vertex",
        "--count --limit 1",
        "--count --every --size 2",
        "--plot p.svg",
    ] {
        folder.run(&format!("cliques f.csv {flags}"), 2);
    }
    assert!(folder.run("cliques f.csv --size 1 --containing Ann,Bo", 1)[1].contains("--size is 1"));
    assert!(folder.run("cliques f.csv --containing Ed", 1)[1].contains("no vertex is named Ed"));
}

const BOW_TIE: (&str, &str) = ("g.csv", "from,to\nA,B\nA,C\nB,C\nB,D\nC,D\nD,E\nD,F\nE,F\nF,G\n");

#[test]
fn communities_are_written_one_a_line_and_the_largest_first() {
    let folder = Folder::with(&[BOW_TIE]);
    let [rows, remarks] = folder.run("cliques g.csv --percolate 3", 0);
    assert_eq!(rows, "A,B,C,D\nD,E,F\n");
    assert!(remarks.contains("2 communities of 3-cliques, with 6 of the 7 vertices"), "{remarks}");
    let found = folder.json("cliques g.csv --percolate 3");
    assert_eq!(found["communities"], json!([["A", "B", "C", "D"], ["D", "E", "F"]]));
    assert_eq!(found["complete"], true);
    assert_eq!(folder.json("cliques g.csv --percolate 4")["communities"], json!([]));
}

#[test]
fn each_vertex_has_the_size_of_its_largest_clique() {
    let folder = Folder::with(&[BOW_TIE]);
    let [rows, _] = folder.run("cliques g.csv --largest", 0);
    assert_eq!(rows, "vertex,largest\nA,3\nB,3\nC,3\nD,3\nE,3\nF,3\nG,2\n");
    assert_eq!(folder.json("cliques g.csv --largest")["largest"]["G"], 2);
    let [_, remarks] =
        Folder::with_hard_graph().run("cliques hard.clq --largest --time-limit 0.1", 0);
    assert!(remarks.contains("only lower bounds"), "{remarks}");
}

#[test]
fn flags_that_percolation_or_the_largest_would_ignore_are_refused() {
    let folder = Folder::with(&[BOW_TIE]);
    for flag in [
        "--min-size 3",
        "--size 3",
        "--containing A",
        "--limit 1",
        "--count",
        "--every",
        "--by-vertex",
    ] {
        folder.run(&format!("cliques g.csv --percolate 3 {flag}"), 2);
        folder.run(&format!("cliques g.csv --largest {flag}"), 2);
    }
    for flags in ["3 --largest", "3 --threads 2", "1"] {
        folder.run(&format!("cliques g.csv --percolate {flags}"), 2);
    }
}

#[test]
fn one_clique_is_spoken_of_in_the_singular() {
    let folder = Folder::with(&[("g.csv", "from,to\na,b\nb,c\na,c\n")]);
    let remarks = |arguments| folder.run(arguments, 0)[1].clone();
    assert!(remarks("cliques g.csv").ends_with("listed 1 maximal clique\n"));
    assert!(remarks("cliques g.csv --size 2").ends_with("listed 3 cliques of size 2\n"));
    assert!(
        remarks("cliques g.csv --count --containing a").contains("1 maximal clique that holds")
    );
}
