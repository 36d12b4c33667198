//! Results to standard output or a file, and remarks to standard error.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use rigclique::formats;

/// Writes a remark. Nothing is lost if standard error is closed.
pub fn say(remark: impl Display) {
    writeln!(io::stderr(), "{remark}").ok();
}

pub fn print(text: &str) -> Result<()> {
    write(Path::new("-"), |out| out.write_all(text.as_bytes()))
}

pub fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print(&(serde_json::to_string(value)? + "\n"))
}

/// Replaces the file at `path`, or writes to standard output for `-`. A reader that has gone, as
/// `head` does, is no error.
pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let written = if path.as_os_str() == "-" {
        let mut out = BufWriter::new(io::stdout().lock());
        contents(&mut out).and_then(|()| out.flush())
    } else {
        formats::replace_file(path, contents)
    };
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.with_context(|| format!("cannot write {}", path.display())),
    }
}

/// Refuses two paths to one file, of which the second would replace the first.
pub fn check_distinct(first: &Path, second: &Path) -> Result<()> {
    let resolve = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    let streams = first.as_os_str() == "-" || second.exists() && !second.is_file();
    ensure!(
        streams || resolve(first) != resolve(second),
        "{} would replace the graph; name another file",
        second.display()
    );
    Ok(())
}

/// `name` as a CSV field. It is quoted also where a reader might take it for something else: a
/// comment, a formula, or a number that it is not the plain spelling of.
pub fn csv_field(name: &str) -> Cow<'_, str> {
    let is_id = name.parse::<u64>().is_ok_and(|id| id.to_string() == name);
    let is_word = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || "._-".contains(c));
    if is_id || is_word { name.into() } else { format!("\"{}\"", name.replace('"', "\"\"")).into() }
}

/// `name` for a terminal: as in CSV, with control characters spelled out.
pub fn shown(name: &str) -> String {
    csv_field(name)
        .chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}
