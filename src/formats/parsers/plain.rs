//! Bare numbers or bits in lines.

use super::body;
use crate::formats::document::{Data, Document, Parsed};
use crate::formats::grid::Grid;
use crate::formats::language::Language;
use crate::trusted::support::error::Result;

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let mut parsed = body::parse(document, &Language::COMMON)?;
    let (Data::Grid(grid), text) = (&mut parsed.data, &document.source.text) else {
        return Ok(parsed);
    };
    if document.has_extension("csv")
        && grid.height() == grid.cells.len()
        && grid.height() > 2
        && grid.cells[0].word(text) == Some("0")
    {
        // pandas heads a column without a name with 0. Only a second 0 gives that away.
        if grid.cells[1..]
            .iter()
            .any(|cell| cell.number(text, 10) == Some(0))
            && !grid.height().is_power_of_two()
        {
            grid.cells.remove(0);
            *grid = Grid::list(std::mem::take(&mut grid.cells));
            parsed
                .notes
                .push("took the first 0 for the column's name".into());
        } else {
            parsed.notes.push(
                "took the first 0 for data: if pandas wrote it as the column's name, remove it"
                    .into(),
            );
        }
    }
    Ok(parsed)
}
