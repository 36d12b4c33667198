//! `--plot` and `--export`: a result as a picture, and as node attributes.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{input::Input, naming::with_label, output};
use crate::formats::export::{self, NodeValue};
use crate::formats::{GraphFile, MAX_EDGES};
use crate::graph::Graph;
use crate::{Clique, picture};

#[derive(clap::Args)]
pub struct ShowFlags {
    /// Draw the adjacency matrix as read, beside the matrix ordered by what was found
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Write the graph with the result as node attributes, for Gephi and Cytoscape; or after `labels`, the groups as FILE.hif
    #[arg(long, value_name = "FILE.graphml")]
    export: Option<PathBuf>,
}

/// How the name of an export may end: for one set of vertices, and for groups.
pub const EXPORTS_OF_A_SET: &[&str] = &[".graphml"];
pub const EXPORTS_OF_GROUPS: &[&str] = &[".graphml", ".hif", ".hif.json"];

fn ends_in(path: &Path, extensions: &[&str]) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    extensions.iter().any(|extension| name.trim_end_matches(".gz").ends_with(extension))
}

impl ShowFlags {
    /// Refuses, before any search, a file that could not be written or would replace another.
    pub fn check(&self, input: &Input, result: Option<&Path>, exports: &[&str]) -> Result<()> {
        for (flag, path, extensions) in
            [("--plot", &self.plot, &[".svg"][..]), ("--export", &self.export, exports)]
        {
            let Some(path) = path else { continue };
            input.protect_from(Some(path))?;
            ensure!(
                ends_in(path, extensions),
                "{flag} needs a name that ends in {}",
                extensions.join(" or ")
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

    /// Each of `groups` occurs as often as its number in `repeats` says.
    pub fn show_groups(&self, file: &GraphFile, groups: &[Clique], repeats: &[u32]) -> Result<()> {
        self.plot(|| {
            picture::of_groups(
                &file.graph,
                &|vertex| with_label(&file.names, vertex, str::to_owned),
                groups,
            )
        })?;
        let Some(path) = &self.export else { return Ok(()) };
        if !ends_in(path, EXPORTS_OF_A_SET) {
            let copies = copies(groups, repeats)?.map(|place| groups[place].vertices());
            return output::write(path, |out| export::hif(&file.names, copies, out));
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

/// The place of each of `groups`, once for each of its `repeats`, so that the copies reproduce the counts.
pub fn copies(groups: &[Clique], repeats: &[u32]) -> Result<impl Iterator<Item = usize>> {
    let rows_of = |(group, &repeats): (&Clique, &u32)| group.size() as u64 * u64::from(repeats);
    let rows: u64 = groups.iter().zip(repeats).map(rows_of).sum();
    ensure!(
        rows <= MAX_EDGES as u64,
        "with their repeats the labels take {rows} rows; pass --json, which lists each once"
    );
    Ok(repeats
        .iter()
        .enumerate()
        .flat_map(|(place, &repeats)| std::iter::repeat_n(place, repeats as usize)))
}
