//! JSON objects: our own output, any object whose keys name its data, and pandas' `to_json`.

use itertools::Itertools;
use serde::de::IgnoredAny;

use super::expression::ExpressionReader;
use crate::formats::brackets;
use crate::formats::document::{Document, Parsed};
use crate::formats::grid::{Cell, Grid};
use crate::formats::language::Language;
use crate::formats::member::{Member, members};
use crate::formats::numeral::is_decimal;
use crate::formats::source::{Source, blank, span_within};
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::stored::JSON_SCHEMA;

/// The quotation mark of the first key, if the text starts as an object or a list of them does.
pub(in crate::formats) fn first_quote(text: &str) -> Option<char> {
    let text = text.trim_start();
    let inside = text
        .strip_prefix('[')
        .map_or(text, str::trim_start)
        .strip_prefix('{')?
        .trim_start();
    let mark = inside.chars().next().filter(|&c| c == '"' || c == '\'')?;
    inside[1..]
        .split_once(mark)?
        .1
        .trim_start()
        .starts_with(':')
        .then_some(mark)
}

pub(super) fn matches(document: &Document) -> bool {
    first_quote(&document.source.text).is_some()
}

/// The whole text, byte for byte, without the comments or Markdown fences around its brackets.
fn as_json(source: &Source) -> String {
    let mut json = source.whole.clone();
    let (start, end) = (
        source.text.len() - source.text.trim_start().len(),
        source.text.trim_end().len(),
    );
    if source.text[..end].ends_with(['}', ']'])
        && source.whole[end..]
            .trim_start()
            .starts_with(['`', '#', '/'])
    {
        blank(&mut json, end..source.whole.len());
    }
    blank(&mut json, 0..start);
    json
}

/// Refuses a text that is not JSON, or a printed Python dictionary, which differs only in its
/// quotation marks and constants.
fn check_syntax(json: &str) -> Result<()> {
    let mut bytes = json.as_bytes().to_vec();
    if first_quote(json) == Some('\'') {
        bytes
            .iter_mut()
            .filter(|byte| **byte == b'\'')
            .for_each(|byte| *byte = b'"');
    }
    for (python, constant) in [("True", "true"), ("False", "false"), ("None", "null")] {
        for (place, _) in json.match_indices(python) {
            bytes[place..][..constant.len()].copy_from_slice(constant.as_bytes());
        }
    }
    Ok(serde_json::from_slice::<IgnoredAny>(&bytes).map(drop)?)
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    // The source's own text will not do: there a `#` within a string blanks the rest of its line.
    let json = &as_json(document.source);
    check_syntax(json)?;
    let (mut reader, value) = (
        ExpressionReader::new(document, json, &Language::COMMON),
        json.trim(),
    );
    let grid = match (value.strip_prefix('{'), first_quote(json)) {
        (Some(inside), _) => object(&mut reader, inside)?,
        (None, Some(_))
            if value[1..].contains('[') && brackets::items(&value[1..]).count() == 1 =>
        {
            object(&mut reader, &value[1..].trim_start()[1..])?
        }
        (None, Some(_)) => records(&mut reader, brackets::items(&value[1..]))?,
        (None, None) => reader.grid(span_within(json, value))?,
    };
    Ok(reader.finish(grid))
}

fn object<'r>(reader: &mut ExpressionReader<'r, '_>, inside: &'r str) -> Result<Grid> {
    let members = members(inside)?;
    let all = |test: fn(&Member) -> bool| !members.is_empty() && members.iter().all(test);
    if all(|member| is_decimal(member.key) && is_decimal(member.value)) {
        return Ok(dictionary(reader, &members));
    }
    if all(|member| member.value.starts_with('{') && !member.value.contains('[')) {
        let note = "took each inner object for a column, as pandas writes it; if it is a row, say \
                    --transpose";
        members.iter().for_each(|it| reader.leave_out(it.key, note));
        return records(reader, members.iter().map(|member| member.value))?.transposed();
    }
    if let Some(schema) = members.iter().find(|member| member.key == "schema") {
        if schema.number() != Some(JSON_SCHEMA.into()) {
            let schema = schema.value;
            refuse!(
                "it has schema {schema:.40}, and this release of sidon reads schema {JSON_SCHEMA}"
            );
        }
        reader.parsed.is_ours = true;
    }
    drop(members);
    let span = span_within(reader.text, inside);
    reader.span = span.start - 1..span.end;
    reader.bracketed('}', |reader| reader.record(None))
}

/// A row for each key and its value, which are digits. Keys that only count up are an index.
fn dictionary(reader: &ExpressionReader, members: &[Member]) -> Grid {
    let pairs = members.iter().map(|member| {
        reader.mark_used(member.whole);
        let start = span_within(reader.text, member.value).start;
        [member.key, member.value]
            .map(|digits| Cell::of_value(start, digits.parse().unwrap_or(u64::MAX)))
    });
    match members
        .iter()
        .zip(0u64..)
        .all(|(member, place)| member.key.parse() == Ok(place))
    {
        true => Grid::list(pairs.map(|[_, value]| value).collect()),
        false => Grid::of_rows(pairs),
    }
}

/// One row for each object. All must have the same keys, which name the columns.
fn records<'r>(
    reader: &mut ExpressionReader<'r, '_>,
    objects: impl Iterator<Item = &'r str>,
) -> Result<Grid> {
    let (mut grid, mut keys) = (Grid::of_width(Vec::new(), 1), Vec::new());
    for (object, number) in objects.zip(1..) {
        let members = members(object.strip_prefix('{').unwrap_or(&object[..0]))?;
        if number == 1 {
            keys = members.iter().map(|member| member.key).collect_vec();
        }
        if keys.is_empty() || !members.iter().map(|member| &member.key).eq(&keys) {
            refuse!("its item {number} is no object with the keys of the first");
        }
        for (column, member) in members.iter().enumerate() {
            if member.value.starts_with(['[', '{']) && members.len() > 1 {
                refuse!("its item {number} holds a list beside other keys; keep one set or matrix");
            }
            reader.leave_out(member.key, "left out the keys that name the entries");
            grid.push(
                &reader.grid(span_within(reader.text, member.value))?.cells,
                column == 0,
            );
        }
    }
    Ok(grid)
}
