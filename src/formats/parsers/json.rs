//! JSON objects: our own output, any object whose keys name its data, and pandas' `to_json`.

use std::fmt;

use itertools::Itertools;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::expression::{ExpressionReader, Language};
use super::{Document, Parsed};
use crate::formats::Meaning;
use crate::formats::grid::{Cell, Grid};
use crate::formats::meaning::clues::meaning_of_name;
use crate::formats::meaning::sizes::StatedSize;
use crate::formats::numeral::is_decimal;
use crate::formats::outline::MOST_REMARKS;
use crate::formats::source::{Source, blank, span_within};
use crate::formats::text::quote;
use crate::trusted::support::error::{Result, refuse};
use crate::trusted::support::stored::JSON_SCHEMA;

/// The keys of our own output that hold data, in the order in which they are preferred.
const OUR_KEYS: [(&str, Meaning); 4] = [
    ("parity_check", Meaning::ParityCheck),
    ("generator", Meaning::Generator),
    ("points", Meaning::Set),
    ("witness", Meaning::Set),
];
/// Keys that hold data without saying what it is.
const NEUTRAL_KEYS: [&str; 4] = ["data", "matrix", "values", "table"];

/// An object's members in their order, with each value still as text.
struct JsonObject<'j>(Vec<(String, &'j RawValue)>);

impl<'j> Deserialize<'j> for JsonObject<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        struct Members;
        impl<'j> Visitor<'j> for Members {
            type Value = JsonObject<'j>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a JSON object")
            }

            fn visit_map<M: MapAccess<'j>>(
                self,
                mut map: M,
            ) -> std::result::Result<JsonObject<'j>, M::Error> {
                std::iter::from_fn(|| map.next_entry().transpose())
                    .try_collect()
                    .map(JsonObject)
            }
        }
        deserializer.deserialize_map(Members)
    }
}

impl<'j> JsonObject<'j> {
    fn parse(json: &'j str) -> Result<Self> {
        let object: Self = serde_json::from_str(json)?;
        if let Some(key) = object.keys().duplicates().next() {
            refuse!("it has the key {} twice", quote(key));
        }
        Ok(object)
    }

    fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_str())
    }

    fn get(&self, key: &str) -> Option<&'j str> {
        self.0
            .iter()
            .find(|member| member.0 == key)
            .map(|member| member.1.get())
            .filter(|&value| value != "null")
    }

    fn number(&self, key: &str) -> Result<Option<u64>> {
        match self.get(key).map(|value| value.trim_matches('"').parse()) {
            Some(Err(_)) => refuse!("its {} is not a whole number", quote(key)),
            number => Ok(number.and_then(|number| number.ok())),
        }
    }

    fn arrays(&self) -> impl Iterator<Item = (&str, &'j str)> {
        self.0
            .iter()
            .map(|(key, value)| (key.as_str(), value.get()))
            .filter(|(_, value)| value.starts_with('['))
    }
}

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
    // A printed Python dictionary differs only in its quotation marks.
    if first_quote(&json) == Some('\'') {
        json.replace('\'', "\"")
    } else {
        json
    }
}

pub(super) fn parse<'a>(document: &Document<'a>) -> Result<Parsed<'a>> {
    let whole = &document.source.whole;
    let json = &as_json(document.source);
    // The source's own text will not do: there a `#` within a string blanks the rest of its line.
    let mut reader = ExpressionReader::new(document, json, &Language::BARE);
    let mut read = |value: &str| reader.grid(span_within(json, value));
    if json.trim_start().starts_with('[') {
        let grid = match first_quote(json) {
            Some(_) => records(
                serde_json::from_str::<Vec<&RawValue>>(json)?
                    .iter()
                    .map(|it| it.get()),
                &mut read,
            )?,
            None => read(serde_json::from_str::<&RawValue>(json)?.get())?,
        };
        return Ok(reader.finish(grid));
    }
    let object = JsonObject::parse(json)?;
    let schema = object.number("schema")?;
    if let Some(schema) = schema.filter(|&schema| schema != u64::from(JSON_SCHEMA)) {
        refuse!("it has schema {schema}, and this release of sidon reads schema {JSON_SCHEMA}");
    }
    let is_ours = schema.is_some();
    let object = if is_ours { object } else { unwrapped(object)? };
    let Some((key, value, meaning)) = data_member(&object, is_ours, document.hints.meaning)? else {
        let all = |test: fn(&str, &str) -> bool| {
            !object.0.is_empty() && object.0.iter().all(|(key, value)| test(key, value.get()))
        };
        let grid = if all(|key, value| is_decimal(key) && is_decimal(value)) {
            dictionary(json, &object)
        } else if !is_ours && all(|_, value| value.starts_with('{')) {
            let columns = records(object.0.iter().map(|member| member.1.get()), &mut read)?;
            reader.parsed.notes.push(
                "took each inner object for a column, as pandas writes it; if it is a row, say \
                 --transpose"
                    .into(),
            );
            columns.transposed()?
        } else {
            refuse!(
                "this JSON object has no `points`, `witness`, `parity_check` or `generator`, nor \
                 one other list"
            );
        };
        return Ok(reader.finish(grid));
    };
    let grid = read(value)?;
    let [t, n, k] = [
        object.number("t")?,
        object.number("n")?,
        object.number("k")?,
    ];
    // In our own answers n is what was asked, and a set under a group may be larger.
    let size = match (t, n, k) {
        (_, Some(n), Some(k)) if meaning != Some(Meaning::Set) => Some(StatedSize::Code { n, k }),
        (Some(_), Some(n), None) if object.get("verdict").is_none() => Some(StatedSize::Points(n)),
        (None, Some(n), None) => Some(StatedSize::LoneN(n)),
        _ => None,
    };
    let count = ["size", "count"].into_iter().find_map(|key| {
        Some((
            StatedSize::Points(object.get(key)?.parse().ok()?),
            format!("its `{key}`"),
        ))
    });
    let count = count.filter(|_| meaning == Some(Meaning::Set));
    let field = ["q", "field"].into_iter().find_map(|key| {
        Some((
            object.get(key)?.parse().ok().filter(|&order| order != 2)?,
            key,
        ))
    });
    let field = field
        .filter(|&(order, _): &(u64, _)| meaning != Some(Meaning::Set) || !order.is_power_of_two());
    let field = field.map(|(order, key)| (StatedSize::Field(order), format!("its `{key}`")));
    let strings = object
        .0
        .iter()
        .filter_map(|(_, value)| value.get().strip_prefix('"')?.strip_suffix('"'));
    let others = object.arrays().count() > 1 && !is_ours;
    Ok(Parsed {
        declared: meaning.map(|meaning| (meaning, format!("the key {}", quote(key)))),
        sizes: size
            .map(|size| (size, format!("its `n`, {},", n.unwrap_or(0))))
            .into_iter()
            .chain(count)
            .chain(field)
            .collect(),
        remarks: strings
            .filter(|_| !is_ours)
            .take(MOST_REMARKS)
            .map(|string| &whole[span_within(json, string)])
            .collect(),
        t: t.filter(|_| is_ours || meaning == Some(Meaning::Set))
            .map(|t| t.try_into().unwrap_or(u32::MAX)),
        notes: others
            .then(|| format!("took the list {}", quote(key)))
            .into_iter()
            .collect(),
        is_ours,
        ..reader.finish(grid)
    })
}

