//! Writes `provenance.toml`, which records the seed, solver and versions behind a set of results.

use std::path::Path;

use anyhow::Result;
use serde::Deserialize;

use crate::{experiment::Rules, files};

/// The crates that take part in computing a number.
const CRATES: [&str; 7] =
    ["arpack-ng-sys", "faer", "polars", "rand", "rand_distr", "rand_pcg", "sprs"];

#[derive(Deserialize)]
struct LockFile {
    package: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    #[serde(default)]
    dependencies: Vec<String>,
}

/// Writes `provenance.toml` in `folder`. It has no date and no host, so that a rerun leaves it as
/// it is.
pub fn write(rules: &Rules, folder: &Path) -> Result<()> {
    let mut versions = toml::Table::new();
    let tools = [
        ("rigclique", env!("CARGO_PKG_VERSION")),
        ("rustc", env!("RUSTC_VERSION")),
        ("arpack", env!("ARPACK_VERSION")),
    ];
    versions.extend(tools.map(|(name, version)| (name.to_owned(), version.into())));

    let LockFile { package: packages } = toml::from_str(include_str!("../../Cargo.lock"))?;
    let ours = packages.iter().filter(|package| package.name.starts_with("rigclique"));
    // The lock file adds a version to a dependency's name when it holds several.
    let direct: Vec<&String> = ours.flat_map(|package| &package.dependencies).collect();
    for Package { name, version, .. } in
        packages.iter().filter(|package| CRATES.contains(&package.name.as_str()))
    {
        let is_direct = direct.contains(&name) || direct.contains(&&format!("{name} {version}"));
        if is_direct && (cfg!(feature = "arpack") || name != "arpack-ng-sys") {
            versions.insert(name.clone(), version.as_str().into());
        }
    }
    let Rules { seed, solver, witnesses, .. } = rules;
    files::write(
        &folder.join("provenance.toml"),
        format!(
            "seed = {seed}\nsolver = \"{solver}\"\nwitnesses = {witnesses}\n\n[versions]\n{versions}"
        ),
    )
}
