//! One item of a list: a number, a name, a call, or their sums, products and powers.

use std::ops::Range;

use super::expression::ExpressionReader;
use super::functions::Call;
use super::values::{ArrayShape, Value};
use crate::formats::elements::{Generator, Power};
use crate::formats::grid::{Cell, Grid, Layout};
use crate::formats::judge::is_word_character;
use crate::formats::numeral;
use crate::formats::text::quote;
use crate::trusted::support::error::Result;

impl<'r> ExpressionReader<'r, '_> {
    pub(super) fn sum(&mut self) -> Result<Value> {
        let start = self.span.start;
        let mut sum = self.product()?;
        while self.take("+") {
            self.skip(char::is_whitespace);
            let term = self.product()?;
            sum = self.added(sum, term, start)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Value> {
        let start = self.span.start;
        let mut product = self.power()?;
        while self.take("*") || self.take("!") {
            self.skip(char::is_whitespace);
            let factor = self.power()?;
            product = self.multiplied(product, factor, start)?;
        }
        Ok(product)
    }

    fn power(&mut self) -> Result<Value> {
        let start = self.span.start;
        let mut value = self.atom()?;
        if matches!(value, Value::Field | Value::Space(_)) && self.rest().starts_with('(') {
            // Python calls a field or a space to make one of its members.
            let member = self.bracketed(')', |reader| reader.items(Some(')')))?;
            let member = if let [cell] = member.cells[..] {
                Value::Number(cell)
            } else {
                Value::Array(member)
            };
            value = self.multiplied(value, member, start)?;
        }
        if matches!(value, Value::Array(_)) && self.rest().starts_with(".reshape(") {
            self.span.start += ".reshape".len();
            let sizes = self.bracketed(')', |reader| reader.items(Some(')')))?;
            let (Value::Array(array), [height, width]) = (value, &sizes.cells[..]) else {
                return Err(self.fault(start, "only a reshape to rows and columns is read"));
            };
            let [height, width] =
                [height, width].map(|size| size.number(self.text, 10).or(Some(0)));
            value = Value::Array(self.shaped(
                Grid::list(array.cells),
                ArrayShape { height, width },
                start,
            )?);
        }
        if let Value::Array(array) = &value
            && let Some(sign) = self
                .language
                .transposes
                .iter()
                .find(|&sign| self.rest().starts_with(sign))
        {
            self.span.start += sign.len();
            return array.transposed().map(Value::Array);
        }
        if self.take("^") || self.take("**") {
            let exponent = self.whole_number()?;
            return self.raised(value, exponent, start);
        }
        Ok(value)
    }

    /// The length of the word that comes next. It ends before the dots of a range.
    fn word_length(&self) -> usize {
        let rest = self.rest();
        let mut previous = ' ';
        let end = rest.char_indices().find(|&(place, c)| {
            let is_exponent_sign = "+-".contains(c)
                && "eE".contains(previous)
                && rest.starts_with(|c: char| c.is_ascii_digit());
            previous = c;
            !(is_word_character(c) || is_exponent_sign || (c == '$' && place == 0))
                || rest[place..].starts_with("..")
        });
        end.map_or(rest.len(), |end| end.0)
    }

    pub(super) fn atom(&mut self) -> Result<Value> {
        let (start, rest) = (self.span.start, self.rest());
        if let Some(closer) = rest.chars().next().and_then(|opener| self.closer(opener)) {
            return self
                .bracketed(closer, |reader| reader.items(Some(closer)))
                .map(Value::Array);
        }
        if rest.starts_with("...") || rest.starts_with(['…', '⋮', '⋯']) {
            return Err(self.elided(start));
        }
        let (word, after) = rest.split_at(self.word_length());
        if let Some(truth) = numeral::truth(word) {
            self.span.start += word.len();
            return Ok(Value::Number(Cell::of_value(start, truth.into())));
        }
        let digits = word.trim_end_matches(self.language.suffixes);
        if numeral::is_entry(digits, self.document.hints.entry_radix())
            && numeral::truth(digits).is_none()
        {
            return Ok(Value::Number(
                self.word_cell(digits.len(), word.len() - digits.len()),
            ));
        }
        if rest
            .strip_prefix('-')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            return Err(self.fault(
                start,
                format!("{} is negative; points run from 0", self.shown(start)),
            ));
        }
        if !word.starts_with(|c: char| c.is_alphabetic() || c == '$') {
            return Err(match rest.is_empty() {
                true => self.fault(start, "a number is missing here; is the file cut short?"),
                false => self.not_a_number(start),
            });
        }
        self.span.start += word.len();
        self.named(word, start, after)
    }

    /// What a name stands for: a call, the ring before Magma's `!`, or a field's generator.
    fn named(&mut self, name: &'r str, start: usize, after: &'r str) -> Result<Value> {
        let next = after.trim_start_matches(' ');
        // Within a dictionary, a colon may follow a field's generator.
        let is_key = self.has_polynomials && self.depth > 0 && !next.starts_with(":=");
        if next.starts_with('=') || (next.starts_with(':') && !is_key) || next.starts_with("<-") {
            return Err(self.fault(
                start,
                format!(
                    "{} names a second thing; keep one set or matrix",
                    quote(name)
                ),
            ));
        }
        let closer = next
            .chars()
            .next()
            .filter(|&c| c == '(' || c == '<')
            .and_then(|opener| self.closer(opener));
        let definition = self
            .document
            .outline
            .fields
            .iter()
            .rfind(|field| field.0 == name)
            .map(|field| self.document.source.span(field.1));
        // A definition can use only those above it.
        if let Some(definition) = definition.filter(|definition| definition.end <= start) {
            return self.defined(definition);
        }
        match (closer, self.language.function(name)) {
            (Some(closer), Some(function)) => {
                self.skip(|c| c == ' ');
                let call =
                    self.bracketed(closer, |reader| reader.arguments(name, start, closer))?;
                self.called(function, call)
            }
            (Some(_), None) if next.len() == after.len() => Err(self.fault(
                start,
                format!(
                    "the function {} is not known; save its result instead",
                    quote(name)
                ),
            )),
            _ if next.starts_with('!') && self.depth > 0 => Ok(Value::Field),
            _ if self.has_polynomials
                && self
                    .parsed
                    .elements
                    .letter
                    .get_or_insert_with(|| name.into())
                    == name =>
            {
                Ok(Value::Sum(vec![Power {
                    generator: Generator::Letter,
                    exponent: 1,
                }]))
            }
            _ => Err(self.not_a_number(start)),
        }
    }

    /// The field or space that a heading defines.
    fn defined(&mut self, definition: Range<usize>) -> Result<Value> {
        let rest = std::mem::replace(&mut self.span, definition);
        let value = self.atom();
        self.span = rest;
        value
    }

    fn arguments(&mut self, name: &'r str, start: usize, closer: char) -> Result<Call<'r>> {
        let mut call = Call {
            name,
            start,
            positional: Vec::new(),
            options: Vec::new(),
        };
        while self.next_item(Some(closer), &mut Layout::Lines)?.is_some() {
            // A string gives a name or a type.
            let mark = self.text[..self.span.start]
                .chars()
                .next_back()
                .filter(|c| "\"'".contains(*c));
            if let Some(length) = mark
                .and_then(|mark| self.rest().find(mark))
                .filter(|_| self.rest().starts_with(char::is_alphabetic))
            {
                self.span.start += length + 1;
                continue;
            }
            let (word, after) = self.rest().split_at(self.word_length());
            let option = after
                .trim_start()
                .strip_prefix('=')
                .filter(|_| !word.is_empty());
            if let Some(value) = option {
                self.span.start = self.span.end - value.trim_start().len();
                if Call::IDLE_OPTIONS.contains(&word) {
                    self.skip_argument();
                    continue;
                }
            }
            let (start, mut value) = (self.span.start, self.sum()?);
            if self.language.colon_ranges && self.take(":") {
                let (first, last) = (self.cell_of(value, start)?, self.whole_number()?);
                value = Value::Array(Grid::list(self.range(first, 1, last)?));
            }
            match option {
                Some(_) => call.options.push((word, value)),
                None => call.positional.push((start, value)),
            }
        }
        Ok(call)
    }

    fn skip_argument(&mut self) {
        let mut depth = 0;
        let end = self.rest().find(|c| {
            depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
            depth < 0 || (depth == 0 && c == ',')
        });
        self.span.start += end.unwrap_or(self.span.len());
    }
}
