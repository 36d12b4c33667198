//! From bytes to a graph: unpack, recognise, draft, and build.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rigclique_graph::Graph;

use crate::advice::Doubt;
use crate::described::{dl, dot, gexf, gml, graphml, json, pajek, sif};
use crate::error::{Error, Result};
use crate::numbered::{dimacs, dimacs_binary, graph6, matrix_market, metis, sparse6};
use crate::packed::{self, Contents, workbook};
use crate::{Format, GraphFile, MAX_BYTES, ReadOptions, draft::Draft, remarks::Remarks};
use crate::{detect, one_mode, table, text, two_mode};

/// Advice is tried on a file of up to this size before it is given. Each try is another read.
const TRIED_BYTES: usize = 4 << 20;
/// The length of [`GraphFile::first_edges`].
const FIRST_EDGES: usize = 5;

/// Reads the file at `path`.
pub fn read_path(path: impl AsRef<Path>, options: &ReadOptions) -> Result<GraphFile> {
    let name = path.as_ref().display().to_string();
    let unreadable = |cause: std::io::Error| Error::new(cause.to_string()).in_file(&name);
    let file = File::open(&path).map_err(unreadable)?;
    packed::check_size(file.metadata().map_err(unreadable)?.len(), MAX_BYTES)
        .map_err(|error| error.in_file(&name))?;
    read(file, &name, options)
}

/// Reads a graph from `reader`. Errors call it `name`, and its extension is a hint of the format.
pub fn read(reader: impl Read, name: &str, options: &ReadOptions) -> Result<GraphFile> {
    let mut remarks = Remarks::default();
    let file = packed::unpack(reader, name, &mut remarks).and_then(|contents| {
        let spare = (contents.bytes.len() <= TRIED_BYTES).then(|| contents.clone());
        let try_advice = |doubt: &mut Doubt| {
            if let Some(contents) = &spare {
                doubt.advice.retain(|advice| is_readable(contents, &options.with(&advice.flags)));
            }
        };
        let built = draft(contents, options, &mut remarks)
            .and_then(|(format, draft)| build(format, draft, options, &mut remarks));
        let file = built.map_err(|mut error| {
            // An earlier guess, such as of the sheet, may be what led here.
            error.cause.advice.extend(remarks.doubts.drain(..).flat_map(|doubt| doubt.advice));
            try_advice(&mut error.cause);
            error
        })?;
        remarks.doubts.iter_mut().for_each(try_advice);
        with_remarks(file, remarks, options)
    });
    file.map_err(|error| error.in_file(name))
}

fn is_readable(contents: &Contents, options: &ReadOptions) -> bool {
    let drafted = draft(contents.clone(), options, &mut Remarks::default());
    drafted.is_ok_and(|(_, draft)| draft.groups.is_none() || two_mode::check_size(&draft).is_ok())
}