/// The object within, if this one has no list and just one of its members has.
fn unwrapped(object: JsonObject) -> Result<JsonObject> {
    let inner = object
        .0
        .iter()
        .map(|member| member.1.get())
        .filter(|value| value.starts_with('{') && value.contains('['));
    match inner
        .exactly_one()
        .ok()
        .filter(|_| object.arrays().next().is_none())
    {
        Some(inner) => JsonObject::parse(inner),
        None => Ok(object),
    }
}

/// A row for each key and its value, which are digits. Keys that only count up are left out.
fn dictionary(json: &str, object: &JsonObject) -> Grid {
    let pairs = object.0.iter().map(|(key, value)| {
        let start = span_within(json, value.get()).start;
        [key, value.get()].map(|digits| Cell::of_value(start, digits.parse().unwrap_or(u64::MAX)))
    });
    if object
        .keys()
        .zip(0u64..)
        .all(|(key, place)| key.parse() == Ok(place))
    {
        return Grid::list(pairs.map(|[_, value]| value).collect());
    }
    Grid::of_rows(pairs)
}

/// The key that holds the data, its value, and what the key makes of it.
type Member<'o, 'j> = (&'o str, &'j str, Option<Meaning>);

fn data_member<'o, 'j>(
    object: &'o JsonObject<'j>,
    is_ours: bool,
    wanted: Option<Meaning>,
) -> Result<Option<Member<'o, 'j>>> {
    let ours = OUR_KEYS
        .iter()
        .filter_map(|&(key, meaning)| Some((key, object.get(key)?, Some(meaning))));
    let mut members = ours.filter(|member| member.1 != "[]").collect_vec();
    if members.is_empty() && !is_ours {
        members.extend(
            object
                .arrays()
                .map(|(key, value)| (key, value, meaning_of_name(key))),
        );
        let is_telling = |member: &Member| member.2.is_some() || NEUTRAL_KEYS.contains(&member.0);
        if members.iter().any(is_telling) {
            members.retain(is_telling);
        }
        if members.iter().any(|member| member.2.is_some()) {
            members.retain(|member| member.2.is_some());
        }
        if !members.iter().map(|member| member.2).all_unique() {
            refuse!(
                "it has several lists ({}); keep one",
                members.iter().take(8).map(|it| quote(it.0)).join(", ")
            );
        }
    }
    Ok(members
        .into_iter()
        .min_by_key(|member| wanted.is_some() && member.2 != wanted))
}

/// One row for each object. All must have the same keys.
fn records<'j>(
    objects: impl Iterator<Item = &'j str>,
    read: &mut impl FnMut(&str) -> Result<Grid>,
) -> Result<Grid> {
    let objects: Vec<JsonObject> = objects.map(JsonObject::parse).try_collect()?;
    let mut grid = Grid::of_width(Vec::new(), 1);
    for (object, number) in objects.iter().zip(1..) {
        if !object.keys().eq(objects[0].keys()) {
            refuse!("its object {number} has other keys than the first");
        }
        for (column, (_, value)) in object.0.iter().enumerate() {
            grid.push(&read(value.get())?.cells, column == 0);
        }
    }
    Ok(grid)
}
