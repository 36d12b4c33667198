//! The bytes of a file with compression and archives undone, within the limits on size.

#[cfg(feature = "zip")]
mod archive;
mod codecs;
#[cfg(feature = "xlsx")]
pub(crate) mod workbook;
#[cfg(not(feature = "xlsx"))]
#[path = "no_workbook.rs"]
pub(crate) mod workbook;

use std::io::{self, Read};

use crate::error::{Error, Result};
use crate::limits::{self, MAX_BYTES, MAX_PACKINGS};
use crate::remarks::Remarks;
use codecs::Codec;

/// A stream that expands past this is first measured without being kept.
const TRUSTED_BYTES: usize = 16 << 20;
/// The first bytes of an archive, and of an empty one.
const ZIP: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];

/// Binary files that are not read, by their first bytes, with what to do about each.
const FOREIGN: [(&[u8], &str); 4] = [
    (b"\xD0\xCF\x11\xE0", "an old or encrypted Excel workbook; save it as xlsx or CSV"),
    (b"7z\xBC\xAF\x27\x1C", "a 7-Zip archive; unpack it"),
    (b"Rar!\x1A\x07", "a RAR archive; unpack it"),
    (b"PAR1\x15", "Parquet; save the table as CSV"),
];

/// What a file holds, once it is unpacked.
#[derive(Clone)]
pub(crate) struct Contents {
    pub bytes: Vec<u8>,
    /// Of the innermost file's name, in lower case; empty if it has none.
    pub extension: String,
    /// Whether the bytes are an xlsx file, whose parts are within the limit.
    pub is_workbook: bool,
}

pub(crate) fn unpack(reader: impl Read, name: &str, remarks: &mut Remarks) -> Result<Contents> {
    let mut bytes = Vec::new();
    let mut limited = reader.take(MAX_BYTES as u64 + 1);
    limited.read_to_end(&mut bytes).map_err(|cause| Error::new(cause.to_string()))?;
    check_size(bytes.len() as u64, MAX_BYTES)?;

    // The limit follows the file as it was given, so that layers cannot multiply it.
    let limit = limits::most_unpacked(bytes.len());
    let mut contents = Contents { bytes, extension: extension_of(name), is_workbook: false };
    let mut packings = Vec::new();
    while !contents.is_workbook {
        let codec = Codec::of(&contents.bytes);
        if codec.is_none() && !ZIP.iter().any(|magic| contents.bytes.starts_with(magic)) {
            break;
        }
        if packings.len() == MAX_PACKINGS {
            return Err(Error::new(format!(
                "the file is packed more often than the limit of {MAX_PACKINGS} times"
            )));
        }
        packings.push(codec.map_or("zip", Codec::name));
        if let Some(codec) = codec {
            let open = || codec.open(&contents.bytes);
            contents.bytes = expand(codec.name(), limit, |visit| visit(&mut open()?))?;
        } else {
            contents = open_archive(contents, limit, remarks)?;
        }
    }
    if !packings.is_empty() && !contents.is_workbook {
        remarks.decide("packing", packings.join(", "));
    }
    refuse_foreign(&contents.bytes).map(|()| contents)
}

#[cfg(feature = "zip")]
use archive::open as open_archive;

#[cfg(not(feature = "zip"))]
fn open_archive(_: Contents, _: usize, _: &mut Remarks) -> Result<Contents> {
    Err(Error::new(
        "this build lacks the feature `zip`; unpack the archive, or save the sheet as CSV",
    ))
}

/// The extension of `name` in lower case, after those of compression.
fn extension_of(name: &str) -> String {
    const PACKED: [&str; 6] = ["gz", "bz2", "xz", "zst", "zstd", "zip"];
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name).to_ascii_lowercase();
    let extensions = name.split_once('.').map_or("", |(_, extensions)| extensions);
    extensions.rsplit('.').find(|extension| !PACKED.contains(extension)).unwrap_or("").to_owned()
}

fn refuse_foreign(bytes: &[u8]) -> Result<()> {
    let is_tar = bytes.get(257..262) == Some(b"ustar") && bytes.contains(&0);
    let foreign = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|&(_, what)| what);
    match foreign.or(is_tar.then_some("a tar archive; unpack it")) {
        Some(what) => Err(Error::new(format!("the file is {what}"))),
        None => Ok(()),
    }
}

pub(crate) fn check_size(size: u64, limit: usize) -> Result<()> {
    if size > limit as u64 {
        return Err(Error::new(format!("the contents are larger than the limit of {limit} bytes")));
    }
    Ok(())
}

/// Reads a stream to its end, or as far as it needs to.
type Visit<'a> = &'a mut dyn FnMut(&mut dyn Read) -> io::Result<u64>;

/// All of a stream of `kind`, which `replay` shows from its start each time that it is called.
fn expand(
    kind: &str,
    limit: usize,
    mut replay: impl FnMut(Visit) -> io::Result<u64>,
) -> Result<Vec<u8>> {
    let mut copy = |most: usize, out: &mut dyn io::Write| {
        let copied = replay(&mut |stream| io::copy(&mut stream.take(most as u64 + 1), out));
        copied.map_err(|cause| match cause.kind() {
            io::ErrorKind::Unsupported => Error::new(cause.to_string()),
            _ => Error::new(format!("the {kind} data is truncated or damaged ({cause})")),
        })
    };
    let mut bytes = Vec::new();
    if copy(TRUSTED_BYTES, &mut bytes)? > TRUSTED_BYTES as u64 {
        bytes = Vec::new();
        let size = copy(limit, &mut io::sink())?;
        check_size(size, limit)?;
        bytes.try_reserve_exact(size as usize).map_err(limits::out_of_memory)?;
        copy(limit, &mut bytes)?;
    }
    check_size(bytes.len() as u64, limit).map(|()| bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stream_is_kept_up_to_the_limit() {
        let size = 20 << 20;
        let blanks =
            |limit| expand("test", limit, |visit| visit(&mut io::repeat(b' ').take(size as u64)));
        assert_eq!(blanks(size).unwrap().len(), size);
        assert!(blanks(size - 1).unwrap_err().to_string().contains("limit"));
    }

    #[test]
    fn the_extension_is_that_of_the_inner_file() {
        assert_eq!(["a.b/G.MTX.xz", "a.b/graph", "g.zip"].map(extension_of), ["mtx", "", ""]);
    }
}
