//! Archives and workbooks, which may hold more than the graph.

use std::io::{Cursor, Write};

use crate::{advice, assert_reports, edge_summary, messages, open, open_with};

const TRIANGLE: &str = "from,to\na,b\nb,c\na,c\n";
const PATH: &str = "from,to\na,b\nb,c\n";
const NOTES: &str = "Collected in the spring.\nPlease cite the gardeners if you use it.\n";
const NODES: &str = "id,name\na,Ash\nb,Birch\nc,Cedar\n";

pub fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tar(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, text) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        archive.append_data(&mut header, name, text.as_bytes()).unwrap();
    }
    archive.into_inner().unwrap()
}

#[test]
fn the_graph_is_found_among_its_notes() {
    let matrix = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n";
    let right_side = "%%MatrixMarket matrix array real general\n2 1\n1\n1\n";
    for pack in [zip, tar] {
        for (files, expected) in [
            (&[("about.txt", NOTES), ("nodes.csv", NODES), ("ties.csv", PATH)][..], "a-b b-c"),
            (&[("g/meta.g", "code: G\n"), ("g/ent.g", TRIANGLE), ("g/out.g", PATH)], "a-b b-c"),
            (&[("m/m_b.mtx", right_side), ("m/m.mtx", matrix)], "1-2"),
        ] {
            let file = open("g", pack(files)).unwrap();
            assert_eq!((edge_summary(&file).as_str(), file.warnings), (expected, Vec::new()));
        }
    }
}

#[test]
fn the_choice_is_the_same_among_large_files() {
    let padded = |text: &str| format!("{text}# {}\n", "-".repeat(4 << 20));
    for (nodes, ties) in [
        (padded(NODES), PATH.to_owned()),
        (NODES.to_owned(), padded(PATH)),
        (padded(NODES), padded(PATH)),
    ] {
        let file = open("g", tar(&[("nodes.csv", &nodes), ("ties.csv", &ties)])).unwrap();
        assert_eq!(edge_summary(&file), "a-b b-c");
    }
    let two_graphs = tar(&[("one.csv", &padded(TRIANGLE)), ("two.csv", PATH)]);
    assert_reports("g", "", two_graphs, "(3 vertices, 3 edges) pass --entry one.csv");
}

#[test]
fn a_collection_of_over_twelve_files_is_not_searched() {
    let names: Vec<String> = (0..12).map(|number| format!("nodes{number}.csv")).collect();
    let mut files = vec![("ties.csv", PATH)];
    files.extend(names.iter().map(|name| (name.as_str(), NODES)));
    assert_eq!(edge_summary(&open("g", tar(&files[..12])).unwrap()), "a-b b-c");
    assert_reports("g", "", tar(&files), "--entry picks one");
}

#[test]
fn of_several_graphs_the_user_picks_one() {
    for pack in [zip, tar] {
        let archive = pack(&[("d/one.csv", PATH), ("d/two.csv", TRIANGLE), ("d/about.txt", NOTES)]);
        let refusal = open("g", &archive).unwrap_err().to_string();
        assert_eq!(advice(&refusal), ["--entry d/one.csv", "--entry d/two.csv"]);
        assert!(refusal.contains("(3 vertices, 3 edges) pass --entry d/two.csv"), "{refusal}");
        assert_eq!(edge_summary(&open_with("g", "--entry one.csv", &archive).unwrap()), "a-b b-c");
        assert_reports("g", "--entry three.csv", &archive, "there are `d/one.csv`");
    }
    assert_reports("g", "--entry one.csv", PATH, "--entry is for archives");
    assert_reports("g", "", &tar(&[("g.csv", TRIANGLE)])[..520], "truncated");
}

#[test]
fn of_two_files_with_one_name_the_last_counts() {
    // The zip writer refuses a name twice, so the second is renamed in the finished archive.
    let mut zipped = zip(&[("g.csv", PATH), ("h.csv", TRIANGLE)]);
    while let Some(at) = zipped.windows(5).position(|name| name == b"h.csv") {
        zipped[at] = b'g';
    }
    for archive in [tar(&[("g.csv", PATH), ("g.csv", TRIANGLE)]), zipped] {
        for flags in ["", "--entry g.csv"] {
            let file = open_with("g", flags, &archive).unwrap();
            assert_eq!(edge_summary(&file), "a-b a-c b-c");
            assert!(file.summary().contains("the last counts"), "{file}");
        }
    }
}

