//! `--plot` and `--export`: a result as a picture, and as node attributes.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{input::Input, naming::with_label, output};
use crate::formats::GraphFile;
use crate::formats::export::{self, NodeValue};
use crate::graph::Graph;
use crate::{Clique, picture};

#[derive(clap::Args)]
pub struct ShowFlags {
    /// Draw the adjacency matrix as read, beside the matrix ordered by what was found
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Write the graph with the result as node attributes, for Gephi and Cytoscape
    #[arg(long, value_name = "FILE.graphml")]
    export: Option<PathBuf>,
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
        self.export_graphml(file, &[(attribute, NodeValue::Flag(&|vertex| set.contains(vertex)))])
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
        let largest = |vertex: usize| groups_of[vertex].first().copied().unwrap_or(0);
        let all = |vertex: usize| {
            groups_of[vertex].iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
        };
        let count = |vertex: usize| groups_of[vertex].len();
        self.export_graphml(
            file,
            &[
                ("group", NodeValue::Number(&largest)),
                ("groups", NodeValue::Text(&all)),
                ("group_count", NodeValue::Number(&count)),
            ],
        )
    }

    fn plot(&self, draw: impl FnOnce() -> String) -> Result<()> {
        self.plot
            .as_ref()
            .map_or(Ok(()), |path| output::write(path, |out| out.write_all(draw().as_bytes())))
    }

    fn export_graphml(&self, file: &GraphFile, attributes: &[(&str, NodeValue)]) -> Result<()> {
        let write =
            |path: &PathBuf| output::write(path, |out| export::graphml(file, attributes, out));
        self.export.as_ref().map_or(Ok(()), write)
    }
}
