//! Which column of a list holds the weights, and what is said about that choice.

use rigclique_formats::{Weighting, read};

use crate::{
    advice, assert_advice_is_right, assert_clean, assert_reports, messages, open_with, options,
};

const STRING: &str = "#node1\tnode2\tfusion\tcoexpression\tcombined_score\n\
    a\tb\t0\t0.1\t0.9\nb\tc\t0\t0.8\t0.4\na\tc\t0\t0.1\t0.8\n";

#[test]
fn a_header_after_a_hash_names_the_columns() {
    assert_clean("g", "--weight coexpression --min-weight 0.7", STRING, "a b-c");
    assert_clean("g", "--header --columns '#node1,node2'", STRING, "a-b a-c b-c");
    assert_clean("g", "", "# Contacts\n# time source target\n5 1 2\n6 2 3\n", "1-2 2-3");
    assert_clean("g", "--weight w --min-weight 2", "#p,q,w\na,b,1,\nb,c,2,\n", "a b-c");
    assert_clean("g", "--columns wer,wen", "#wer,wen\na,b\nb,c\n", "a-b b-c");
}

#[test]
fn other_comments_name_no_column() {
    assert_clean("g", "", "# weight comes last\na b 1\nb c 2\n", "a-b b-c");
    assert_clean("g", "", "#c,weight,x\na,c,1\nb,c,2\n", "a-c b-c");
    assert_clean("g", "", "# one,two,three\nwer,wen,wie\na,b,1\nb,c,2\n", "a-b b-c");
}

#[test]
fn a_known_heading_is_taken_and_named() {
    assert_clean("g", "--min-weight 0.7", STRING, "a-b a-c");
    let file = open_with("g", "--min-weight 0.7", STRING).unwrap();
    assert!(file.summary().contains("took column 5 (`combined_score`) for the weights"), "{file}");
    for header in ["year,overlap", "PubMed ID,overlap", "p,corr", "size,score"] {
        let text = format!("from,to,{header}\na,b,2020,1\nb,c,2021,3\n");
        assert_clean("g", "--min-weight 2", &text, "a b-c");
    }
    assert_clean("g", "--min-weight 2", "a b 1 1100000000\nb c 3 1100000020\n", "a b-c");
    assert_clean("g", "--min-weight 2", "a b 1 1999\nb c 3 2004\n", "a b-c");
    assert_reports("g", "--min-weight 2000", "a b 1999 1\nb c 2004 3\n", "took column 3");
}

#[test]
fn equally_likely_columns_are_listed() {
    let rows = "a,b,0,5\nb,c,3,1\n";
    let text = format!("from,to,calls,texts\n{rows}");
    let refusal = open_with("g", "--min-weight 2", &text).unwrap_err().to_string();
    assert!(refusal.contains("columns 3 (`calls`), 4 (`texts`); --weight names"), "{refusal}");
    assert_eq!(advice(&messages("g", "", &text)[0])[0], "--weight 3 --min-weight 3");
    assert_eq!(advice(&messages("g", "--min-weight 2", rows)[0]), ["--weight 4", "--weight 3"]);
    assert_advice_is_right("g", "--min-weight 2", rows.as_bytes());
}

#[test]
fn a_dash_is_a_missing_weight() {
    assert_reports("g", "--min-weight 1", "from,to,score\na,b,-\nb,c,2\n", "1 edge with no weight");
}

#[test]
fn a_threshold_that_leaves_no_edge_is_a_warning() {
    let cause = "--min-weight leaves no edge, as the weights are from 0.4 to 0.9, in column 5";
    assert_reports("g", "--min-weight 700", STRING, cause);
    assert_reports("g", "--min-weight 2", "a a 5\na b 1\n", "leaves no edge");
    assert_reports("g", "--min-weight 2 --format groups", "a b\nb c\n", "leaves no edge");
}

