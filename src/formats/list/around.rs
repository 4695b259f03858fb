//! The text around a list's items: what it says of them all, and an account of the rest.

use std::collections::HashSet;

use itertools::Itertools;

use super::items::{Item, gaps};
use super::rows::{BRACKETS, OPENERS};
use crate::formats::brackets;
use crate::formats::judge::GAPS;
use crate::formats::outline::field_definition;
use crate::formats::source::{MOST_REMARKS, Source};
use crate::io::keys::MOST_NAMED;
use crate::io::text::{is_one_of, quote};
use crate::trusted::support::error::Result;

/// Each item is read with no more than this many bytes of the file's title.
const LONGEST_TITLE: usize = 2000;

/// The lines above the first item that speak of all the items, as comments to put above each. A line
/// that stands above the second one too, but for its digits, is the first one's own.
pub(super) fn title(source: &Source, items: &[Item]) -> String {
    let lines = |start, end: usize| {
        source.whole[start..end.max(start)]
            .lines()
            .map(str::trim)
            .take(MOST_REMARKS)
    };
    let shape = |line: &str| line.replace(|c: char| !c.is_alphabetic(), "");
    let (above, own): (_, HashSet<String>) = match items {
        [] => return String::new(),
        [first] => (lines(0, first.start), HashSet::new()),
        [first, second, ..] => (
            lines(0, first.start),
            lines(first.span.end, second.start).map(shape).collect(),
        ),
    };
    let shared = above.filter(|line| !shape(line).is_empty() && !own.contains(&shape(line)));
    let as_heading = |line: &str| match field_definition(line) {
        Some(_) => format!("{line}\n"),
        None => format!(
            "# {}\n",
            line.trim_end_matches(|c: char| c.is_whitespace() || OPENERS.contains(&c))
        ),
    };
    let mut room = LONGEST_TITLE;
    shared
        .map(as_heading)
        .take_while(|line| {
            room.checked_sub(line.len())
                .map(|left| room = left)
                .is_some()
        })
        .collect()
}

/// Whether the text has a power of a letter, other than in a label or a string.
fn has_power(text: &str) -> bool {
    let value = text.rsplit([':', '=']).next().unwrap_or(text);
    let mut powers = value.match_indices(['^', '*']);
    let is_power = |(place, _)| value[..place].trim_end().ends_with(char::is_alphabetic);
    !value.contains(['"', '\'']) && powers.any(is_power)
}

/// The notes on what stands between the items. What takes the place of an item there is refused,
/// since to leave it out would be to read fewer than were given.
pub(super) fn account(source: &Source, items: &[Item]) -> Result<Vec<String>> {
    let text = &source.text[..];
    items
        .iter()
        .for_each(|item| source.ledger.used(item.span.clone()));
    let spans = items.iter().map(|item| item.span.clone());
    let (mut named, mut open) = (0, Vec::new());
    for line in gaps(spans, text.len()).flat_map(|gap| source.lines(gap)) {
        let bare = |text| {
            str::trim_matches(text, |c: char| {
                c.is_whitespace() || c == ',' || BRACKETS.contains(&c)
            })
        };
        for part in line
            .split(',')
            .filter(|_| source.is_open(line) || line.contains(BRACKETS))
        {
            let was_listed = !open.is_empty();
            let excess = brackets::excess(part);
            open.resize(
                open.len().saturating_add_signed(excess),
                source.span(part).start,
            );
            let is_missing = is_one_of(&GAPS, bare(part)) && source.is_open(part);
            if is_missing
                || ((was_listed || excess > 0)
                    && has_power(part)
                    && !line.contains("modul")
                    && source.is_open(part))
            {
                let cause =
                    "is no table, set, matrix or polynomial in x; mend it, or make it a # comment";
                return Err(source.line_fault(part, format!("{} {cause}", quote(bare(part)))));
            }
        }
        if source.is_open(line) {
            named += 1;
            let note = match named <= MOST_NAMED {
                true => format!(
                    "skipped the text {} in line {}",
                    quote(bare(line)),
                    source.place(source.span(line).start).0
                ),
                false => "skipped more text between the items".into(),
            };
            source.left_out(line, &note);
        }
    }
    // A file that was cut short ends within its list.
    let last = items.last().map_or(0, |item| item.span.end);
    match open.into_iter().find_or_last(|&place| place < last) {
        Some(place)
            if !text[last..].contains([']', '}', ')'])
                || place > last && text[place..].contains('[') =>
        {
            Err(source.line_fault(&text[place..], "a bracket that opens here is never closed"))
        }
        _ => source.close_ledger(),
    }
}
