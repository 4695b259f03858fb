//! The text around a list's items: what it says of them all, and an account of the rest.

use std::collections::HashSet;

use super::extent::shape;
use super::items::{Item, Kind, gaps};
use super::rows::{BRACKETS, OPENERS};
use crate::formats::brackets;
use crate::formats::judge::GAPS;
use crate::formats::mark;
use crate::formats::names::{matrix_of_name, words};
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
    let Some(first) = items.first() else {
        return String::new();
    };
    let second = items.get(1).map_or(first.span.end, |second| second.start);
    let own: HashSet<String> = lines(first.span.end, second).map(shape).collect();
    // If the second says which matrix it is, then so does the first for itself.
    let says_which = |line: &str| matrix_of_name(&words(line)).is_some();
    let has_own_kind = lines(first.span.end, second).any(says_which);
    let shared = lines(0, first.start).filter(|line| {
        let is_own = line.contains(mark::START)
            || own.contains(&shape(line))
            || (has_own_kind && says_which(line));
        !is_own && !shape(line).is_empty()
    });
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

fn bare(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == ',' || BRACKETS.contains(&c))
}

/// Refuses a file that was cut short, or a slip that moves a bracket. In prose one may lack its
/// partner.
fn require_closed_brackets(source: &Source) -> Result<()> {
    let (text, mut open) = (&source.text[..], Vec::new());
    for (place, bracket) in text.match_indices(BRACKETS) {
        match bracket.starts_with(OPENERS) {
            true => open.push(place as u32),
            false => _ = open.pop(),
        }
    }
    let is_in_prose = |place: usize| {
        let rest = &text[place + 1..];
        rest.starts_with(|c: char| c.is_ascii_alphabetic()) && source.is_open(&rest[..1])
    };
    match open
        .into_iter()
        .map(|place| place as usize)
        .rfind(|&place| !is_in_prose(place))
    {
        Some(place) => Err(source.fault(place, "this bracket is never closed")),
        None => Ok(()),
    }
}

/// The notes on what stands between the items. What takes the place of an item there is refused,
/// since to leave it out would be to read fewer than were given.
pub(super) fn account(source: &Source, items: &[Item]) -> Result<Vec<String>> {
    items
        .iter()
        .for_each(|item| source.ledger.used(item.span.clone()));
    require_closed_brackets(source)?;
    let spans = items.iter().map(|item| item.span.clone());
    // A word beside a set or a matrix may change what it means. Beside a table it is a name.
    let has_texts = items.iter().any(|item| matches!(item.kind, Kind::Text));
    let (mut named, mut depth) = (0, 0);
    for line in gaps(spans, source.text.len()).flat_map(|gap| source.lines(gap)) {
        let may_give_field = line.contains("modul");
        // Outside all brackets, a power may be part of a title.
        let is_item = |part: &&str| {
            let before =
                depth + brackets::excess(&part[..part.find(char::is_alphanumeric).unwrap_or(0)]);
            depth += brackets::excess(part);
            let is_listed = depth.max(before) > 0 && !may_give_field;
            let is_key = part.contains(['"', '\'', '=', ':']);
            let is_stray = has_power(part) || (has_texts && !is_key);
            let is_lost =
                is_one_of(&GAPS, bare(part)) || (has_texts && !line.contains(char::is_alphabetic));
            let is_empty_list = is_listed
                && part
                    .trim_end_matches([' ', ']'])
                    .trim_matches([' ', '['])
                    .is_empty()
                && part.contains("[]");
            is_empty_list || (source.is_open(part) && (is_lost || (is_listed && is_stray)))
        };
        if let Some(part) = line.split(',').find(is_item) {
            let cause =
                "is no table, set, matrix or polynomial in x; mend it, or make it a # comment";
            return Err(source.line_fault(part, format!("{} {cause}", quote(part.trim()))));
        }
        // A list's or an item's own name is no loss.
        let name = bare(line).trim_end_matches([' ', ':', '=']);
        if name.len() < bare(line).len() && !name.contains([' ', ',']) {
            source.used(line);
        }
        if source.is_open(line) {
            named += 1;
            let number = || source.place(source.span(line).start).0;
            let note = match named <= MOST_NAMED {
                true => format!(
                    "skipped the text {} in line {}",
                    quote(bare(line)),
                    number()
                ),
                false => "skipped more text between the items".into(),
            };
            source.left_out(line, &note);
        }
    }
    source.close_ledger()
}