fn draft(
    contents: Contents,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<(Format, Draft)> {
    let (format, mut draft) = parse(contents, options, remarks)?;
    check_flags_apply(format, &draft, options)?;
    if options.transpose {
        draft.transpose();
    }
    if draft.groups.is_none() {
        one_mode::check_weights(&draft, format, options)?;
    }
    Ok((format, draft))
}

fn parse(
    contents: Contents,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<(Format, Draft)> {
    let Contents { bytes, extension, is_workbook } = contents;
    if is_workbook {
        let sheet = workbook::sheet_as_text(&bytes, options, remarks)?;
        let options = ReadOptions { delimiter: Some(workbook::DELIMITER), ..options.clone() };
        return Ok((Format::Workbook, table::read(&sheet, options.format, &options, remarks)?.1));
    }
    let is_binary = match options.format {
        Some(format) => format == Format::DimacsBinary,
        None => dimacs_binary::recognises(&bytes),
    };
    if is_binary {
        return Ok((Format::DimacsBinary, dimacs_binary::read(&bytes)?));
    }

    // Formats with quoted text get it as it is. In the others, stray marks are never data.
    let verbatim = &text::decode(bytes, options.encoding.as_deref(), remarks)?;
    let lines = &*text::tidy(verbatim);
    if lines.trim().is_empty() {
        return Err(Error::at(1, "the file is empty"));
    }
    let format = match options.format {
        Some(format) => format,
        None => detect::format(lines, &extension, options, remarks),
    };
    let draft = match format {
        Format::Dimacs | Format::DimacsBinary => dimacs::read(lines, options, remarks)?,
        Format::MatrixMarket => matrix_market::read(lines, options, remarks)?,
        Format::Metis => metis::read(lines, options, remarks)?,
        Format::Graph6 => graph6::read(lines, remarks)?,
        Format::Sparse6 => sparse6::read(lines, remarks)?,
        Format::GraphMl => graphml::read(verbatim, options, remarks)?,
        Format::Gexf => gexf::read(verbatim, options, remarks)?,
        Format::Gml => gml::read(verbatim, options, remarks)?,
        Format::Dot => dot::read(verbatim, options, remarks)?,
        Format::Json => json::read(verbatim, options, remarks)?,
        Format::Pajek => pajek::read(lines, options, remarks)?,
        Format::UcinetDl => dl::read(lines, options, remarks)?,
        Format::Sif => sif::read(lines, options, remarks)?,
        Format::Workbook => return Err(Error::at(1, "this is text, and no xlsx workbook")),
        Format::EdgeList
        | Format::Csv
        | Format::ZeroOneTable
        | Format::Groups
        | Format::AdjacencyList => {
            // That a file is a list is only a guess, which the table reader may better.
            let stated = options.format.or((format != Format::EdgeList).then_some(format));
            let (format, draft) = table::read(lines, stated, options, remarks)?;
            return draft.check_whole(lines).map(|()| (format, draft));
        }
    };
    draft.check_whole(lines).map(|()| (format, draft))
}

/// A flag that the format cannot honour is refused, lest the user think that it took effect.
fn check_flags_apply(format: Format, draft: &Draft, options: &ReadOptions) -> Result<()> {
    use Format::{
        AdjacencyList, Csv, Dot, EdgeList, Gexf, Gml, GraphMl, Groups, Json, Pajek, Workbook,
    };
    let is_list = matches!(format, EdgeList | Csv | Workbook);
    let has_cells = is_list || matches!(format, Groups | AdjacencyList);
    let has_attributes = matches!(format, GraphMl | Gexf | Gml | Dot | Json);
    let has_two_modes = draft.groups.is_some();
    let picks_a_weight =
        options.weight.as_ref().is_some_and(|name| !name.eq_ignore_ascii_case("weight"));
    let misplaced = [
        (
            options.two_mode && !has_two_modes,
            "--two-mode is for lists, tables, Matrix Market, DL and two-mode Pajek",
        ),
        (options.transpose && !has_two_modes, "--transpose is for files read with --two-mode"),
        (options.columns.is_some() && !is_list, "--columns is for lists"),
        (options.split.is_some() && !has_cells, "--split is for lists"),
        (
            picks_a_weight && !is_list && !has_attributes,
            "--weight is for lists, and edges with attributes",
        ),
        (
            options.names.is_some() && !has_attributes && format != Pajek,
            "--names is for nodes with attributes",
        ),
        (options.sheet.is_some() && format != Workbook, "--sheet is for workbooks"),
    ];
    match misplaced.into_iter().find(|&(is_misplaced, _)| is_misplaced) {
        Some((_, scope)) => Err(Error::new(format!("{scope}, and this is {}", format.in_prose()))),
        None => Ok(()),
    }
}

fn build(
    format: Format,
    mut draft: Draft,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<GraphFile> {
    let looks_like_counts = draft.groups.is_none() && draft.weights.look_like_counts();
    let yields_no_edge = draft.yields_no_edge();
    let (built, groups) = if draft.groups.is_some() {
        let (built, groups) = two_mode::project(&draft, options, remarks)?;
        (built, Some(groups))
    } else {
        (one_mode::build(&mut draft, options, remarks)?, None)
    };
    let graph = built.graph;
    match &groups {
        Some(groups) => remarks.close_the_account(groups.memberships(), "membership"),
        None => remarks.close_the_account(graph.edge_count(), "edge"),
    }
    if yields_no_edge {
        remarks.doubt(Doubt::new(match groups {
            Some(_) => "no two members share a group, so there is no edge",
            None => "no record joins two vertices, so there is no edge",
        }));
    }
    let first_edges = if groups.is_some() {
        let later = |u| graph.neighbours(u).filter(move |&v| v > u).map(move |v| [u, v]);
        (0..graph.order()).flat_map(later).take(FIRST_EDGES).collect()
    } else {
        let edges = draft.pairs.0.iter().filter(|[u, v]| u != v);
        edges.map(|edge| edge.map(|end| end as usize)).take(FIRST_EDGES).collect()
    };
    Ok(GraphFile {
        graph,
        names: draft.names,
        format,
        groups,
        notes: Vec::new(),
        warnings: Vec::new(),
        reading: Vec::new(),
        first_edges,
        weights: built.weights,
        looks_like_counts,
    })
}

fn with_remarks(file: GraphFile, remarks: Remarks, options: &ReadOptions) -> Result<GraphFile> {
    let warnings: Vec<String> = remarks.doubts.iter().map(Doubt::to_string).collect();
    if options.strict && !warnings.is_empty() {
        return Err(Error::new(format!("(under --strict) {}", warnings.join(". Also, "))));
    }
    let notes = [remarks.notes, warnings.clone()].concat();
    Ok(GraphFile { notes, warnings, reading: remarks.decisions, ..file })
}
