//! An S-box's table after its size, as programs for Boolean functions keep it.

use super::expression::ExpressionReader;
use crate::formats::document::Parsed;
use crate::formats::grid::{Cell, Grid};
use crate::formats::hints::{Digits, Meaning};
use crate::formats::source::span_within;
use crate::io::text::quote;

/// A table on 12 bits has fewer bytes.
const LONGEST_TABLE: usize = 1 << 18;

/// An S-box on m bits after m, or below a line with m or 2^m, once or twice. With those numbers the
/// list has repeats or fills its space, so no Sidon set is taken for one.
pub(super) fn parse<'r, 'a: 'r>(
    reader: impl Fn() -> ExpressionReader<'r, 'a>,
) -> Option<Parsed<'a>> {
    let ExpressionReader { document, text, .. } = reader();
    let body =
        Some(text[document.outline.body.clone()].trim()).filter(|it| it.len() < LONGEST_TABLE)?;
    let radix = document.hints.digits.map_or(10, Digits::radix);
    let (line, word) = (
        body.lines().next()?,
        body.split([' ', '\t', ',', ':', '\n']).next()?,
    );
    [line, word].into_iter().find_map(|head| {
        let sizes = head
            .split([' ', '\t', ',', ':'])
            .filter(|it| !it.is_empty())
            .take(3);
        let sizes: Vec<usize> = sizes.map(|size| size.parse().ok()).collect::<Option<_>>()?;
        let mut reader = Some(reader()).filter(|_| (1..=2).contains(&sizes.len()))?;
        let rest = body[head.len()..].trim_start_matches(':');
        let table = reader.grid(span_within(text, rest)).ok()?;
        let count =
            Some(table.cells.len()).filter(|&count| count.is_power_of_two() && count >= 8)?;
        let stands_apart = head == line && table.rows().next()?.len() > 2;
        let fits =
            |&size: &usize| size == count.ilog2() as usize || (size == count && stands_apart);
        let is_value = |cell: &Cell| cell.number(text, radix).is_some_and(|it| it < count as u64);
        let is_table =
            table.cells.iter().all(is_value) && table.cells.iter().any(|it| it.bit(text).is_none());
        let may_be_one = document.hints.meaning.is_none_or(|it| it == Meaning::Sbox);
        (sizes.iter().all(fits) && is_table && may_be_one && document.hints.column.is_none()).then(
            || {
                reader.mark_used(head);
                let origin = format!("the size {}", quote(head));
                reader
                    .parsed
                    .notes
                    .push(format!("took {} for the table's size", quote(head)));
                reader.parsed.declared = Some((Meaning::Sbox, origin));
                reader.finish(Grid::list(table.cells))
            },
        )
    })
}
