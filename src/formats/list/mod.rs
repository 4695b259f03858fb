//! Files of many objects. The text is cut into [`items`], each is read by itself, and all that stands
//! [`around`] them is accounted for.

mod around;
mod items;
mod ours;
mod rows;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use rayon::prelude::*;

use self::items::{Item, Items, Kind};
use super::array::{Array, read_array};
use super::document::Data;
use super::hints::{Digits, Hints, InputFormat, Meaning};
use super::meaning::Reading;
use super::session::Rest;
use super::source::Source;
use super::{mark, numeral, parsers, single};
use crate::code::content::Content;
use crate::io::keys::MOST_NAMED;
use crate::io::text::quote;
use crate::trusted::space::Point;
use crate::trusted::space::bitset::ones;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};

#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) name: &'a str,
    pub(super) hints: &'a Hints,
    pub(super) control: &'a Control,
}

/// A list's objects, and the notes on the file as a whole.
type Listed = (Vec<Reading>, Vec<String>);

/// What each item of one list is read with.
struct ItemReader<'a> {
    file: File<'a>,
    format: InputFormat,
    /// As in [`Source`], which threads cannot share.
    whole: &'a str,
    text: &'a str,
    title: String,
}

/// Whether the format has a frame that holds one object, so that its lines are no items.
fn is_framed(format: InputFormat) -> bool {
    use InputFormat::*;
    matches!(format, Npy | Mtx | Alist | Sparse | Pairs | Csv | R)
}

/// Whether it is the first line that `classify` prints. The rows below it would pass for sets.
fn heads_our_table(line: &str) -> bool {
    let names = line.split([' ', ',', '|']).filter(|name| !name.is_empty());
    matches!(
        names.take(3).collect_vec()[..],
        ["n" | "d", "automorphisms", "maximal" | "covering"]
    )
}

fn in_powers_of_x(polynomial: u64) -> String {
    let term = |exponent| match exponent {
        0 => "1".into(),
        1 => "x".into(),
        _ => format!("x^{exponent}"),
    };
    ones(polynomial)
        .map(term)
        .collect_vec()
        .into_iter()
        .rev()
        .join(" + ")
}

impl File<'_> {
    fn single(self) -> Result<Listed> {
        let reading = single::read_bytes(self.bytes, self.name, self.hints, self.control)?;
        Ok((vec![reading.clone()], reading.notes))
    }

    /// Only the flag lets a table's values have more bits than its arguments.
    fn function(self, table: &[Point], format: InputFormat) -> Result<Reading> {
        let mut hints = Hints {
            t: self.hints.t,
            meaning: Some(Meaning::Sbox),
            ..Hints::default()
        };
        if self.hints.meaning.is_none() {
            crate::code::sbox::Sbox::new(table.to_vec())?;
        }
        hints.column = Some("all".into());
        let mut reading = read_array(Array::List(table), &hints)?;
        reading.notes[0] =
            reading.notes[0].replace(&format!(": {})", reading.format), &format!(": {format})"));
        if table.iter().copied().eq(0..table.len() as Point) {
            reading
                .notes
                .push("it is the identity: if that row is a header, make it a # comment".into());
        }
        Ok(Reading { format, ..reading })
    }

    /// The rows of a spreadsheet or an array, if each is a table.
    fn tables_in_rows(self, source: &Source, format: InputFormat) -> Option<Result<Listed>> {
        let hints = self.hints;
        let may_be_functions = hints.meaning.is_none_or(|meaning| meaning == Meaning::Sbox);
        if !matches!(format, InputFormat::Npy | InputFormat::Csv)
            || hints.column.is_some()
            || !may_be_functions
        {
            return None;
        }
        // The parser gets a ledger of its own.
        let source = &Source::new(&source.whole);
        let document = parsers::recognise(self.bytes, source, self.name, hints);
        let parsed = parsers::parse(&document, &Rest::default()).ok()?;
        let Data::Grid(grid) = &parsed.data else {
            return None;
        };
        let value = |cell: &super::grid::Cell| {
            cell.number(&source.whole, hints.entry_radix())?
                .try_into()
                .ok()
        };
        let rows: Vec<Vec<Point>> = grid
            .rows()
            .map(|row| row.iter().map(value).collect())
            .collect::<Option<_>>()?;
        let is_table = |row: &Vec<Point>| {
            row.len() >= rows::SHORTEST
                && row.len().is_power_of_two()
                && row.iter().all(|&it| (it as usize) < row.len())
        };
        let are_bits = rows.iter().flatten().all(|&value| value < 2);
        let has_arguments =
            rows.len() == 2 && rows[0].iter().copied().eq(0..rows[0].len() as Point);
        (rows.len() > 1
            && !are_bits
            && !has_arguments
            && 2 * rows.iter().filter(|row| is_table(row)).count() >= rows.len())
        .then(|| {
            let function = |(row, number): (&Vec<Point>, usize)| {
                self.control.check()?;
                self.function(row, document.format)
                    .map_err(|error| error.at(format!("row {number}")))
            };
            Ok(with_summary(
                rows.iter().zip(1..).map(function).try_collect()?,
                parsed.notes,
            ))
        })
    }
}

