//! Which options apply to which files. None is ignored in silence.

use crate::error::{Error, Result};
use crate::{Format, ReadOptions, draft::Draft};

/// A flag that the format cannot honour is refused, lest the user think that it took effect.
pub(crate) fn check(format: Format, draft: &Draft, options: &ReadOptions) -> Result<()> {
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
            "--two-mode is for lists, tables, Matrix Market, DL, two-mode Pajek and nodes with attributes",
        ),
        (options.modes.is_some() && !has_attributes, "--modes is for nodes with attributes"),
        (options.mutual && has_two_modes, "--mutual is for edges rather than memberships"),
        (options.transpose && !has_two_modes, "--transpose is for files read with --two-mode"),
        (
            options.columns.is_some() && !is_list && format != Json,
            "--columns is for lists and JSON",
        ),
        (options.split.is_some() && !has_cells, "--split is for lists"),
        (
            picks_a_weight && !is_list && !has_attributes,
            "--weight is for lists, and edges with attributes",
        ),
        (
            options.names.as_ref().is_some_and(|names| names != "id")
                && !has_attributes
                && format != Pajek,
            "--names is for nodes with attributes",
        ),
        (options.sheet.is_some() && format != Workbook, "--sheet is for workbooks"),
    ];
    match misplaced.into_iter().find(|&(is_misplaced, _)| is_misplaced) {
        Some((_, scope)) => Err(Error::new(format!("{scope}, and this is {}", format.in_prose()))),
        None => Ok(()),
    }
}
