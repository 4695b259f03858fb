//! The matrix encoding: the columns of a systematic parity-check matrix, with a parity row.
//!
//! With that row every column has odd weight and the code has distance 6, so the sum of any j <= 4
//! of the non-identity columns has weight at least 6 - j.

use itertools::Itertools;

use super::clauses::{Clauses, Literal};
use super::style::Symmetry;
use crate::trusted::space::Point;
use crate::trusted::space::affine::{AffineMap, affine_basis};
use crate::trusted::support::error::Result;

pub(crate) struct MatrixFormula {
    t: usize,

    /// The first columns: the base's points beyond an affine basis.
    pub(crate) given: Vec<Point>,
    pub(crate) columns: usize,
    symmetry: Symmetry,
}

impl MatrixFormula {
    pub(super) fn new(t: u32, n: usize, base: &[Point], symmetry: Symmetry) -> Self {
        let mut given = Self::to_space(t, base).inverse().image(base);
        // The frame is the identity part of the matrix, which has no variables.

        given.retain(|x| x.count_ones() > 1);
        let columns = given.len() + n.saturating_sub(base.len());
        Self {
            t: t as usize,

            given,
            columns,
            symmetry,
        }
    }

    /// The map from the matrix's coordinates to the set's.
    pub(crate) fn to_space(t: u32, base: &[Point]) -> AffineMap {
        AffineMap::from_frame(&affine_basis(t, base))
    }

    /// Rows 0 to t - 1 are coordinates, and row t is the parity row.
    fn column(&self, column: usize) -> Vec<Literal> {
        (0..=self.t)
            .map(|row| (column * (self.t + 1) + row + 1) as Literal)
            .collect()
    }

    /// Bounds the weight of `sum`, a sum of `terms` columns, and of each longer sum with later
    /// ones.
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

    pub(super) fn primaries(&self) -> usize {
        self.columns * (self.t + 1)
    }

    pub(super) fn estimate(&self) -> f64 {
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

    pub(super) fn encode(&self, clauses: &mut Clauses) -> Result<()> {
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
}
