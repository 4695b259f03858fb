//! Arrays in C and its relatives: `static const int G[4][11] = {{1, 0, ...}, ...};`.

use super::expression::{Language, Reader};
use super::functions::Shape;
use super::{Input, Parsed};
use crate::error::Result;
use crate::formats::grid::Grid;

const LANGUAGE: Language = Language {
    suffixes: &['u', 'U', 'L'],
    ..Language::BARE
};

fn declaration<'a>(input: &Input<'a>) -> &'a str {
    input
        .outline
        .label
        .or(input.outline.headings.last().copied())
        .unwrap_or_default()
}

/// A type stands before the name, so `S[1] = {...}` is no declaration.
pub(super) fn matches(input: &Input) -> bool {
    let typed_name = declaration(input)
        .split_once('[')
        .map(|(start, _)| start.trim());
    let is_array = declaration(input)
        .trim_end_matches([' ', '='])
        .ends_with(']');
    is_array
        && typed_name.is_some_and(|name| name.contains(' '))
        && input.body().trim_start().starts_with('{')
}

pub(super) fn parse<'a>(input: &Input<'a>) -> Result<Parsed<'a>> {
    let body = input.outline.body.clone();
    let mut reader = Reader::new(input, &input.source.text, &LANGUAGE);
    let grid = reader.grid(body.clone())?;
    let sizes = declaration(input)
        .split('[')
        .skip(1)
        .map(|size| size.split(']').next()?.trim().parse().ok());
    // C would fill a short array with zeros. In a data file that is a row gone missing.
    let grid = match sizes.collect::<Vec<Option<u64>>>()[..] {
        [height, width] => reader.shaped(grid, Shape { height, width }, body.start)?,
        [height @ Some(_)] => {
            reader.shaped(
                Grid::list(grid.cells.clone()),
                Shape {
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
        name: Some(declaration(input).into()),
        ..reader.finish_with_outline(grid)
    })
}