impl ItemReader<'_> {
    /// `origin` is the line and column where the item's span starts, if errors are to name places.
    fn read(&self, item: &Item, origin: Option<(usize, usize)>) -> Result<Reading> {
        let File {
            name,
            hints,
            control,
            ..
        } = self.file;
        control.check()?;
        let source = |title: &str, text: &str| {
            let mut source = Source::new(&[title, &text[item.span.clone()]].concat());
            source.origin = origin.map(|origin| (title.len(), origin));
            source
        };
        match &item.kind {
            Kind::Text => {
                single::read_source(&[], source(&self.title, self.whole), name, hints, control)
            }
            Kind::Function(formula, modulus) => {
                let (modulus, whence) = modulus.clone()?;
                let mut reading = self
                    .file
                    .function(&formula.table(modulus, control)?, self.format)?;
                let (degree, written_out) = (modulus.ilog2(), in_powers_of_x(modulus));
                reading.notes.push(format!(
                    "took GF(2^{degree}) modulo {modulus:#x} = {written_out}, {whence}"
                ));
                Ok(reading)
            }
            Kind::Stub => refuse!(
                "so short a row may give a size, or have been cut: make it a # comment, or put a small set in brackets"
            ),
            Kind::Table => {
                let (row, radix) = (
                    &self.text[item.span.clone()],
                    hints.digits.map_or(10, Digits::radix),
                );
                let value = |word: &str| {
                    let value = numeral::value(word, radix).and_then(|value| value.try_into().ok());
                    let offset = super::source::span_within(row, word).start;
                    value.ok_or_else(|| {
                        source("", self.text)
                            .fault(offset, format!("{} is no value of an S-box", quote(word)))
                    })
                };
                self.file.function(
                    &rows::words(row).map(value).collect::<Result<Vec<_>>>()?,
                    self.format,
                )
            }
        }
    }
}

/// Puts a count of each kind of object before the notes, and after them what the items' own add.
fn with_summary(readings: Vec<Reading>, mut notes: Vec<String>) -> Listed {
    let kind = |reading: &Reading| match &reading.content {
        Content::Set(set) if reading.holds == Meaning::Sbox => match set.points.len().ilog2() {
            bits if 2 * bits == set.t => format!("S-boxes on {bits} bits"),
            bits => format!("functions from {bits} to {} bits", set.t - bits),
        },
        Content::Set(_) => "sets".into(),
        Content::Code(_) => format!("codes, each from a {}", reading.holds.name()),
    };
    let counts = readings.iter().map(kind).counts().into_iter().sorted();
    let counts = counts
        .map(|(kind, count)| format!("{kind}: {count}"))
        .join("; ");
    notes.insert(
        0,
        format!(
            "read {}",
            if readings.is_empty() {
                "an empty list"
            } else {
                &counts
            }
        ),
    );
    let own = readings
        .iter()
        .zip(1..)
        .flat_map(|(reading, number)| reading.notes[1..].iter().map(move |note| (note, number)));
    let own = own
        .into_group_map()
        .into_iter()
        .sorted_by_key(|(note, numbers)| (numbers[0], *note))
        .collect_vec();
    notes.extend(
        own.iter()
            .take(MOST_NAMED)
            .map(|(note, numbers)| match numbers.len() {
                count if count == readings.len() => note.to_string(),
                1 => format!("item {}: {note}", numbers[0]),
                count => format!("item {} and {} more: {note}", numbers[0], count - 1),
            }),
    );
    notes.extend(
        (own.len() > MOST_NAMED)
            .then(|| "more items have notes; `check --each --json` has them as `read_as`".into()),
    );
    (readings, notes)
}

