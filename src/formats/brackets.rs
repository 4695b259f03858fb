//! Brackets, and the items between them, found without reading what those are.

use std::ops::Range;

/// Brackets that lie deeper than this are not paired.
const DEEPEST: usize = 64;

fn partner(opener: u8) -> Option<u8> {
    match opener {
        b'(' => Some(b')'),
        b'[' => Some(b']'),
        b'{' => Some(b'}'),
        _ => None,
    }
}

/// LaTeX's `\[` and `\(` are no brackets.
fn is_markup(bytes: &[u8], place: usize) -> bool {
    place > 0 && bytes[place - 1] == b'\\' && !b"{}".contains(&bytes[place])
}

/// The outermost pair of brackets that opens before the place and closes at or after it. In prose a
/// bracket may lack its partner.
pub(super) fn around(text: &str, place: usize) -> Option<Range<usize>> {
    let (bytes, mut open, mut found) = (text.as_bytes(), Vec::<usize>::new(), None);
    for (here, &byte) in bytes.iter().enumerate() {
        if here >= place && open.first().is_none_or(|&first| first >= place) {
            break;
        }
        match open.last() {
            _ if is_markup(bytes, here) => {}
            Some(&last) if partner(bytes[last]) == Some(byte) => {
                open.pop();
                found = (last < place && here >= place)
                    .then_some(last..here + 1)
                    .or(found);
            }
            _ if partner(byte).is_some() && open.len() < DEEPEST => open.push(here),
            _ => {}
        }
    }
    found
}

/// How many more brackets the text opens than it closes.
pub(super) fn excess(text: &str) -> isize {
    let bytes = text.as_bytes();
    let step = |byte| isize::from(b"([{".contains(byte)) - isize::from(b")]}".contains(byte));
    let places = (0..bytes.len()).filter(|&place| !is_markup(bytes, place));
    places.map(|place| step(&bytes[place])).sum()
}

/// The length of the string that starts the text, with its quotation marks.
pub(super) fn string_length(text: &str) -> Option<usize> {
    let (&mark, rest) = text.as_bytes().split_first()?;
    let mut is_escaped = false;
    let ends = |&byte: &u8| {
        let ends = byte == mark && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        ends
    };
    let inside = b"\"'".contains(&mark).then(|| rest.iter().position(ends))?;
    Some(inside.map_or(text.len(), |length| length + 2))
}

/// The length of the item that starts the text: up to a separator, or a bracket that it did not open.
pub(super) fn item_length(text: &str) -> usize {
    let (bytes, mut place, mut depth) = (text.as_bytes(), 0, 0);
    while let Some(&byte) = bytes.get(place) {
        match byte {
            b',' | b';' | b')' | b']' | b'}' if depth == 0 => break,
            b')' | b']' | b'}' => depth -= 1,
            b'(' | b'[' | b'{' => depth += 1,
            // Right after a value, MATLAB's mark transposes it.
            b'\'' if place > 0 && b")].".contains(&bytes[place - 1]) => {}
            b'"' | b'\'' => place += string_length(&text[place..]).unwrap_or(1) - 1,
            _ => {}
        }
        place += 1;
    }
    place
}

/// The items of the list that starts the text, up to its closing bracket.
pub(super) fn items(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let (item, after) = rest?.split_at(item_length(rest?));
        rest = after.strip_prefix([',', ';']);
        Some(item.trim())
    })
    .filter(|item| !item.is_empty())
}
