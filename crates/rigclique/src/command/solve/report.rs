//! What `solve` found, as JSON and in prose.

use std::cmp::Ordering;
use std::fmt::{self, Display, Formatter};

use serde::Serialize;

use crate::command::{naming::DisplayNames, search, spelling::shown, warnings::Warnings};
use crate::formats::Groups;
use crate::{Clique, Stop};

#[derive(Serialize)]
pub struct Report {
    pub size: usize,
    pub clique: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub display_names: DisplayNames,
    pub vertices: usize,
    pub edges: usize,
    pub optimal: bool,
    pub upper_bound: usize,
    #[serde(flatten)]
    pub list: Option<List>,
    pub seconds: f64,
    pub algorithm: &'static str,
    #[serde(serialize_with = "by_name")]
    pub stop: Stop,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub t: Option<usize>,
    #[serde(skip)]
    pub t_was_chosen: bool,
    #[serde(skip)]
    pub is_independent: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub largest_group: Option<LargestGroup>,
    pub warnings: Warnings,
}

#[derive(Serialize)]
pub struct List {
    pub cliques: Vec<Vec<String>>,
    pub complete: bool,
    #[serde(skip)]
    pub limit: usize,
}

#[derive(Serialize)]
pub struct LargestGroup {
    name: String,
    size: usize,
    /// How many of its members are in the clique.
    shared: usize,
}

impl LargestGroup {
    pub fn new(groups: &Groups, clique: &Clique) -> Self {
        Self {
            name: groups.largest_name.clone(),
            size: groups.largest.len(),
            shared: clique.shared_with(&groups.largest),
        }
    }
}

fn by_name<S: serde::Serializer>(stop: &Stop, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(stop.name())
}

impl Display for Report {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Self { size, upper_bound, algorithm, seconds, .. } = self;
        writeln!(out, "size     {size}")?;
        let noun = if self.is_independent { "set" } else { "clique" };
        for clique in
            self.list.as_ref().map_or(std::slice::from_ref(&self.clique), |list| &list.cliques)
        {
            let names: Vec<String> = clique.iter().map(|name| shown(name)).collect();
            writeln!(out, "{noun:9}{}", names.join(","))?;
            if let Some(labels) = &self.display_names {
                let labels: Vec<String> =
                    clique.iter().map(|id| shown(labels.get(id).unwrap_or(id))).collect();
                writeln!(out, "names    {}", labels.join(","))?;
            }
        }
        let verdict = if self.optimal { "yes" } else { "not proved" };
        writeln!(out, "optimal  {verdict}: {}", search::meaning(self.stop))?;
        if !self.optimal {
            writeln!(out, "bound    {size} found, at most {upper_bound}")?;
        }
        if let Some(List { cliques, complete, limit }) = &self.list {
            match cliques.len() {
                count if *complete => writeln!(
                    out,
                    "complete yes: there {} {count} of this size",
                    if count == 1 { "is" } else { "are" }
                ),
                _ if !self.optimal => {
                    writeln!(out, "complete no: they are listed only once their size is proved")
                }
                count if count == *limit => {
                    writeln!(out, "complete no: there are more than {count}; --limit lists more")
                }
                count => writeln!(
                    out,
                    "complete no: the listing was stopped after {count}; --time-limit gives more"
                ),
            }?;
        }
        if let Some(LargestGroup { name, size: members, shared }) = &self.largest_group {
            let comparison = match size.cmp(members) {
                _ if shared == size && size == members => "is".to_owned(),
                Ordering::Greater => format!("has {} more than", size - members),
                Ordering::Equal => "is as large as".to_owned(),
                Ordering::Less => format!("has {} fewer than", members - size),
            };
            let name = shown(name);
            writeln!(
                out,
                "groups   the clique {comparison} the largest group, {name}, and holds {shared} of its {members} members"
            )?;
        }
        let chosen = if self.t_was_chosen { " (chosen; --t sets it)" } else { "" };
        let t = self.t.map(|t| format!(" with t = {t}{chosen}")).unwrap_or_default();
        writeln!(out, "search   {algorithm}{t}, {seconds:.3} s")
    }
}
