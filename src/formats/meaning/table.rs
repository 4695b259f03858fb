//! Integers in rows and columns: the pairs of a function, or a table that is no single list.

use itertools::Itertools;

use super::numbers::List;
use crate::formats::grid::{Cell, Layout, MOST_PARTS};
use crate::formats::hints::Hints;
use crate::io::text::{is_one_of, quote};
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::limits::SET_DIMENSION;

/// The values row by row.
fn rows<'l>(list: &'l List) -> impl Iterator<Item = &'l [u64]> + Clone {
    list.grid
        .rows()
        .scan(&list.values[..], |rest, row| rest.split_off(..row.len()))
}

fn counts_from_zero(row: &[u64]) -> bool {
    row.iter().copied().eq(0..row.len() as u64)
}

/// F(0), F(1), ..., if two columns, or two rows, list each x of a space once with its F(x). With it
/// comes a note if the two might as well be two tables.
pub(super) fn of_pairs(list: &List, hints: &Hints) -> Result<Option<(Vec<u64>, Option<String>)>> {
    let count = list.values.len() / 2;
    let least = if hints.meaning.is_some() { 2 } else { 4 };
    if !count.is_power_of_two() || !(least..=MOST_PARTS).contains(&count) {
        return Ok(None);
    }
    let is_x = |name: &&str| is_one_of(&["x", "in", "input", "i"], name);
    let x = usize::from(list.header.get(1).is_some_and(is_x));
    let pairs: Vec<(u64, u64)> = match rows(list).collect_vec()[..] {
        ref rows if rows.iter().all(|row| row.len() == 2) => {
            rows.iter().map(|row| (row[x], row[1 - x])).collect()
        }
        // A first row in any other order is a table of its own.
        [xs, values] if xs.len() == values.len() && counts_from_zero(xs) => {
            xs.iter().copied().zip(values.iter().copied()).collect()
        }
        _ => return Ok(None),
    };
    let is_in_order = pairs.is_sorted();
    let (xs, values): (Vec<u64>, Vec<u64>) = pairs.into_iter().sorted().unzip();
    let is_too_large = |&value: &u64| value >= count as u64 && hints.meaning.is_none();
    if !counts_from_zero(&xs) || values.iter().any(is_too_large) {
        return Ok(None);
    }
    let may_be_tables = !is_in_order && !list.header.iter().any(is_x);
    if may_be_tables && !list.header.is_empty() && hints.meaning.is_none() {
        refuse!(
            "its columns may be two tables: say --column NAME, or --as sbox if they are x and F(x)"
        );
    }
    let note = "took its two columns for x and F(x): if they are two tables, say --column NUMBER";
    let is_unnamed = may_be_tables && list.grid.layout == Layout::Lines;
    Ok(Some((values, is_unnamed.then(|| note.into()))))
}

/// Pairs that are no function, as in a file cut short, must not pass for a table twice as long.
pub(super) fn require_no_pairs(list: &List, hints: &Hints) -> Result<()> {
    let (height, first) = (list.grid.height(), rows(list).next().unwrap_or_default());
    let has_two_columns = height > 2 && rows(list).all(|row| row.len() == 2);
    let has_row_of_arguments = height == 2 && first.len() > 2 && counts_from_zero(first);
    if hints.column.is_none() && (has_two_columns || has_row_of_arguments) {
        refuse!(
            "as pairs (x, F(x)) it needs each x below 2^m once; if it is one \
             list, say --column all"
        );
    }
    Ok(())
}

/// Refuses several tables of S-boxes, which must not pass for one that is as long as all of them.
/// They show by their values, which are all below the length of one.
pub(super) fn require_one_table(list: &List, hints: &Hints) -> Result<()> {
    let (count, height) = (list.values.len(), list.grid.height());
    let largest = list
        .values
        .iter()
        .max()
        .map_or(0, |&it| it.min(1 << SET_DIMENSION) as usize);
    let length = (largest + 1).next_power_of_two();
    let starts = list.grid.rows().map(|row| row[0].start()).tuple_windows();
    let is_parted = |(above, below): (usize, usize)| {
        list.source
            .text
            .get(above..below)
            .is_some_and(|it| it.matches('\n').count() > 1)
    };
    let has_parts = match list.grid.layout {
        Layout::Wrapped => false,
        _ if height == count => starts.into_iter().any(is_parted),
        // Ragged rows of very small numbers are rather a matrix over another field.
        _ => height > 1 && (length >= 8 || rows(list).all(|row| length.is_multiple_of(row.len()))),
    };
    let are_pairs = rows(list).all(|row| row.len() == 2);
    if hints.column.is_none()
        && has_parts
        && !are_pairs
        && length >= 4
        && count > length
        && count.is_multiple_of(length)
    {
        refuse!(
            "it may hold {} tables of {length} values, and one S-box is read here: keep one, or if \
             it is one table, say --as sbox --column all",
            count / length
        );
    }
    Ok(())
}

/// Refuses numbers that may be a table, or have a heading among them.
pub(super) fn require_one_list(list: &List, hints: &Hints) -> Result<()> {
    let first = rows(list).next().unwrap_or_default();
    let (height, width) = (list.grid.height(), first.len());
    let has_columns = height > 1 && height < list.values.len();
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
        require_no_size_line(list)?;
        require_no_thousands(list)?;
    }
    // A column that mostly counts up is an index.
    let counts_up = |column: usize| {
        let values = rows(list).filter_map(|row| row.get(column));
        2 * values
            .tuple_windows()
            .filter(|&(a, b)| a.checked_add(1) == Some(*b))
            .count()
            > height
    };
    // A first row 0, 1, 2, 3 is how pandas names columns, and no start of a Sidon set.
    let has_default_names = has_columns && width > 3 && counts_from_zero(first);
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
fn require_no_size_line(list: &List) -> Result<()> {
    const ADVICE: &str = "make it a # comment, or say --column all";
    let Some([first, second]) = rows(list).next_array() else {
        return Ok(());
    };
    let before_second = &list.source.text[..list.grid.cells[first.len()].start()];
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
        let is_joined =
            |(a, b): (&Cell, &Cell)| length(b) == 3 && b.start() == a.start() + length(a) + 1;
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
        return Err(list.source.fault(row[0].start(), cause));
    }
    Ok(())
}
