//! How far a set or a matrix reaches in a list: its rows, its brackets and its headings.

use std::ops::Range;

use itertools::Itertools;

use super::rows::{self, BRACKETS, OPENERS, is_of_bits};
use crate::formats::brackets;
use crate::formats::member::starts_with_key;
use crate::formats::source::span_within;

/// A line's letters, which titles such as `code 1` and `code 2` have in common.
pub(super) fn shape(line: &str) -> String {
    line.replace(|c: char| !c.is_alphabetic(), "")
}

/// Joins the rows of each matrix: those of bits with no blank line or further bracket between them.
pub(super) fn blocks(text: &str, rows: &[&str]) -> Vec<Range<usize>> {
    // A line of text parts two matrices only if the first has a title like it, and is else a slip.
    let above_first = rows
        .first()
        .map_or("", |row| &text[..span_within(text, row).start]);
    let first_title = shape(
        above_first
            .trim_end()
            .lines()
            .next_back()
            .unwrap_or_default(),
    );
    let joins = |above: &Range<usize>, below: &Range<usize>| {
        let gap = &text[above.end..below.start];
        !rows::has_blank_line(gap)
            && match gap.matches(BRACKETS).take(3).collect_vec()[..] {
                [] => first_title.is_empty() || shape(gap) != first_title,
                ["]", "["] | [")", "("] | ["}", "{"] => !gap.contains(['=', ':']),
                _ => false,
            }
    };
    let marked = rows
        .iter()
        .map(|row| (span_within(text, row), is_of_bits(row)));
    let joined =
        marked.coalesce(
            |above, below| match above.1 && below.1 && joins(&above.0, &below.0) {
                true => Ok((above.0.start..below.0.end, true)),
                false => Err((above, below)),
            },
        );
    joined.map(|block| block.0).collect()
}

/// The place of the last bracket in the text that has no partner there.
fn last_unpaired(text: &str) -> Option<usize> {
    let (mut open, mut stray) = (Vec::new(), None);
    for (place, bracket) in text.match_indices(BRACKETS) {
        match bracket.starts_with(OPENERS) {
            true => open.push(place),
            false if open.pop().is_none() => stray = Some(place),
            false => {}
        }
    }
    open.pop().or(stray)
}

/// The data with its own brackets, the calls and records around it, and the headings above it. With
/// it comes whether it stands in a list's brackets. Other items lie outside `room`.
pub(super) fn whole_item(
    text: &str,
    data: Range<usize>,
    room: Range<usize>,
) -> (Range<usize>, bool) {
    let Range { mut start, mut end } = data.clone();
    // Rows have brackets of their own, and so has the list of a matrix's rows.
    let mut own = if is_of_bits(text[data].split(BRACKETS).next().unwrap_or_default()) {
        2
    } else {
        1
    };
    loop {
        let before = last_unpaired(&text[room.start..start]).map(|place| room.start + place);
        let opener = before.filter(|&place| text[place..].starts_with(OPENERS));
        let inside = brackets::items(&text[end..room.end]).last();
        let after = inside.map_or(end, |last| span_within(text, last).end);
        let rest = text[after..room.end]
            .trim_start_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        let is_closed = rest.starts_with([']', '}', ')']);
        let is_wrapper = |place: usize| {
            text[place..].starts_with('(')
                || starts_with_key(&text[place + 1..start]) && text[place..].starts_with('{')
        };
        match opener.filter(|&place| is_closed && (own > 0 || is_wrapper(place))) {
            Some(place) => (start, end, own) = (place, room.end - rest.len() + 1, own - 1),
            None => {
                let line = text[end..room.end].split('\n').next().unwrap_or_default();
                let first = before.map_or(room.start, |place| place + 1);
                // The rest of the line before is not about this item.
                let rest = text[first..start].trim_start_matches([' ', '\t', ',', ';']);
                let above = if first == 0 {
                    text
                } else {
                    rest.strip_prefix('\n').unwrap_or(rest)
                };
                let is_listed = opener.is_some_and(|place| text[place..].starts_with('['));
                return (
                    span_within(text, above).start..end + brackets::item_length(line),
                    is_listed,
                );
            }
        }
    }
}
