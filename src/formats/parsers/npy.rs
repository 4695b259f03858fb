//! NumPy's `.npy`: a vector or matrix of booleans, integers or whole floats.

use npyz::{DType, NpyFile, Order, TypeChar};

use crate::formats::document::{Data, Parsed};
use crate::formats::grid::{Cell, Grid, MOST_ENTRIES, within};
use crate::trusted::support::error::{Error, Result, refuse};

const MAGIC: &[u8] = b"\x93NUMPY";
/// The header of a plain array has about 120 bytes, and these are its only brackets.
const LONGEST_HEADER: usize = 1024;
const OPENING_BRACKETS: &[u8] = b"{(";

pub(in crate::formats) fn is_npy(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// Whether the header is short and flat, with sizes whose product cannot overflow.
/// The crate would allocate, recurse and multiply as a header tells it to.
fn has_plain_header(bytes: &[u8]) -> bool {
    let (length, rest) = match bytes.strip_prefix(MAGIC) {
        Some([1, _, low, high, rest @ ..] | [2 | 3, _, low, high, 0, 0, rest @ ..]) => {
            (u16::from_le_bytes([*low, *high]), rest)
        }
        _ => return false,
    };
    rest.get(..length.into()).is_some_and(|header| {
        let brackets = header.iter().filter(|byte| b"{([".contains(byte));
        let shape = header
            .rsplit(|&byte| byte == b'(')
            .next()
            .unwrap_or_default();
        let shape = shape.split(|&byte| byte == b')').next().unwrap_or_default();
        header.len() <= LONGEST_HEADER
            && brackets.eq(OPENING_BRACKETS)
            && shape.iter().all(|byte| b"0123456789, L".contains(byte))
            && shape.iter().filter(|byte| byte.is_ascii_digit()).count() <= 18
    })
}

pub(super) fn parse<'a>(bytes: &[u8]) -> Result<Parsed<'a>> {
    if !has_plain_header(bytes) {
        refuse!("it has no header of a plain NumPy array");
    }
    let mut rest = bytes;
    let file = NpyFile::new(&mut rest)?;
    let (shape, order) = (file.shape().to_vec(), file.order());
    if !(1..=2).contains(&shape.len()) || shape.contains(&0) {
        refuse!("its array has the shape {shape:?}, and is no vector or matrix");
    }
    let count = shape.iter().product::<u64>();
    within(MOST_ENTRIES, count, "entries")?;
    let cells = entries(file)?;
    if !rest.is_empty() {
        refuse!("more follows its first array; save one array in a file");
    }
    let grid = match (&shape[..], order) {
        (&[_, width], Order::C) => Grid::of_width(cells, width as usize),
        (&[height, _], Order::Fortran) => Grid::of_width(cells, height as usize).transposed()?,
        _ => Grid::list(cells),
    };
    Ok(Parsed::of(Data::Grid(grid)))
}

fn entries(file: NpyFile<&mut &[u8]>) -> Result<Vec<Cell>> {
    let DType::Plain(kind) = file.dtype() else {
        refuse!("its entries are records, not numbers")
    };
    let whole = |x: f64| (x >= 0.0 && x.fract() == 0.0).then_some(x as u64);
    match (kind.type_char(), kind.size_field()) {
        (TypeChar::Bool, 1) => cells(file, |x: bool| Some(x.into())),
        (TypeChar::Uint, 1) => cells(file, |x: u8| Some(x.into())),
        (TypeChar::Uint, 2) => cells(file, |x: u16| Some(x.into())),
        (TypeChar::Uint, 4) => cells(file, |x: u32| Some(x.into())),
        (TypeChar::Uint, 8) => cells(file, |x: u64| Some(x)),
        (TypeChar::Int, 1) => cells(file, |x: i8| x.try_into().ok()),
        (TypeChar::Int, 2) => cells(file, |x: i16| x.try_into().ok()),
        (TypeChar::Int, 4) => cells(file, |x: i32| x.try_into().ok()),
        (TypeChar::Int, 8) => cells(file, |x: i64| x.try_into().ok()),
        (TypeChar::Float, 4) => cells(file, |x: f32| whole(x.into())),
        (TypeChar::Float, 8) => cells(file, whole),
        _ => refuse!("its entries have the type {kind}; save the array with .astype(int)"),
    }
}

fn cells<T: npyz::Deserialize>(
    file: NpyFile<&mut &[u8]>,
    value: impl Fn(T) -> Option<u64>,
) -> Result<Vec<Cell>> {
    let mut cells = Vec::new();
    for entry in file
        .data::<T>()
        .map_err(|error| Error::Invalid(error.to_string()))?
    {
        let number = cells.len() + 1;
        let Ok(entry) = entry else {
            refuse!("entry {number} is missing or damaged; is the file cut short?")
        };
        let Some(value) = value(entry) else {
            refuse!("entry {number} is negative or not a whole number")
        };
        cells.push(Cell::of_value(cells.len(), value));
    }
    Ok(cells)
}
