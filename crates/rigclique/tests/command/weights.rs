//! Tests of the search for the heaviest clique.

use serde_json::json;

use crate::folder::Folder;

/// A triangle, and a heavier edge beside it.
const EDGES: &str = "e 1 2\ne 2 3\ne 1 3\ne 3 4\n";
const FRIENDS: &str = "from,to\nAnn,Bo\nBo,Cy\nAnn,Cy\nCy,Di\n";

fn dimacs(weights: [&str; 4]) -> String {
    let lines: String =
        (1..).zip(weights).map(|(vertex, weight)| format!("n {vertex} {weight}\n")).collect();
    format!("p edge 4 4\n{lines}{EDGES}")
}

#[test]
fn every_format_gives_its_weights_and_names_the_flag_when_they_are_unused() {
    let nodes = |node: fn(usize, &str) -> String| -> String {
        (1..).zip(["1", "1", "0.5", "7"]).map(|(id, weight)| node(id, weight)).collect()
    };
    let edges = |edge: fn(usize, usize) -> String| {
        [(1, 2), (2, 3), (1, 3), (3, 4)].map(|(u, v)| edge(u, v)).concat()
    };
    let preamble = dimacs(["1", "1", "0.5", "7"]).replace(EDGES, "");
    let files = [
        ("a.clq", dimacs(["1", "1", "0.5", "7"])),
        ("a.graph", "4 4 10\n1 2 3\n1 1 3\n0.5 1 2 4\n7 3\n".to_owned()),
        ("sizes.graph", "4 4 110\n9 1 2 3\n9 1 1 3\n9 0.5 1 2 4\n9 7 3\n".to_owned()),
        (
            "a.gml",
            format!(
                "graph [ {} {} ]",
                nodes(|id, weight| format!("node [ id {id} weight {weight} ] ")),
                edges(|u, v| format!("edge [ source {u} target {v} ] "))
            ),
        ),
        (
            "a.dot",
            format!(
                "graph {{ {} {} }}",
                nodes(|id, weight| format!("{id} [weight={weight}]; ")),
                edges(|u, v| format!("{u} -- {v}; "))
            ),
        ),
    ];
    let folder = Folder::with(&files.each_ref().map(|(name, text)| (*name, text.as_str())));
    let binary =
        [format!("{}\n{preamble}", preamble.len()).as_bytes(), &[0, 0x80, 0xc0, 0x20]].concat();
    std::fs::write(folder.0.path().join("a.clq.b"), binary).unwrap();
    for name in files.iter().map(|(name, _)| *name).chain(["a.clq.b"]) {
        let found = folder.json(&format!("solve {name} --heaviest"));
        let answer =
            [&found["clique"], &found["weight"], &found["weight_bound"], &found["optimal"]];
        assert_eq!(answer, [&json!(["3", "4"]), &json!(7.5), &json!(7.5), &json!(true)], "{name}");
        let [answer, remarks] = folder.run(&format!("solve {name} --json"), 0);
        assert!(remarks.contains("--heaviest") && !answer.contains("weight"), "{name}: {remarks}");
    }
}

#[test]
fn a_second_file_may_be_written_in_the_usual_ways() {
    let tables = [
        "Ann,1\nBo,1\nCy,0.5\nDi,7\n",
        "who,bid\r\nDi,7\r\n\r\nAnn,1\r\n\"Bo\",1.0\r\nCy,5e-1\r\nBo,1\r\n",
        "# bids\nAnn 1\nBo 1\nCy 0.5\nDi 7\n",
        "\u{feff}name;age;Weight\nAnn;30;1\nBo;40;1\nCy;50;0,5\nDi;20;7\n",
        "weight\tname\n1\tAnn\n1\tBo\n0.5\tCy\n7\tDi\n",
    ];
    for table in tables {
        let folder = Folder::with(&[("f.csv", FRIENDS), ("w.csv", table)]);
        let [answer, _] = folder.run("solve f.csv --vertex-weights w.csv --strict", 0);
        assert!(
            answer.starts_with("weight   7.5\nsize     2\nclique   Cy,Di\noptimal  yes"),
            "{table}: {answer}"
        );
    }
    let folder = Folder::with(&[("f.csv", FRIENDS), ("w.csv", &format!("{}Ed;99;9\n", tables[3]))]);
    let found = folder.json("solve f.csv --vertex-weights w.csv --vertex-weight age");
    assert_eq!(found["weight"], 120);
    assert_eq!(found["vertices"], 5);
}

