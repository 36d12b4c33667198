//! Drawing one adjacency matrix, with its title and the outlines and numbers of its blocks.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter, Write};

use super::badge::{self, Square};
use super::{arrangement::Block, figure::Figure, palette};
use crate::memberships::Memberships;

/// The side of a panel, in pixels.
pub(super) const SIDE: f64 = 360.0;
/// The most cells along a panel's side, which keeps the file small. With more vertices than this, a cell
/// stands for several pairs.
pub(super) const MAX_CELLS: usize = 160;
/// The most cells along the side of the panel that enlarges noisy groups, where a cell is then one pixel.
/// Missing edges show only while a cell is a single pair.
pub(super) const MAX_FINE_CELLS: usize = SIDE as usize;
/// The smallest side, in pixels, at which a block is outlined. A smaller outline would hide its block.
const MIN_OUTLINE_SIDE: f64 = 5.0;
/// The number of opacities that show how many edges a cell holds.
const SHADES: u32 = 6;

/// One adjacency matrix, which displays as SVG elements.
pub(super) struct Panel<'a> {
    pub figure: &'a Figure<'a>,
    pub title: String,
    /// The vertices of the rows, and equally of the columns, in order.
    pub vertices: &'a [usize],
    pub view: View,
}

/// Which of a picture's matrices a panel shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    /// All the vertices, in the order of the input.
    AsRead,
    /// All the vertices, in the order of the arrangement. Another panel may show the first `enlarged`.
    Ordered { enlarged: Option<usize> },
    /// The first vertices of the arrangement.
    Enlarged,
}

/// One square of a panel, which stands for one or more pairs of vertices.
#[derive(Clone, Copy, Default)]
struct Cell {
    edges: u32,
    /// The number of the cell's edges that have a group's colour.
    coloured: u32,
    /// The group of the last such coloured edge that was added to the cell.
    group: usize,
    /// Whether the cell is a single pair that shares a group but is not an edge.
    is_missing: bool,
}

