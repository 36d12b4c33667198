//! An experiment: which trials to run, by which rules, and how to draw them.
//!
//! `file` parses an experiment from TOML, and `key` names what it can sweep. `figure` lays out its
//! figures, `default_figures` chooses some if the file has none, and `cost` estimates the time and memory
//! of its trials.

mod cost;
mod default_figures;
mod figure;
mod file;
mod key;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use rigclique_eigen::Solver;
use serde::{Deserialize, Serialize};

pub use cost::{check_memory, relative_cost};
pub use figure::{Axes, CurveLayout, Figure, Layout, Mark, Metric, PanelLayout};
pub use file::check_k;
pub use key::{Origin, SweptKey, Value};

use crate::point::{Model, Point, Variant};
use crate::program::Program;
use crate::series::{self, Reads, Series};
use crate::{measure, record::Record, summary, trial::DEFAULT_BUDGET};

/// The largest number of trials at one point.
pub const MAX_TRIALS: u32 = 100_000_000;

/// The settings that decide a trial's result, apart from its coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    /// The seed from which every random stream is derived.
    pub seed: u64,
    /// The eigen solver's name.
    pub solver: String,
    /// How many witnesses each series may try in a trial. Its best run counts.
    pub witnesses: u32,
    /// The outside programs, by series name.
    pub programs: BTreeMap<String, Program>,
    /// The word operations that the series `exact` may take. A chunk that lacks that series has none.
    #[serde(default)]
    pub budget: Option<u64>,
}

impl Rules {
    /// Returns rules like the paper's, with one witness in a trial and no outside program.
    pub fn new(seed: u64, solver: Solver) -> Self {
        Self {
            seed,
            solver: solver.name().to_owned(),
            witnesses: 1,
            programs: BTreeMap::new(),
            budget: Some(DEFAULT_BUDGET),
        }
    }

    /// Returns the built-in series `name`, unless there is none or a program shadows it.
    pub fn built_in(&self, name: &str) -> Option<&'static Series> {
        series::named(name).filter(|_| !self.programs.contains_key(name))
    }

    /// Returns how much of the graph the series `name` reads.
    ///
    /// # Errors
    /// Fails, listing the known names, if no built-in series or program has that name.
    pub fn reads(&self, name: &str) -> Result<Reads> {
        let reads = self
            .built_in(name)
            .map(|series| series.reads)
            .or(self.programs.get(name).map(Program::reads));
        reads.with_context(|| {
            let known: Vec<&str> = series::all()
                .map(|s| s.name)
                .chain(self.programs.keys().map(String::as_str))
                .collect();
            format!("no series is named `{name}`; use {}", known.join(", "))
        })
    }

    /// Whether the series `name` can have the metric or measure `wanted`. A program can report any number.
    pub fn can_have(&self, name: &str, wanted: &str) -> bool {
        let has = |series: &Series| {
            series.measures.iter().chain(&measure::OF_EVERY_SERIES).any(|own| own.name == wanted)
        };
        Metric::named(wanted).is_some() || self.built_in(name).is_none_or(has)
    }

    /// Checks that `names` are one or more distinct, known series.
    pub fn check_series(&self, names: &[String]) -> Result<()> {
        ensure!(!names.is_empty(), "name at least one series");
        for (index, name) in names.iter().enumerate() {
            self.reads(name)?;
            ensure!(!names[..index].contains(name), "the series `{name}` is named twice");
        }
        Ok(())
    }
}

/// A validated experiment.
#[derive(Clone, Debug)]
pub struct Experiment {
    /// The gallery's heading.
    pub title: Option<String>,
    /// The settings that decide each trial's result.
    pub rules: Rules,
    /// The series to run, in the order of the tables.
    pub series: Vec<String>,
    /// The measures that the tables have besides the two metrics.
    pub measures: Vec<String>,
    /// The number of trials at each point.
    pub points: BTreeMap<Point, u32>,
    /// The figures to draw.
    pub figures: Vec<Figure>,
    /// The folder in which outside programs run: that of the experiment file.
    pub folder: PathBuf,
    /// The text of the experiment file, which is empty if there is no file.
    pub source: String,
    /// The path of the experiment file as it was given, for commands that are suggested.
    pub path: PathBuf,
    /// How each point was defined, if there is a file.
    origins: BTreeMap<Point, Origin>,
    /// Where each program's command is, as `file:line`.
    program_origins: BTreeMap<String, String>,
}

