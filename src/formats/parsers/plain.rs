//! Bare numbers or bits in lines, perhaps below a line that gives a matrix's size.

use super::expression::Language;
use super::{Data, Document, Parsed, expression};
use crate::formats::grid::Grid;
use crate::formats::meaning::sizes::StatedSize;
use crate::trusted::support::error::Result;

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let mut parsed = expression::parse(document, &Language::BARE)?;
    let (Data::Grid(grid), text) = (&parsed.data, &document.source.text) else {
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
            parsed.data = Data::Grid(Grid::list(grid.cells[1..].to_vec()));
            parsed
                .notes
                .push("took the first 0 for the column's name".into());
        } else {
            parsed.notes.push(
                "took the first 0 for data: if pandas wrote it as the column's name, remove it"
                    .into(),
            );
        }
        return Ok(parsed);
    }
    let Some(&[first, second]) = grid.rows().next() else {
        return Ok(parsed);
    };
    let rest = &grid.cells[2..];
    // No set has four bits, and no matrix of bits a 2.
    let is_size_line = first.bit(text).and(second.bit(text)).is_none()
        && rest.len() > 3
        && rest.iter().all(|cell| cell.bit(text).is_some());
    if let (Some((first, second)), true) = (
        first.number(text, 10).zip(second.number(text, 10)),
        is_size_line,
    ) {
        parsed.data = Data::Grid(Grid::of_rows(grid.rows().skip(1)));
        parsed.sizes.push((
            StatedSize::Shape(first, second),
            format!("the first line, `{first} {second}`,"),
        ));
        parsed
            .notes
            .push("took the first line for the matrix's size".into());
    }
    Ok(parsed)
}
