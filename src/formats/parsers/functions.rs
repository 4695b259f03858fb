//! What the languages' functions and operators make of their arguments.

use itertools::Itertools;

use super::expression::ExpressionReader;
use super::values::{ArrayShape, Value};
use crate::formats::elements::{Generator, polynomial};
use crate::formats::grid::{Cell, Grid, Layout, MOST_COPIED, within};
use crate::formats::hints::Meaning;
use crate::formats::language::Function;
use crate::io::text::quote;
use crate::trusted::support::error::{Error, Result};
use crate::trusted::support::limits::SET_DIMENSION;

pub(super) struct Call<'r> {
    pub(super) name: &'r str,
    pub(super) start: usize,
    /// Each with its offset.
    pub(super) positional: Vec<(usize, Value)>,
    pub(super) options: Vec<(&'r str, Value)>,
}

impl Call<'_> {
    /// The options that give a matrix's shape as a list.
    pub(super) const SHAPE_OPTIONS: [&'static str; 2] = ["dim", ".Dim"];
    /// Settings that change no entry, and whose values are not read.
    pub(super) const IDLE_OPTIONS: [&'static str; 6] = [
        "dtype",
        "sparse",
        "immutable",
        "dimnames",
        ".Dimnames",
        "name",
    ];

    fn take_option(&mut self, names: &[&str]) -> Option<Value> {
        let place = self
            .options
            .iter()
            .position(|option| names.contains(&option.0))?;
        Some(self.options.remove(place).1)
    }
}

/// A call's positional arguments by kind. Fields are left out.
#[derive(Default)]
struct SortedArguments {
    numbers: Vec<u64>,
    /// How many of the numbers stand before the first array.
    leading: usize,
    arrays: Vec<Grid>,
}

impl ExpressionReader<'_, '_> {
    /// The m of GF(2^m), from its order or from its characteristic and degree.
    fn degree(&mut self, numbers: &[u64], start: usize) -> Result<u32> {
        let degree = match *numbers {
            [order] if order.is_power_of_two() => u64::from(order.ilog2()),
            [2, degree] => degree,
            _ => 0,
        };
        if !(1..=SET_DIMENSION.into()).contains(&degree) {
            let cause = format!(
                "only the field GF(2) is read for matrices, and GF(2^t) to t = {SET_DIMENSION} \
                 for sets"
            );
            return Err(self.fault(start, cause));
        }
        self.parsed.is_binary |= degree == 1;
        Ok(degree as u32)
    }

    fn sorted_arguments(&self, call: &mut Call) -> Result<SortedArguments> {
        let mut arguments = SortedArguments::default();
        for (start, value) in call.positional.drain(..) {
            match (self.number_of(&value), value) {
                (Some(number), _) => {
                    arguments.leading += usize::from(arguments.arrays.is_empty());
                    arguments.numbers.push(number);
                }
                (_, Value::Array(array)) => arguments.arrays.push(array),
                (_, Value::Field) => {}
                _ => return Err(self.not_a_number(start)),
            }
        }
        Ok(arguments)
    }

    fn number_option(&self, call: &mut Call, names: &[&str]) -> Result<Option<u64>> {
        let (name, start) = (call.name, call.start);
        call.take_option(names)
            .map(|value| {
                self.number_of(&value)
                    .ok_or_else(|| self.misused(name, start))
            })
            .transpose()
    }

    fn misused(&self, name: &str, start: usize) -> Error {
        self.fault(
            start,
            format!(
                "these arguments of {} are not read; save its result instead",
                quote(name)
            ),
        )
    }

    pub(super) fn called(&mut self, function: Function, mut call: Call) -> Result<Value> {
        // Sage's S-box takes its values one by one, too.
        let is_table = matches!(function, Function::Declare(Meaning::Sbox));
        if (is_table && call.positional.len() > 1) || matches!(function, Function::Concatenate) {
            self.concatenate(&mut call)?;
        }
        let value = match function {
            Function::Residue => self.residue(&mut call)?,
            Function::Cast | Function::Sparse | Function::Concatenate
                if call.positional.len() == 1 =>
            {
                call.positional.pop().map(|argument| argument.1)
            }
            _ => {
                let arguments = self.sorted_arguments(&mut call)?;
                self.applied(function, arguments, &mut call)?
            }
        };
        // An option that no step has taken may change anything.
        value
            .filter(|_| call.options.is_empty())
            .ok_or_else(|| self.misused(call.name, call.start))
    }

