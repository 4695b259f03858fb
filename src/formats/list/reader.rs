//! Reading the items of a list, each by itself and on all threads.

use itertools::Itertools;
use rayon::prelude::*;

use super::items::{Item, Items, Kind};
use super::{around, rows};
use crate::code::content::Content;
use crate::code::sbox::Sbox;
use crate::formats::array::{Array, read_array};
use crate::formats::document::Data;
use crate::formats::grid::Cell;
use crate::formats::hints::{Digits, Hints, InputFormat, Meaning};
use crate::formats::meaning::Reading;
use crate::formats::session::Rest;
use crate::formats::source::{Source, span_within};
use crate::formats::{numeral, parsers, single};
use crate::io::keys::MOST_NAMED;
use crate::io::text::quote;
use crate::trusted::space::Point;
use crate::trusted::space::bitset::ones;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};

#[derive(Clone, Copy)]
pub(in crate::formats) struct File<'a> {
    pub(in crate::formats) bytes: &'a [u8],
    pub(in crate::formats) name: &'a str,
    pub(in crate::formats) hints: &'a Hints,
    pub(in crate::formats) control: &'a Control,
}

/// A list's objects, and the notes on the file as a whole.
pub(in crate::formats) type Listed = (Vec<Reading>, Vec<String>);

/// What each item of one list is read with.
struct ItemReader<'a> {
    file: File<'a>,
    format: InputFormat,
    /// As in [`Source`], which threads cannot share.
    whole: &'a str,
    text: &'a str,
    title: String,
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
    pub(super) fn single(self) -> Result<Listed> {
        let reading = single::read_bytes(self.bytes, self.name, self.hints, self.control)?;
        Ok((vec![reading.clone()], reading.notes))
    }

    /// Only the flag lets a table's values have more bits than its arguments.
    fn function(self, table: &[Point], format: InputFormat) -> Result<Reading> {
        let hints = Hints {
            column: Some("all".into()),
            t: self.hints.t,
            meaning: Some(Meaning::Sbox),
            ..Hints::default()
        };
        if self.hints.meaning.is_none() {
            Sbox::new(table.to_vec())?;
        }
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
    pub(super) fn tables_in_rows(
        self,
        source: &Source,
        format: InputFormat,
    ) -> Option<Result<Listed>> {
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
        let value = |cell: &Cell| {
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
                "so short a row may give a size, or have been cut: make it a # comment, or \
                 put a small set in brackets"
            ),
            Kind::Table => {
                let (row, radix) = (
                    &self.text[item.span.clone()],
                    hints.digits.map_or(10, Digits::radix),
                );
                let value = |word: &str| {
                    let value = numeral::value(word, radix).and_then(|value| value.try_into().ok());
                    let offset = span_within(row, word).start;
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
pub(super) fn with_summary(readings: Vec<Reading>, mut notes: Vec<String>) -> Listed {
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
pub(super) fn read_items(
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
        // Our reports quote their files' words, which are no evidence here.
        ignore_text: file.hints.ignore_text || *are_ours,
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
    let notes = match are_ours {
        true => source.close_ledger(),
        false => around::account(source, items),
    };
    Ok((readings, notes?))
}
