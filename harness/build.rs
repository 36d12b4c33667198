//! Finds the versions of rustc and ARPACK, for the `provenance.toml` that is written beside the
//! figures.

use std::process::Command;

fn first_line(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output().ok();
    let text = output.and_then(|output| String::from_utf8(output.stdout).ok()).unwrap_or_default();
    text.lines().next().unwrap_or("unknown").to_owned()
}

fn main() {
    let rustc = std::env::var("RUSTC").unwrap_or_else(|_| "rustc".to_owned());
    println!("cargo:rerun-if-changed=build.rs");
    println!("cargo:rustc-env=RUSTC_VERSION={}", first_line(&rustc, &["--version"]));
    let arpack = match std::env::var_os("CARGO_FEATURE_ARPACK") {
        Some(_) => first_line("pkg-config", &["--modversion", "arpack"]),
        None => "none".to_owned(),
    };
    println!("cargo:rustc-env=ARPACK_VERSION={arpack}");
}
