//! `solve`

use std::fmt::Write;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::cliques::Witness;
use crate::formats::{GraphFile, Weighting};
use crate::graph::Graph;
use crate::{Algorithm, Clique, Error, Monitor, Options, Stop, solve, suggest_t};
use anyhow::{Context, Result, anyhow, ensure};
use serde::Serialize;

use super::input::{Input, comma_separated};
use super::search::{self, EffortFlags, SolverFlag};
use super::{output, show::ShowFlags, spelling::shown, warnings::Warnings};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rigclique solve network.graphml
  rigclique solve members.csv --two-mode
  rigclique solve brock200_1.clq --algorithm exact --json
  rigclique solve instance.clq --algorithm spectral --witness 12,40,77 --t 50
  rigclique solve correlations.csv --min-weight 0.7
  rigclique solve huge.txt.xz --time-limit 60")]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// How to search [default: auto, or spectral with --witness or --t]
    #[arg(long, value_name = "NAME", value_parser = super::one_of::<Algorithm>(Algorithm::all().iter().map(|a| a.name())))]
    algorithm: Option<Algorithm>,
    /// Stop then with the best clique so far, as Ctrl-C does; `inf` for no limit [default: 10 for auto, else 60]
    #[arg(long, value_name = "SECONDS", value_parser = search::seconds)]
    time_limit: Option<Duration>,
    /// Stop at the first clique of this size
    #[arg(long, value_name = "SIZE")]
    target: Option<usize>,
    #[command(flatten)]
    effort: EffortFlags,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    show: ShowFlags,
    /// Try only this witness: names between commas, quoted as in CSV
    #[arg(
        long,
        value_name = "A,B",
        allow_hyphen_values = true,
        help_heading = "The paper's algorithms"
    )]
    witness: Option<String>,
    /// Try every clique of this size as the witness [default: 2 for maximum-clique, else 1]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..), help_heading = "The paper's algorithms")]
    k: Option<u32>,
    /// The size of spectral's W, np in the paper [default: the size of a quickly found clique]
    #[arg(long, help_heading = "The paper's algorithms")]
    t: Option<usize>,
    #[command(flatten, next_help_heading = "The paper's algorithms")]
    solver: SolverFlag,
}

#[derive(Serialize)]
struct Report {
    size: usize,
    clique: Vec<String>,
    vertices: usize,
    edges: usize,
    optimal: bool,
    seconds: f64,
    algorithm: &'static str,
    stop: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    t: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    largest_group: Option<LargestGroup>,
    warnings: Warnings,
}

#[derive(Serialize)]
struct LargestGroup {
    name: String,
    size: usize,
    /// How many of its members are in the clique.
    shared: usize,
}

pub fn run(arguments: Arguments) -> Result<()> {
    arguments.show.check(&arguments.input, None)?;
    let (file, mut warnings) = arguments.input.read(Weighting::Ignore)?;
    let file = Arc::new(file);
    let mut options = options(&arguments, &file, &mut warnings)?;
    let algorithm = options.algorithm;
    let limit = arguments
        .time_limit
        .unwrap_or(Duration::from_secs(if algorithm == Algorithm::Auto { 10 } else { 60 }));

    let started = Instant::now();
    let monitor = Arc::new(
        Monitor::new().with_time_limit(limit).with_target(arguments.target.unwrap_or(usize::MAX)),
    );
    let t = Arc::new(OnceLock::new());
    let (searched, chosen_t) = (Arc::clone(&file), Arc::clone(&t));
    let status = || {
        format!("the best clique so far has {} vertices; Ctrl-C stops with it", monitor.best_size())
    };
    let solution = search::watch(&monitor, Duration::from_secs(1), status, move |monitor| {
        if algorithm == Algorithm::Spectral {
            let t = options
                .t
                .map_or_else(|| suggest_t(&searched.graph, options.witness.as_ref()), Ok)?;
            options.t = Some(*chosen_t.get_or_init(|| t));
        }
        solve(&searched.graph, &options, monitor)
    })?;
    let (clique, stop) = match solution {
        Ok(solution) => solution.map(|solution| (solution.clique, solution.stop))?,
        Err(limit) => (Clique::verified(&file.graph, monitor.best().vertices())?, limit),
    };

    let report = Report {
        size: clique.size(),
        clique: clique
            .vertices()
            .iter()
            .map(|&vertex| file.names.get(vertex).into_owned())
            .collect(),
        vertices: file.graph.order(),
        edges: file.graph.edge_count(),
        optimal: stop == Stop::Proved,
        seconds: started.elapsed().as_micros() as f64 / 1e6,
        algorithm: algorithm.name(),
        stop: search::describe(stop)[0],
        t: t.get().copied(),
        largest_group: file.groups.as_ref().map(|groups| LargestGroup {
            name: groups.largest_name.clone(),
            size: groups.largest.len(),
            shared: groups.largest.iter().filter(|&&vertex| clique.contains(vertex)).count(),
        }),
        warnings,
    };
    if clique.size() == 0 && stop == Stop::Finished && file.graph.order() > 0 {
        output::say(match algorithm {
            Algorithm::Spectral => {
                "spectral found no clique: no vertex had 3t/4 neighbours in W; try another --t or --k"
            }
            Algorithm::SpectralCentred => {
                "spectral-centred found no clique of --k vertices to start from"
            }
            _ => {
                "maximum-clique found no clique: no witness's common neighbourhood is one; try a larger witness"
            }
        });
    }
    if arguments.json {
        output::print_json(&report)?;
    } else {
        output::print(&report.in_prose(stop, arguments.t.is_none())?)?;
    }
    arguments.show.show_set(&file, &clique, "in_clique")
}

