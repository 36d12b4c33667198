//! A zip archive: one graph among its documents, as Network Repository ships it, or a workbook.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::{Contents, check_size, expand, extension_of};
use crate::error::{Error, Result, quote, quote_all};
use crate::{Format, limits::MAX_WORKBOOK_BYTES, remarks::Remarks};

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the zip archive or workbook is truncated, damaged or encrypted ({cause})"))
}

pub(super) fn open(contents: Contents, limit: usize, remarks: &mut Remarks) -> Result<Contents> {
    let mut archive = ZipArchive::new(Cursor::new(&contents.bytes[..])).map_err(damaged)?;
    let names: Vec<String> =
        archive.file_names_raw().map(|name| String::from_utf8_lossy(name).into()).collect();
    let holds = |part: &str| names.iter().any(|name| name == part);
    if holds("xl/workbook.xml") {
        check_parts(&mut archive, limit.min(MAX_WORKBOOK_BYTES))?;
        return Ok(Contents { is_workbook: true, ..contents });
    }
    if holds("mimetype") || holds("[Content_Types].xml") {
        return Err(Error::new(
            "the file is an office document but no xlsx workbook; save it as xlsx or CSV",
        ));
    }

    let index = the_graph_among(&names)?;
    check_size(archive.by_index(index).map_err(damaged)?.size(), limit)?;
    let bytes = expand("zip", limit, |visit| visit(&mut archive.by_index(index)?))?;
    remarks.note(format!("took {} from the archive", quote(&names[index])));
    Ok(Contents { bytes, extension: extension_of(&names[index]), is_workbook: false })
}

/// The only file that is no document, or else the only one with a graph format's extension.
fn the_graph_among(names: &[String]) -> Result<usize> {
    let data: Vec<usize> = (0..names.len()).filter(|&index| !is_document(&names[index])).collect();
    let has_format = |&index: &usize| extension_of(&names[index]).parse::<Format>().is_ok();
    let graphs: Vec<usize> = data.iter().copied().filter(has_format).collect();
    match (&data[..], &graphs[..]) {
        ([only], _) | (_, [only]) => Ok(*only),
        ([], _) => Err(Error::new("the archive holds no graph file")),
        _ => {
            let listed = quote_all(data.iter().map(|&index| &names[index]));
            Err(Error::new(format!(
                "the archive holds several files, {listed}; unpack the one that you mean"
            )))
        }
    }
}

/// Whether an entry is a folder, a system's own file, or text about the data.
fn is_document(name: &str) -> bool {
    let file = name.rsplit('/').next().unwrap_or(name).to_ascii_lowercase();
    file.is_empty()
        || name.starts_with("__MACOSX/")
        || [".", "readme", "license", "licence", "citation"]
            .iter()
            .any(|start| file.starts_with(start))
        || ["html", "htm", "md", "pdf", "png", "jpg"].contains(&extension_of(&file).as_str())
}

/// Measures the parts of a workbook by unpacking them, since the sizes that it states may be false.
fn check_parts(archive: &mut Archive, limit: usize) -> Result<()> {
    let mut total = 0;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        check_size(part.size().saturating_add(total), limit)?;
        total += io::copy(&mut part.take(limit as u64 + 1), &mut io::sink()).map_err(damaged)?;
        check_size(total, limit)?;
    }
    Ok(())
}
