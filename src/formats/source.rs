//! A file's text, with its comments set apart and a line and column for every place.

use std::fmt::Display;
use std::ops::Range;

use encoding_rs::{UTF_8, WINDOWS_1252};

use super::brackets;
use super::grid::within;
use super::ledger::Ledger;
use crate::io::text::{quote, wide_or_marked_encoding, without_terminal_codes};
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits::INPUT_BYTES;

/// A spreadsheet's error value marks a missing point, and starts no comment.
const ERROR_VALUES: [&str; 6] = ["#N/A", "#REF!", "#VALUE!", "#NUM!", "#DIV/0!", "#NAME?"];
/// GAP breaks a line here, even within a number.
const GAP_WIDTH: usize = 78;
/// Only these many comments are searched for evidence.
const MOST_COMMENTS: usize = 1 << 12;
/// No more lines than this are left out at either end.
pub(super) const MOST_REMARKS: usize = 100;

#[derive(Default)]
pub(super) struct Source {
    /// The whole text, with Unix line ends.
    pub(super) whole: String,
    /// The same with comments and decoration blanked, byte for byte, so that places agree.
    pub(super) text: String,
    /// The first of the comments.
    comments: Vec<Range<usize>>,
    /// Where a line that ended in a backslash was joined to the next.
    joins: Vec<u32>,
    /// For an item of a list: where it starts here, and its line and column in the file.
    pub(super) origin: Option<(usize, (usize, usize))>,
    pub(super) ledger: Ledger,
}

impl Source {
    pub(super) fn decode(bytes: &[u8]) -> Result<Self> {
        // A wrong code page can change nothing but a heading, since numbers are ASCII.
        let narrow = if str::from_utf8(bytes).is_ok() {
            UTF_8
        } else {
            WINDOWS_1252
        };
        let (encoding, mark) = wide_or_marked_encoding(bytes).unwrap_or((narrow, 0));
        let decoded = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
        let length = decoded.as_deref().map_or(0, str::len);
        within(INPUT_BYTES as usize, length, "bytes as UTF-8")?;
        let text = decoded
            .as_deref()
            .map(|text| without_terminal_codes(text.trim_end_matches('\x1a')));
        let is_text = |text: &str| {
            text.bytes()
                .all(|byte| byte >= 32 || byte.is_ascii_whitespace())
        };
        match text {
            Some(text) if is_text(&text) => Ok(Self::new(&text)),
            _ => refuse!(
                "it is a binary file, not text; unpack it, or save it as plain text, CSV or .npy"
            ),
        }
    }

    pub(super) fn new(text: &str) -> Self {
        let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
        if !text.is_ascii() {
            text = with_carets(&text)
                .chars()
                .filter_map(plain_character)
                .collect();
        }
        let (whole, joins) = joined(text);
        let mut text = whole.clone();
        for span in comments(&whole).chain(decoration(&whole)) {
            blank(&mut text, span);
        }
        for place in statement_ends(&text) {
            text.replace_range(place..=place, "\n");
        }
        Self {
            comments: comments(&whole).take(MOST_COMMENTS).collect(),
            ledger: Ledger::new(whole.len()),
            whole,
            text,
            joins,
            origin: None,
        }
    }

    pub(super) fn comments(&self) -> impl Iterator<Item = &str> {
        self.comments.iter().map(|span| &self.whole[span.clone()])
    }