/// The items' objects. The first item that cannot be read refuses the file.
fn read_items(
    file: File,
    source: &Source,
    format: InputFormat,
    Items {
        all: items,
        are_ours,
        ..
    }: &Items,
) -> Result<(Vec<Reading>, Vec<String>)> {
    let title = if *are_ours {
        String::new()
    } else {
        around::title(source, items)
    };
    let hints = &Hints {
        from: None,
        ..file.hints.clone()
    };
    let reader = ItemReader {
        file: File { hints, ..file },
        format,
        whole: &source.whole,
        text: &source.text,
        title,
    };
    let readings: Vec<Option<Reading>> = items
        .par_iter()
        .map(|item| reader.read(item, None).ok())
        .collect();
    // Finding a line's number takes a pass over the file, so only an item that has failed gets one.
    let with_place = |((reading, item), number): ((Option<Reading>, &Item), usize)| {
        reading
            .map_or_else(
                || reader.read(item, Some(source.place(item.span.start))),
                Ok,
            )
            .map_err(|error| {
                let noun = if matches!(item.kind, Kind::Text | Kind::Stub) {
                    "item"
                } else {
                    "S-box"
                };
                match error {
                    Error::Invalid(cause) if cause.starts_with("line ") => {
                        Error::Invalid(format!("{cause} ({noun} {number})"))
                    }
                    Error::Invalid(cause) => {
                        source.fault(item.start, format!("{noun} {number}: {cause}"))
                    }
                    stopped => stopped,
                }
            })
    };
    let readings = readings
        .into_iter()
        .zip(items)
        .zip(1..)
        .map(with_place)
        .try_collect()?;
    Ok((readings, around::account(source, items)?))
}

/// The file's format and items. A frame's lines are none, unless they are functions.
fn cut<'a>(file: File, source: &'a Source) -> Result<(InputFormat, Option<Items<'a>>)> {
    let meaning = mark::find(source)?.map_or(file.hints.meaning, |mark| {
        mark.completing(file.hints).meaning
    });
    let hints = &Hints {
        meaning,
        ..file.hints.clone()
    };
    let format = parsers::recognise(file.bytes, source, file.name, hints).format;
    source.ledger.reset();
    if let Some(items) = ours::find(source)? {
        return Ok((format, Some(items)));
    }
    let are_functions = hints.meaning == Some(Meaning::Sbox)
        && hints.from.is_none()
        && hints.digits != Some(Digits::Bits);
    if hints.column.is_some() {
        return Ok((format, None));
    }
    let counts = |items: &Items| {
        let are_tables = are_functions || items.all.iter().all(|it| matches!(it.kind, Kind::Table));
        !is_framed(format) || (are_tables && items.has_many_rows) || items.are_all_formulas()
    };
    Ok((format, items::find(source, hints)?.filter(counts)))
}

/// For a file that is no table, set or matrix, for this cause: its function, if it has just one.
pub(super) fn only_function(file: File, cause: String) -> Result<Reading> {
    let source = single::source_of(file.bytes, file.hints)?;
    let are_functions = file.hints.meaning == Some(Meaning::Sbox);
    let (format, items) = cut(file, &source)?;
    let advice = "`check` and `convert` take a list with --each, and `classify` sorts one";
    let Some(items) = items.filter(|items| are_functions || !items.may_be_elements) else {
        return match file.tables_in_rows(&source, format) {
            Some(_) => refuse!("{cause}. It may have a table in each row: {advice}"),
            None => Err(Error::Invalid(cause)),
        };
    };
    match &items.all[..] {
        [
            Item {
                kind: Kind::Function(..),
                ..
            },
        ] => {
            let (mut readings, notes) = read_items(file, &source, format, &items)?;
            readings[0].notes.extend(notes);
            Ok(readings.remove(0))
        }
        all if items.are_ours
            || all
                .iter()
                .all(|it| matches!(it.kind, Kind::Table | Kind::Function(..))) =>
        {
            refuse!(
                "it holds a list of {}, and one object is read here; {advice}",
                all.len()
            )
        }
        all => refuse!("{cause}. It may be a list of {}: {advice}", all.len()),
    }
}

pub(super) fn read(file: File) -> Result<Listed> {
    let (source, hints) = (&single::source_of(file.bytes, file.hints)?, file.hints);
    let are_functions = hints.meaning == Some(Meaning::Sbox);
    if source.all_lines().next().is_some_and(heads_our_table) {
        refuse!("it is a census as a table, which is not read back; write it with --json");
    }
    let (format, items) = cut(file, source)?;
    if let Some(tables) = file.tables_in_rows(source, format) {
        return tables;
    }
    let Some(items) = items else {
        return file.single();
    };
    // The reader of one object would join bare lines, or skip a function as prose.
    let is_plainly_list = items.are_ours
        || ((are_functions || format == InputFormat::Plain) && items.long_rows > 1)
        || (items.has_functions && !is_framed(format) && items.all.len() > 1);
    if !is_plainly_list {
        let is_joined = |notes: &[String]| notes.iter().any(|note| note.starts_with("joined "));
        match file.single() {
            Ok((_, notes)) if items.all.len() > 1 && is_joined(&notes) => {}
            Err(Error::Invalid(_)) if are_functions || !items.may_be_elements => {}
            outcome => return outcome,
        }
    }
    let (readings, notes) = read_items(file, source, format, &items)?;
    Ok(with_summary(readings, notes))
}
