//! `--plot` and `--export`: a result as a picture, and as node attributes.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{input::Input, naming::with_label, output};
use crate::formats::GraphFile;
use crate::graph::Graph;
use crate::{Clique, markup::escaped, picture};

#[derive(clap::Args)]
pub struct ShowFlags {
    /// Draw the adjacency matrix as read, beside the matrix ordered by what was found
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Write the graph with the result as node attributes, for Gephi and Cytoscape
    #[arg(long, value_name = "FILE.graphml")]
    export: Option<PathBuf>,
}

/// One attribute of every node.
struct Attribute<'a> {
    name: &'static str,
    /// GraphML's name for its type.
    kind: &'static str,
    value: &'a dyn Fn(usize) -> String,
}

impl ShowFlags {
    /// Refuses, before any search, a file that could not be written or would replace another.
    pub fn check(&self, input: &Input, result: Option<&Path>) -> Result<()> {
        for (flag, path, extension) in
            [("--plot", &self.plot, ".svg"), ("--export", &self.export, ".graphml")]
        {
            let Some(path) = path else { continue };
            input.protect_from(Some(path))?;
            let name = path.to_string_lossy().to_lowercase();
            ensure!(
                name.trim_end_matches(".gz").ends_with(extension),
                "{flag} needs a name that ends in {extension}"
            );
            ensure!(
                result.is_none_or(|result| output::check_distinct(result, path).is_ok()),
                "{flag} and --output need different files"
            );
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            folder
                .map(std::fs::metadata)
                .transpose()
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(())
    }

    /// Shows `set`, whose members get the boolean `attribute`.
    pub fn show_set(&self, file: &GraphFile, set: &Clique, attribute: &'static str) -> Result<()> {
        self.plot(|| {
            picture::of_set(
                &file.graph,
                &|vertex| with_label(&file.names, vertex, str::to_owned),
                set.vertices(),
            )
        })?;
        self.export(
            file,
            &[Attribute {
                name: attribute,
                kind: "boolean",
                value: &|vertex| set.contains(vertex).to_string(),
            }],
        )
    }

    pub fn show_groups(&self, file: &GraphFile, groups: &[Clique]) -> Result<()> {
        self.plot(|| {
            picture::of_groups(
                &file.graph,
                &|vertex| with_label(&file.names, vertex, str::to_owned),
                groups,
            )
        })?;
        if self.export.is_none() {
            return Ok(());
        }
        let mut groups_of = vec![Vec::new(); file.graph.order()];
        for (number, group) in (1_usize..).zip(groups) {
            group.vertices().iter().for_each(|&member| groups_of[member].push(number));
        }
        let largest = |vertex: usize| groups_of[vertex].first().unwrap_or(&0).to_string();
        let all = |vertex: usize| {
            groups_of[vertex].iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
        };
        let count = |vertex: usize| groups_of[vertex].len().to_string();
        self.export(
            file,
            &[
                Attribute { name: "group", kind: "int", value: &largest },
                Attribute { name: "groups", kind: "string", value: &all },
                Attribute { name: "group_count", kind: "int", value: &count },
            ],
        )
    }

    fn plot(&self, draw: impl FnOnce() -> String) -> Result<()> {
        self.plot
            .as_ref()
            .map_or(Ok(()), |path| output::write(path, |out| out.write_all(draw().as_bytes())))
    }

    fn export(&self, file: &GraphFile, attributes: &[Attribute]) -> Result<()> {
        self.export
            .as_ref()
            .map_or(Ok(()), |path| output::write(path, |out| write_graphml(file, attributes, out)))
    }
}

/// A node's name is its id, and also what Gephi (`label`) and Cytoscape (`name`) show.
fn write_graphml(file: &GraphFile, results: &[Attribute], out: &mut dyn Write) -> io::Result<()> {
    let graph = &file.graph;
    let ids: Vec<String> =
        (0..graph.order()).map(|vertex| escaped(&file.names.get(vertex))).collect();
    let id = |vertex: usize| ids[vertex].clone();
    let names = ["label", "name"].map(|name| Attribute { name, kind: "string", value: &id });
    let attributes = || names.iter().chain(results);

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for Attribute { name, kind, .. } in attributes() {
        writeln!(out, r#"  <key id="{name}" for="node" attr.name="{name}" attr.type="{kind}"/>"#)?;
    }
    if file.weights.is_some() {
        writeln!(out, r#"  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>"#)?;
    }
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    for (vertex, id) in ids.iter().enumerate() {
        write!(out, r#"    <node id="{id}">"#)?;
        for Attribute { name, value, .. } in attributes() {
            write!(out, r#"<data key="{name}">{}</data>"#, value(vertex))?;
        }
        writeln!(out, "</node>")?;
    }
    // The weights are in the order of this loop.
    let mut weights = file.weights.iter().flatten();
    for (vertex, source) in ids.iter().enumerate() {
        for other in graph.neighbours(vertex).filter(|&other| other > vertex) {
            write!(out, r#"    <edge source="{source}" target="{}""#, ids[other])?;
            match weights.next() {
                Some(edge) => {
                    writeln!(out, r#"><data key="weight">{}</data></edge>"#, edge.weight)?
                }
                None => writeln!(out, "/>")?,
            }
        }
    }
    writeln!(out, "  </graph>\n</graphml>")
}