    /// The lines within a span that are not blank, each without the space around it.
    pub(super) fn lines(
        &self,
        span: Range<usize>,
    ) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.text[span]
            .split('\n')
            .map(str::trim)
            .filter(|line| !line.is_empty())
    }

    pub(super) fn all_lines(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        self.lines(0..self.text.len())
    }

    /// Where a slice of [`Self::text`] or of [`Self::whole`] lies.
    pub(super) fn span(&self, part: &str) -> Range<usize> {
        let offset = part
            .as_ptr()
            .addr()
            .wrapping_sub(self.whole.as_ptr().addr());
        let is_in_whole = offset <= self.whole.len() && part.len() <= self.whole.len() - offset;
        span_within(if is_in_whole { &self.whole } else { &self.text }, part)
    }

    /// Marks a slice as used in the [`Ledger`].
    pub(super) fn used(&self, part: &str) {
        self.ledger.used(self.span(part));
    }

    /// Marks a slice as left out, with a note to the user.
    pub(super) fn left_out(&self, part: &str, note: &str) {
        self.ledger.left_out(self.span(part), note);
    }

    /// Whether the slice has a word that is neither used nor left out yet.
    pub(super) fn is_open(&self, part: &str) -> bool {
        self.ledger
            .first_open(&self.text, self.span(part))
            .is_some()
    }

    /// The notes on what was left out. A word that nothing accounts for is refused.
    pub(super) fn close_ledger(&self) -> Result<Vec<String>> {
        self.ledger.close(&self.text).map_err(|place| {
            let rest = quote(
                self.text[place..]
                    .lines()
                    .next()
                    .unwrap_or_default()
                    .trim_end(),
            );
            self.fault(
                place,
                format!("{rest} is no part of the data (a # makes text a comment)"),
            )
        })
    }

    /// The line and column of a byte offset, counted from 1.
    pub(super) fn place(&self, offset: usize) -> (usize, usize) {
        let Some((start, (line, column))) = self.origin else {
            return self.own_place(offset);
        };
        let (here, first) = (self.own_place(offset.max(start)), self.own_place(start));
        match here.0 - first.0 {
            0 => (line, column + here.1 - first.1),
            below => (line + below, here.1),
        }
    }

    fn own_place(&self, offset: usize) -> (usize, usize) {
        let before = &self.whole[..offset];
        let joins = &self.joins[..self.joins.partition_point(|&join| join as usize <= offset)];
        let line_start = before
            .rfind('\n')
            .map_or(0, |end| end + 1)
            .max(joins.last().map_or(0, |&join| join as usize));
        (
            before.matches('\n').count() + joins.len() + 1,
            before[line_start..].chars().count() + 1,
        )
    }

    /// An error at a byte offset. A binary file has no text, and its offsets count entries.
    pub(super) fn fault(&self, offset: usize, cause: impl Display) -> Error {
        if self.whole.is_empty() {
            return Error::Invalid(format!("entry {}: {cause}", offset + 1));
        }
        let (line, column) = self.place(offset);
        Error::Invalid(format!("line {line}, column {column}: {cause}"))
    }

    /// An error about the line that holds a slice of [`Self::text`].
    pub(super) fn line_fault(&self, part: &str, cause: impl Display) -> Error {
        Error::Invalid(format!(
            "line {}: {cause}",
            self.place(self.span(part).start).0
        ))
    }
}

/// Where `part`, a slice of `text`, lies within it.
pub(super) fn span_within(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    debug_assert!(start + part.len() <= text.len());
    start..start + part.len()
}

/// Replaces all but the line ends of a span by spaces, byte for byte.
pub(super) fn blank(text: &mut String, span: Range<usize>) {
    let space = |byte| if byte == b'\n' { '\n' } else { ' ' };
    let spaces: String = text[span.clone()].bytes().map(space).collect();
    text.replace_range(span, &spaces);
}

/// The text with raised digits written after a caret.
fn with_carets(text: &str) -> String {
    let (mut plain, mut is_raised) = (String::with_capacity(text.len()), false);
    for c in text.chars() {
        let digit = "⁰¹²³⁴⁵⁶⁷⁸⁹"
            .chars()
            .zip('0'..)
            .find(|&(raised, _)| !c.is_ascii() && raised == c)
            .map(|pair| pair.1);
        plain.extend((digit.is_some() && !is_raised).then_some('^'));
        plain.push(digit.unwrap_or(c));
        is_raised = digit.is_some();
    }
    plain
}

