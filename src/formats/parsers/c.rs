//! Arrays in C and its relatives: `static const int G[4][11] = {{1, 0, ...}, ...};`.

use super::expression::ExpressionReader;
use super::values::ArrayShape;
use crate::formats::document::{Document, Parsed};
use crate::formats::language::Language;
use crate::trusted::support::error::Result;

fn declaration<'a>(document: &Document<'a>) -> &'a str {
    document
        .outline
        .label
        .or(document.outline.headings.last().copied())
        .unwrap_or(&document.source.text[..0])
}

/// A type stands before the name, so `S[1] = {...}` is no declaration.
pub(super) fn matches(document: &Document) -> bool {
    let typed_name = declaration(document)
        .split_once('[')
        .map(|(start, _)| start.trim());
    let is_array = declaration(document)
        .trim_end_matches([' ', '='])
        .ends_with(']');
    is_array
        && typed_name.is_some_and(|name| name.contains(' '))
        && document.body().trim_start().starts_with('{')
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let body = document.outline.body.clone();
    let mut reader = ExpressionReader::new(document, &document.source.text, &Language::C);
    let grid = reader.grid(body.clone())?;
    let sizes = declaration(document)
        .split('[')
        .skip(1)
        .map(|size| size.split(']').next()?.trim().parse().ok());
    // C would fill a short array with zeros. In a data file that is a row gone missing.
    let grid = match sizes.take(3).collect::<Vec<Option<u64>>>()[..] {
        [height, width] => reader.shaped(grid, ArrayShape { height, width }, body.start)?,
        [Some(size)] if size != grid.cells.len() as u64 => {
            let cause = format!(
                "the stated size, {size}, does not fit the {} entries",
                grid.cells.len()
            );
            return Err(reader.fault(body.start, cause));
        }
        _ => grid,
    };
    document.source.used(declaration(document));
    reader.parsed.names.push(declaration(document));
    Ok(reader.finish(grid))
}
