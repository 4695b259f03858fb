//! Matrices over F_2.

use crate::trusted::space::Point;
use crate::trusted::space::bitset::ones;
use crate::trusted::support::error::{Result, refuse};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    height: usize,
    width: usize,
    /// Row after row, each in whole words.
    words: Vec<u64>,
}

impl Matrix {
    pub(crate) fn zero(height: usize, width: usize) -> Result<Self> {
        check_matrix_size(height as u64, width as u64)?;
        Ok(Self {
            height,
            width,
            words: vec![0; height * width.div_ceil(64)],
        })
    }

    pub(crate) fn from_fn(
        height: usize,
        width: usize,
        entry: impl Fn(usize, usize) -> bool,
    ) -> Result<Self> {
        let mut matrix = Self::zero(height, width)?;
        itertools::iproduct!(0..height, 0..width)
            .filter(|&(i, j)| entry(i, j))
            .for_each(|(i, j)| matrix.set(i, j));
        Ok(matrix)
    }

    pub(crate) fn from_rows(rows: &[Vec<u8>]) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        match rows
            .iter()
            .position(|row| row.len() != width || row.iter().any(|&entry| entry > 1))
        {
            Some(row) => refuse!("row {} is not {width} entries of 0 and 1", row + 1),
            None if width == 0 => refuse!("the matrix is empty"),
            None => Self::from_fn(rows.len(), width, |i, j| rows[i][j] == 1),
        }
    }

    /// The matrix whose columns are the points, with bit i in row i.
    pub(crate) fn of_columns(height: u32, columns: &[Point]) -> Result<Self> {
        Self::from_fn(height as usize, columns.len(), |i, j| {
            columns[j] >> i & 1 == 1
        })
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    fn stride(&self) -> usize {
        self.width.div_ceil(64)
    }

    pub(crate) fn get(&self, row: usize, column: usize) -> bool {
        self.words[row * self.stride() + column / 64] >> (column % 64) & 1 == 1
    }

    pub(crate) fn set(&mut self, row: usize, column: usize) {
        let place = row * self.stride() + column / 64;
        self.words[place] |= 1 << (column % 64);
    }

    /// The columns in which a row has a one.
    pub(crate) fn support(&self, row: usize) -> impl Iterator<Item = usize> {
        let words = self.words[row * self.stride()..][..self.stride()]
            .iter()
            .enumerate();
        words.flat_map(|(i, &word)| ones(word).map(move |bit| 64 * i + bit))
    }

    pub(crate) fn row(&self, row: usize) -> Vec<u8> {
        (0..self.width)
            .map(|column| self.get(row, column).into())
            .collect()
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Vec<u8>> {
        (0..self.height).map(|row| self.row(row))
    }

    /// The rows as points, for at most 32 columns.
    pub(crate) fn rows_as_points(&self) -> impl Iterator<Item = Point> {
        (0..self.height).map(|row| self.support(row).map(|bit| 1 << bit).sum())
    }

    /// The columns as points, for at most 32 rows.
    pub(crate) fn columns(&self) -> Vec<Point> {
        let mut columns = vec![0; self.width];
        (0..self.height).for_each(|row| {
            self.support(row)
                .for_each(|column| columns[column] |= 1 << row)
        });
        columns
    }

    pub(crate) fn transposed(&self) -> Result<Self> {
        let mut transposed = Self::zero(self.width, self.height)?;
        (0..self.height).for_each(|row| {
            self.support(row)
                .for_each(|column| transposed.set(column, row))
        });
        Ok(transposed)
    }

    pub(crate) fn rank(&self) -> usize {
        self.clone().reduce().len()
    }

    /// Brings the matrix to reduced echelon form, and drops its zero rows. Returns each row's pivot.
    pub(crate) fn reduce(&mut self) -> Vec<usize> {
        self.reduce_while(0..self.width, |_, _| true)
            .unwrap_or_default()
    }

    /// The same, taking pivots in the given order of columns. `goes_on` sees the pivots and other
    /// columns counted so far, and can end the work early.
    pub(crate) fn reduce_while(
        &mut self,
        order: impl Iterator<Item = usize>,
        goes_on: impl Fn(usize, usize) -> bool,
    ) -> Option<Vec<usize>> {
        let (stride, mut pivots) = (self.stride(), Vec::new());
        for (column, seen) in order.zip(1..) {
            let rank = pivots.len();
            if let Some(source) = (rank..self.height).find(|&row| self.get(row, column)) {
                (0..stride).for_each(|i| self.words.swap(rank * stride + i, source * stride + i));
                let pivot = self.words[rank * stride..][..stride].to_vec();
                for (row, words) in self.words.chunks_mut(stride).enumerate() {
                    if row != rank && words[column / 64] >> (column % 64) & 1 == 1 {
                        words
                            .iter_mut()
                            .zip(&pivot)
                            .for_each(|(word, added)| *word ^= added);
                    }
                }
                pivots.push(column);
            }
            if !goes_on(pivots.len(), seen - pivots.len()) {
                return None;
            }
        }
        self.height = pivots.len();
        self.words.truncate(self.height * stride);
        Some(pivots)
    }

    /// A basis of the words orthogonal to every row of a reduced matrix with these pivots.
    pub(crate) fn kernel(&self, pivots: &[usize]) -> Result<Self> {
        let mut kernel = Self::zero(self.width - self.height, self.width)?;
        let is_pivot: std::collections::HashSet<_> = pivots.iter().collect();
        for (row, free) in (0..self.width)
            .filter(|column| !is_pivot.contains(column))
            .enumerate()
        {
            kernel.set(row, free);
            (0..self.height)
                .filter(|&i| self.get(i, free))
                .for_each(|i| kernel.set(row, pivots[i]));
        }
        Ok(kernel)
    }
}

/// Entries of a matrix that is built in full.
const MATRIX_ENTRIES: u64 = 1 << 28;

/// Refuses a matrix that is too large to build.
pub(crate) fn check_matrix_size(rows: u64, columns: u64) -> Result<()> {
    if rows.max(1).saturating_mul(columns) > MATRIX_ENTRIES {
        refuse!("a {rows} x {columns} matrix is past the limit of {MATRIX_ENTRIES} entries");
    }
    // Each row takes at least a machine word.
    let most_rows = MATRIX_ENTRIES / 64;
    if rows > most_rows {
        refuse!("a {rows} x {columns} matrix is past the limit of {most_rows} rows");
    }
    Ok(())
}