    /// `None` if the function does not take such arguments.
    fn applied(
        &mut self,
        function: Function,
        SortedArguments {
            numbers,
            leading,
            mut arrays,
        }: SortedArguments,
        call: &mut Call,
    ) -> Result<Option<Value>> {
        let start = call.start;
        let number = |value| Value::Number(Cell::of_value(start, value));
        let value = match (function, &numbers[..], arrays.len()) {
            (Function::Constant(value), [], 0) => number(value),
            (Function::ConwayRoot, _, 0) => match self.degree(&numbers, start)? {
                1 => number(1),
                degree => self.generator(Generator::Conway(degree))?,
            },
            (Function::Residues, &[modulus], 0) => {
                // The integers modulo 4 are no field, so only 2 will do.
                self.degree(&[modulus, 1], start).map(|_| Value::Field)?
            }
            (Function::Sparse, &[height, width], 3) => {
                Value::Array(self.of_triples(&arrays, (height, width), start)?)
            }
            (Function::Field, _, 0) | (Function::Field, [] | [_], 1) => {
                let order = self.number_option(call, &["order"])?;
                // Beside an array, MATLAB gives the degree, and galois the order.
                let of_array = order
                    .map_or(vec![2, numbers.first().copied().unwrap_or(1)], |order| {
                        vec![order]
                    });
                let degree = self.degree(
                    if arrays.is_empty() {
                        &numbers
                    } else {
                        &of_array
                    },
                    start,
                )?;
                self.parsed.elements.degree = self
                    .parsed
                    .elements
                    .degree
                    .or((degree > 1).then_some(degree));
                arrays.pop().map_or(Value::Field, Value::Array)
            }
            (Function::MatrixSpace, &[height, width], 0) => Value::Space(ArrayShape {
                height: Some(height),
                width: Some(width),
            }),
            (Function::Range, &([end @ (1..)] | [_, end @ (1..)]), 0) => {
                let first = Cell::of_value(start, if numbers.len() == 2 { numbers[0] } else { 0 });
                Value::Array(Grid::list(self.range(first, 1, end - 1)?))
            }
            (Function::Columns, [], 1..) => {
                Value::Array(self.stacked(arrays, false)?.transposed()?)
            }
            (Function::MatrixByColumns, &[height, width, 1], 1) => Value::Array(self.shaped(
                arrays.swap_remove(0),
                ArrayShape {
                    height: Some(height),
                    width: Some(width),
                },
                start,
            )?),
            (Function::Rows, [], 1..) => Value::Array(self.stacked(arrays, false)?),
            (Function::Declare(meaning), [] | [_], 1..) => {
                self.parsed.declared = Some((meaning, quote(call.name)));
                // Before the rows, Magma gives the length. After them, GUAVA gives the field's order.
                let (length, order) = numbers.split_at(leading);
                match order {
                    [] | [2] => {}
                    [(3..)] => _ = self.degree(&[], start)?,
                    _ => return Ok(None),
                }
                let shape = ArrayShape {
                    height: None,
                    width: length.first().copied(),
                };
                Value::Array(self.shaped(self.stacked(arrays, true)?, shape, start)?)
            }
            (_, _, 1) => {
                return Ok(self
                    .of_one_array(function, &numbers, arrays.swap_remove(0), call)?
                    .map(Value::Array));
            }
            _ => return Ok(None),
        };
        Ok(Some(value))
    }

