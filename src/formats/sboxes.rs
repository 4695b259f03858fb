//! Reading a file of many S-boxes: one in each pair of brackets, or one on each line.

use itertools::Itertools;

use super::grid::{MOST_PARTS, within};
use super::hints::{Digits, Hints, Meaning};
use super::read::read_bytes;
use super::source::Source;
use super::{brackets, numeral, parsers};
use crate::code::sbox::Sbox;
use crate::io::input::Input;
use crate::io::keys;
use crate::io::text::quote;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// A table has at least this many entries, so `S[256]` and `GF(2, 8)` are none.
const SHORTEST: usize = 4;
const OPENERS: [char; 3] = ['[', '{', '('];
const BRACKETS: [char; 6] = ['[', '{', '(', ']', '}', ')'];

fn words(piece: &str) -> impl Iterator<Item = &str> + Clone {
    let is_gap = |c: char| c.is_ascii_whitespace() || ",;\"'".contains(c);
    piece.split(is_gap).filter(|word| !word.is_empty())
}

/// How many words start with a digit. A slip such as `3u` counts, so that it is refused.
fn numbers_in(piece: &str) -> usize {
    let is_like_a_number = |word: &&str| word.starts_with(|c: char| c.is_ascii_digit());
    words(piece).filter(is_like_a_number).count()
}

/// The text cut at its brackets, and outside the innermost ones also at its line ends.
fn stretches(text: &str) -> impl Iterator<Item = &str> {
    let pieces = text
        .split_inclusive(BRACKETS)
        .scan(false, |is_open, piece| {
            let is_innermost = std::mem::replace(is_open, piece.ends_with(OPENERS)) && !*is_open;
            let inside = piece.strip_suffix(BRACKETS);
            Some((inside.unwrap_or(piece), is_innermost && inside.is_some()))
        });
    pieces.flat_map(|(piece, is_innermost)| {
        piece
            .split(move |c| c == '\n' && !is_innermost)
            .map(move |line| {
                let label = line.rfind([':', '=']).map(|sign| sign + 1);
                let label =
                    label.filter(|&end| !is_innermost && numbers_in(&line[..end]) < SHORTEST);
                &line[label.unwrap_or(0)..]
            })
    })
}

/// The stretches that are tables, or `None` if the text is rather one table or none.
fn lists(source: &Source, radix: u32) -> Option<Vec<&str>> {
    let (text, value) = (&source.text[..], |word| numeral::value(word, radix));
    let count = |piece| numbers_in(piece).max(words(piece).filter_map(value).count());
    // A table that was cut very short is kept, to be refused. `GF(2, 8)` is not one.
    let is_stub = |piece| {
        words(piece).nth(1).is_some()
            && words(piece).all(|word| value(word).is_some())
            && !text[..source.span(piece).start].ends_with('(')
    };
    let lists = stretches(text).filter(|&piece| count(piece) >= SHORTEST || is_stub(piece));
    let lists = lists.take(MOST_PARTS + 1).collect_vec();

    let values = || lists.iter().flat_map(|list| words(list)).filter_map(value);
    let longest = lists.iter().map(|list| count(list)).max()? as u64;
    let (all, largest) = (values().count(), values().max()?);
    // The rows of one table hold many values that are too large for a row alone.
    let too_large = values().filter(|&value| value >= longest).count();
    let is_wrapped = all.is_power_of_two() && largest > longest && 8 * too_large > all;
    let is_pairs = matches!(lists[..], [xs, _] if words(xs).filter_map(value).eq(0..longest));
    let is_many = lists.len() > 1 && longest >= SHORTEST as u64 && largest > 1;
    (is_many && !is_wrapped && !is_pairs).then_some(lists)
}

fn table(source: &Source, list: &str, radix: u32) -> Result<Vec<Point>> {
    let value = |word: &str| {
        let value = numeral::value(word, radix).and_then(|value| value.try_into().ok());
        let cause = || {
            format!(
                "`{:.40}` is no value of an S-box",
                word.escape_debug().to_string()
            )
        };
        value.ok_or_else(|| source.fault(source.span(word).start, cause()))
    };
    source.used(list);
    words(list).map(value).collect()
}

/// Whether an item has a power of a letter, other than in a label or a string.
fn is_polynomial(item: &str) -> bool {
    let value = item.rsplit([':', '=']).next().unwrap_or(item);
    let mut powers = value.match_indices(['^', '*']);
    let is_power = |(place, _)| value[..place].trim_end().ends_with(char::is_alphabetic);
    !value.contains(['"', '\'']) && powers.any(is_power)
}

