//! What the grammar's reader does with values: sums, products, powers, ranges and shapes.

use itertools::Itertools;

use super::expression::ExpressionReader;
use super::values::{ArrayShape, Value};
use crate::formats::elements::{Generator, Power};
use crate::formats::grid::{Cell, Entry, Grid, Layout, MOST_COPIED, MOST_ENTRIES, within};
use crate::trusted::support::error::{Error, Result};

const MOST_TERMS: usize = 1 << 21;

impl ExpressionReader<'_, '_> {
    /// Counts a generator or a sum towards the limit on terms.
    fn count_term(&mut self) -> Result<()> {
        self.parsed.elements.terms += 1;
        within(
            MOST_TERMS,
            self.parsed.elements.terms,
            "terms of field elements",
        )
    }

    pub(super) fn generator(&mut self, generator: Generator) -> Result<Value> {
        let exponent = 1;
        self.count_term().map(|()| {
            Value::Sum(vec![Power {
                generator,
                exponent,
            }])
        })
    }

    pub(super) fn number_of(&self, value: &Value) -> Option<u64> {
        match value {
            Value::Number(cell) => cell.number(self.text, 10),
            _ => None,
        }
    }

    /// A scalar as an entry.
    pub(super) fn cell_of(&mut self, value: Value, start: usize) -> Result<Cell> {
        match value {
            Value::Number(cell) => Ok(cell),
            Value::Sum(sum) => {
                let sums = &mut self.parsed.elements.sums;
                sums.push(sum);
                Ok(Cell::new(start, Entry::Element(sums.len() as u32 - 1)))
            }
            _ => Err(self.fault(start, "a number is wanted here")),
        }
    }

    /// A field element, or 0 or 1, as a sum of powers.
    pub(super) fn sum_of(&self, value: Value) -> Option<Vec<Power>> {
        match (self.number_of(&value), value) {
            (Some(bit @ (0 | 1)), _) => Some(vec![Power::ONE; bit as usize]),
            (_, Value::Sum(sum)) => Some(sum),
            _ => None,
        }
    }

    pub(super) fn range(&mut self, first: Cell, step: u64, last: u64) -> Result<Vec<Cell>> {
        let start = first.start();
        let first = first
            .number(self.text, 10)
            .ok_or_else(|| self.not_a_number(start))?;
        self.expanded = self
            .expanded
            .saturating_add(last.saturating_sub(first) / step)
            .saturating_add(1);
        // The text itself may have an entry at every other byte.
        let room = MOST_ENTRIES
            .saturating_sub(self.text.len())
            .min(MOST_COPIED);
        if self.expanded > room as u64 || first > last {
            let cause = "this range is empty, or past the limit for entries";
            return Err(self.fault(start, cause));
        }
        Ok((first..=last)
            .step_by(step as usize)
            .map(|value| Cell::of_value(start, value))
            .collect())
    }

    pub(super) fn not_computed(&self, start: usize) -> Error {
        self.fault(
            start,
            "this expression is not worked out here; save its result instead",
        )
    }

    pub(super) fn added(&mut self, left: Value, right: Value, start: usize) -> Result<Value> {
        let has_element = matches!(left, Value::Sum(_)) || matches!(right, Value::Sum(_));
        let (mut left, right) = self
            .sum_of(left)
            .zip(self.sum_of(right))
            .filter(|_| has_element)
            .ok_or_else(|| self.not_computed(start))?;
        left.extend(right);
        self.count_term()?;
        Ok(Value::Sum(left))
    }

    /// Products with 0 and 1, and a value put into a field or space.
    pub(super) fn multiplied(&self, left: Value, right: Value, start: usize) -> Result<Value> {
        match (self.number_of(&left), self.number_of(&right), left, right) {
            (_, _, Value::Space(shape), Value::Array(array)) => {
                self.shaped(array, shape, start).map(Value::Array)
            }
            (_, _, Value::Field, other) | (Some(1), _, _, other) | (_, Some(1), other, _) => {
                Ok(other)
            }
            (Some(0), _, _, Value::Sum(_)) => Ok(Value::Number(Cell::of_value(start, 0))),
            _ => Err(self.not_computed(start)),
        }
    }

    pub(super) fn raised(&self, base: Value, exponent: u64, start: usize) -> Result<Value> {
        if let Some(number) = self.number_of(&base) {
            let power = number.saturating_pow(exponent.min(64) as u32);
            return Ok(Value::Number(Cell::of_value(start, power)));
        }
        match &base {
            Value::Sum(sum) if sum.len() == 1 && sum[0].exponent == 1 && exponent < u64::MAX => {
                Ok(Value::Sum(vec![Power { exponent, ..sum[0] }]))
            }
            _ => Err(self.not_computed(start)),
        }
    }

    /// The entries as a matrix of the stated shape, which must fit them.
    pub(super) fn shaped(
        &self,
        array: Grid,
        ArrayShape { height, width }: ArrayShape,
        start: usize,
    ) -> Result<Grid> {
        if height.is_none() && width.is_none() {
            return Ok(array);
        }
        let count = array.cells.len() as u64;
        let has_rows = array.layout == Layout::Rows;
        let found = if has_rows {
            Some(array.width()? as u64)
        } else {
            width.or(height.and_then(|it| count.checked_div(it)))
        };
        let fits = |&found: &u64| {
            found > 0
                && count.is_multiple_of(found)
                && width.is_none_or(|width| width == found)
                && height.is_none_or(|height| height == count / found)
        };
        let stated = [height, width].into_iter().flatten().join(" x ");
        match found.filter(fits) {
            Some(width) => Ok(Grid::of_width(array.cells, width as usize)),
            None => Err(self.fault(
                start,
                format!("the stated size, {stated}, does not fit the {count} entries"),
            )),
        }
    }
}