    fn of_one_array(
        &mut self,
        function: Function,
        sizes: &[u64],
        array: Grid,
        call: &mut Call,
    ) -> Result<Option<Grid>> {
        let mut shape = ArrayShape {
            height: self.number_option(call, &["nrow", "nrows"])?,
            width: self.number_option(call, &["ncol", "ncols"])?,
        };
        let dimensions = match call.take_option(&Call::SHAPE_OPTIONS) {
            Some(Value::Array(list)) => list
                .cells
                .iter()
                .map(|cell| cell.number(self.text, 10).unwrap_or(0))
                .collect(),
            Some(_) => return Ok(None),
            None => sizes.to_vec(),
        };
        match (function, &dimensions[..]) {
            (Function::Transpose, []) => return array.transposed().map(Some),
            (Function::Cast, []) => return Ok(Some(array)),
            // Sage and Magma both have `Matrix`, and disagree on what one size means.
            (Function::Matrix, [_]) if call.name == "Matrix" => return Ok(None),
            (Function::Matrix | Function::MatrixByColumns, &[height]) => {
                shape.height = Some(height)
            }
            (Function::MatrixByWidth, &[width]) => shape.width = Some(width),
            (
                Function::Matrix | Function::MatrixByWidth | Function::MatrixByColumns,
                [] | [_, _],
            ) => {
                shape = ArrayShape {
                    height: dimensions.first().copied().or(shape.height),
                    width: dimensions.get(1).copied().or(shape.width),
                };
            }
            _ => return Ok(None),
        }
        if matches!(function, Function::MatrixByColumns)
            && self.number_option(call, &["byrow"])?.unwrap_or(0) == 0
        {
            let columns = ArrayShape {
                height: shape.width,
                width: shape.height,
            };
            return self
                .shaped(Grid::list(array.cells), columns, call.start)?
                .transposed()
                .map(Some);
        }
        self.shaped(array, shape, call.start).map(Some)
    }

    /// The matrix with the given values in the given rows and columns, which count from 1.
    fn of_triples(
        &self,
        lists: &[Grid],
        (height, width): (u64, u64),
        start: usize,
    ) -> Result<Grid> {
        let count = height.saturating_mul(width);
        within(MOST_COPIED, count, "entries")?;
        if count == 0 || !lists.iter().map(|list| list.cells.len()).all_equal() {
            return Err(self.misused("sparse", start));
        }
        let mut cells = vec![None; count as usize];
        for (row, column, &value) in
            itertools::izip!(&lists[0].cells, &lists[1].cells, &lists[2].cells)
        {
            let index = |cell: &Cell, size| {
                cell.number(self.text, 10)?
                    .checked_sub(1)
                    .filter(|&it| it < size)
            };
            let place = index(row, height).zip(index(column, width));
            if place.is_none_or(|(i, j)| cells[(i * width + j) as usize].replace(value).is_some()) {
                return Err(self.fault(row.start(), "the entry is repeated, or outside the matrix"));
            }
        }
        let cells = cells
            .into_iter()
            .map(|cell| cell.unwrap_or(Cell::of_value(start, 0)));
        Ok(Grid::of_width(cells.collect(), width as usize))
    }

    /// Joins the arguments so far to one list, which takes their place.
    pub(super) fn concatenate(&mut self, call: &mut Call) -> Result<()> {
        let mut list = Grid::list(Vec::new());
        for (start, value) in call.positional.drain(..) {
            match value {
                Value::Array(array) if array.layout == Layout::Rows => {
                    return Err(self.fault(start, "a number is wanted here"));
                }
                Value::Array(array) if list.cells.is_empty() => list = Grid::list(array.cells),
                Value::Array(array) => list.push(&array.cells, false),
                scalar => list.push(&[self.cell_of(scalar, start)?], false),
            }
            within(MOST_COPIED, list.cells.len(), "entries to join")?;
        }
        call.positional.push((call.start, Value::Array(list)));
        Ok(())
    }

    /// `Mod(1, 2)`, or a polynomial modulo another.
    fn residue(&mut self, call: &mut Call) -> Result<Option<Value>> {
        let Some([(_, value), (start, modulus)]) = call.positional.drain(..).collect_array() else {
            return Ok(None);
        };
        if let Value::Sum(modulus) = &modulus {
            let (known, modulus) = (&mut self.parsed.elements.modulus, polynomial(modulus));
            let is_common = modulus.is_some_and(|modulus| *known.get_or_insert(modulus) == modulus);
            return Ok(is_common.then_some(value));
        }
        let modulus = self.number_of(&modulus).unwrap_or(0);
        self.degree(&[modulus, 1], start).map(|_| Some(value))
    }
}
