//! Spreadsheet tables with a header, whose other columns may hold anything.

use super::Hints;
use super::preamble::MOST_TITLES;
use super::text::quote;
use crate::error::{Result, refuse};

const DELIMITERS: [char; 4] = [';', '\t', ',', '|'];

/// The fields of a line, each with its delimiter. One within quotes parts nothing.
fn fields(line: &str, delimiter: char) -> Vec<&str> {
    let mut quoted = false;
    let parts = line.split_inclusive(|c| {
        quoted ^= c == '"';
        c == delimiter && !quoted
    });
    parts.collect()
}

fn bare(field: &str) -> &str {
    field.trim_matches(|c: char| c.is_whitespace() || "\"'".contains(c) || DELIMITERS.contains(&c))
}

/// If a header names the column of points: the text with all else blanked, and that name.
pub(super) fn named_column<'a>(text: &'a str, hints: &Hints) -> Result<Option<(String, &'a str)>> {
    let is_wanted = |name: &str| match &hints.column {
        Some(wanted) => name.eq_ignore_ascii_case(wanted) && name.contains(char::is_alphabetic),
        None => ["point", "points", "element", "elements"].contains(&name.to_lowercase().as_str()),
    };
    let is_row =
        |line: &str| line.bytes().any(|byte| byte.is_ascii_digit()) && !line.contains(char::is_alphabetic);
    let heads = text.lines().enumerate().take(MOST_TITLES).take_while(|(_, line)| !is_row(line));
    let header = itertools::iproduct!(heads, DELIMITERS).find_map(|((top, line), delimiter)| {
        let names: Vec<&str> = fields(line, delimiter).into_iter().map(bare).collect();
        let column = names.iter().position(|name| is_wanted(name))?;
        // A name followed by numbers labels a list, and heads no column.
        let are_names = names.iter().all(|name| name.is_empty() || name.contains(char::is_alphabetic));
        (are_names && names.len() > 1).then_some((top, delimiter, column, names))
    });
    let Some((top, delimiter, column, names)) = header else { return Ok(None) };
    if names.iter().filter(|name| is_wanted(name)).count() > 1 {
        refuse!("line {}: several columns may hold the points; say --column NUMBER", top + 1);
    }
    let (mut kept, mut first_is_named) = ("\n".repeat(top + 1), None);
    for (line, number) in text.lines().zip(1..).skip(top + 1) {
        let cells = fields(line, delimiter);
        let is_rule = line.chars().all(|c| c.is_whitespace() || "-:`".contains(c) || c == delimiter);
        let is_blank = cells.iter().take(column.max(1) + 1).all(|cell| bare(cell).is_empty());
        if !is_rule && !is_blank {
            let is_named = bare(cells[0]).starts_with(char::is_alphabetic);
            let stands_out = !*first_is_named.get_or_insert(is_named) && is_named;
            let is_total = |cell: &&str| {
                ["total", "sum", "count", "mean", "average"].contains(&bare(cell).to_lowercase().as_str())
            };
            if cells.iter().any(is_total) || (column > 0 && stands_out) {
                refuse!(
                    "line {number}: this may be a summary and no point; remove it, or make it a # comment"
                );
            }
            let cell = cells
                .get(column)
                .map(|cell| bare(cell))
                .filter(|cell| !cell.is_empty() && !cell.contains([' ', ',', ';']));
            let fits = cells.iter().skip(names.len()).all(|cell| bare(cell).is_empty())
                && cells.len() + 1 >= names.len();
            let Some(cell) = cell.filter(|_| fits) else {
                refuse!(
                    "line {number}: it does not have one point under the heading {}",
                    quote(names[column])
                );
            };
            kept.extend(cells[..column].concat().chars().map(|_| ' '));
            kept.push_str(cell);
        }
        kept.push('\n');
    }
    Ok(Some((kept, names[column])))
}
