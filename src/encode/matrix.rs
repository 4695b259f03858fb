//! The matrix encoding: the columns of a systematic parity-check matrix, with a parity row.
//!
//! With that row every column has odd weight and the code has distance 6, so the sum of any j <= 4
//! of the non-identity columns has weight at least 6 - j.

use itertools::Itertools;

use super::clauses::{Clauses, Literal};
use super::{Encoder, Symmetry};
use crate::error::Result;
use crate::space::Point;
use crate::space::affine::{AffineMap, affine_basis};

pub(super) struct Matrix {
    t: usize,
    base: Vec<Point>,
    /// From the matrix's coordinates to the set's.
    to_space: AffineMap,
    /// The first columns: the base's points beyond an affine basis.
    given: Vec<Point>,
    columns: usize,
    symmetry: Symmetry,
}

impl Matrix {
    pub(super) fn new(t: u32, n: usize, base: &[Point], symmetry: Symmetry) -> Self {
        let to_space = AffineMap::from_frame(&affine_basis(t, base));
        let mut given = to_space.inverse().image(base);
        given.retain(|x| x.count_ones() > 1);
        let columns = given.len() + n.saturating_sub(base.len());
        Self {
            t: t as usize,
            base: base.to_vec(),
            to_space,
            given,
            columns,
            symmetry,
        }
    }

    /// Rows 0 to t - 1 are coordinates, and row t is the parity row.
    fn column(&self, column: usize) -> Vec<Literal> {
        (0..=self.t)
            .map(|row| (column * (self.t + 1) + row + 1) as Literal)
            .collect()
    }

    /// Bounds the weight of `sum`, a sum of `terms` columns, and of each longer sum with later ones.
    fn encode_sums(
        &self,
        clauses: &mut Clauses,
        sum: &[Literal],
        terms: usize,
        next: usize,
    ) -> Result<()> {
        // Weight w or more: any t + 2 - w of the t + 1 entries hold a one.
        match (self.t + 2).checked_sub(6 - terms) {
            None | Some(0) => return clauses.contradiction(),
            Some(entries) => sum
                .iter()
                .copied()
                .combinations(entries)
                .try_for_each(|some| clauses.add(some))?,
        }
        for column in (next..self.columns).filter(|_| terms < 4) {
            let longer: Vec<_> = sum
                .iter()
                .zip(self.column(column))
                .map(|(&a, b)| clauses.xor(a, b))
                .try_collect()?;
            self.encode_sums(clauses, &longer, terms + 1, column + 1)?;
        }
        Ok(())
    }

    /// Free columns ascend; so do the rows, unless given columns tell them apart.
    fn encode_order(&self, clauses: &mut Clauses) -> Result<()> {
        let columns = (self.given.len()..self.columns)
            .map(|column| self.column(column))
            .collect_vec();
        for pair in columns.windows(2) {
            clauses.lex_at_least(pair[1].iter().zip(&pair[0]).map(|(&a, &b)| [a, b]))?;
        }
        for row in (0..self.t).filter(|_| self.given.is_empty()) {
            clauses.lex_at_least(columns.iter().map(|column| [column[row + 1], column[row]]))?;
        }
        Ok(())
    }
}

impl Encoder for Matrix {
    fn primaries(&self) -> usize {
        self.columns * (self.t + 1)
    }

    fn estimate(&self) -> f64 {
        let choose = |n: usize, k: usize| {
            (0..k)
                .map(|i| n.saturating_sub(i) as f64 / (i + 1) as f64)
                .product::<f64>()
        };
        (1..=4)
            .map(|j| {
                choose(self.columns, j) * (choose(self.t + 1, 5 - j) + 4.0 * (self.t + 1) as f64)
            })
            .sum()
    }

    fn encode(&self, clauses: &mut Clauses) -> Result<()> {
        for number in 0..self.columns {
            let column = self.column(number);
            for (row, &entry) in column[..self.t].iter().enumerate() {
                if let Some(x) = self.given.get(number) {
                    clauses.add([if x >> row & 1 == 1 { entry } else { -entry }])?;
                }
            }
            let odd = column[1..]
                .iter()
                .try_fold(column[0], |sum, &entry| clauses.xor(sum, entry))?;
            clauses.add([odd])?;
            self.encode_sums(clauses, &column, 1, number + 1)?;
        }
        if self.symmetry == Symmetry::Full {
            self.encode_order(clauses)
        } else {
            Ok(())
        }
    }

    fn legend(&self) -> Vec<String> {
        let (t, map) = (self.t, &self.to_space);
        vec![
            format!("The set holds {}.", self.base.iter().join(" ")),
            format!(
                "Variable {}j + i + 1 is row i of column j, for 0 <= i <= {t} and 0 <= j < {}.",
                t + 1,
                self.columns
            ),
            format!(
                "Row {t} makes the column's weight odd. A column is the point {} plus",
                map.shift
            ),
            format!(
                "those of {} whose rows hold a one.",
                map.columns.iter().join(" ")
            ),
        ]
    }

    fn decode(&self, values: &[bool]) -> Vec<Point> {
        let point = |column: &[bool]| {
            column[..self.t]
                .iter()
                .rev()
                .fold(0, |x, &bit| x << 1 | Point::from(bit))
        };
        let free = values
            .chunks(self.t + 1)
            .skip(self.given.len())
            .map(|column| self.to_space.apply(point(column)));
        self.base.iter().copied().chain(free).collect()
    }
}
