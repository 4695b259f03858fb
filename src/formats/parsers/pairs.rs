//! A function written out: a line `F(3) = 4` for each x, or a row `x 0 1 2` above a row `F(x) 0 1
//! 3`.

use itertools::Itertools;

use super::expression::ExpressionReader;
use super::plain;
use crate::formats::document::{Document, Parsed};
use crate::formats::grid::{Cell, Grid, MOST_PARTS, within};
use crate::formats::hints::Meaning;
use crate::formats::judge::is_word_character;
use crate::formats::language::Language;
use crate::trusted::support::error::Result;

/// The argument in `F(3)` or `S[x]` at the start of a line, and the rest of the line.
fn application(line: &str) -> Option<(&str, &str)> {
    let after_name = line
        .strip_prefix(char::is_alphabetic)?
        .trim_start_matches(is_word_character);
    after_name.strip_prefix(['(', '['])?.split_once([')', ']'])
}

/// The two sides of `F(3) = 4`.
fn equation(line: &str) -> Option<[&str; 2]> {
    let (argument, rest) = application(line)?;
    let value = rest
        .trim_start()
        .trim_start_matches(':')
        .strip_prefix('=')?;
    Some([argument, value])
}

/// The entries of the last two lines, if they start with `x` and `F(x)`.
fn two_rows<'a>(document: &Document<'a>) -> Option<[&'a str; 2]> {
    let [below, above] = document
        .source
        .all_lines()
        .rev()
        .filter(|line| line.contains(char::is_alphanumeric))
        .next_array()?;
    let (argument, values) = application(below.trim_start_matches(['|', ' ']))?;
    let arguments = above
        .trim_start_matches(['|', ' '])
        .strip_prefix(argument)?;
    let rows = [arguments, values].map(|row| row.trim_start_matches([' ', ':', '=']));
    let are_bare = rows
        .iter()
        .all(|row| row.contains(char::is_alphanumeric) && !row.contains(['[', '(', '{']));
    (argument.starts_with(char::is_alphabetic) && are_bare).then_some(rows)
}

pub(super) fn matches(document: &Document) -> bool {
    // A comment may well have one equation, but then data follows it.
    let last_lines = document.source.all_lines().rev().take(4);
    two_rows(document).is_some() || last_lines.filter_map(equation).count() == 4
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    if !matches(document) {
        return plain::parse(document);
    }
    let source = document.source;
    let mut reader = ExpressionReader::new(document, &source.text, &Language::COMMON);
    let grid = if let Some(rows) = two_rows(document) {
        // Each row's name stands before it on its line.
        for start in rows.map(|row| source.span(row).start) {
            source
                .ledger
                .used(source.text[..start].rfind('\n').unwrap_or(0)..start);
        }
        let [arguments, values] = [
            reader.grid(source.span(rows[0]))?,
            reader.grid(source.span(rows[1]))?,
        ];
        if arguments.cells.len() != values.cells.len() {
            return Err(source.line_fault(rows[1], "this row is not as long as the one above"));
        }
        let pairs = arguments.cells.into_iter().zip(values.cells);
        within(MOST_PARTS, pairs.len(), "pairs")?;
        Grid::of_rows(pairs.map(<[Cell; 2]>::from))
    } else {
        let is_heading =
            |line: &&str| document.outline.headings.contains(line) && equation(line).is_none();
        let mut grid = Grid::of_width(Vec::new(), 1);
        for line in source.all_lines().skip_while(is_heading) {
            let Some([argument, value]) = equation(line) else {
                return Err(source.line_fault(line, "expected an equation such as F(3) = 4"));
            };
            source
                .ledger
                .used(source.span(line).start..source.span(argument).start);
            grid.push(&[reader.cell(argument)?, reader.cell(value)?], true);
        }
        grid
    };
    reader.parsed.declared = Some((Meaning::Sbox, "the layout".into()));
    Ok(reader.finish(grid))
}