impl Experiment {
    /// Builds an experiment with no file and no figures, from `points` and their numbers of trials.
    /// Its measures are those that only some of its series have.
    ///
    /// # Errors
    /// Fails if [`Rules::check_series`] refuses `series`.
    pub fn new(
        rules: Rules,
        series: &[impl AsRef<str>],
        points: impl IntoIterator<Item = (Point, u32)>,
    ) -> Result<Self> {
        let series: Vec<String> = series.iter().map(|name| name.as_ref().to_owned()).collect();
        rules.check_series(&series)?;
        let mut measures = Vec::new();
        for measure in
            series.iter().filter_map(|name| rules.built_in(name)).flat_map(|series| series.measures)
        {
            if !measures.iter().any(|name| name == measure.name) {
                measures.push(measure.name.to_owned());
            }
        }
        Ok(Self {
            title: None,
            measures,
            rules,
            series,
            points: points.into_iter().collect(),
            figures: Vec::new(),
            folder: ".".into(),
            source: String::new(),
            path: PathBuf::new(),
            origins: BTreeMap::new(),
            program_origins: BTreeMap::new(),
        })
    }

    /// Reads the experiment file at `path`, in any encoding that Windows saves text in.
    pub fn read(path: &Path) -> Result<Self> {
        let cannot_read = || format!("cannot read {}", path.display());
        let bytes = std::fs::read(path).with_context(cannot_read)?;
        let text = rigclique_formats::decode_text(&bytes).with_context(cannot_read)?;
        let mut experiment = Self::parse(&text, &path.display().to_string())?;
        experiment.path = path.to_owned();
        experiment.folder =
            std::path::absolute(path)?.parent().map(Path::to_owned).unwrap_or_default();
        Ok(experiment)
    }

    /// Parses the text of an experiment file. Errors call it `name`.
    pub fn parse(text: &str, name: &str) -> Result<Self> {
        file::parse(text, name)
    }

    /// The paper's experiment, `data/paper.toml`.
    pub fn paper() -> Self {
        Self::parse(include_str!("../../../data/paper.toml"), "data/paper.toml")
            .expect("it is tested")
    }

    /// Sets the number of trials at every point to `trials`, or changes nothing if that is `None`.
    #[must_use]
    pub fn with_trials(mut self, trials: Option<u32>) -> Self {
        self.points.values_mut().for_each(|count| *count = trials.unwrap_or(*count));
        self
    }

    /// Replaces the measures with `names`.
    ///
    /// # Errors
    /// Fails if no series can have one of them, or if its columns would clash with others.
    pub fn set_measures(&mut self, names: &[String]) -> Result<()> {
        let mut columns: Vec<String> = summary::HEADER.split(',').map(String::from).collect();
        columns.extend(SweptKey::FURTHER.map(|key| key.name().to_owned()));
        for name in names {
            file::plain_name(name)?;
            let own = summary::columns_of(name);
            ensure!(
                !own.iter().any(|column| columns.contains(column)),
                "the tables have a column `{}` already",
                own[0]
            );
            columns.extend(own);
            if !self.series.iter().any(|series| self.rules.can_have(series, name)) {
                let having = series::all()
                    .filter(|series| series.measures.iter().any(|own| own.name == name));
                match Vec::from_iter(having.map(|series| series.name)).join(" or ") {
                    none if none.is_empty() => {
                        let known =
                            Vec::from_iter(measure::all().map(|measure| measure.name)).join(", ");
                        bail!(
                            "no measure is named `{name}`, and no program could report it; use {known}"
                        )
                    }
                    having => bail!("`{name}` needs the series {having}"),
                }
            }
        }
        self.measures = names.to_vec();
        Ok(())
    }

    /// The value of `key` at `point`, unless the point has none.
    pub fn value(&self, key: SweptKey, point: Point) -> Option<Value> {
        self.origins.get(&point).unwrap_or(&Origin::default()).value(key, point)
    }

