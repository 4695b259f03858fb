//! Arrays in C and its relatives: `static const int G[4][11] = {{1, 0, ...}, ...};`.

use super::expression::{ExpressionReader, Language};
use super::values::ArrayShape;
use super::{Document, Parsed};
use crate::formats::grid::Grid;
use crate::trusted::support::error::Result;

const LANGUAGE: Language = Language {
    suffixes: &['u', 'U', 'L'],
    ..Language::BARE
};

fn declaration<'a>(document: &Document<'a>) -> &'a str {
    document
        .outline
        .label
        .or(document.outline.headings.last().copied())
        .unwrap_or_default()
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
    let mut reader = ExpressionReader::new(document, &document.source.text, &LANGUAGE);
    let grid = reader.grid(body.clone())?;
    let sizes = declaration(document)
        .split('[')
        .skip(1)
        .map(|size| size.split(']').next()?.trim().parse().ok());
    // C would fill a short array with zeros. In a data file that is a row gone missing.
    let grid = match sizes.collect::<Vec<Option<u64>>>()[..] {
        [height, width] => reader.shaped(grid, ArrayShape { height, width }, body.start)?,
        [height @ Some(_)] => {
            reader.shaped(
                Grid::list(grid.cells.clone()),
                ArrayShape {
                    height,
                    width: Some(1),
                },
                body.start,
            )?;
            grid
        }
        _ => grid,
    };
    Ok(Parsed {
        name: Some(declaration(document).into()),
        ..reader.finish_with_outline(grid)
    })
}
