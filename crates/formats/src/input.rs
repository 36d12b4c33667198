//! The bytes of a file, with gzip undone, within the size limit.

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result};

/// A gzip file that expands past this is first measured without being kept.
const TRUSTED_BYTES: usize = 16 << 20;

/// Other containers, by their first bytes, with what to do about each.
const FOREIGN: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet workbook; unpack it, or save the sheet as CSV"),
    (b"\xD0\xCF\x11\xE0", "an old Excel workbook; save the sheet as CSV"),
    (b"BZh91AY", "compressed with bzip2; pipe it in with `bzcat FILE | rigclique solve -`"),
    (b"\xFD7zXZ", "compressed with xz; pipe it in with `xzcat FILE | rigclique solve -`"),
    (
        b"\x28\xB5\x2F\xFD",
        "compressed with zstd; pipe it in with `zstdcat FILE | rigclique solve -`",
    ),
];

pub(crate) fn bytes(reader: impl Read, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| Error::new(cause.to_string()))?;
    check_size(bytes.len() as u64, limit)?;
    if bytes.starts_with(b"\x1F\x8B") {
        bytes = gunzip(&bytes, limit)?;
    }
    match FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        Some((_, advice)) => Err(Error::new(format!("the file is {advice}"))),
        None if bytes.get(257..262) == Some(b"ustar") && bytes.contains(&0) => {
            Err(Error::new("the file is a tar archive; unpack it"))
        }
        None => Ok(bytes),
    }
}

pub(crate) fn check_size(size: u64, limit: usize) -> Result<()> {
    if size > limit as u64 {
        return Err(Error::new(format!("the contents are larger than the limit of {limit} bytes")));
    }
    Ok(())
}

fn gunzip(compressed: &[u8], limit: usize) -> Result<Vec<u8>> {
    let damaged =
        |cause: io::Error| Error::new(format!("the gzip data is truncated or damaged ({cause})"));
    let expand = |most: usize| MultiGzDecoder::new(compressed).take(most as u64 + 1);
    let mut bytes = Vec::new();
    expand(TRUSTED_BYTES).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() > TRUSTED_BYTES {
        let size = io::copy(&mut expand(limit), &mut io::sink()).map_err(damaged)?;
        check_size(size, limit)?;
        bytes = Vec::with_capacity(size as usize);
        expand(limit).read_to_end(&mut bytes).map_err(damaged)?;
    }
    check_size(bytes.len() as u64, limit)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use flate2::{Compression, write::GzEncoder};

    use super::*;

    #[test]
    fn gzip_is_undone_up_to_the_limit() {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(&vec![b'\n'; 1 << 20]).unwrap();
        let compressed = encoder.finish().unwrap().repeat(20);
        assert_eq!(bytes(&compressed[..], 20 << 20).unwrap().len(), 20 << 20);
        assert!(bytes(&compressed[..], (20 << 20) - 1).unwrap_err().to_string().contains("limit"));
        assert!(bytes(&compressed[..100], 1 << 30).unwrap_err().to_string().contains("truncated"));
    }
}