fn options(arguments: &Arguments, file: &GraphFile, warnings: &mut Warnings) -> Result<Options> {
    let implied = if arguments.witness.is_some() || arguments.t.is_some() {
        Algorithm::Spectral
    } else {
        Algorithm::Auto
    };
    let mut options = Options::from(arguments.algorithm.unwrap_or(implied));
    (options.k, options.t) = (arguments.k.map(|k| k as usize), arguments.t);
    (options.solver, options.effort) = (arguments.solver.solver, arguments.effort.effort());
    let witness = arguments.witness.as_ref().map(|names| witness(names, file)).transpose();
    options.witness = witness.with_context(|| format!("{}: --witness", arguments.input.name()))?;
    if let Some((k, witness)) = options.k.zip(options.witness.as_ref()) {
        ensure!(
            k == witness.vertices().len(),
            "--k is {k}, but --witness has {} vertices",
            witness.vertices().len()
        );
    }

    let witnessed = matches!(
        options.algorithm,
        Algorithm::Spectral | Algorithm::SpectralCentred | Algorithm::MaximumClique
    );
    let flags = [
        ("--witness", options.witness.is_some() && !witnessed),
        ("--k", options.k.is_some() && !witnessed),
        ("--t", options.t.is_some() && options.algorithm != Algorithm::Spectral),
    ];
    for (flag, _) in flags.into_iter().filter(|&(_, unused)| unused) {
        warnings.add(format!("{} does not use {flag}", options.algorithm))?;
    }
    Ok(options)
}

fn witness(names: &str, file: &GraphFile) -> Result<Witness> {
    let record = comma_separated(names);
    ensure!(!record.is_empty(), "it is empty");
    let find =
        |name| file.names.find(name).with_context(|| format!("no vertex is named {}", shown(name)));
    let vertices = file.names.find(names).map_or_else(
        || record.iter().map(String::as_str).map(find).collect(),
        |vertex| Ok(vec![vertex]),
    )?;
    let name = |vertex| shown(&file.names.get(vertex));
    Witness::new(&file.graph, &vertices).map_err(|error| match error {
        Error::NotAdjacent(u, v) => {
            anyhow!("it is no clique, as {} and {} are not adjacent", name(u), name(v))
        }
        Error::RepeatedVertex(vertex) => anyhow!("{} is listed twice", name(vertex)),
        other => other.into(),
    })
}

impl Report {
    fn in_prose(&self, stop: Stop, t_was_chosen: bool) -> Result<String> {
        let Self { size, algorithm, seconds, .. } = self;
        let names: Vec<String> = self.clique.iter().map(|name| shown(name)).collect();
        let verdict = if self.optimal { "yes" } else { "not proved" };
        let mut text = format!(
            "size     {size}\nclique   {}\noptimal  {verdict}: {}\n",
            names.join(","),
            search::describe(stop)[1]
        );
        if let Some(LargestGroup { name, size: members, shared }) = &self.largest_group {
            let comparison = match size.cmp(members) {
                _ if shared == size && size == members => "is".to_owned(),
                std::cmp::Ordering::Greater => format!("has {} more than", size - members),
                std::cmp::Ordering::Equal => "is as large as".to_owned(),
                std::cmp::Ordering::Less => format!("has {} fewer than", members - size),
            };
            writeln!(
                text,
                "groups   the clique {comparison} the largest group, {}, and holds {shared} of its {members} members",
                shown(name)
            )?;
        }
        let t = self.t.map(|t| {
            format!(" with t = {t}{}", if t_was_chosen { " (chosen; --t sets it)" } else { "" })
        });
        writeln!(text, "search   {algorithm}{}, {seconds:.3} s", t.unwrap_or_default())?;
        Ok(text)
    }
}