#[test]
fn ignored_weights_are_noted() {
    let summary = |flags, text| open_with("g", flags, text).unwrap().summary();
    let note = "ignored the edges' weights, from 0.4 to 0.9, in column 5 (`combined_score`)";
    assert!(summary("", STRING).contains(note));
    assert!(
        summary("", "graph { a -- b [weight=2] }").contains("all 2, in the attribute `weight`")
    );
    assert!(summary("", ",a,b\na,0,2\nb,2,0\n").contains("ignored the edges' weights, all 2"));
    for (flags, text) in
        [("--min-weight 0.5", STRING), ("", "a b 1\n"), ("", "from,to,year\na,b,1999\n")]
    {
        assert!(!summary(flags, text).contains("ignored"), "{text}");
    }
}

#[test]
fn advice_to_keep_every_edge_drops_none() {
    let messages = messages("g", "", "from,to,score\na,b,-\nb,c,2\na,c,0\n");
    assert_eq!(advice(&messages[0]), ["--min-weight 2"]);
}

#[test]
fn optional_weights_come_from_no_doubtful_column() {
    let mut options = options("");
    options.weighting = Weighting::IfGiven;
    let open = |text: &str| read(text.as_bytes(), "g", &options).unwrap();
    assert!(open("from,to,calls,texts\na,b,1,5\nb,c,3,1\n").weights.is_none());
    assert!(open(STRING).summary().contains("took column 5"));
}

#[test]
fn a_comma_that_may_separate_thousands_gets_a_warning() {
    let list = "source,target,weight\na,b,\"1,200\"\nb,c,950\n";
    assert_reports("g", "--min-weight 100", list, "the comma in the weight `1,200` on line 2");
    let matrix = ";a;b;c\na;0;1,200;0\nb;1,200;0;950\nc;0;950;0\n";
    assert_reports("g", "--min-weight 100", matrix, "the comma in the weight `1,200` on line 2");
    assert_clean("g", "", list, "a-b b-c");
    // Each of these shows that the file's commas are decimal marks.
    for weight in ["0,950", "0,9", "-1,25", "-1000,125"] {
        let list = format!("source;target;weight\na;b;1,200\nb;c;{weight}\n");
        assert_clean("g", "--min-weight 1", &list, "a-b c");
    }
}

#[test]
fn every_format_with_weights_as_text_doubts_their_marks() {
    let matrix_market = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 X\n3 2 Y\n";
    for (name, text) in [
        ("g.csv", "source;target;weight\na;b;X\nb;c;Y\n"),
        ("g.csv", ";a;b;c\na;0;X;0\nb;X;0;Y\nc;0;Y;0\n"),
        ("g.net", "*Vertices 3\n*Edges\n1 2 X\n2 3 Y\n"),
        ("g.net", "*Vertices 3\n*Matrix\n0 X 0\nX 0 Y\n0 Y 0\n"),
        ("g.dl", "dl n=3 format=edgelist1\ndata:\n1 2 \"X\"\n2 3 \"Y\"\n"),
        ("g.dot", "graph { a -- b [weight=\"X\"]; b -- c [weight=\"Y\"] }"),
        ("g.mtx", matrix_market),
    ] {
        let with = |first, second| text.replace('X', first).replace('Y', second);
        let threshold = "--min-weight 1";
        assert_reports(name, threshold, with("1,200", "950"), "the comma in the weight `1,200`");
        assert_reports(name, threshold, with("1.200", "9,5"), "took both the comma");
        let unambiguous = messages(name, threshold, with("1,200", "9,5"));
        assert!(!unambiguous.concat().contains("thousands"), "{name}: {unambiguous:?}");
    }
}

#[test]
fn a_row_that_lacks_an_end_gets_no_advice_that_makes_names_of_weights() {
    let refusal = messages("g", "", "from;to;score\na;b;0,5\nb;c;0,7\nd;;0,4\nc;a;0,9\n");
    assert_eq!(refusal, ["g:4: column 2 has no name; fill it in, or delete the row"]);
}

#[test]
fn p_values_are_not_taken_for_strengths_in_silence() {
    let warnings = |flags, heading| {
        let mut options = options(flags);
        options.weighting = Weighting::Strengths;
        let text = format!("source,target,{heading}\na,b,0.001\nb,c,0.8\n");
        read(text.as_bytes(), "g", &options).unwrap().warnings.concat()
    };
    assert!(warnings("", "p_value").contains("a larger one is stronger evidence"));
    assert_eq!([warnings("--weight p_value", "p_value"), warnings("", "confidence")], ["", ""]);
}
