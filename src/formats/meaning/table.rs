//! Integers in rows and columns: the pairs of a function, or a table that is no single list.

use itertools::Itertools;

use super::numbers::List;
use crate::formats::Hints;
use crate::formats::grid::{Cell, Layout};
use crate::formats::text::{is_one_of, quote};
use crate::trusted::support::error::{Result, refuse};

/// The values row by row.
fn rows<'l>(list: &'l List) -> Vec<&'l [u64]> {
    let mut rest = &list.values[..];
    let take = |row: &[Cell]| {
        let values;
        (values, rest) = rest.split_at(row.len());
        values
    };
    list.grid.rows().map(take).collect()
}

/// F(0), F(1), ..., if two columns, or two rows, list each x of a space once with its F(x).
pub(super) fn of_pairs(list: &List) -> Option<Vec<u64>> {
    let rows = rows(list);
    let x = usize::from(
        list.header
            .get(1)
            .is_some_and(|name| is_one_of(&["x", "in", "input"], name)),
    );
    let pairs: Vec<(u64, u64)> = match rows[..] {
        _ if rows.iter().all(|row| row.len() == 2) => {
            rows.iter().map(|row| (row[x], row[1 - x])).collect()
        }
        [xs, values] if xs.len() == values.len() => {
            xs.iter().copied().zip(values.iter().copied()).collect()
        }
        _ => return None,
    };
    let count = pairs.len() as u64;
    let (xs, values): (Vec<u64>, Vec<u64>) = pairs.into_iter().sorted().unzip();
    let is_function = count >= 4 && count.is_power_of_two() && xs.into_iter().eq(0..count);
    (is_function && values.iter().all(|&value| value < count)).then_some(values)
}

/// Pairs that are no function, as in a file cut short, must not pass for a table twice as long.
pub(super) fn require_no_pairs(list: &List, hints: &Hints) -> Result<()> {
    let rows = rows(list);
    let has_two_columns = rows.len() > 2 && rows.iter().all(|row| row.len() == 2);
    let has_row_of_arguments =
        rows.len() == 2 && rows[0].len() > 2 && rows[0].iter().copied().eq(0..rows[0].len() as u64);
    if hints.column.is_none() && (has_two_columns || has_row_of_arguments) {
        refuse!(
            "as pairs (x, F(x)) it needs each x below 2^m once, with F(x) below 2^m; if it is one \
             list, say --column all"
        );
    }
    Ok(())
}

/// Refuses numbers that may be a table, or have a heading among them.
pub(super) fn require_one_list(list: &List, hints: &Hints) -> Result<()> {
    let rows = rows(list);
    let (height, width) = (rows.len(), rows[0].len());
    let has_columns = height > 1 && rows.iter().any(|row| row.len() > 1);
    if list.grid.layout == Layout::Rows && has_columns && list.header.is_empty() {
        refuse!(
            "it holds {height} bracketed lists that are not all of 0 and 1; keep the one set, or \
             say --column NUMBER"
        );
    }
    if hints.column.is_some() {
        return Ok(());
    }
    if let Some(heading) = list.heading.filter(|it| {
        width == 1 && is_one_of(&["index", "id", "row", "no", "nr"], it.trim_matches('"'))
    }) {
        refuse!(
            "its one column is headed {}: if that holds the points, say --column all",
            quote(heading)
        );
    }
    if list.grid.layout == Layout::Lines {
        require_no_size_line(list, &rows)?;
        require_no_thousands(list)?;
    }
    // A column that mostly counts up is an index.
    let counts_up = |column: usize| {
        let values = rows.iter().filter_map(|row| row.get(column));
        2 * values
            .tuple_windows()
            .filter(|&(a, b)| a.checked_add(1) == Some(*b))
            .count()
            > height
    };
    // A first row 0, 1, 2, 3 is how pandas names columns, and no start of a Sidon set.
    let has_default_names = has_columns && width > 3 && rows[0].iter().copied().eq(0..width as u64);
    if list.header.len() > 1
        || has_default_names
        || (has_columns && width > 1 && (0..width.min(8)).any(counts_up))
    {
        let names = if list.header.is_empty() {
            String::new()
        } else {
            format!(" ({})", list.header.iter().take(12).join(", "))
        };
        refuse!(
            "it is a table of {width} columns{names}. Which holds the points? Say --column NAME, \
             --column NUMBER or --column all"
        );
    }
    Ok(())
}

/// A short first line may give t and n, and so add points that are none.
fn require_no_size_line(list: &List, rows: &[&[u64]]) -> Result<()> {
    const ADVICE: &str = "make it a # comment, or say --column all";
    let [first, second, ..] = rows else {
        return Ok(());
    };
    let before_second = &list.source.text[..list.grid.cells[first.len()].start as usize];
    let is_continued = before_second.trim_end().ends_with([',', '\\', ';']);
    if let Some(label) = list.label.filter(|_| first.len() < 4 && !is_continued) {
        refuse!(
            "the numbers after {} may be a heading or points: {ADVICE}",
            quote(label)
        );
    }
    let others = (list.values.len() - first.len()) as u64;
    let stands_apart = second.len() != first.len() || first[0] > second[0];
    if first.len() <= 3 && others > 3 && stands_apart && first.contains(&others) {
        refuse!("the first line may give the size, {others}, or hold points: {ADVICE}");
    }
    if first.len() == 1 && first[0] != 0 && second.len() > 3 {
        refuse!("the lone number on the first line may be a size or a point: {ADVICE}");
    }
    Ok(())
}

/// In a column of numbers, 1,280 is one number.
fn require_no_thousands(list: &List) -> Result<()> {
    let length = |cell: &Cell| cell.word(&list.source.whole).map_or(0, str::len);
    let is_grouped = |row: &[Cell]| {
        let is_joined = |(a, b): (&Cell, &Cell)| {
            length(b) == 3 && b.start as usize == a.start as usize + length(a) + 1
        };
        row.len() == 1
            || (row.len() <= 3 && length(&row[0]) <= 3 && row.iter().tuple_windows().all(is_joined))
    };
    let rows = || list.grid.rows();
    if rows().filter(|row| row.len() == 1).count() > 1
        && rows().all(is_grouped)
        && let Some(row) = rows().find(|row| row.len() > 1)
    {
        let cause = "this may be one number with its thousands marked: remove the mark, or say \
                     --column all";
        return Err(list.source.fault(row[0].start as usize, cause));
    }
    Ok(())
}