#[test]
fn sums_keep_every_digit_and_weight_0_is_left_out_unless_it_is_asked_for() {
    let close = dimacs(["0.1", "0.2", "100000000000000000000", "0.3000000000000001"]);
    let folder =
        Folder::with(&[("close.clq", &close), ("tie.clq", &dimacs(["0", "0.3", "0.1", "0.3"]))]);
    let [answer, _] = folder.run("solve close.clq --heaviest --json", 0);
    assert!(answer.contains(r#""weight":100000000000000000000.3000000000000001,"#), "{answer}");
    let cliques =
        |flags: &str| folder.json(&format!("solve tie.clq --heaviest {flags}"))["cliques"].clone();
    assert_eq!(cliques("--all"), json!([["2", "3"], ["3", "4"]]));
    assert_eq!(cliques("--all --containing 1"), json!([["1", "2", "3"]]));
    assert_eq!(cliques("--all --independent"), json!([["2", "4"]]));
}

#[test]
fn an_answer_with_no_proof_gives_its_bound() {
    let folder = Folder::with_hard_graph();
    let order = folder.json("info hard.clq")["vertices"].as_u64().unwrap();
    let rows: String =
        (1..=order).map(|vertex| format!("{vertex},{}\n", vertex % 200 + 1)).collect();
    std::fs::write(folder.0.path().join("w.csv"), rows).unwrap();
    let command = "solve hard.clq --vertex-weights w.csv --budget 1000000";
    let found = folder.json(command);
    assert_eq!([&found["optimal"], &found["stop"]], [&json!(false), &json!("budget")]);
    assert!(found["weight"].as_u64() < found["weight_bound"].as_u64());
    assert!(folder.run(command, 0)[0].contains("\nbound    weight "));
}

#[test]
fn a_row_for_a_vertex_in_no_edge_is_an_isolated_vertex() {
    let bids = "name,weight\nA,3\nB,4\nC,3\nD,100\n";
    let folder = Folder::with(&[
        ("g.csv", "source,target\nA,B\nB,C\n"),
        ("g.dot", "graph { A -- B -- C }"),
        ("w.csv", bids),
        ("summed.csv", &format!("{bids}Total,110\n")),
    ]);
    let found = folder.json("solve g.csv --independent --vertex-weights w.csv --strict");
    assert_eq!([&found["weight"], &found["clique"]], [&json!(106), &json!(["A", "C", "D"])]);
    assert_eq!(folder.json("solve g.csv --vertex-weights w.csv")["clique"], json!(["D"]));
    let warning =
        |arguments: &str| folder.run(&format!("solve {arguments} --strict"), 1)[1].clone();
    assert!(warning("g.csv --vertex-weights summed.csv").contains("took `Total` on line 6"));
    // This format lists all its vertices, so the row is for another graph.
    assert!(warning("g.dot --vertex-weights w.csv").contains("dropped 1 weight"));
}

#[test]
fn a_row_of_weights_that_may_be_something_else_is_doubted() {
    for (rows, remark) in [
        ("bid,2024\nA,3\nB,4\n", "though it could be a header"),
        ("0,1\nA,3\nB,4\n", "though it could be a header"),
        ("A,3\nB,4\nSubtotal 1,7\n", "took `Subtotal 1` on line 3"),
        ("A,3\nB,4\nTotal:,7\n", "took `Total:` on line 3"),
        ("A,3\n#7,120\nB,4\n", "took `#7,120` on line 2 for a comment"),
        ("A;3,5\nB;1.000\n", "for decimal marks"),
        ("A;1,200\nB;950\n", "if it separates thousands"),
        ("D,N/A\nA,3\nB,4\n", "cannot weigh `N/A`"),
    ] {
        let folder = Folder::with(&[("g.csv", "source,target\nA,B\n"), ("w.csv", rows)]);
        let [_, remarks] = folder.run("solve g.csv --vertex-weights w.csv --strict", 1);
        assert!(remarks.contains(remark), "{rows}: {remarks}");
    }
}

#[test]
fn a_name_with_a_comments_mark_has_a_weight_if_the_graph_has_such_names() {
    let folder =
        Folder::with(&[("g.csv", "source,target\n#1,#2\n"), ("w.csv", "#1,3\n#2,4\n#3,5\n")]);
    let found =
        folder.json("solve g.csv --no-comments --independent --vertex-weights w.csv --strict");
    assert_eq!(found["weight"], json!(9));
}

#[test]
fn an_auction_is_solved_from_its_bids_and_goods() {
    let wants = "bid,good\nA,north\nA,south\nB,south\nB,east\nC,east\nC,west\nD,harbour\n";
    let folder =
        Folder::with(&[("w.csv", wants), ("p.csv", "bid,price\nA,30\nB,45\nC,25\nD,10\n")]);
    let found = folder.json("solve w.csv --two-mode --independent --vertex-weights p.csv --strict");
    assert_eq!([&found["weight"], &found["clique"]], [&json!(65), &json!(["A", "C", "D"])]);
}

#[test]
fn a_vertex_of_negative_weight_is_left_out() {
    let folder = Folder::with(&[("g", &dimacs(["-1", "2", "-0.5", "0"]))]);
    let [answer, remarks] = folder.run("solve g --heaviest --strict", 0);
    assert!(answer.starts_with("weight   2\nsize     1\nclique   2\noptimal  yes"), "{answer}");
    assert!(remarks.contains("left out 3 vertices of weight 0 or less"), "{remarks}");
    assert!(folder.run("solve g --heaviest --containing 1", 1)[1].contains("it is negative"));
}

#[test]
fn weights_with_too_many_digits_are_rounded_and_the_bound_allows_for_it() {
    let folder = Folder::with(&[("g", &dimacs(["1", "1e-50", "2e-50", "3e-50"]))]);
    let [answer, remarks] = folder.run("solve g --heaviest", 0);
    let bound = format!("bound    weight 1 found, at most 1.{}3\n", "0".repeat(35));
    assert!(answer.contains(&bound) && answer.contains("the rounding"), "{answer}");
    assert!(remarks.contains("can cost at most 3e-36"), "{remarks}");
    assert!(remarks.contains("0 or less after rounding"), "{remarks}");
    assert_eq!(folder.json("solve g --heaviest --all")["complete"], json!(false));
}

#[test]
fn bad_weights_are_refused_with_their_vertex() {
    let dimacs_cases = [
        (
            dimacs(["1", "1", "many", "1"]),
            "g:4: the vertex `3` cannot weigh `many`: it is no number",
        ),
        (dimacs(["1", "1", "1", ""]), "g:5: the vertex `4` has no weight"),
        ("graph { 1 [weight=1]; 1 -- 2 }".to_owned(), "the vertex `2` has no weight"),
        (dimacs(["1"; 4]) + "n 1 2\n", "the vertex `1` has two weights"),
        (dimacs(["1"; 4]) + "n 5 2\n", "g:10: "),
        (dimacs(["1e999", "1", "1", "1"]), "cannot weigh `1e999`"),
        (FRIENDS.to_owned(), "no vertex has a weight"),
    ];
    for (text, cause) in dimacs_cases {
        let [_, error] = Folder::with(&[("g", &text)]).run("solve g --heaviest", 1);
        assert!(error.contains(cause), "{error}");
    }
    let table_cases = [
        ("Ann,1\nBo,1\nCy,1\n", "w: the vertex `Di` has no weight"),
        (
            "Ann,1\nBo,1\nCy,1\nDI,1\n",
            "`Di` has no weight, though there is a row for `DI` on line 4",
        ),
        ("Anne,1\nBo,1\nCy,1\nDi,1\n", "`Ann` has no weight, though there is a row for `Anne`"),
        ("Ann,NA\nBo,1\nCy,1\nDi,1\n", "w:1: the vertex `Ann` cannot weigh `NA`"),
        ("Ann,1\nBo,1,000\nCy,1\nDi,1\n", "w:2: the row has 3 fields"),
        ("Ann,1,2\nBo,1,2\n", "no column is headed `weight`"),
        ("1,1\n2,1\n", "for no vertex of the graph"),
        ("", "expected rows"),
    ];
    for (table, cause) in table_cases {
        let [_, error] = Folder::with(&[("f.csv", FRIENDS), ("w", table)])
            .run("solve f.csv --vertex-weights w", 1);
        assert!(error.contains(cause), "{error}");
    }
    let folder = Folder::with(&[("g", &dimacs(["1", "2", "3", "4"]))]);
    assert!(folder.run("solve g --heaviest --target 2", 2)[1].contains("cannot be used with"));
    assert!(
        folder.run("solve g --heaviest --algorithm greedy", 1)[1].contains("only auto and exact")
    );
    assert!(
        folder.run("solve g --vertex-weight size", 1)[1].contains("is for nodes with attributes")
    );
}
