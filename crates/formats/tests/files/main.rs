//! Reading and writing files.

mod bad;
mod ordinary;
mod properties;

use rigclique_formats::{Error, GraphFile, ReadOptions, read};
use rigclique_graph::Graph;

/// Reads `contents` under `name`, as two modes if the name says `groups`.
fn open(name: &str, contents: impl AsRef<[u8]>) -> Result<GraphFile, Error> {
    let mut options = ReadOptions::default();
    options.two_mode = name.contains("groups");
    read(contents.as_ref(), name, &options)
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
