//! MacKay's alist: the size, the greatest weights, all weights, and the ones by column, then by
//! row.

use itertools::Itertools;

use super::sparse::numbers;
use super::{Data, Document, Parsed};
use crate::code::matrix::Matrix;
use crate::formats::source::Source;
use crate::trusted::support::error::{Result, refuse};

/// The weights of the columns and of the rows.
fn weights(source: &Source) -> Result<[Vec<u64>; 2]> {
    let Some(lines) = source.all_lines().next_array::<4>() else {
        refuse!("it ends within the four lines of its header")
    };
    let size = numbers(source, lines[0])?;
    let &[width, height] = &size[..] else {
        return Err(source.line_fault(lines[0], "expected the numbers of columns and rows"));
    };
    let [heaviest, by_column, by_row] = [
        numbers(source, lines[1])?,
        numbers(source, lines[2])?,
        numbers(source, lines[3])?,
    ];
    for (line, weights, count) in [
        (lines[1], &heaviest, 2),
        (lines[2], &by_column, width),
        (lines[3], &by_row, height),
    ] {
        if weights.len() as u64 != count {
            return Err(source.line_fault(line, format!("expected {count} weights")));
        }
    }
    if [&by_column, &by_row]
        .iter()
        .zip(heaviest)
        .any(|(weights, most)| weights.iter().any(|&weight| weight > most))
    {
        return Err(source.line_fault(lines[1], "a weight below is greater than these"));
    }
    Ok([by_column, by_row])
}

pub(super) fn matches(document: &Document) -> bool {
    let starts_with_size = document
        .source
        .all_lines()
        .next()
        .is_some_and(|line| line.split_whitespace().take(3).count() == 2);
    let has_header =
        || weights(document.source).is_ok_and(|[columns, rows]| total(&columns) == total(&rows));
    starts_with_size
        && (document.has_extension("alist")
            || (document.source.all_lines().nth(4).is_some() && has_header()))
}

fn total(weights: &[u64]) -> u128 {
    weights.iter().copied().map(u128::from).sum()
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    matrix(document.source)
        .map(|matrix| Parsed::of(Data::Bits(matrix)))
        .map_err(|error| error.at("as an alist file"))
}

fn matrix(source: &Source) -> Result<Matrix> {
    let [by_column, by_row] = weights(source)?;
    // Zeros only pad, and a list without ones may be a blank line.
    let has_ones = |line: &&str| line.split_whitespace().any(|word| word != "0");
    let mut lines = source.all_lines().skip(4).filter(has_ones).peekable();
    let matrix = lists(source, &mut lines, &by_column, by_row.len())?.transposed()?;
    // Many programs leave out the lists by row, which say nothing new.
    let rows_agree = match lines.peek() {
        None => by_row
            .iter()
            .enumerate()
            .all(|(row, &weight)| matrix.support(row).count() as u64 == weight),
        Some(_) => lists(source, &mut lines, &by_row, by_column.len())? == matrix,
    };
    if !rows_agree || lines.next().is_some() {
        refuse!("its lists by column and by row disagree");
    }
    Ok(matrix)
}

/// The matrix with one row for each list of positions.
fn lists<'a>(
    source: &Source,
    lines: &mut impl Iterator<Item = &'a str>,
    weights: &[u64],
    width: usize,
) -> Result<Matrix> {
    let mut matrix = Matrix::zero(weights.len(), width)?;
    for (row, &weight) in weights
        .iter()
        .enumerate()
        .filter(|(_, weight)| **weight > 0)
    {
        let Some(line) = lines.next() else {
            refuse!("it ends too soon")
        };
        let mut places = numbers(source, line)?;
        places.retain(|&place| place > 0);
        if places.len() as u64 != weight
            || !places.iter().all_unique()
            || places.iter().any(|&place| place > width as u64)
        {
            return Err(source.line_fault(
                line,
                format!("expected {weight} different positions from 1 to {width}"),
            ));
        }
        places
            .iter()
            .for_each(|&place| matrix.set(row, place as usize - 1));
    }
    Ok(matrix)
}
