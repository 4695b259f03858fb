//! Reading the generators of a group: matrices that act on columns, each with an optional shift.

use itertools::Itertools;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::grid::within;
use super::hints::{Digits, Hints};
use super::member::members;
use super::parsers::first_quote;
use super::session::Rest;
use super::source::Source;
use super::{brackets, meaning, parsers};
use crate::code::matrix::Matrix;
use crate::io::input::Input;
use crate::io::keys;
use crate::io::text::quote;
use crate::trusted::problem::question::validate_maps;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

/// The limit on the text of one generator, or of one block of them.
const LONGEST_GENERATOR: usize = 1 << 22;

#[derive(Deserialize)]
#[serde(untagged)]
enum Shift {
    Point(Point),
    Bits(Vec<u8>),
}

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
enum JsonGenerator {
    Columns(AffineMap),
    Rows(Vec<Vec<u8>>),
    Both {
        matrix: Vec<Vec<u8>>,
        shift: Option<Shift>,
    },
}

fn square(t: u32, matrix: &Matrix, shift: Option<Shift>) -> Result<AffineMap> {
    if (matrix.height(), matrix.width()) != (t as usize, t as usize) {
        refuse!(
            "has the wrong size: {} x {}, where t = {t}",
            matrix.height(),
            matrix.width()
        );
    }
    let shift = match shift {
        None => 0,
        Some(Shift::Point(x)) => x,
        Some(Shift::Bits(bits)) if bits.len() == t as usize && bits.iter().all(|&bit| bit < 2) => {
            bits.iter()
                .rev()
                .fold(0, |x, &bit| x << 1 | Point::from(bit))
        }
        Some(Shift::Bits(_)) => {
            refuse!("has the wrong size: its shift is not {t} entries of 0 and 1")
        }
    };
    Ok(AffineMap {
        columns: matrix.columns(),
        shift,
    })
}

/// The generators in a JSON text, and a note on the keys beside them.
fn generators_in(t: u32, json: &str) -> Result<(&str, Option<String>)> {
    let (mut value, mut others) = (json.trim(), Vec::new());
    for key in ["group", "generators"] {
        let members = value.strip_prefix('{').map_or(Ok(Vec::new()), members)?;
        if let Some(inner) = members.iter().find(|member| member.key == key) {
            value = inner.value;
            others.extend(members.into_iter().filter(|member| member.key != key));
        }
    }
    others.retain(|it| it.key != "schema" && (it.key, it.value) != ("t", &t.to_string()));
    meaning::require_binary(&others)?;
    let names_shifts = |key: &&str| key.starts_with("shift") || key.starts_with("translation");
    if let Some(key) = others.iter().map(|member| member.key).find(names_shifts) {
        refuse!(
            "the key {} is not read; give each generator its own `shift`",
            quote(key)
        );
    }
    Ok((
        value,
        keys::left_out(others.iter().map(|member| member.key)),
    ))
}

fn from_json(t: u32, generators: &str, maps: &mut Vec<AffineMap>) -> Result<()> {
    let list = generators.strip_prefix('[').unwrap_or(generators);
    for item in brackets::items(list).take(limits::maps(t) + 1) {
        within(LONGEST_GENERATOR, item.len(), "bytes")?;
        maps.push(match serde_json::from_str(item) {
            Ok(JsonGenerator::Columns(map)) => map,
            Ok(JsonGenerator::Rows(rows)) => square(t, &Matrix::from_rows(&rows)?, None)?,
            Ok(JsonGenerator::Both { matrix, shift }) => {
                square(t, &Matrix::from_rows(&matrix)?, shift)?
            }
            Err(_) => {
                refuse!(
                    "is neither a list of rows, nor an object with `matrix` or `columns` and a \
                     `shift`"
                )
            }
        });
    }
    Ok(())
}

/// A matrix in any of the formats.
fn bit_matrix(text: &str, notes: &mut Vec<String>) -> Result<Matrix> {
    let (source, hints) = (
        Source::new(text),
        Hints {
            digits: Some(Digits::Bits),
            ..Hints::default()
        },
    );
    let document = parsers::recognise(text.as_bytes(), &source, "", &hints);
    let mut parsed = parsers::parse(&document, &Rest::default())?;
    notes.append(&mut parsed.notes);
    meaning::bits(&document, parsed)
}

