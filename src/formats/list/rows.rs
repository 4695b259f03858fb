//! The rows of numbers in a text, found without knowing its format: each in its own pair of brackets,
//! or on a line.

use itertools::Itertools;

use crate::formats::grid::MOST_ENTRIES;
use crate::formats::hints::Hints;
use crate::formats::numeral::{self, is_entry, truth};
use crate::formats::source::span_within;

/// A row has at least this many entries, so `S[256]` and `GF(2, 8)` are none.
pub(super) const SHORTEST: usize = 4;
pub(super) const OPENERS: [char; 3] = ['[', '{', '('];
pub(super) const BRACKETS: [char; 6] = ['[', '{', '(', ']', '}', ')'];

pub(super) fn words(piece: &str) -> impl Iterator<Item = &str> + Clone {
    let is_gap = |c: char| c.is_ascii_whitespace() || ",;\"'".contains(c);
    piece.split(is_gap).filter(|word| !word.is_empty())
}

/// How many words start with a digit. A slip such as `3u` counts, so that it is refused.
fn numbers_in(piece: &str) -> usize {
    let is_like_a_number = |word: &&str| word.starts_with(|c: char| c.is_ascii_digit());
    words(piece).filter(is_like_a_number).count()
}

/// Whether it is a row of a matrix. A set has two points that are bits at most, so among more bits
/// the rest are slips.
pub(super) fn is_of_bits(row: &str) -> bool {
    // GAP's Z(2) has been masked as zzzz.
    let is_bit = |word: &&str| {
        ["0", "1", ".", "zzzz^0", "0*zzzz", "zzzz", "0.", "1."].contains(word)
            || truth(word).is_some()
    };
    match words(row).exactly_one() {
        Ok(word) => word.len() > 2 && 4 * word.matches(['0', '1']).count() > 3 * word.len(),
        Err(_) => {
            let (bits, all) = (words(row).filter(is_bit).count(), words(row).count());
            (bits == all && all > 0) || (bits > 2 && 2 * bits > all)
        }
    }
}

/// The text cut at its brackets, and outside the innermost ones also at its line ends and labels.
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

/// The stretches that hold data. Rows of bits and lists of field elements count if `has_matrices`.
pub(super) fn find(text: &str, radix: u32, has_matrices: bool) -> impl Iterator<Item = &str> {
    let is_number = move |word: &str| numeral::value(word, radix).is_some();
    let is_bits = move |piece: &str| has_matrices && is_of_bits(piece);
    // Beside matrices, a few numbers give a size.
    let has_stubs =
        !stretches(text).any(|piece| is_bits(piece) && piece.matches(['0', '1']).count() > 2);
    let is_row = move |piece: &&str| {
        let span = span_within(text, piece);
        let (before, after) = (&text[..span.start], &text[span.end..]);
        let entries = words(piece).filter(|word| is_entry(word, radix)).count();
        // A list that was cut very short is kept, to be refused. `GF(2, 8)` and `[17,9] code` are none.
        let is_short = words(piece).take(2).filter(|word| is_number(word)).count() == 2;
        let is_in_prose = after.starts_with("] ") && after[2..].starts_with(char::is_alphabetic);
        let is_stub = has_stubs && is_short && !piece.starts_with(',') && !is_in_prose;
        let has_elements = before.ends_with(OPENERS)
            && piece.matches(',').nth(2).is_some()
            && piece.contains(['^', '+']);
        numbers_in(piece).max(entries) >= SHORTEST
            || (has_matrices && has_elements)
            || ((is_stub || is_bits(piece)) && !before.ends_with('('))
    };
    // The numbers among a record's keys are no row.
    stretches(text)
        .filter(|piece| !piece.contains("\":"))
        .filter(is_row)
        .take(MOST_ENTRIES / SHORTEST)
}

/// Whether it has 2^m values below 2^m, but for a slip.
pub(super) fn is_like_a_table(row: &str, radix: u32) -> bool {
    let length = words(row).count();
    let fitting =
        words(row).filter(|word| numeral::value(word, radix).is_some_and(|it| it < length as u64));
    length >= SHORTEST && length.is_power_of_two() && fitting.count() + length / 32 >= length
}

pub(super) fn has_blank_line(gap: &str) -> bool {
    let mut lines = gap.split_inclusive('\n').skip(1);
    lines.any(|line| line.ends_with('\n') && line.trim().is_empty())
}

fn values(row: &str, radix: u32) -> impl Iterator<Item = u64> {
    words(row).filter_map(move |word| numeral::value(word, radix))
}

fn between<'a>(text: &'a str, above: &str, below: &str) -> &'a str {
    &text[span_within(text, above).end..span_within(text, below).start]
}

/// The rows of one table hold many values that are too large for a row alone, and few that are too
/// large for all of them. Sets ascend.
fn are_wrapped(rows: &[&str], radix: u32, hints: &Hints) -> bool {
    let all_values = || rows.iter().flat_map(|row| values(row, radix));
    let (all, longest) = (
        all_values().count(),
        rows.iter().map(|row| words(row).count()).max(),
    );
    let reaching = |least: usize| all_values().filter(|&value| value >= least as u64).count();
    all.is_power_of_two()
        && 8 * reaching(longest.unwrap_or(0)) > all
        && 8 * reaching(all) <= all
        && (hints.meaning.is_some() || !rows.iter().all(|row| values(row, radix).is_sorted()))
        && hints
            .t
            .is_none_or(|t| t == all.ilog2() || t >= 2 * all.ilog2())
}

/// Whether the rows are rather those of one table: wrapped, or its arguments above its values.
pub(super) fn are_one_table(text: &str, rows: &[&str], radix: u32, hints: &Hints) -> bool {
    let has_names = rows
        .iter()
        .tuple_windows()
        .any(|(above, below)| between(text, above, below).contains('='));
    let is_pairs = matches!(rows, [xs, ys] if values(xs, radix).eq(0..words(ys).count() as u64));
    is_pairs || (!has_names && are_wrapped(rows, radix, hints))
}

/// The rows, with each block of lines that is one wrapped table as one.
pub(super) fn unwrapped<'a>(
    text: &'a str,
    rows: &[&'a str],
    radix: u32,
    hints: &Hints,
) -> Vec<&'a str> {
    let blocks = rows.chunk_by(|above, below| between(text, above, below) == "\n");
    let joined = |block: &[&'a str]| match block {
        [first, .., last] if are_wrapped(block, radix, hints) => {
            vec![&text[span_within(text, first).start..span_within(text, last).end]]
        }
        _ => block.to_vec(),
    };
    blocks.flat_map(joined).collect()
}
