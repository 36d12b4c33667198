//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Component, Path, Prefix};

use flate2::{Compression, write::GzEncoder};

/// Replaces the file at `path` with what `contents` writes, gzipped if the name ends in `.gz`.
///
/// The bytes go to a file named `.unfinished-…` beside it, which is then renamed. So after an error,
/// a crash or a full disk, the file is the old one or the new one and never a part. A link is
/// followed, and a device or a pipe is simply written to.
///
/// # Errors
/// Fails if `contents` does, or if the new file cannot be created, written or renamed.
pub fn replace_file(
    path: &Path,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let fill = |file: &File| {
        if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("gz")) {
            let mut out = BufWriter::new(GzEncoder::new(file, Compression::default()));
            contents(&mut out)?;
            out.into_inner()?.finish().map(drop)
        } else {
            let mut out = BufWriter::new(file);
            contents(&mut out)?;
            out.flush()
        }
    };
    if is_special_file(path) {
        return fill(&File::options().write(true).open(path)?);
    }

    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let mut builder = tempfile::Builder::new();
    let unfinished = builder
        .prefix(".unfinished-")
        .make_in(target.parent().unwrap_or(&target), |path| File::create_new(path))?;
    fill(unfinished.as_file())?;
    if let Ok(old) = fs::metadata(path) {
        unfinished.as_file().set_permissions(old.permissions())?;
    }
    unfinished.as_file().sync_data()?;
    unfinished.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// Returns whether `path` leads to something other than a regular file, such as a device or a pipe.
pub fn is_special_file(path: &Path) -> bool {
    is_windows_device(path) || fs::metadata(path).is_ok_and(|found| !found.is_file())
}

/// Returns whether `path` is `NUL`, `CON`, a named pipe or the like. Windows has no reliable metadata for
/// those, but their absolute paths begin with `\\.\`.
fn is_windows_device(path: &Path) -> bool {
    let Ok(absolute) = std::path::absolute(path) else { return false };
    let Some(Component::Prefix(prefix)) = absolute.components().next() else { return false };
    // `\\.\C:\name` is an ordinary file.
    matches!(prefix.kind(), Prefix::DeviceNS(device) if !device.as_encoded_bytes().ends_with(b":"))
}
