//! Numbers that a program has in hand, read as the same numbers in a file would be.

use super::document::{Data, Parsed};
use super::grid::{Cell, Grid, MOST_ENTRIES, within};
use super::hints::{Hints, InputFormat};
use super::meaning::Reading;
use super::source::Source;
use super::{meaning, parsers};
use crate::trusted::space::Point;
use crate::trusted::support::error::{Result, refuse};

/// Numbers whose meaning is yet to be found.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Array<'a> {
    /// A list of integers.
    List(&'a [Point]),
    /// A list of field elements, with their coefficients as bits. Its order is no evidence.
    Elements(&'a [Point]),
    /// A list of rows.
    Rows(&'a [Vec<Point>]),
}

/// Finds what the numbers stand for, by the rules that [`read`](crate::read) has for a file.
///
/// ```
/// use sidon::{Array, Hints, Meaning};
///
/// let holds = |list| sidon::read_array(Array::List(list), &Hints::default()).map(|it| it.holds);
/// assert_eq!(holds(&[0, 1, 2, 4, 8, 15])?, Meaning::Set);
/// assert_eq!(holds(&[0, 1, 3, 4, 5, 6, 7, 2])?, Meaning::Sbox);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn read_array(array: Array, hints: &Hints) -> Result<Reading> {
    let mut places = 0..;
    let mut cells = |row: &[Point]| -> Vec<Cell> {
        let placed = row.iter().zip(&mut places);
        placed
            .map(|(&value, place)| Cell::of_value(place, value.into()))
            .collect()
    };
    let count = match array {
        Array::List(list) | Array::Elements(list) => list.len(),
        Array::Rows(rows) => match rows.iter().position(Vec::is_empty) {
            Some(row) => refuse!("row {} is empty", row + 1),
            None => rows.iter().map(Vec::len).sum(),
        },
    };
    if count == 0 {
        refuse!("the set is empty");
    }
    within(MOST_ENTRIES, count, "entries")?;
    let grid = match array {
        Array::List(list) | Array::Elements(list) => Grid::list(cells(list)),
        Array::Rows(rows) => Grid::of_rows(rows.iter().map(|row| cells(row))),
    };
    let mut parsed = Parsed::of(Data::Grid(grid));
    parsed.elements.are_given_as_integers = matches!(array, Array::Elements(_));
    let hints = Hints {
        from: Some(InputFormat::Python),
        ..hints.clone()
    };
    meaning::decide(
        &parsers::recognise(&[], &Source::default(), "", &hints),
        parsed,
    )
}
