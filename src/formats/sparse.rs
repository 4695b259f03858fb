//! Reading the sparse formats: MatrixMarket, and MacKay's alist.

use itertools::Itertools;

use super::cells::value;
use super::text::quote;
use super::{Data, Form, Parsed};
use crate::code::matrix::Matrix;
use crate::error::{Error, Result, refuse};

/// A line's number, and its numbers.
type Line = (usize, Vec<usize>);

fn lines(text: &str) -> impl Iterator<Item = Result<Line>> {
    text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).map(|(line, number)| {
        let entry = |word| {
            value(word, 10).ok_or_else(|| {
                Error::Invalid(format!("line {number}: {} is not a whole number", quote(word)))
            })
        };
        Ok((
            number,
            line.split_whitespace()
                .map(|word| entry(word).map(|x| x.min(u32::MAX.into()) as usize))
                .try_collect()?,
        ))
    })
}

/// The matrix, if the file is in one of these formats.
pub(super) fn parse(text: &str, comments: &[&str]) -> Result<Option<Parsed>> {
    let banner = comments
        .first()
        .map(|comment| comment.to_lowercase())
        .filter(|comment| comment.starts_with("%%matrixmarket"));
    if let Some(banner) = banner {
        return Ok(Some(Parsed::bare(Data::Bits(matrix_market(text, &banner)?))));
    }
    let Ok(Some([(_, size), (_, most), (_, by_column), (_, by_row)])) =
        lines(text).process_results(|mut lines| lines.next_array())
    else {
        return Ok(None);
    };
    let heaviest = [&by_column, &by_row].map(|weights| weights.iter().copied().max().unwrap_or(0));
    if size != [by_column.len(), by_row.len()] || most != heaviest || lines(text).nth(4).is_none() {
        return Ok(None);
    }
    let matrix =
        alist(lines(text).skip(4), &by_column, &by_row).map_err(|error| error.at("as an alist file"))?;
    // The format is made for parity-check matrices, but our own comment may say otherwise.
    Ok(Some(Parsed {
        form: comments.is_empty().then_some(Form::ParityCheck),
        ..Parsed::bare(Data::Bits(matrix))
    }))
}

fn matrix_market(text: &str, banner: &str) -> Result<Matrix> {
    let [_, "matrix", layout @ ("coordinate" | "array"), field @ ("integer" | "real" | "pattern"), "general"] =
        banner.split_whitespace().collect_vec()[..]
    else {
        refuse!("line 1: only a general integer, real or pattern matrix is read, not {}", quote(banner));
    };
    let mut lines = lines(text);
    let (number, size) = lines.next().transpose()?.unwrap_or_default();
    let (height, width, stated) = match (layout, &size[..]) {
        ("coordinate", &[height @ (1..), width @ (1..), entries]) => (height, width, entries),
        ("array", &[height @ (1..), width @ (1..)]) => (height, width, height.saturating_mul(width)),
        _ => refuse!("line {number}: the matrix's size is missing or wrong"),
    };
    let (mut matrix, mut count) = (Matrix::zero(height, width)?, 0);
    for line in lines {
        let (number, entry) = line?;
        let (row, column, bit) = match (layout, field, &entry[..]) {
            ("array", _, &[bit]) => (count % height + 1, count / height + 1, bit),
            ("coordinate", "pattern", &[row, column]) => (row, column, 1),
            ("coordinate", "integer" | "real", &[row, column, bit]) => (row, column, bit),
            _ => refuse!("line {number}: it has the wrong number of entries"),
        };
        if !(1..=height).contains(&row)
            || !(1..=width).contains(&column)
            || bit > 1
            || matrix.get(row - 1, column - 1)
        {
            refuse!("line {number}: the entry is repeated, outside the matrix, or neither 0 nor 1");
        }
        if bit == 1 {
            matrix.set(row - 1, column - 1);
        }
        count += 1;
    }
    if count != stated {
        refuse!("it has {count} entries, but line {number} states {stated}");
    }
    Ok(matrix)
}

fn alist(lines: impl Iterator<Item = Result<Line>>, by_column: &[usize], by_row: &[usize]) -> Result<Matrix> {
    // Zeros only pad, and a list without ones may be a blank line.
    let mut lists = lines
        .update(|line| line.iter_mut().for_each(|(_, list)| list.retain(|&place| place > 0)))
        .filter_ok(|line| !line.1.is_empty());
    let mut halves =
        [Matrix::zero(by_row.len(), by_column.len())?, Matrix::zero(by_row.len(), by_column.len())?];
    for (half, (weights, limit)) in
        [(by_column, by_row.len()), (by_row, by_column.len())].into_iter().enumerate()
    {
        for (i, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > 0) {
            let (number, list) = lists.next().ok_or(Error::Invalid("it ends too soon".into()))??;
            if list.len() != weight || !list.iter().all_unique() || list.iter().any(|&place| place > limit) {
                refuse!("line {number}: expected {weight} different positions from 1 to {limit}");
            }
            list.iter().for_each(|place| {
                if half == 0 { halves[0].set(place - 1, i) } else { halves[1].set(i, place - 1) }
            });
        }
    }
    let [matrix, by_rows] = halves;
    if matrix != by_rows || lists.next().is_some() {
        refuse!("its lists by column and by row disagree");
    }
    Ok(matrix)
}