impl Panel<'_> {
    /// Returns the number of vertices along the side of one cell.
    pub fn vertices_per_cell(&self) -> usize {
        let is_fine = self.view == View::Enlarged && self.figure.noisy_groups.is_some();
        self.vertices.len().div_ceil(if is_fine { MAX_FINE_CELLS } else { MAX_CELLS }).max(1)
    }

    /// Returns whether the panel marks the edges that a group lacks.
    pub fn shows_missing_edges(&self) -> bool {
        self.groups_with_gaps().is_some()
    }

    /// Returns the noisy groups, if the panel is ordered by them and each of its cells is a single pair.
    fn groups_with_gaps(&self) -> Option<&Memberships<'_>> {
        let can_show_gaps = self.view != View::AsRead && self.vertices_per_cell() == 1;
        self.figure.noisy_groups.filter(|_| can_show_gaps)
    }

    /// Returns the width of one vertex's row or column, in pixels.
    fn pixels_per_vertex(&self) -> f64 {
        SIDE / self.vertices.len().max(1).next_multiple_of(self.vertices_per_cell()) as f64
    }

    /// Counts the edges in each cell, and returns the cells row by row.
    fn cells(&self) -> Vec<Vec<Cell>> {
        let vertices_per_cell = self.vertices_per_cell();
        let mut line_of = vec![None; self.figure.graph.order()];
        self.vertices
            .iter()
            .enumerate()
            .for_each(|(position, &vertex)| line_of[vertex] = Some(position / vertices_per_cell));
        let lines = self.vertices.len().div_ceil(vertices_per_cell);
        let mut cells = vec![vec![Cell::default(); lines]; lines];
        for (position, &vertex) in self.vertices.iter().enumerate() {
            for other in self.figure.graph.neighbours(vertex) {
                let Some(column) = line_of[other] else { continue };
                let cell = &mut cells[position / vertices_per_cell][column];
                cell.edges += 1;
                if let Some(group) = self.group_of_edge(vertex, other) {
                    cell.coloured += 1;
                    cell.group = group;
                }
            }
            if let Some(groups) = self.groups_with_gaps() {
                for (cell, &other) in cells[position].iter_mut().zip(self.vertices) {
                    cell.is_missing = cell.edges == 0
                        && other != vertex
                        && groups.shared(vertex, other).is_some();
                }
            }
        }
        cells
    }

    /// Returns the group whose colour the edge between `u` and `v` takes, if there is one.
    fn group_of_edge(&self, u: usize, v: usize) -> Option<usize> {
        let group_of = &self.figure.arrangement.group_of;
        match self.figure.noisy_groups {
            Some(groups) => groups.shared(u, v),
            None => group_of[u].filter(|&group| group_of[v] == Some(group)),
        }
    }

    /// Writes the cells as one SVG path for each colour and shade, made of horizontal runs of cells.
    fn write_cells(&self, out: &mut Formatter) -> fmt::Result {
        let cells = self.cells();
        let counts = || {
            cells.iter().flatten().map(|cell| f64::from(cell.edges)).filter(|&edges| edges > 0.0)
        };
        let min_edges = counts().fold(f64::INFINITY, f64::min);
        let max_edges = counts().fold(0.0, f64::max);
        // The scale is logarithmic, since the cells of a sparse graph differ by orders of magnitude.
        let shade = |edges: u32| {
            let share = if max_edges > min_edges {
                libm::log(f64::from(edges) / min_edges) / libm::log(max_edges / min_edges)
            } else {
                1.0
            };
            1 + (share * f64::from(SHADES - 1)).round() as u32
        };
        let uncoloured = if self.figure.noisy_groups.is_some() {
            palette::UNEXPLAINED
        } else {
            palette::OUTSIDE_BLOCKS
        };
        let paint = |cell: &Cell| match cell.edges {
            0 => cell.is_missing.then_some((palette::MISSING, SHADES)),
            edges if 2 * cell.coloured >= edges => {
                Some((palette::block_colour(cell.group), shade(edges)))
            }
            edges => Some((uncoloured, shade(edges))),
        };
        let mut paths = BTreeMap::<_, String>::new();
        for (y, row) in cells.iter().enumerate() {
            let mut x = 0;
            for run in row.chunk_by(|a, b| paint(a) == paint(b)) {
                if let Some(paint) = paint(&run[0]) {
                    write!(paths.entry(paint).or_default(), "M{x} {y}h{}", run.len())?;
                }
                x += run.len();
            }
        }
        let scale = self.pixels_per_vertex() * self.vertices_per_cell() as f64;
        writeln!(
            out,
            "<g transform=\"scale({scale:.5}) translate(0 0.5)\" shape-rendering=\"crispEdges\">"
        )?;
        for ((colour, shade), path) in paths {
            let opacity = f64::from(shade) / f64::from(SHADES);
            writeln!(out, "<path stroke=\"{colour}\" opacity=\"{opacity:.2}\" d=\"{path}\"/>")?;
        }
        writeln!(out, "</g>")
    }

    /// Returns each block that the panel shows, with the square that it takes.
    fn squares(&self) -> impl Iterator<Item = (&Block, Square)> {
        let (rows, scale) = (self.vertices.len(), self.pixels_per_vertex());
        let blocks = self.figure.arrangement.blocks.iter();
        blocks.take_while(move |block| block.positions.start < rows).map(move |block| {
            let (start, end) = (block.positions.start, block.positions.end.min(rows));
            (block, Square { corner: start as f64 * scale, side: (end - start) as f64 * scale })
        })
    }

    fn write_outlines(&self, out: &mut Formatter) -> fmt::Result {
        for (block, Square { corner, side }) in self.squares() {
            // The first block is outlined however small it is, so that the eye finds it.
            if side >= MIN_OUTLINE_SIDE || block.positions.start == 0 {
                let side = side.max(MIN_OUTLINE_SIDE);
                let colour = palette::block_colour(block.group);
                writeln!(
                    out,
                    "<rect x=\"{corner:.2}\" y=\"{corner:.2}\" width=\"{side:.2}\" height=\"{side:.2}\" fill=\"none\" stroke=\"{colour}\"/>"
                )?;
            }
        }
        Ok(())
    }

    /// Numbers the blocks of the listed groups. A block that is too small to outline is left to the
    /// enlarged panel, if that shows it.
    fn write_badges(&self, out: &mut Formatter) -> fmt::Result {
        let Some(list) = self.figure.list else { return Ok(()) };
        let enlarged = match self.view {
            View::Ordered { enlarged: Some(count) } => count,
            _ => 0,
        };
        let numbered = self.squares().filter(|(block, square)| {
            square.side >= MIN_OUTLINE_SIDE || block.positions.start >= enlarged
        });
        let badges = numbered.map_while(|(block, square)| Some((list.badge(block.group)?, square)));
        out.write_str(&badge::beside_blocks(&badges.collect::<Vec<_>>()))
    }
}

impl Display for Panel<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "<text y=\"-12\" font-size=\"14\">{}</text>", self.title)?;
        self.write_cells(out)?;
        writeln!(
            out,
            "<rect width=\"{SIDE}\" height=\"{SIDE}\" fill=\"none\" stroke=\"#444\" stroke-width=\"0.7\"/>"
        )?;
        if self.view != View::AsRead {
            self.write_outlines(out)?;
            self.write_badges(out)?;
        }
        Ok(())
    }
}
