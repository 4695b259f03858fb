//! The grammar that the programming languages share: brackets, lists and ranges of terms.
//!
//! A [`Language`] gives the functions and signs. Anything else is refused with its place, since an
//! unknown function may do anything to its argument.

use std::fmt::Display;
use std::ops::Range;

use super::values::{Stack, Value};
use crate::formats::document::{Data, Document, Parsed};
use crate::formats::grid::{Cell, Entry, Grid, Layout, MOST_COPIED, within};
use crate::formats::language::Language;
use crate::formats::source::span_within;
use crate::formats::{brackets, numeral};
use crate::io::text::quote;
use crate::trusted::support::error::{Error, Result};

const DEEPEST: usize = 8;

/// A set copied from a paper brings the end of its sentence: a full stop, or the space that it lies
/// in.
fn ends_sentence(rest: &str) -> bool {
    rest == "."
        || (["⊂", "⊆", "\\subset"]
            .iter()
            .any(|sign| rest.starts_with(sign))
            && rest.len() < 60
            && !rest.contains([',', '\n']))
}

pub(super) struct ExpressionReader<'r, 'a> {
    pub(super) document: &'r Document<'a>,
    pub(super) text: &'r str,
    pub(super) language: &'r Language,
    /// What is left of the span being read.
    pub(super) span: Range<usize>,
    pub(super) depth: usize,
    /// Whether a name can be a field's generator. Where no sum or power shows that, it is a slip.
    pub(super) has_polynomials: bool,
    /// How many entries ranges have stood for so far.
    pub(super) expanded: u64,
    pub(super) parsed: Parsed<'a>,
}

impl<'r, 'a> ExpressionReader<'r, 'a> {
    pub(super) fn new(document: &'r Document<'a>, text: &'r str, language: &'r Language) -> Self {
        let has_polynomials =
            document.hints.modulus.is_some() || document.body_has_any(&["^", "**", "+"]);
        Self {
            document,
            text,
            language,
            span: 0..0,
            depth: 0,
            has_polynomials,
            expanded: 0,
            parsed: Parsed::default(),
        }
    }

    /// The entries within a span of the text.
    pub(super) fn grid(&mut self, span: Range<usize>) -> Result<Grid> {
        self.span = span;
        self.items(None)
    }

    /// The one entry that a slice of the source's text holds.
    pub(super) fn cell(&mut self, part: &str) -> Result<Cell> {
        let span = self.document.source.span(part);
        match self.grid(span.clone())?.cells[..] {
            [cell] => Ok(cell),
            [] => Err(self.fault(span.start, "this cell is empty")),
            _ => Err(self.fault(span.start, format!("{} is not one number", quote(part)))),
        }
    }

