//! A function written out: a line `F(3) = 4` for each x, or a row `x 0 1 2` above a row `F(x) 0 1
//! 3`.

use itertools::Itertools;

use super::expression::{ExpressionReader, Language};
use super::{Document, Parsed, plain};
use crate::formats::Meaning;
use crate::formats::grid::Grid;
use crate::formats::judge::is_word_character;
use crate::formats::outline::MOST_REMARKS;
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
    let mut reader = ExpressionReader::new(document, &source.text, &Language::BARE);
    let mut lines = source.all_lines().peekable();
    let is_heading =
        |line: &&str| document.outline.headings.contains(line) && equation(line).is_none();
    let mut remarks = lines
        .peeking_take_while(is_heading)
        .take(MOST_REMARKS)
        .collect_vec();
    let pairs = if let Some(rows) = two_rows(document) {
        let start = source.span(rows[0]).start;
        remarks.retain(|line| source.span(line).end <= start);
        if let Some(line) = lines
            .find(|line| source.span(line).end <= start && line.contains(char::is_alphanumeric))
        {
            return Err(source.line_fault(
                line,
                "this stands above the rows of x and F(x); join the table's parts",
            ));
        }
        let [arguments, values] = [
            reader.grid(source.span(rows[0]))?,
            reader.grid(source.span(rows[1]))?,
        ];
        if arguments.cells.len() != values.cells.len() {
            return Err(source.line_fault(rows[1], "this row is not as long as the one above"));
        }
        arguments
            .cells
            .into_iter()
            .zip(values.cells)
            .map(Into::into)
            .collect_vec()
    } else {
        let pair = |line| match equation(line) {
            Some([argument, value]) => Ok([reader.cell(argument)?, reader.cell(value)?]),
            None => Err(source.line_fault(line, "expected an equation such as F(3) = 4")),
        };
        lines.map(pair).collect::<Result<_>>()?
    };
    let declared = Some((Meaning::Sbox, "the layout".into()));
    Ok(Parsed {
        remarks,
        declared,
        ..reader.finish(Grid::of_rows(pairs))
    })
}
