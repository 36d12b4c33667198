//! Tests of `info`, of warnings, of limits on input, and of how names are written.

use serde_json::json;

use crate::folder::Folder;

const FORMULA: &str = include_str!("../data/faults/formula.csv");

#[test]
fn info_shows_the_reading_and_the_shape() {
    let folder =
        Folder::with(&[("g.csv", "My graph\nid;a;b;w\n1;x;y;2\n2;y;z;2\n3;x;z;2\n4;u;v;2\n")]);
    let found = folder.json("info g.csv --columns a,b");
    assert_eq!(
        found["reading"],
        json!({
            "delimiter": "semicolons",
            "layout": "a row for each edge",
            "columns": "2 (`a`) and 3 (`b`)",
            "weight": "column 4 (`w`)",
            "skipped": "2 rows above the data",
        })
    );
    assert_eq!(found["first_edges"][3], json!(["u", "v"]));
    let fields = ["vertices", "edges", "density", "components", "degeneracy", "warnings"];
    assert_eq!(json!(fields.map(|field| &found[field])), json!([5, 4, 0.4, 2, 2, []]));
    assert!(folder.run("info g.csv --columns a,b", 0)[0].contains("x – y, y – z"));
}

#[test]
fn every_command_reports_warnings_and_is_strict_if_asked() {
    let folder = Folder::with(&[("g.csv", "a,b,1\nb,c,0\na,c,1\n")]);
    // `spectrum` also warns that it ignores the weights.
    for (command, warnings) in [("info", 1), ("solve", 1), ("labels", 1), ("spectrum", 2)] {
        assert_eq!(
            folder.json(&format!("{command} g.csv"))["warnings"].as_array().unwrap().len(),
            warnings
        );
        let [out, err] = folder.run(&format!("{command} g.csv --strict"), 1);
        assert!(out.is_empty() && err.contains("--min-weight 1"), "{err}");
        let settled = folder.json(&format!("{command} g.csv --strict --min-weight 1"));
        assert_eq!((&settled["edges"], &settled["warnings"]), (&json!(2), &json!([])));
    }
    assert_eq!(
        folder.json("solve g.csv --min-weight -1 --k 2")["warnings"],
        json!(["auto does not use --k"])
    );
}

#[test]
fn formulas_stay_text_in_csv_and_are_untouched_in_json() {
    let folder = Folder::with(&[("g.csv", FORMULA)]);
    for command in ["labels g.csv", "spectrum g.csv --vectors -"] {
        let [out, err] = folder.run(command, 0);
        assert!(
            out.contains("\n\"'=1+1\",") && err.contains("warning: ") && err.contains("--verbatim")
        );
        let [out, err] = folder.run(&format!("{command} --verbatim"), 0);
        assert!(out.contains("\n\"=1+1\",") && !err.contains("warning"));
    }
    let found = folder.json("labels g.csv");
    assert_eq!((&found["labels"], &found["warnings"]), (&json!([["=1+1", "b", "c"]]), &json!([])));
}

#[cfg_attr(windows, ignore = "Windows allows no control character in the name of a file")]
#[test]
fn control_characters_are_escaped() {
    let name = "a\u{1b}[2J\u{9b}\u{202e}";
    let folder = Folder::with(&[("g\u{7}.csv", &format!("from,to\n{name},b\nb,c\n{name},c\n"))]);
    for command in
        ["info", "solve", "spectrum", "solve --json", "labels --json", "info --columns \u{1b},b"]
    {
        let output = folder.command(&format!("{command} g\u{7}.csv")).output().unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(!printed.contains(['\u{7}', '\u{1b}', '\u{9b}', '\u{202e}']), "{printed:?}");
    }
    assert_eq!(folder.json("solve g\u{7}.csv")["clique"][0], name);
}

/// The files are 4 GiB of blanks compressed into 128 KiB, and nesting that would overflow any stack.
#[cfg(all(target_os = "linux", feature = "zstd"))]
#[test]
fn files_past_the_limits_are_refused_within_a_gigabyte() {
    let run_of_blanks = [0x02, 0x00, 0x10, b' '];
    let bomb = [&[0x28, 0xB5, 0x2F, 0xFD, 0x00, 0x50][..], &run_of_blanks.repeat(1 << 15)].concat();
    let nested =
        |start: &str, opening: &str| (start.to_owned() + &opening.repeat(1_000_000)).into_bytes();
    let files = [
        bomb,
        nested("[", "["),
        nested("<graphml>", "<graph>"),
        nested("<gexf>", "<nodes>"),
        nested("graph [", " a ["),
        nested("graph", " {"),
    ];
    let folder = Folder::with(&[]);
    for bytes in files {
        std::fs::write(folder.0.path().join("g"), bytes).unwrap();
        let (status, error) = folder.run_capped(950, "info g");
        assert!(status == Some(1) && error.contains("than the limit of"), "{error}");
    }
}

#[test]
fn display_names_are_shown_beside_the_ids_and_identify_vertices() {
    let graph = "graph { 1 [label=Ash]; 2, 4 [label=Elm]; 5 [label=1]; 1 -- 2 -- 3 -- 1; 4 -- 5 }";
    let folder = Folder::with(&[("g.dot", graph)]);
    let found = folder.json("solve g.dot --containing Ash");
    assert_eq!(found["clique"], json!(["1", "2", "3"]));
    assert_eq!(found["display_names"], json!({"1": "Ash", "2": "Elm"}));
    let [out, _] = folder.run(
        "solve g.dot --witness Ash --algorithm spectral-centred --plot g.svg --export g.graphml",
        0,
    );
    assert!(out.contains("clique   1,2,3\nnames    Ash,Elm,3\n"), "{out}");
    assert!(folder.read("g.svg").contains(">Ash (1)<"));
    assert_eq!(folder.json("solve g.graphml")["display_names"], found["display_names"]);
    assert!(folder.run("labels g.dot", 0)[0].starts_with("vertex,label\n1,1\n"));
    assert!(folder.run("solve g.dot --containing Elm", 1)[1].contains("such as 2 or 4"));
    assert!(folder.run("solve g.dot --containing 1", 0)[1].contains("also the label of 5"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_graph_above_the_limit_on_memory_gets_an_error() {
    let folder = Folder::with(&[
        ("most.clq", "p edge 100000000 1\ne 1 2\n"),
        ("many.clq", "p edge 20000000 1\ne 1 2\n"),
    ]);
    for arguments in
        ["solve most.clq", "solve many.clq --independent", "labels many.clq", "spectrum many.clq"]
    {
        let (status, error) = folder.run_capped(1950, arguments);
        assert_eq!(status, Some(1), "{arguments}");
        assert!(error.contains("limit on memory"));
    }
}
