//! Reading and writing files.

mod bad;
mod ordinary;
mod others;
mod properties;
mod rules;

use rigclique_formats::{Error, GraphFile, Header, ReadOptions, read};
use rigclique_graph::Graph;

/// Reads `contents` under `name`, as two modes if the name says `groups`.
fn open(name: &str, contents: impl AsRef<[u8]>) -> Result<GraphFile, Error> {
    let mut options = ReadOptions::default();
    options.two_mode = name.contains("groups");
    read(contents.as_ref(), name, &options)
}

/// The options that the command's `flags` stand for.
fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    let mut words = shlex::split(flags).unwrap().into_iter();
    while let Some(flag) = words.next() {
        let mut value = || words.next().unwrap();
        match flag.as_str() {
            "--two-mode" => options.two_mode = true,
            "--transpose" => options.transpose = true,
            "--no-comments" => options.no_comments = true,
            "--header" => options.header = Header::Present,
            "--no-header" => options.header = Header::Absent,
            "--format" => options.format = Some(value().parse().unwrap()),
            "--min-weight" => options.min_weight = Some(value().parse().unwrap()),
            "--delimiter" => {
                options.delimiter = value().replace("space", " ").replace("tab", "\t").parse().ok()
            }
            "--split" => options.split = value().parse().ok(),
            "--columns" => {
                options.columns = value().split_once(',').map(|(a, b)| [a.into(), b.into()])
            }
            "--weight" => options.weight = Some(value()),
            "--names" => options.names = Some(value()),
            "--sheet" => options.sheet = Some(value()),
            _ => panic!("there is no flag {flag}"),
        }
    }
    options
}

fn open_with(name: &str, flags: &str, contents: impl AsRef<[u8]>) -> Result<GraphFile, Error> {
    read(contents.as_ref(), name, &options(flags))
}

/// Asserts that `text` has the [`sketch`] `expected`, and gets no warning.
#[track_caller]
fn assert_clean(name: &str, flags: &str, text: &str, expected: &str) {
    let found = open_with(name, flags, text).map(|file| (sketch(&file), file.warnings));
    assert_eq!(
        found.map_err(|error| error.to_string()),
        Ok((expected.to_owned(), Vec::new())),
        "{text:?}"
    );
}

/// Each set of flags that `message` says to pass.
fn advice(message: &str) -> Vec<&str> {
    message
        .split("; ")
        .filter_map(|piece| Some(&piece[piece.find(" pass --")? + " pass ".len()..]))
        .collect()
}

/// The graph by its names: `a-b` for each edge and `c` for each isolated vertex, sorted.
fn sketch(file: &GraphFile) -> String {
    let mut parts = Vec::new();
    for vertex in 0..file.graph.order() {
        let name = file.names.get(vertex);
        let others = file.graph.neighbours(vertex).map(|other| file.names.get(other));
        parts.extend(others.filter(|other| name < *other).map(|other| format!("{name}-{other}")));
        parts.extend((file.graph.degree(vertex) == 0).then(|| name.to_string()));
    }
    parts.sort();
    parts.join(" ")
}
