//! R: what `print` shows of a vector or matrix, and what `dput` writes.

use super::body;
use super::expression::ExpressionReader;
use crate::formats::document::{Document, Parsed};
use crate::formats::grid::{Grid, MOST_PARTS, within};
use crate::formats::language::Language;
use crate::formats::numeral::is_decimal;
use crate::trusted::support::error::Result;

const COLUMN_NAMES: &str = "left out the names of the columns";

/// What R puts before a printed line: `[4]` for the fourth entry, `[4,]` for the fourth row.
struct Index<'a> {
    number: usize,
    is_row: bool,
    entries: &'a str,
}

fn index(line: &str) -> Option<Index<'_>> {
    let (inside, entries) = line.strip_prefix('[')?.split_once("] ")?;
    let (number, is_row) = inside
        .strip_suffix(',')
        .map_or((inside, false), |number| (number, true));
    (!entries.contains('[')).then_some(Index {
        number: number.parse().ok()?,
        is_row,
        entries,
    })
}

fn first_printed_line<'a>(document: &Document<'a>) -> Option<&'a str> {
    // A matrix has one line of column names above its first row.
    let start = document
        .outline
        .headings
        .last()
        .map_or(0, |heading| document.source.span(heading).start);
    let mut lines = document
        .source
        .lines(start..document.source.text.len())
        .take(3);
    lines.find(|line| {
        index(line).is_some_and(|it| it.number == 1 && !it.entries.contains(char::is_lowercase))
    })
}

pub(super) fn matches(document: &Document) -> bool {
    let body = document.body().trim();
    let is_range = body
        .split_once(':')
        .is_some_and(|(first, last)| is_decimal(first) && is_decimal(last));
    let has_vector = body
        .match_indices("c(")
        .any(|(place, _)| !body[..place].ends_with(char::is_alphanumeric));
    is_range || has_vector || first_printed_line(document).is_some()
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let Some(first) = first_printed_line(document) else {
        return body::parse(document, &Language::R);
    };
    let source = document.source;
    let mut reader = ExpressionReader::new(document, &source.text, &Language::R);
    let is_matrix = index(first).is_some_and(|index| index.is_row);
    let mut blocks = vec![Grid::default()];
    let start = source.span(first).start;
    for line in source.lines(start..document.outline.body.end.max(source.span(first).end)) {
        let block = blocks.len() - 1;
        let due = 1 + if is_matrix {
            blocks[block].height()
        } else {
            blocks[block].cells.len()
        };
        match index(line) {
            Some(Index {
                number,
                is_row,
                entries,
            }) if (number, is_row) == (due, is_matrix) => {
                source.used(&line[..line.len() - entries.len()]);
                blocks[block].push(&reader.grid(source.span(entries))?.cells, is_matrix);
            }
            // The names of more columns start the next block.
            None if is_matrix && due > 1 && !line.contains("omitted") => {
                source.left_out(line, COLUMN_NAMES);
                blocks.push(Grid::default());
                within(MOST_PARTS, blocks.len(), "blocks")?;
            }
            _ => {
                return Err(source.line_fault(
                    line,
                    format!("R's number {due} should start this line; is a part missing?"),
                ));
            }
        }
    }
    if let Some(names) = source
        .lines(0..start)
        .next_back()
        .filter(|it| it.starts_with("[,"))
    {
        source.left_out(names, COLUMN_NAMES);
    }
    Ok(reader.finish(Grid::side_by_side(&blocks)?))
}
