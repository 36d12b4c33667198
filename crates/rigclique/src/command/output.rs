//! Writing results to standard output or a file, and remarks to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use crate::formats;
use anyhow::{Context, Result, ensure};

use super::ending;
use super::escaping::{printable, printable_json};
use super::streams::{self, Stream, Underway};

/// Writes a remark to standard error, on one line. A failure to write it is ignored.
pub fn say(remark: impl Display) {
    let _write = Underway::begin();
    writeln!(io::stderr(), "{}", printable(&remark.to_string())).ok();
}

/// Writes `text` to standard output.
///
/// # Errors
///
/// Fails if the write does, unless the cause is a closed pipe.
pub fn print(text: &str) -> Result<()> {
    write(Path::new("-"), |out| out.write_all(text.as_bytes()))
}

/// Writes `value` to standard output as one line of JSON.
///
/// # Errors
///
/// Fails if serialising or writing does, unless the cause is a closed pipe.
pub fn print_json(value: &impl serde::Serialize) -> Result<()> {
    write_json(Path::new("-"), value)
}

/// Writes `value` to `path` as one line of JSON.
///
/// # Errors
///
/// Fails if serialising or writing does, unless the cause is a closed pipe.
pub fn write_json(path: &Path, value: &impl serde::Serialize) -> Result<()> {
    let json = serde_json::to_string(value)?;
    write(path, |out| writeln!(out, "{}", printable_json(&json)))
}

/// Returns whether what is written to `path` appears on a terminal.
pub fn is_terminal(path: &Path) -> bool {
    if path.as_os_str() == "-" {
        return io::stdout().is_terminal();
    }
    let is_a_device = path.starts_with("/dev");
    is_a_device
        && std::fs::File::options().write(true).open(path).is_ok_and(|file| file.is_terminal())
}

/// Replaces the file at `path` with what `contents` writes. The path `-` means standard output.
///
/// # Errors
///
/// Fails if the write does, or if a file would get a list that [was terminated](ending::check_not_terminated).
/// A pipe that its reader has closed, as `head` does, is not an error.
pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let written = match (path.as_os_str() == "-", streams::is_a_stream(path)) {
        (true, true) => buffered(&mut Stream(io::stdout().lock()), contents),
        (true, false) => buffered(&mut io::stdout().lock(), contents),
        (false, true) => {
            // Opening a named pipe waits for its reader.
            let opening = Underway::begin();
            formats::replace_file(path, |out| {
                drop(opening);
                buffered(&mut Stream(out), contents)
            })
        }
        (false, false) => formats::replace_file(path, |out| {
            contents(out)?;
            ending::check_not_terminated().map_err(io::Error::other)
        }),
    };
    match written {
        Err(error) if streams::is_closed_pipe(&error) => Ok(()),
        other => other.with_context(|| format!("cannot write {}", path.display())),
    }
}

/// Has `contents` write to `out` through a buffer, and flushes that.
fn buffered(
    out: &mut dyn Write,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    contents(&mut out).and_then(|()| out.flush())
}

/// Checks that writing to `second` would not replace the file at `first`.
///
/// # Errors
///
/// Fails if both paths lead to the same file, unless that is a stream or a device.
pub fn check_distinct(first: &Path, second: &Path) -> Result<()> {
    let resolve = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    let is_a_stream = first.as_os_str() == "-" || formats::is_special_file(second);
    ensure!(
        is_a_stream || resolve(first) != resolve(second),
        "{} would replace the graph; name another file",
        second.display()
    );
    Ok(())
}
