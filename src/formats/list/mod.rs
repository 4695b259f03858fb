//! Files of many objects: whether a file is one, and how it is then read. Its text is [`cut`] into
//! items, the [`reader`] takes each by itself, and all that stands [`around`] them is accounted for.

mod around;
mod cut;
mod extent;
mod items;
mod ours;
mod reader;
mod rows;
#[cfg(test)]
mod tests;

use itertools::Itertools;

use self::items::{Item, Items, Kind};
pub(super) use self::reader::File;
use self::reader::{Listed, read_items, with_summary};
use super::hints::{Digits, Hints, InputFormat, Meaning};
use super::meaning::Reading;
use super::source::Source;
use super::{mark, parsers, single};
use crate::trusted::support::error::{Error, Result, refuse};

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

/// A frame's lines are none, unless they are functions.
fn format_and_items<'a>(
    file: File,
    source: &'a Source,
) -> Result<(InputFormat, Option<Items<'a>>)> {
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
    Ok((format, cut::items(source, hints)?.filter(counts)))
}

/// For a file that is no table, set or matrix, for this cause: its function, if it has just one.
pub(super) fn only_function(file: File, cause: String) -> Result<Reading> {
    let source = single::source_of(file.bytes, file.hints)?;
    let are_functions = file.hints.meaning == Some(Meaning::Sbox);
    let (format, items) = format_and_items(file, &source)?;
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
    let (format, items) = format_and_items(file, source)?;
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