    /// Whether `key` has a value at some point, other than that of the paper's model.
    pub fn uses(&self, key: SweptKey) -> bool {
        let is_a_default = |value: &Value| {
            matches!(key, SweptKey::Model | SweptKey::Missing | SweptKey::Spurious)
                && value.number == 0.0
        };
        self.points
            .keys()
            .any(|&point| self.value(key, point).is_some_and(|value| !is_a_default(&value)))
    }

    /// Whether the trials must be stored with more than the columns of format 1.
    pub fn needs_details(&self) -> bool {
        let reports_more = |name: &String| {
            self.rules.built_in(name).is_none_or(|series| !series.measures.is_empty())
        };
        !self.measures.is_empty()
            || self.series.iter().any(reports_more)
            || self.points.keys().any(|point| point.model.variant() != Variant::default())
    }

    /// Whether `record` has all that the tables need. One of format 1 must be run again for any measure.
    pub fn can_use(&self, record: &Record) -> bool {
        self.measures.is_empty() || record.details.is_some()
    }

    /// The first series that takes a witness, if any does.
    fn series_with_a_witness(&self) -> Option<&String> {
        self.series
            .iter()
            .find(|name| self.rules.reads(name).is_ok_and(|reads| reads != Reads::GraphAlone))
    }

    /// Checks that the experiment can do without `k`.
    pub fn check_needs_no_witness(&self) -> Result<()> {
        match self.series_with_a_witness() {
            Some(name) => bail!("`k` is missing, and the series `{name}` takes a witness"),
            None => Ok(()),
        }
    }

    /// Checks that the noise at `point` leaves a witness a clique, and can be expected to fit in the graph.
    pub fn check_noise(&self, Point { model, k }: Point) -> Result<()> {
        let variant = model.variant();
        if variant.missing() > 0.0 && k > 0 {
            match self.series_with_a_witness() {
                Some(name) => bail!(
                    "the series `{name}` needs a true witness, which `missing` edges can break; leave it and `k` out"
                ),
                None => bail!(
                    "`missing` edges can break a witness, and no series takes one; leave `k` out"
                ),
            }
        }
        if variant.spurious() > 0.0 {
            let density = model.parameters().edge_probability();
            ensure!(
                density * (1.0 + variant.spurious()) <= 1.0,
                "{model} has a density of {density:.2}, which leaves no room for its `spurious` edges"
            );
        }
        Ok(())
    }

    /// The number of trials at all points together.
    pub fn total_trials(&self) -> u64 {
        self.points.values().map(|&trials| u64::from(trials)).sum()
    }

    /// For each model, its witness sizes and their numbers of trials.
    pub fn models(&self) -> BTreeMap<Model, BTreeMap<u32, u32>> {
        let mut models = BTreeMap::<_, BTreeMap<_, _>>::new();
        for (point, &trials) in &self.points {
            models.entry(point.model).or_default().insert(point.k, trials);
        }
        models
    }

    /// Groups the points into panels, which share n, m and k. Each is sorted by increasing p.
    pub fn panels(&self) -> Vec<Vec<Point>> {
        let points: Vec<Point> = self.points.keys().copied().collect();
        let panel = |point: &Point| (point.model.n(), point.model.m(), point.k);
        points.chunk_by(|a, b| panel(a) == panel(b)).map(<[Point]>::to_vec).collect()
    }

    /// Checks that every outside program that will run can be found, and has only known placeholders.
    pub fn check_programs(&self) -> Result<()> {
        for (name, program) in
            self.rules.programs.iter().filter(|(name, _)| self.series.contains(name))
        {
            let origin = self.program_origins.get(name).cloned().unwrap_or_default();
            program.check_placeholders().with_context(|| format!("{origin}: `command`"))?;
            if !crate::process::exists(&program.command[0], &self.folder) {
                bail!(
                    "{origin}: the series `{name}` runs `{}`, which is neither on the search path nor, as a path from {}, an executable file",
                    program.command[0],
                    self.folder.display()
                );
            }
        }
        Ok(())
    }
}