    pub(super) fn finish(self, grid: Grid) -> Parsed<'a> {
        Parsed {
            data: Data::Grid(grid),
            ..self.parsed
        }
    }

    /// The source's own words, for a slice of the text that is being read.
    pub(super) fn in_source(&self, part: &str) -> &'a str {
        let whole = &self.document.source.whole;
        whole
            .get(span_within(self.text, part))
            .unwrap_or(&whole[..0])
    }

    /// Marks a slice of the text as used.
    pub(super) fn mark_used(&self, part: &str) {
        self.document
            .source
            .ledger
            .used(span_within(self.text, part));
    }

    /// Leaves out a slice of the text, with a note to the user.
    pub(super) fn leave_out(&self, part: &str, note: &str) {
        let span = span_within(self.text, part);
        self.document.source.ledger.left_out(span, note);
    }

    /// Passes over the next bytes, which have been used.
    pub(super) fn advance(&mut self, length: usize) {
        let start = self.span.start;
        self.document.source.ledger.used(start..start + length);
        self.span.start += length;
    }

    pub(super) fn fault(&self, offset: usize, cause: impl Display) -> Error {
        self.document.source.fault(offset, cause)
    }

    pub(super) fn rest(&self) -> &'r str {
        &self.text[self.span.clone()]
    }

    pub(super) fn skip(&mut self, skipped: impl Fn(char) -> bool) {
        self.span.start = self.span.end - self.rest().trim_start_matches(skipped).len();
    }

    /// Passes over a sign, with the space before it, if it comes next.
    pub(super) fn take(&mut self, sign: &str) -> bool {
        // Only within brackets does an expression go on past the end of its line.
        let is_space = |c: char| c == ' ' || c == '\t' || (c == '\n' && self.depth > 0);
        let rest = self.rest().trim_start_matches(is_space).strip_prefix(sign);
        rest.inspect(|rest| self.span.start = self.span.end - rest.len())
            .is_some()
    }

    /// The word or sign at an offset, for a message.
    pub(super) fn shown(&self, offset: usize) -> String {
        let rest = &self.document.source.text[offset..];
        let ends_word = |&(_, c): &(usize, char)| c.is_whitespace() || ",;&|\"'[](){}".contains(c);
        quote(
            &rest[..rest
                .char_indices()
                .skip(1)
                .find(ends_word)
                .map_or(rest.len(), |end| end.0)],
        )
    }

    pub(super) fn not_a_number(&self, offset: usize) -> Error {
        let word = self.shown(offset);
        let digits = word.trim_matches('`');
        let advice = match numeral::digits(digits, 16) {
            Some(_) => "if the file is hexadecimal, say --digits hex",
            None => "a # makes text a comment",
        };
        self.fault(offset, format!("{word} is not a whole number ({advice})"))
    }

    pub(super) fn closer(&self, opener: char) -> Option<char> {
        match opener {
            '[' => Some(']'),
            '(' => Some(')'),
            '{' => Some('}'),
            '<' if self.language.angle_brackets => Some('>'),
            _ => None,
        }
    }

    /// Reads what stands between the bracket that comes next and its partner.
    pub(super) fn bracketed<T>(
        &mut self,
        closer: char,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.span.start;
        if self.depth == DEEPEST {
            return Err(self.fault(
                start,
                format!("brackets are nested more than {DEEPEST} deep"),
            ));
        }
        (self.span.start, self.depth) = (start + 1, self.depth + 1);
        let inside = read(self)?;
        if !self.rest().starts_with(closer) {
            let cause = match brackets::around(self.text, start + 1) {
                Some(pair) if pair.start == start => "this bracket runs on past its cell or line",
                _ => "this bracket is never closed; is the file cut short?",
            };
            return Err(self.fault(start, cause));
        }
        (self.span.start, self.depth) = (self.span.start + 1, self.depth - 1);
        Ok(inside)
    }

    /// The error for a closing bracket that comes next, and is not `due`.
    fn stray_bracket(&self, due: Option<char>) -> Error {
        let place = self.span.start;
        let before = &self.document.source.whole[..place];
        let cause = match (due, brackets::excess(before) > 0) {
            (Some(due), _) => format!("`{due}` should close the last bracket first"),
            (None, true) => "this bracket closes one that stands before the data".into(),
            (None, false) => "this bracket closes nothing".into(),
        };
        self.fault(place, cause)
    }

    /// Passes over separators. `None` at the end of the list; otherwise whether a row has ended.
    pub(super) fn next_item(
        &mut self,
        closer: Option<char>,
        layout: &mut Layout,
    ) -> Result<Option<bool>> {
        let mut row_has_ended = false;
        loop {
            match self.rest().as_bytes().first() {
                None => return Ok(None),
                Some(&byte) if closer == Some(byte.into()) => return Ok(None),
                Some(b']' | b')' | b'}') => {
                    return Err(self.stray_bracket(closer));
                }
                Some(b'\n') => row_has_ended = true,
                // Outside brackets, a semicolon parts a spreadsheet's cells or ends a statement.
                Some(b';') if closer.is_some() => (row_has_ended, *layout) = (true, Layout::Lines),
                Some(b' ' | b'\t' | b'\x0c' | b',' | b';' | b'|' | b'"' | b'\'' | b'@') => {}
                // Magma's `\[` opens a list of small integers.
                Some(b'\\') if self.language.angle_brackets && self.rest().starts_with("\\[") => {}
                Some(_) => return Ok(Some(row_has_ended)),
            }
            self.span.start += 1;
        }
    }

    /// The items up to a closing bracket, or to the end: all entries, or all lists.
    pub(super) fn items(&mut self, closer: Option<char>) -> Result<Grid> {
        let (mut entries, mut lists) = (Grid::default(), Stack::default());
        let mut layout = if closer.is_some() {
            Layout::Wrapped
        } else {
            Layout::Lines
        };
        while let Some(is_new_row) = self.next_item(closer, &mut layout)? {
            let start = self.span.start;
            within(MOST_COPIED, entries.height() + 1, "rows")?;
            if let Some(cell) = self.plain_digits() {
                entries.push(&[cell], is_new_row);
                continue;
            }
            if closer.is_none() && !lists.is_empty() && ends_sentence(self.rest().trim_end()) {
                let end = self.rest().trim_end();
                let remark = (end != ".").then(|| self.in_source(end));
                self.parsed.remarks.extend(remark);
                break;
            }
            match self.sum()? {
                Value::Array(list) => lists.add(list, self.document.source)?,
                // Magma puts the ring in front of a list's entries.
                Value::Field if self.take("|") => {}
                scalar => {
                    let cell = self.cell_of(scalar, start)?;
                    if self.take("..") {
                        entries = Grid::list(self.dotted_range(&entries.cells, cell)?);
                    } else if self.language.colon_ranges && self.take(":") {
                        let last = self.whole_number()?;
                        entries.push(&self.range(cell, 1, last)?, is_new_row);
                    } else if ["->", "=>", "→", "↦", ":"]
                        .iter()
                        .any(|sign| self.take(sign))
                    {
                        self.skip(char::is_whitespace);
                        let (start, image) = (self.span.start, self.sum()?);
                        lists.add(
                            Grid::list(vec![cell, self.cell_of(image, start)?]),
                            self.document.source,
                        )?;
                    } else {
                        entries.push(&[cell], is_new_row);
                    }
                }
            }
        }
        if lists.is_empty() {
            entries.layout = layout;
            return Ok(entries);
        }
        if let Some(stray) = entries.cells.first() {
            return Err(self.fault(
                stray.start(),
                "this number stands outside the brackets that hold the others",
            ));
        }
        Ok(lists.finish(matches!(closer, None | Some(')'))))
    }

    /// Lists as the rows of a matrix.
    pub(super) fn stacked(&self, lists: Vec<Grid>, only_groups: bool) -> Result<Grid> {
        let mut stack = Stack::default();
        lists
            .into_iter()
            .try_for_each(|list| stack.add(list, self.document.source))?;
        Ok(stack.finish(only_groups))
    }

    /// The quick way through a large matrix: digits with nothing after them but the next entry.
    fn plain_digits(&mut self) -> Option<Cell> {
        let rest = self.rest().as_bytes();
        let length = rest
            .iter()
            .position(|byte| !byte.is_ascii_digit())
            .filter(|&length| length > 0)?;
        matches!(
            rest[length..],
            [b',' | b']', ..] | [b' ' | b'\n' | b'\t', b'0'..=b'9', ..]
        )
        .then(|| self.word_cell(length, 0))
    }

    pub(super) fn word_cell(&mut self, length: usize, suffix: usize) -> Cell {
        let start = self.span.start;
        self.advance(length + suffix);
        let end = (start + length) as u32;
        Cell::new(start, Entry::Word { end })
    }

    pub(super) fn whole_number(&mut self) -> Result<u64> {
        self.skip(char::is_whitespace);
        let (start, value) = (self.span.start, self.atom()?);
        self.number_of(&value)
            .ok_or_else(|| self.not_a_number(start))
    }

    /// `[first .. last]`, or `[first, second .. last]`, once the dots have been passed.
    fn dotted_range(&mut self, before: &[Cell], cell: Cell) -> Result<Vec<Cell>> {
        if self.rest().starts_with('.') {
            return Err(self.elided(self.span.start - 2));
        }
        let last = self.whole_number()?;
        let number = |cell: Cell| cell.number(self.text, 10);
        let step = match *before {
            [] => Some((cell, 1)),
            [first] => number(cell)
                .zip(number(first))
                .and_then(|(second, least)| Some((first, second.checked_sub(least)?))),
            _ => None,
        };
        match step.filter(|step| step.1 > 0) {
            Some((first, step)) => self.range(first, step, last),
            None => Err(self.fault(
                cell.start(),
                "a range must ascend and stand alone in its brackets",
            )),
        }
    }

    pub(super) fn elided(&self, offset: usize) -> Error {
        self.fault(
            offset,
            "the dots stand for entries that were left out; print or save the data in full",
        )
    }
}
