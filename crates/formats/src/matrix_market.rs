//! Matrix Market: a banner, a line of sizes, and the entries. An entry that is not zero is an edge,
//! or with two modes says that its row is in its column's group.

use std::io::{self, Write};

use rigclique_graph::Graph;

use crate::draft::{Draft, Pairs};
use crate::error::{Error, Result, counted, quote};
use crate::text::{self, real_number, whole_number, words};
use crate::{Names, ReadOptions, limits::check_order, write::edge_lines};

/// The banner's line, and its text in lower case. Many files have one `%` where two belong.
fn banner(text: &str) -> Option<(usize, String)> {
    let comments = text::lines(text).take(20).filter(|(_, line)| line.starts_with('%'));
    let mut lower = comments
        .map(|(number, line)| (number, line.trim_start_matches(['%', ' ']).to_ascii_lowercase()));
    lower.find(|(_, line)| line.starts_with("matrixmarket"))
}

pub(crate) fn recognises(text: &str) -> bool {
    banner(text).is_some()
}

pub(crate) fn read(text: &str, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Draft> {
    let (banner_line, banner) = banner(text).unwrap_or_else(|| {
        notes.push("took it for coordinates, as it has no banner".to_owned());
        (0, String::new())
    });
    let says = |word: &str| banner.contains(word);
    let mirrored = says("symmetric") || says("hermitian");
    let mut lines = text::content(text)
        .filter(|&(number, line)| number > banner_line && words(line).next().is_some());
    let (size_line, sizes) = lines.next().ok_or_else(|| {
        Error::at(banner_line.max(1), "the file is truncated: there is no line of sizes")
    })?;
    let mut sizes = words(sizes);
    let mut size = |what| whole_number(sizes.next(), what, size_line);
    let (rows, columns) = (
        check_order(size("the number of rows")?, size_line)?,
        check_order(size("the number of columns")?, size_line)?,
    );
    if rows != columns && (mirrored || !options.two_mode) {
        return Err(Error::at(
            size_line,
            format!(
                "a {rows} × {columns} matrix is not square; if it is `general`, with a column for each group, pass --two-mode"
            ),
        ));
    }

    // An array lists its entries by column, from this row of each.
    let first_row = |column: usize| if mirrored { column + usize::from(says("skew")) } else { 0 };
    let array_length = || (0..columns).map(|column| (rows - first_row(column)) as u64).sum();
    let mut places = (0..columns)
        .flat_map(|column| (first_row(column)..rows).map(move |row| [row as u32, column as u32]));
    let (array, complex, pattern) = (says("array"), says("complex"), says("pattern"));
    let declared = if array { array_length() } else { size("the number of entries")? };

    let (mut pairs, mut listed, mut zeros, mut last_line) = (Pairs::default(), 0, 0, size_line);
    for (number, line) in lines {
        // A comma is a delimiter only where blanks are not; otherwise it is a decimal comma.
        let delimiter = if line.contains(';') || line.contains([' ', '\t']) && !line.contains(", ")
        {
            ';'
        } else {
            ','
        };
        let mut words = line.split([' ', '\t', delimiter]).filter(|word| !word.is_empty());
        let [row, column] = match array {
            true => places
                .next()
                .filter(|_| listed < declared)
                .ok_or_else(|| Error::at(number, "the array has too many entries"))?,
            false => [
                text::vertex(words.next(), rows, number)?,
                text::vertex(words.next(), columns, number)?,
            ],
        };
        let (mut values, mut nonzero) = (0, false);
        for word in words.take(usize::from(!pattern) + usize::from(complex)) {
            let not_a_number = || {
                Error::at(number, format!("expected the entry's value, but found {}", quote(word)))
            };
            let value = real_number(word)
                .or(word.parse().ok().filter(|value: &f64| value.is_infinite()))
                .ok_or_else(not_a_number)?;
            (values, nonzero) = (values + 1, nonzero || value != 0.0);
        }
        if values > 0 && !nonzero {
            zeros += 1;
        } else {
            pairs.push([row, column])?;
            if mirrored && options.two_mode && row != column {
                pairs.push([column, row])?;
            }
        }
        (listed, last_line) = (listed + 1, number);
    }

    if listed < declared && !(mirrored && !array && 2 * listed == declared) {
        return Err(Error::at(
            last_line,
            format!(
                "the file is truncated: it ends after {listed} of {declared} entries (if it is whole, correct line {size_line})"
            ),
        ));
    }
    if listed != declared {
        notes.push(format!("the header says {declared} entries but the file lists {listed}"));
    }
    if zeros > 0 && !array {
        notes.push(format!("dropped {}", counted(zeros, "stored zero")));
    }
    Ok(Draft {
        groups: options.two_mode.then(|| Names::numbered(1, columns)),
        ..Draft::new(pairs, Names::numbered(1, rows))
    })
}

pub(crate) fn write(graph: &dyn Graph, out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "%%MatrixMarket matrix coordinate pattern symmetric\n{0} {0} {1}",
        graph.order(),
        graph.edge_count()
    )?;
    edge_lines(graph, ["", " ", "\n"], out)
}
