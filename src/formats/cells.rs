//! Splitting data into rows of numbers, through the brackets and wrappers of many systems.

use std::ops::Range;

use super::Form;
use super::text::{fault, quote};
use crate::error::{Result, refuse};

const DEEPEST: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Skip,
    /// An element of GF(2) in GAP's notation.
    Digit(u8),
    Open(char),
    Close(char),
    Break,
    /// A call that says what kind of matrix it takes.
    Call(Option<Form>),
}

/// Matched in this order, ignoring case and spaces.
#[rustfmt::skip]
const SYNTAX: &[(&str, Token)] = &[
    ("0*z(2)", Token::Digit(0)), ("z(2)^0*", Token::Skip), ("z(2)^0", Token::Digit(1)), ("z(2)*", Token::Skip),
    ("*z(2)^0", Token::Skip), ("*z(2)", Token::Skip), ("z(2)", Token::Digit(1)),
    ("*one(gf(2))", Token::Skip), ("one(gf(2))*", Token::Skip), ("gf(2)", Token::Skip), ("finitefield(2)", Token::Skip),
    ("matrix(", Token::Call(None)), ("vector(", Token::Call(None)), ("array(", Token::Call(None)),
    ("np.array(", Token::Call(None)), ("numpy.array(", Token::Call(None)),
    ("np.int64(", Token::Call(None)), ("np.uint32(", Token::Call(None)), ("np.int32(", Token::Call(None)),
    ("set(", Token::Call(None)), ("frozenset(", Token::Call(None)), ("c(", Token::Call(None)),
    ("checkmatcode(", Token::Call(Some(Form::ParityCheck))), ("generatormatcode(", Token::Call(Some(Form::Generator))),
    ("linearcode(", Token::Call(Some(Form::Generator))),
    ("dtype=uint8", Token::Skip), ("dtype=int64", Token::Skip), ("dtype=int8", Token::Skip), ("dtype=int", Token::Skip),
    ("\\\\", Token::Break), ("\\{", Token::Open('}')), ("\\}", Token::Close('}')), ("\\[", Token::Skip), ("\\]", Token::Skip),
    ("\\left", Token::Skip), ("\\right", Token::Skip), ("\\set", Token::Skip), ("\\quad", Token::Skip),
    ("\\,", Token::Skip), ("\\;", Token::Skip), ("```", Token::Skip),
];

/// The length of the text's start that spells the pattern.
fn spelled(text: &str, pattern: &str) -> Option<usize> {
    let mut bytes = text.bytes().enumerate().filter(|(_, byte)| !byte.is_ascii_whitespace());
    pattern.bytes().try_fold(0, |_, wanted| {
        bytes.next().filter(|(_, byte)| byte.eq_ignore_ascii_case(&wanted)).map(|(i, _)| i + 1)
    })
}

/// The length of `\begin{..}` or `\end{..}`, with an array's column letters.
fn environment(text: &str) -> Option<usize> {
    spelled(text, "\\begin{").or(spelled(text, "\\end{"))?;
    let name_end = spelled(text, "\\begin{array}{").unwrap_or(0);
    Some(name_end + text[name_end..].bytes().take(5000).position(|byte| byte == b'}')? + 1)
}

/// The piece of syntax that the text starts with, and its length; `None` for a word.
fn syntax(text: &str) -> Option<(Token, usize)> {
    let token = match text.as_bytes() {
        [b' ' | b'\t' | b'\x0c' | b',' | b'&' | b'|' | b'"' | b'\'' | b'$' | b'~' | b'@', ..]
        | [b'\\', b' ' | b'\n', ..] => Token::Skip,
        [b'\n' | b';', ..] => Token::Break,
        [b'[', ..] => Token::Open(']'),
        [b'(', ..] => Token::Open(')'),
        [b'{', ..] => Token::Open('}'),
        &[close @ (b']' | b')' | b'}'), ..] => Token::Close(close.into()),
        [b'1'..=b'9', ..] => return None,
        [b'0', next, ..] if *next != b'*' => return None,
        _ => {
            let listed = SYNTAX.iter().find_map(|&(pattern, token)| Some((token, spelled(text, pattern)?)));
            return listed.or_else(|| Some((Token::Skip, environment(text)?)));
        }
    };
    Some((token, 1))
}

