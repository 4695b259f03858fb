//! MacKay's alist: the size, the greatest weights, all weights, and the ones by column, then by
//! row. Some programs leave out the weights, or the lists by row.

use itertools::Itertools;

use super::sparse::numbers;
use crate::code::matrix::{Matrix, check_matrix_size};
use crate::formats::document::{Data, Document, Parsed};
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
    let has_lists = || document.source.all_lines().nth(4).is_some();
    starts_with_size
        && (document.has_extension("alist")
            || (has_lists() && (has_header() || without_weights(document.source).is_some())))
}

fn total(weights: &[u64]) -> u128 {
    weights.iter().copied().map(u128::from).sum()
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let source = document.source;
    matrix(source)
        .or_else(|error| without_weights(source).ok_or(error))
        .map(|matrix| Parsed::of(Data::Bits(matrix)))
        .map_err(|error| error.at("as an alist file"))
}

/// The matrix of a file that has a line for each column, and perhaps for each row, right after its
/// size or its greatest weights. With no weights to check, all else must fit exactly.
fn without_weights(source: &Source) -> Option<Matrix> {
    bare_lists(source, true)
        .or_else(|| bare_lists(source, false).filter(|it| it.height() < it.width()))
}

fn bare_lists(source: &Source, has_greatest: bool) -> Option<Matrix> {
    let mut lines = source.all_lines();
    let mut pair = || <[u64; 2]>::try_from(numbers(source, lines.next()?).ok()?).ok();
    let [width, height] = pair()?.map(|size| size.min(1 << 28) as usize);
    let greatest = if has_greatest { Some(pair()?) } else { None };
    let count = lines.clone().count();
    if ![width, width + height].contains(&count) || width == 0 {
        return None;
    }
    let mut read = |count: usize, length: usize| {
        // Zeros pad only the end of a list. In a file that counts from 0 they would come first.
        let weight = |line| {
            let places = numbers(source, line).ok()?;
            let weight = places.iter().take_while(|&&place| place > 0).count();
            places[weight..]
                .iter()
                .all(|&place| place == 0)
                .then_some(weight as u64)
        };
        check_matrix_size(count as u64, length as u64).ok()?;
        let weights: Vec<u64> = lines
            .clone()
            .take(count)
            .map(weight)
            .collect::<Option<_>>()?;
        let mut lists_with_ones = lines.by_ref().take(count).filter(|line| has_ones(line));
        let matrix = lists(source, &mut lists_with_ones, &weights, length).ok()?;
        lists_with_ones.next().is_none().then_some(matrix)
    };
    let by_column = read(width, height)?;
    let by_row = by_column.transposed().ok()?;
    let weights = |it: &Matrix| {
        (0..it.height())
            .map(|row| it.support(row).count() as u64)
            .collect_vec()
    };
    let (columns, rows) = (weights(&by_column), weights(&by_row));
    let found = [columns.iter().max()?, rows.iter().max()?].map(u64::clone);
    let rows_agree = count == width || read(height, width)? == by_row;
    (rows_agree && !rows.contains(&0) && greatest.is_none_or(|it| it == found)).then_some(by_row)
}

/// Zeros only pad, and a list without ones may be a blank line.
fn has_ones(line: &str) -> bool {
    line.split_whitespace().any(|word| word != "0")
}

fn matrix(source: &Source) -> Result<Matrix> {
    let [by_column, by_row] = weights(source)?;
    let lines = source.all_lines().skip(4).inspect(|line| source.used(line));
    let mut lines = lines.filter(|line| has_ones(line)).peekable();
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
        places.sort_unstable();
        if places.len() as u64 != weight
            || !places.iter().tuple_windows().all(|(a, b)| a < b)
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