/// Blocks of rows between blank lines. A line `shift 5` or `shift 1 0 1` ends its block.
fn from_text(t: u32, text: &str, maps: &mut Vec<AffineMap>, notes: &mut Vec<String>) -> Result<()> {
    let mut block = String::new();
    for line in text.lines().chain([""]).map(str::trim) {
        let shift = line.strip_prefix("shift").map(|rest| {
            rest.split(|c: char| " \t,:=[]()".contains(c))
                .filter(|word| !word.is_empty())
        });
        if shift.is_none() && !line.is_empty() {
            block.extend([line, "\n"]);
            within(LONGEST_GENERATOR, block.len(), "bytes")?;
            continue;
        }
        let numbers = shift.map(|words| {
            words
                .map(str::parse)
                .collect::<std::result::Result<Vec<Point>, _>>()
        });
        let shift = match numbers.as_ref().map(|numbers| numbers.as_deref()) {
            None if block.is_empty() => continue,
            None => None,
            Some(Ok(&[x])) if !block.is_empty() => Some(Shift::Point(x)),
            Some(Ok(bits)) if !block.is_empty() => Some(Shift::Bits(
                bits.iter().map(|&bit| bit.min(2) as u8).collect(),
            )),
            Some(_) => {
                refuse!(
                    "needs a matrix with its shift on the very next line, as an integer or as bits"
                )
            }
        };
        let matrix = bit_matrix(&std::mem::take(&mut block), notes)?;
        within(limits::maps(t), maps.len(), "maps")?;
        let size = t as usize;
        if shift.is_some() || matrix.width() != size || !matrix.height().is_multiple_of(size) {
            maps.push(square(t, &matrix, shift)?);
            continue;
        }
        for first in (0..matrix.height()).step_by(size) {
            maps.push(square(
                t,
                &Matrix::from_fn(size, size, |i, j| matrix.get(first + i, j))?,
                None,
            )?);
        }
    }
    Ok(())
}

/// The generators, with notes on what was left out.
pub(crate) fn parse(t: u32, bytes: &[u8]) -> Result<(Vec<AffineMap>, Vec<String>)> {
    let (source, mut maps, mut notes) = (Source::decode(bytes)?, Vec::new(), Vec::new());
    let signs: String = source
        .whole
        .split_whitespace()
        .flat_map(str::chars)
        .take(3)
        .collect();
    let parsed = match serde_json::from_str::<IgnoredAny>(&source.whole) {
        Err(error) if first_quote(&source.text).is_some() => return Err(error.into()),
        // A lone matrix is a list of lists of numbers, and reads as text.
        Ok(_)
            if ["{", "[{", "[[["]
                .iter()
                .any(|start| signs.starts_with(start)) =>
        {
            let (generators, note) = generators_in(t, &source.whole)?;
            notes.extend(note);
            from_json(t, generators, &mut maps)
        }
        _ => from_text(t, &source.text, &mut maps, &mut notes),
    };
    parsed.map_err(|error| Error::Invalid(format!("generator {}: {error}", maps.len() + 1)))?;
    if maps.is_empty() {
        refuse!("it holds no generator");
    }
    validate_maps(t, "generator", &maps).map(|()| (maps, notes))
}

/// Reads affine maps of F_2^`t` as rows of bits or as JSON, for
/// [`Question::kept_by`](crate::Question::kept_by). Notes to `control` say what is left out.
pub fn read_group_noting(input: Input, t: u32, control: &Control) -> Result<Vec<AffineMap>> {
    limits::set_dimension(t.into())?;
    let name = input.name.clone();
    let (maps, notes) = input.parse(|bytes| parse(t, bytes))?;
    notes
        .iter()
        .unique()
        .for_each(|note| control.note(format!("{}: {note}", name.display())));
    Ok(maps)
}

/// [`read_group_noting`] without the notes.
pub fn read_group(input: Input, t: u32) -> Result<Vec<AffineMap>> {
    read_group_noting(input, t, &Control::default())
}
