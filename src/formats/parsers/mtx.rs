//! NIST's MatrixMarket: a banner, a size line, and then coordinates or a dense array.

use itertools::Itertools;

use super::sparse;
use super::sparse::Triple;
use crate::formats::document::{Data, Document, Parsed};
use crate::formats::grid::{Cell, Grid, MOST_COPIED, within};
use crate::formats::source::Source;
use crate::io::text::quote;
use crate::trusted::support::error::{Result, refuse};

fn banner(document: &Document) -> Option<String> {
    document
        .source
        .comments()
        .next()
        .map(str::to_lowercase)
        .filter(|line| line.starts_with("%%matrixmarket"))
}

pub(super) fn matches(document: &Document) -> bool {
    banner(document).is_some()
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let (source, banner) = (document.source, banner(document).unwrap_or_default());
    let [
        _,
        "matrix",
        layout @ ("coordinate" | "array"),
        field @ ("integer" | "unsigned-integer" | "real" | "double" | "pattern"),
        symmetry @ ("general" | "symmetric"),
    ] = banner.split_whitespace().take(6).collect_vec()[..]
    else {
        refuse!(
            "line 1: expected the MatrixMarket banner of a general or symmetric real matrix, not \
             {}",
            quote(&banner)
        );
    };
    let is_symmetric = symmetry == "symmetric";
    let mut lines = source.all_lines();
    let Some(size_line) = lines.next() else {
        refuse!("the matrix's size is missing")
    };
    let size = sparse::numbers(source, size_line)?;
    let data = match (layout, &size[..]) {
        (_, [height, width, ..]) if is_symmetric && height != width => {
            return Err(source.line_fault(size_line, "a symmetric matrix must be square"));
        }
        ("array", &[height @ (1..), width @ (1..)]) => {
            Data::Grid(dense(source, lines, (height, width), is_symmetric)?)
        }
        ("coordinate", &[height @ (1..), width @ (1..), count]) => {
            let words = if field == "pattern" { 2 } else { 3 };
            let entry = |line: &'a str| match line.split_whitespace().count() == words {
                true => Triple::of_words(source, line, 1),
                false => Err(source.line_fault(line, "it has the wrong number of entries")),
            };
            let found = lines.clone().count();
            if found as u64 != count {
                return Err(source.line_fault(
                    size_line,
                    format!("it states {count}, but {found} entries follow"),
                ));
            }
            let with_mirror_image = |entry: Triple<'a>| {
                let (row, column) = (entry.column, entry.row);
                let image = (is_symmetric && row != column).then_some(Triple {
                    row,
                    column,
                    ..entry
                });
                [entry].into_iter().chain(image)
            };
            let entries = lines.map(entry).map_ok(with_mirror_image).flatten_ok();
            Data::Bits(sparse::matrix(
                source,
                entries,
                Some((height, width)),
                None,
            )?)
        }
        _ => return Err(source.line_fault(size_line, "the matrix's size is missing or wrong")),
    };
    Ok(Parsed::of(data))
}

/// Entries column by column. A symmetric matrix gives each column from the diagonal down.
fn dense<'a>(
    source: &Source,
    lines: impl Iterator<Item = &'a str>,
    (height, width): (u64, u64),
    is_symmetric: bool,
) -> Result<Grid> {
    let cell = |line| match sparse::numbers(source, line)?[..] {
        [value] => Ok(Cell::of_value(source.span(line).start, value)),
        _ => Err(source.line_fault(line, "it has the wrong number of entries")),
    };
    within(MOST_COPIED, height.saturating_mul(width), "entries")?;
    let cells: Vec<Cell> = lines.map(cell).try_collect()?;
    let (height, width) = (height as usize, width as usize);
    let due = if is_symmetric {
        height * (height + 1) / 2
    } else {
        height * width
    };
    if cells.len() != due {
        refuse!(
            "it has {} entries, but its size line calls for {due}",
            cells.len()
        );
    }
    let entry = |(row, column): (usize, usize)| match is_symmetric {
        true => {
            let (row, column) = (row.max(column), row.min(column));
            cells[column * height + row - column * (column + 1) / 2]
        }
        false => cells[column * height + row],
    };
    Ok(Grid::of_width(
        itertools::iproduct!(0..height, 0..width)
            .map(entry)
            .collect(),
        width,
    ))
}
