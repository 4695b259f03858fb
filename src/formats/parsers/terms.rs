//! One item of a list: a number, a name, a call, or their sums, products and powers.

use std::ops::Range;

use super::expression::ExpressionReader;
use super::functions::Call;
use super::record;
use super::values::{ArrayShape, Value};
use crate::formats::elements::Generator;
use crate::formats::grid::{Cell, Grid, Layout, MOST_PARTS, within};
use crate::formats::judge::is_word_character;
use crate::formats::language::Function;
use crate::formats::member::{Member, starts_with_key};
use crate::formats::source::MOST_REMARKS;
use crate::formats::{brackets, numeral};
use crate::io::text::quote;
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
        let is_domain = matches!(value, Value::Field | Value::Space(_));
        self.span.start += usize::from(is_domain && self.rest().starts_with(".("));
        if is_domain && self.rest().starts_with(['(', '[']) {
            // Python calls a field or a space to make one of its members. Oscar also indexes it.
            let is_call = self.rest().starts_with('(');
            let member = match self.atom()? {
                Value::Array(list) if is_call && list.cells.len() == 1 => {
                    Value::Number(list.cells[0])
                }
                other => other,
            };
            value = self.multiplied(value, member, start)?;
        }
        if matches!(value, Value::Array(_)) && self.rest().starts_with(".reshape(") {
            self.advance(".reshape".len());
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
            self.advance(sign.len());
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
            let is_record = closer != ']' && starts_with_key(&rest[1..]);
            let inside = |reader: &mut Self| match is_record {
                true => reader.record(None),
                false => reader.items(Some(closer)),
            };
            return self.bracketed(closer, inside).map(Value::Array);
        }
        if rest.starts_with("...") || rest.starts_with(['…', '⋮', '⋯']) {
            return Err(self.elided(start));
        }
        let word = &rest[..self.word_length()];
        if let Some(truth) = numeral::truth(word) {
            self.advance(word.len());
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
        self.advance(word.len());
        self.named(word, start)
    }

    /// What a name stands for: a call, a type, a ring, or a field's generator.
    fn named(&mut self, name: &'r str, start: usize) -> Result<Value> {
        let function = self.language.function(name);
        if function.is_some() {
            self.skip_type_parameters();
        }
        let after = self.rest();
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
            .rfind(|field| field.0 == name.trim_end_matches('.'))
            .map(|field| self.document.source.span(field.1));
        // A definition can use only those above it.
        if let Some(definition) = definition.filter(|definition| definition.end <= start) {
            return self.defined(definition);
        }
        if self.depth > 0
            && !self.has_polynomials
            && closer.is_none()
            && let Some(value) = self.document.outline.constant(name)
        {
            return Ok(Value::Number(Cell::of_value(start, value)));
        }
        let lists_arguments = next
            .strip_prefix(',')
            .is_some_and(|it| it.trim_start().starts_with('['));
        match (closer, function) {
            (Some(closer), _) if record::is_built_by(name, function, &next[1..]) => {
                self.skip(|c| c == ' ');
                self.bracketed(closer, |reader| reader.record(Some((name, function))))
                    .map(Value::Array)
            }
            (Some(closer), Some(function)) => self.call(name, function, start, closer),
            // GUAVA stores a code as a list of its constructor and that one's arguments.
            (None, Some(function @ Function::Declare(_))) if lists_arguments => {
                self.call(name, function, start, ']')
            }
            (None, None) if name == "return" && self.depth == 0 => {
                self.skip(char::is_whitespace);
                self.sum()
            }
            // Julia puts the entries' type before the bracket.
            (None, Some(Function::Cast)) if after.starts_with('[') => self.atom(),
            (Some(_), None) if next.len() == after.len() => Err(self.fault(
                start,
                format!(
                    "the function {} is not known; save its result instead",
                    quote(name)
                ),
            )),
            _ if name == "ZZ" || (next.starts_with('!') && self.depth > 0) => Ok(Value::Field),
            _ if self.has_polynomials
                && self
                    .parsed
                    .elements
                    .letter
                    .get_or_insert_with(|| name.into())
                    == name =>
            {
                self.generator(Generator::Letter)
            }
            _ => Err(self.not_a_number(start)),
        }
    }

    /// Passes over the `{Bool}` of Julia's `Matrix{Bool}(...)`.
    fn skip_type_parameters(&mut self) {
        let Some(inside) = self.rest().strip_prefix('{') else {
            return;
        };
        if inside.starts_with(char::is_uppercase)
            && let Some(end) = inside
                .bytes()
                .take(80)
                .position(|byte| b"([".contains(&byte))
            && inside[..end].ends_with('}')
        {
            self.advance(end + 1);
        }
    }

    fn call(
        &mut self,
        name: &'r str,
        function: Function,
        start: usize,
        closer: char,
    ) -> Result<Value> {
        self.skip(|c| c == ',' || c.is_whitespace());
        let mut call = Call {
            name,
            start,
            positional: Vec::new(),
            options: Vec::new(),
        };
        self.bracketed(closer, |reader| {
            while reader
                .next_item(Some(closer), &mut Layout::Lines)?
                .is_some()
            {
                reader.argument(&mut call)?;
                if matches!(function, Function::Concatenate) {
                    reader.concatenate(&mut call)?;
                }
                within(
                    MOST_PARTS,
                    call.positional.len() + call.options.len(),
                    "arguments",
                )?;
            }
            Ok(())
        })?;
        self.called(function, call)
    }

    /// The field or space that a heading defines.
    fn defined(&mut self, definition: Range<usize>) -> Result<Value> {
        let rest = std::mem::replace(&mut self.span, definition);
        let value = self.atom();
        self.span = rest;
        value
    }

    fn argument(&mut self, call: &mut Call<'r>) -> Result<()> {
        // A string gives a name or a type. Its opening mark has been passed over as a separator.
        let from_mark = self
            .text
            .get(self.span.start - 1..self.span.end)
            .unwrap_or_default();
        let string = brackets::string_length(from_mark).map(|length| &from_mark[1..length]);
        let is_text = |it: &&str| it.contains(char::is_alphabetic) && !it.starts_with("0x");
        if let Some(string) = string
            .filter(|_| self.text[..self.span.start - 1].ends_with([' ', ',', '(', '[', '\n']))
            .filter(is_text)
        {
            self.span.start += string.len();
            return self.remark(string.trim_end_matches(['"', '\'']));
        }
        let key = Member::key_at(self.rest()).map(|(key, value)| {
            self.advance(self.span.len() - value.len());
            key
        });
        if key.is_some_and(|key| Call::IDLE_OPTIONS.contains(&key)) {
            self.advance(brackets::item_length(self.rest()));
            return Ok(());
        }
        let (start, mut value) = (self.span.start, self.sum()?);
        if self.language.colon_ranges && self.take(":") {
            let (first, last) = (self.cell_of(value, start)?, self.whole_number()?);
            value = Value::Array(Grid::list(self.range(first, 1, last)?));
        }
        // Whatever their keywords, the entries and their ring are known by their kind.
        let is_known = |key: &&str| {
            matches!(value, Value::Array(_) | Value::Field) && !Call::SHAPE_OPTIONS.contains(key)
        };
        match key {
            Some(key) if !is_known(&key) => call.options.push((key, value)),
            _ => {
                let name = key.filter(|_| matches!(value, Value::Array(_)));
                let name = name.map(|name| self.in_source(name));
                self.parsed.names.extend(name);
                within(
                    MOST_REMARKS,
                    self.parsed.names.len(),
                    "names among the data",
                )?;
                call.positional.push((start, value));
            }
        }
        Ok(())
    }

    /// Leaves out a string, which still counts as evidence.
    pub(super) fn remark(&mut self, string: &str) -> Result<()> {
        self.parsed.remarks.push(self.in_source(string));
        within(
            MOST_REMARKS,
            self.parsed.remarks.len(),
            "strings among the data",
        )
    }
}