fn word_length(text: &str) -> usize {
    let end = text
        .char_indices()
        .skip(1)
        .find(|&(_, c)| c.is_ascii_whitespace() || ",;&|\"'$~@[](){}\\*".contains(c));
    end.map_or(text.len(), |(place, _)| place)
}

/// The value of a whole number, also as 0x1f, 0b101, 15.0 or 1.5e+01; too large a one saturates.
pub(super) fn value(word: &str, radix: u32) -> Option<u64> {
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] => (&word[2..], 2),
        _ => (word, radix),
    };
    if !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix)) {
        return Some(u64::from_str_radix(digits, radix).unwrap_or(u64::MAX));
    }
    let (mantissa, exponent) = word.split_once(['e', 'E']).map_or((word, None), |(m, e)| (m, Some(e)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // 1.000 may be a thousand, and 1.2e+06 may have lost digits.
    let is_exact = match exponent {
        Some(exponent) => exponent.parse::<i32>().is_ok_and(|exponent| exponent <= fraction.len() as i32),
        None => fraction.len() != 3 && fraction.bytes().all(|byte| byte == b'0'),
    };
    let number = word.parse::<f64>().ok().filter(|number| is_exact && number.fract() == 0.0)?;
    (!whole.is_empty() && whole.bytes().all(|byte| byte.is_ascii_digit())).then_some(number as u64)
}

fn is_cell(word: &str) -> bool {
    word == "." || value(word, 10).is_some()
}

/// The words of a line, without its syntax.
fn words(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        while let Some((_, length)) = syntax(line).filter(|_| !line.is_empty()) {
            line = &line[length..];
        }
        let word;
        (word, line) = line.split_at(word_length(line));
        (!word.is_empty()).then_some(word)
    })
}

pub(super) fn is_data(line: &str) -> bool {
    words(line).take(10_000).all(is_cell)
}

/// Whether the text is data, or starts as a list does and may hold a typo further on.
pub(super) fn starts_as_data(text: &str) -> bool {
    let (numbers, others): (Vec<_>, Vec<_>) = words(text).take(20).partition(|word| is_cell(word));
    is_data(text) || numbers.len() > 3 * others.len().max(1)
}

#[derive(Default)]
pub(super) struct Cells {
    /// Where each number starts and ends; the end is 0 for an element in GAP's notation.
    spans: Vec<[u32; 2]>,
    /// Where those elements that are 1 start.
    ones: Vec<u32>,
    /// The ranges of cells in each row.
    pub(super) rows: Vec<Range<usize>>,
    /// Whether brackets, and not lines, mark the rows.
    pub(super) bracketed: bool,
    /// The numbers before the entries in `Matrix(GF(2), 7, 11, [...])`.
    pub(super) shape: Vec<u64>,
    pub(super) form: Option<Form>,
}

impl Cells {
    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(super) fn offset(&self, cell: usize) -> usize {
        self.spans[cell][0] as usize
    }