/// The ASCII that a typeset character stands for, or nothing for an invisible one.
fn plain_character(c: char) -> Option<char> {
    Some(match c {
        '\u{feff}' | '\u{200b}' => return None,
        '⎛' | '⎜' | '⎝' | '⎡' | '⎢' | '⎣' => '[',
        '⎞' | '⎟' | '⎠' | '⎤' | '⎥' | '⎦' => ']',
        '│' => '|',
        '─' | '\u{2212}' => '-',
        '┼' => '+',
        '×' => 'x',
        '⋅' => '.',
        '𝔽' => 'F',
        'ℤ' => 'Z',
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10)?,
        '‘' | '’' => '\'',
        _ if c.is_whitespace() && !c.is_ascii() => ' ',
        _ => c,
    })
}

/// Joins each line of data that ends in a lone backslash to the next, as GAP and Python do.
fn joined(text: String) -> (String, Vec<u32>) {
    if !text.contains("\\\n") {
        return (text, Vec::new());
    }
    let (mut whole, mut joins) = (String::with_capacity(text.len()), Vec::new());
    for line in text.split_inclusive('\n') {
        match line
            .strip_suffix("\\\n")
            .filter(|start| !start.contains(['\\', '#', '%', '/']))
        {
            Some(start) => {
                whole.push_str(start);
                // A person who breaks a short line does so between two numbers.
                whole.extend((start.len() < GAP_WIDTH && start.contains(' ')).then_some(' '));
                joins.push(whole.len() as u32);
            }
            None => whole.push_str(line),
        }
    }
    (whole, joins)
}

/// The comments: `/* ... */`, and from `#`, `%` or `//` to the end of the line.
fn comments(text: &str) -> impl Iterator<Item = Range<usize>> {
    let (mut done, last_close) = (0, text.rfind("*/").unwrap_or(0));
    text.match_indices(['#', '%', '/'])
        .filter_map(move |(start, _)| {
            let rest = &text[start..];
            let is_percentage =
                rest.starts_with('%') && text[..start].ends_with(|c: char| c.is_ascii_digit());
            if start < done
                || is_percentage
                || result_number(rest).is_some()
                || ERROR_VALUES.iter().any(|value| rest.starts_with(value))
            {
                return None;
            }
            let length = match rest.as_bytes() {
                [b'/', b'*', ..] if start + 2 <= last_close => rest[2..].find("*/")? + 4,
                [b'/', b'/', ..] | [b'#' | b'%', ..] => rest.find('\n').unwrap_or(rest.len()),
                _ => return None,
            };
            done = start + length;
            Some(start..done)
        })
}

/// The semicolons in the first lines that part a short assignment from one of a list.
fn statement_ends(text: &str) -> Vec<usize> {
    let lines = text.lines().take(MOST_REMARKS);
    let ends = lines.filter_map(|line| {
        let head = line.split_once('[').filter(|it| it.0.len() < 200)?.0;
        let (first, last) = head.rsplit_once(';')?;
        let are_assignments = first.contains('=') && last.contains('=');
        (are_assignments && brackets::excess(first) == 0).then(|| span_within(text, first).end)
    });
    ends.collect()
}

/// PARI's `%3 =` in front of a list.
fn result_number(line: &str) -> Option<&str> {
    let after_number = line
        .strip_prefix('%')?
        .strip_prefix(|c: char| c.is_ascii_digit())?
        .trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after_number
        .strip_prefix(" = ")
        .filter(|rest| rest.starts_with(['[', 'M', 'V', 'L']))?;
    Some(&line[..line.len() - rest.len()])
}

/// Markdown's fences, PARI's numbers for its results, and the rules that Sage draws between the
/// blocks of a matrix.
fn decoration(text: &str) -> impl Iterator<Item = Range<usize>> {
    let fences = text.match_indices("```").map(|(start, _)| {
        let rest = &text[start + 3..];
        let after_language = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        start
            ..text.len()
                - if after_language.starts_with('\n') {
                    after_language.len()
                } else {
                    rest.len()
                }
    });
    let is_rule = |line: &&str| line.starts_with("[-") && line.chars().all(|c| "[-+]".contains(c));
    let parts = text
        .lines()
        .map(str::trim)
        .filter_map(move |line| Some(line).filter(is_rule).or(result_number(line)));
    fences.chain(parts.map(|part| span_within(text, part)))
}
