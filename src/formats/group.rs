//! Reading the generators of a group: matrices that act on columns, each with an optional shift.

use serde::Deserialize;
use serde_json::Value;

use super::input::Input;
use super::parsers::{Document, first_quote};
use super::source::Source;
use super::{Digits, Hints, InputFormat, meaning};
use crate::code::matrix::Matrix;
use crate::trusted::problem::question::validate_maps;
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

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

fn from_json(t: u32, value: &Value, maps: &mut Vec<AffineMap>) -> Result<()> {
    let list = [&value["group"]["generators"], &value["generators"], value]
        .into_iter()
        .find_map(Value::as_array);
    for item in list.map_or(std::slice::from_ref(value), Vec::as_slice) {
        maps.push(match JsonGenerator::deserialize(item) {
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
fn bit_matrix(text: &str) -> Result<Matrix> {
    let (source, hints) = (
        Source::new(text),
        Hints {
            digits: Some(Digits::Bits),
            ..Hints::default()
        },
    );
    let document = Document::new(text.as_bytes(), &source, "", &hints);
    let format = InputFormat::recognise(&document);
    meaning::bits(&document, format, format.parse(&document)?)
}

/// Blocks of rows between blank lines. A line `shift 5` or `shift 1 0 1` ends its block.
fn from_text(t: u32, text: &str, maps: &mut Vec<AffineMap>) -> Result<()> {
    let mut block = Vec::new();
    for line in text.lines().chain([""]).map(str::trim) {
        let shift = line.strip_prefix("shift").map(|rest| {
            rest.split(|c: char| " \t,:=[]()".contains(c))
                .filter(|word| !word.is_empty())
        });
        if shift.is_none() && !line.is_empty() {
            block.push(line);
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
        let matrix = bit_matrix(&std::mem::take(&mut block).join("\n"))?;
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

pub(crate) fn parse(t: u32, bytes: &[u8]) -> Result<Vec<AffineMap>> {
    let (source, mut maps) = (Source::decode(bytes)?, Vec::new());
    let parsed = match serde_json::from_str::<Value>(&source.whole) {
        Err(error) if first_quote(&source.text).is_some() => return Err(error.into()),
        // A lone matrix is a list of lists of numbers, and reads as text.
        Ok(value) if value.is_object() || value[0].is_object() || value[0][0].is_array() => {
            from_json(t, &value, &mut maps)
        }
        _ => from_text(t, &source.text, &mut maps),
    };
    parsed.map_err(|error| Error::Invalid(format!("generator {}: {error}", maps.len() + 1)))?;
    if maps.is_empty() {
        refuse!("it holds no generator");
    }
    validate_maps(t, "generator", &maps).map(|()| maps)
}

/// Reads affine maps of F_2^`t` as rows of bits or as JSON, for
/// [`Question::kept_by`](crate::Question::kept_by).
pub fn read_group(input: Input, t: u32) -> Result<Vec<AffineMap>> {
    limits::set_dimension(t.into())?;
    input.parse(|bytes| parse(t, bytes))
}