    pub(super) fn word<'a>(&self, text: &'a str, cell: usize) -> &'a str {
        match self.spans[cell] {
            [start, 0] => {
                if self.ones.binary_search(&start).is_ok() {
                    "1"
                } else {
                    "0"
                }
            }
            [start, end] => &text[start as usize..end as usize],
        }
    }

    /// Splits the text from `start` on.
    pub(super) fn parse(text: &str, start: usize) -> Result<Self> {
        let mut cells = Self::default();
        // Each open bracket: where it is, what closes it, and its first cell.
        let mut open: Vec<(usize, char, usize)> = Vec::new();
        let (mut lists, mut line_ends, mut in_call, mut place) =
            (Vec::<Range<usize>>::new(), vec![0], false, start);
        while place < text.len() {
            let rest = &text[place..];
            let Some((token, length)) = syntax(rest) else {
                let word = &rest[..word_length(rest)];
                match value(word, 10).filter(|_| in_call) {
                    Some(size) => cells.shape.push(size),
                    None if is_cell(word) => cells.spans.push([place as u32, (place + word.len()) as u32]),
                    None if word == "GF" => return Err(fault(text, place, "only the field GF(2) is read")),
                    None if rest[word.len()..].trim_start().starts_with(['=', ':'])
                        && !cells.spans.is_empty() =>
                    {
                        return Err(fault(
                            text,
                            place,
                            format!("{} names a second thing; keep one set or matrix", quote(word)),
                        ));
                    }
                    None if word.strip_prefix(['-', '\u{2212}']).is_some_and(is_cell) => {
                        return Err(fault(
                            text,
                            place,
                            format!("{} is negative; points run from 0", quote(word)),
                        ));
                    }
                    None => {
                        return Err(fault(
                            text,
                            place,
                            format!("{} is not a whole number (a # makes text a comment)", quote(word)),
                        ));
                    }
                }
                place += word.len();
                continue;
            };
            match token {
                Token::Skip => {}
                Token::Digit(digit) => {
                    cells.spans.push([place as u32, 0]);
                    cells.ones.extend((digit == 1).then_some(place as u32));
                }
                // A semicolon ends a row only within brackets; elsewhere it parts a table's cells.
                Token::Break if rest.starts_with(';') && open.is_empty() => {}
                Token::Break => {
                    line_ends.extend(Some(cells.len()).filter(|end| line_ends.last() != Some(end)))
                }
                _ if open.len() == DEEPEST && !matches!(token, Token::Close(_)) => {
                    return Err(fault(text, place, format!("brackets are nested more than {DEEPEST} deep")));
                }
                Token::Open(close) => {
                    cells.bracketed |= close == ']' && open.last().is_some_and(|outer| outer.1 == ']');
                    in_call = false;
                    open.push((place, close, cells.len()));
                }
                Token::Call(form) => {
                    (cells.form, in_call) = (form.or(cells.form), spelled(rest, "matrix(").is_some());
                    open.push((place, ')', cells.len()));
                }
                Token::Close(']')
                    if rest.starts_with("]'") && open.len() == 1 && !text[start..place].contains('\'') =>
                {
                    return Err(fault(text, place + 1, "a transposed matrix is not read; write it out"));
                }
                Token::Close(close) => {
                    let first = open
                        .pop()
                        .filter(|bracket| bracket.1 == close)
                        .ok_or_else(|| fault(text, place, "this bracket closes nothing"))?
                        .2;
                    lists.extend(Some(first..cells.len()).filter(|list| {
                        !list.is_empty() && lists.last().is_none_or(|inner| inner.end <= first)
                    }));
                    in_call = false;
                }
            }
            place += length;
        }
        if let Some(bracket) = open.pop() {
            return Err(fault(text, bracket.0, "this bracket is never closed; is the file cut short?"));
        }
        if cells.spans.is_empty() {
            refuse!("it holds no set or matrix");
        }
        let starts = lists.iter().map(|list| list.start).chain([cells.len()]);
        let gap = [0]
            .into_iter()
            .chain(lists.iter().map(|list| list.end))
            .zip(starts)
            .find(|(end, start)| end != start);
        if let (Some((stray, _)), false) = (gap, lists.is_empty()) {
            return Err(fault(
                text,
                cells.offset(stray),
                "this number stands outside the brackets that hold the others",
            ));
        }
        line_ends.push(cells.len());
        cells.bracketed |= lists.len() > 1;
        let lines = line_ends.windows(2).map(|ends| ends[0]..ends[1]).filter(|line| !line.is_empty());
        cells.rows = if cells.bracketed { lists } else { lines.collect() };
        Ok(cells)
    }
}