/// Reports what stands between the tables. A polynomial in their list is refused, since to leave it
/// out would be to try fewer than were given.
fn account_for_the_rest(source: &Source, lists: &[&str]) -> Result<Vec<String>> {
    let text = &source.text[..];
    let bounds = lists
        .iter()
        .flat_map(|list| [source.span(list).start, source.span(list).end]);
    let gaps = [0].into_iter().chain(bounds).chain([text.len()]).tuples();
    let lines = gaps.flat_map(|(start, end)| source.lines(start..end));
    let (mut named, mut depth) = (0, 0);
    for line in lines {
        // Outside all brackets, a polynomial may be the title of a table.
        let is_listed = |item: &&str| {
            let before = depth;
            depth += brackets::excess(item);
            depth.max(before) > 0 && is_polynomial(item)
        };
        if let Some(item) = line.split(',').find(is_listed) {
            let cause =
                "is a polynomial, and only tables are read; give its table, or make it a # comment";
            return Err(source.line_fault(item, format!("{} {cause}", quote(item.trim()))));
        }
        if !source.is_open(line) {
            continue;
        }
        named += 1;
        let note = match named <= keys::MOST_NAMED {
            true => format!(
                "skipped the text {}",
                quote(line.trim_matches(|c: char| c.is_whitespace()
                    || c == ','
                    || BRACKETS.contains(&c)))
            ),
            false => "skipped more text between the tables".into(),
        };
        source.left_out(line, &note);
    }
    source.close_ledger()
}

/// Each list as an S-box, with the notes on what is left out.
fn many(
    source: &Source,
    lists: &[&str],
    radix: u32,
    control: &Control,
) -> Result<(Vec<Sbox>, Vec<String>)> {
    within(MOST_PARTS, lists.len(), "S-boxes")?;
    let last = source.text.rfind(BRACKETS);
    if let Some(place) = last.filter(|&place| source.text[place..].starts_with(OPENERS)) {
        return Err(source.fault(place, "this bracket is never closed"));
    }
    let sbox = |(&list, number): (&&str, usize)| {
        control.check()?;
        let place = source.span(list.trim_start()).start;
        Sbox::new(table(source, list, radix)?)
            .map_err(|error| source.fault(place, format!("S-box {number}: {error}")))
    };
    let sboxes = lists.iter().zip(1..).map(sbox).try_collect()?;
    Ok((sboxes, account_for_the_rest(source, lists)?))
}

/// Reads one S-box in any of the formats, or many: each in brackets of its own, or each on a line.
/// Notes to `control` say what is left out.
///
/// ```
/// use sidon::{Control, Hints, Input};
///
/// let input = Input::new("two.txt", "[0, 1, 3, 4, 5, 6, 7, 2]\n[0, 1, 5, 6, 7, 2, 3, 4]".as_bytes())?;
/// assert_eq!(sidon::read_sboxes(input, &Hints::default(), &Control::default())?.len(), 2);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn read_sboxes(input: Input, hints: &Hints, control: &Control) -> Result<Vec<Sbox>> {
    let hints = Hints {
        meaning: Some(Meaning::Sbox),
        t: None,
        ..hints.clone()
    };
    let name = input.name.clone();
    let (sboxes, notes) = input.parse(|bytes| {
        // A named format or column, and rows of bits, are for the reader of one table.
        let may_be_many = hints.from.is_none()
            && hints.column.is_none()
            && hints.digits != Some(Digits::Bits)
            && !parsers::is_npy(bytes);
        let radix = hints.digits.map_or(10, Digits::radix);
        if may_be_many {
            let source = Source::decode(bytes)?;
            if let Some(lists) = lists(&source, radix) {
                return many(&source, &lists, radix, control);
            }
        }
        let mut reading = read_bytes(bytes, "", &hints, control)?;
        let graph = reading.content.to_set()?;
        let (bits, mut table) = (graph.points.len().ilog2(), vec![0; graph.points.len()]);
        for point in graph.points {
            table[point as usize % (1 << bits)] = point >> bits;
        }
        Ok((vec![Sbox::new(table)?], reading.notes.split_off(1)))
    })?;
    let sizes = sboxes.iter().map(Sbox::bits).unique().join(" and ");
    let (name, count) = (name.display(), sboxes.len());
    control.note(format!("{name}: read S-boxes on {sizes} bits: {count}"));
    notes
        .iter()
        .for_each(|note| control.note(format!("{name}: {note}")));
    Ok(sboxes)
}
