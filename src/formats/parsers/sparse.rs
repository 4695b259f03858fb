//! Sparse matrices as SciPy, MATLAB and Octave print them: a line `(row, column) value` for each
//! one.

use itertools::Itertools;

use crate::code::matrix::{Matrix, check_matrix_size};
use crate::formats::document::{Data, Document, Parsed};
use crate::formats::grid::{MOST_COPIED, within};
use crate::formats::numeral;
use crate::formats::source::{MOST_REMARKS, Source};
use crate::io::text::quote;
use crate::trusted::support::error::{Error, Result, refuse};

/// The whole numbers of a line.
pub(super) fn numbers(source: &Source, line: &str) -> Result<Vec<u64>> {
    let number = |word| {
        let value = numeral::value(word, 10).or(numeral::truth(word).map(u64::from));
        value.ok_or_else(|| {
            source.line_fault(line, format!("{} is not a whole number", quote(word)))
        })
    };
    source.used(line);
    let numbers: Vec<u64> = line
        .split_whitespace()
        .take(MOST_COPIED + 1)
        .map(number)
        .try_collect()?;
    within(MOST_COPIED, numbers.len(), "numbers in a line").map(|()| numbers)
}

/// One entry of a sparse matrix, with its row and column counted from 0.
#[derive(Clone, Copy)]
pub(super) struct Triple<'a> {
    pub(super) line: &'a str,
    pub(super) row: u64,
    pub(super) column: u64,
    pub(super) value: u64,
}

impl<'a> Triple<'a> {
    /// From a line `row column value`, or `row column` for a 1, that counts from `base`.
    pub(super) fn of_words(source: &Source, line: &'a str, base: u64) -> Result<Self> {
        match numbers(source, line)?[..] {
            [row, column] => Ok(Self::new(line, [row, column, 1], base)),
            [row, column, value] => Ok(Self::new(line, [row, column, value], base)),
            _ => Err(source.line_fault(line, "it has the wrong number of entries")),
        }
    }

    fn new(line: &'a str, [row, column, value]: [u64; 3], base: u64) -> Self {
        // A place before the first wraps round, and so lies outside any matrix.
        Self {
            line,
            row: row.wrapping_sub(base),
            column: column.wrapping_sub(base),
            value,
        }
    }

    fn printed(line: &'a str) -> Option<Self> {
        let (place, value) = line.strip_prefix('(')?.split_once(')')?;
        let (row, column) = place.split_once(',')?;
        // SciPy counts from 0. Octave adds an arrow, MATLAB leaves out the space, and both count
        // from 1.
        let base = u64::from(value.contains("->") || !column.starts_with(' '));
        let value = value
            .trim_start_matches([' ', '\t'])
            .trim_start_matches("->")
            .trim();
        let value = numeral::value(value, 10).or(numeral::truth(value).map(u64::from))?;
        Some(Self::new(
            line,
            [row.trim().parse().ok()?, column.trim().parse().ok()?, value],
            base,
        ))
    }
}

/// The matrix with these entries. Without a stated shape it ends at its last row and column.
pub(super) fn matrix<'a>(
    source: &Source,
    entries: impl Iterator<Item = Result<Triple<'a>>> + Clone,
    shape: Option<(u64, u64)>,
    count: Option<u64>,
) -> Result<Matrix> {
    // The entries are read twice, since a list of them would take ten times the room of the text.
    let (found, extent) =
        entries
            .clone()
            .try_fold((0, (0, 0)), |(found, (height, width)), entry| {
                let Triple { row, column, .. } = entry?;
                let extent = (
                    row.saturating_add(1).max(height),
                    column.saturating_add(1).max(width),
                );
                Ok::<_, Error>((found + 1, extent))
            })?;
    if let Some(count) = count.filter(|&count| count != found) {
        refuse!("it has {found} entries, but its header states {count}");
    }
    let (height, width) = shape.unwrap_or(extent);
    if height == 0 || width == 0 {
        refuse!("it holds no set or matrix");
    }
    check_matrix_size(height, width)?;
    let mut matrix = Matrix::zero(height as usize, width as usize)?;
    for entry in entries {
        let Triple {
            line,
            row,
            column,
            value,
        } = entry?;
        source.used(line);
        if row >= height
            || column >= width
            || value > 1
            || matrix.get(row as usize, column as usize)
        {
            return Err(source.line_fault(
                line,
                "the entry is repeated, outside the matrix, or neither 0 nor 1",
            ));
        }
        if value == 1 {
            matrix.set(row as usize, column as usize);
        }
    }
    Ok(matrix)
}

pub(super) fn matches(document: &Document) -> bool {
    document
        .source
        .all_lines()
        .take(MOST_REMARKS)
        .any(|line| Triple::printed(line).is_some())
}

/// The numbers in the header from this word on.
fn numbers_from(header: &str, word: &str) -> Vec<u64> {
    let rest = header.split_once(word).map_or("", |(_, rest)| rest);
    rest.split(|c: char| !c.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .take(4)
        .collect()
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let source = document.source;
    let mut lines = source.all_lines().peekable();
    let remarks = lines
        .peeking_take_while(|line| !line.starts_with('('))
        .take(MOST_REMARKS)
        .collect_vec();
    let entry = |line| {
        Triple::printed(line).ok_or_else(|| {
            source.line_fault(
                line,
                "this is no `(row, column) value`; were entries left out?",
            )
        })
    };
    // Numbers that are no entry and no heading are data in some other layout.
    if let Some(line) = remarks
        .iter()
        .find(|line| !line.contains(char::is_alphabetic) && line.contains(char::is_numeric))
    {
        entry(line)?;
    }
    let header = remarks.join(" ");
    // SciPy: "with 8 stored elements and shape (4, 5)". Octave: "(rows = 4, cols = 5, nnz = 8
    // [40%])". MATLAB: "4x5 sparse double matrix (8 nonzeros)".
    let before_sparse = header
        .split_once(" sparse")
        .and_then(|(start, _)| start.rsplit(' ').next()?.split_once('x'));
    let (shape, count) = match (
        &numbers_from(&header, "with ")[..],
        &numbers_from(&header, "rows =")[..],
        before_sparse,
    ) {
        (&[count, height, width], ..) | (_, &[height, width, count, ..], _) => {
            (Some((height, width)), Some(count))
        }
        (.., Some((height, width))) => (
            height.parse().ok().zip(width.parse().ok()),
            numbers_from(&header, "(").first().copied(),
        ),
        _ => (None, None),
    };
    let matrix = matrix(source, lines.map(entry), shape, count)?;
    let note = shape
        .is_none()
        .then(|| "it states no size, so any last rows or columns of zeros are lost".into());
    Ok(Parsed {
        remarks,
        notes: note.into_iter().collect(),
        ..Parsed::of(Data::Bits(matrix))
    })
}