#[test]
fn zeros_after_a_compressed_stream_are_skipped() {
    let gzip = |text: &str| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
        encoder.write_all(text.as_bytes()).and_then(|()| encoder.finish()).unwrap()
    };
    let bzip2 = |text: &str| {
        let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
        encoder.write_all(text.as_bytes()).and_then(|()| encoder.finish()).unwrap()
    };
    for pack in [gzip, bzip2] {
        for count in [0, 1, 10, 10_240] {
            let zeros = || vec![0; count];
            let two_streams = [pack(PATH), zeros(), pack("a,c\n"), zeros()].concat();
            assert_eq!(edge_summary(&open("g", two_streams).unwrap()), "a-b a-c b-c");
            assert_reports("g", "", [pack(PATH), zeros(), b"a,c\n".to_vec()].concat(), "damaged");
            assert_reports("g", "", [&pack(PATH)[..25], &zeros()].concat(), "damaged");
        }
    }
}

/// A sheet for each text, with commas between its cells. `|` stands for all the columns before the last.
fn workbook(sheets: &[&str]) -> Vec<u8> {
    workbook_with(sheets, "")
}

/// A [`workbook`] with these attributes of `calculation`. A cell `=N` is a formula whose stored value is N.
fn workbook_with(sheets: &[&str], calculation: &str) -> Vec<u8> {
    let cell = |text: &str| {
        if let Some(value) = text.strip_prefix('=') {
            return format!("<c><f>Z1</f><v>{value}</v></c>");
        }
        let (place, text) =
            text.strip_prefix('|').map_or(("", text), |text| (r#"r="XFD{row}""#, text));
        format!(r#"<c {place} t="inlineStr"><is><t>{text}</t></is></c>"#)
    };
    let row = |(number, line): (usize, &str)| {
        let cells: String = line.split(',').map(cell).collect();
        format!(r#"<row r="{number}">{}</row>"#, cells.replace("{row}", &number.to_string()))
    };
    let numbers = || 1..=sheets.len();
    let listed: String =
        numbers().map(|number| format!(r#"<sheet name="s{number}" r:id="{number}"/>"#)).collect();
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relation = |id: usize, what, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{kind}/{what}" Target="{target}"/>"#)
    };
    let relations: String = numbers()
        .map(|number| relation(number, "worksheet", &format!("worksheets/{number}.xml")))
        .collect();
    let mut parts = vec![
        (
            "_rels/.rels".to_owned(),
            format!(
                "<Relationships>{}</Relationships>",
                relation(1, "officeDocument", "xl/workbook.xml")
            ),
        ),
        (
            "xl/workbook.xml".to_owned(),
            format!(
                r#"<workbook xmlns:r="{kind}"><sheets>{listed}</sheets><calcPr {calculation}/></workbook>"#
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels".to_owned(),
            format!("<Relationships>{relations}</Relationships>"),
        ),
    ];
    for (number, text) in numbers().zip(sheets) {
        let rows: String = (1..).zip(text.lines()).map(row).collect();
        parts.push((
            format!("xl/worksheets/{number}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    zip(&parts.iter().map(|(name, xml)| (name.as_str(), xml.as_str())).collect::<Vec<_>>())
}

#[test]
fn only_a_sheet_that_holds_a_graph_is_offered() {
    let ages = "id,age\n1,3\n2,4\n3,2\n4,1\n";
    assert_eq!(messages("g", "", workbook(&[PATH, NODES, NOTES, ages])), [""; 0]);
    let messages = messages("g", "", workbook(&[PATH, NODES, TRIANGLE]));
    assert_eq!(advice(&messages[0]), ["--sheet s1", "--sheet s3"]);
}

#[test]
fn a_stray_cell_in_the_last_column_is_only_one_more_column() {
    let file = open("g", workbook(&["from,to,|note\na,b,|old\nb,c,|new\n"])).unwrap();
    assert_eq!(edge_summary(&file), "a-b b-c");
    assert!(file.summary().contains("found 1 column besides the two ends"), "{file}");
}

#[test]
fn a_formula_stored_as_zero_has_no_value_if_the_workbook_asks_to_be_recalculated() {
    let sheet = "from,to,weight\na,b,=2\nb,c,0\na,c,=0\n";
    for (calculation, warnings) in [
        ("", 0),
        ("fullCalcOnLoad='0'", 0),
        ("fullCalcOnLoad='1'", 2),
        ("fullCalcOnLoad='true'", 2),
    ] {
        let file = open_with("g", "--min-weight 1", workbook_with(&[sheet], calculation)).unwrap();
        assert_eq!(
            (edge_summary(&file).as_str(), file.warnings.len()),
            ("a-b c", warnings),
            "{file}"
        );
        assert_eq!(file.summary().contains("1 formula never calculated"), warnings > 0, "{file}");
        assert!(file.warnings.first().is_none_or(|first| first.contains("line 4 is a formula")));
    }
}
