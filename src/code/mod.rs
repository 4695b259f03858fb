//! Sets and binary linear codes, their properties, and their link: the parity-check columns.

pub(crate) mod algebra;
pub(crate) mod bounds;
pub(crate) mod content;
pub(crate) mod matrix;
pub(crate) mod properties;
pub(crate) mod sbox;
pub(crate) mod spectra;
pub(crate) mod split_lp;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod theorem;
mod weights;

use self::algebra::maps::raise_rank;
use self::algebra::subsets::translated;
use self::algebra::sumsets::sumset;
use self::matrix::{Matrix, check_matrix_size};
use crate::trusted::problem::question::CodeParameters;
use crate::trusted::space::affine::linear_coordinates;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::{Point, dimension_of};
use crate::trusted::support::error::{Error, Result, require};
use crate::trusted::support::limits;

/// A binary linear code, kept as the columns of a parity-check matrix of full rank.
///
/// ```
/// let repetition = sidon::Code::from_generator(&[vec![1; 5]])?;
/// assert_eq!((repetition.length(), repetition.dimension()), (5, 1));
/// assert_eq!(repetition.parity_check()?.len(), 4);
/// assert_eq!(repetition.generator()?, [[1; 5]]);
/// # Ok::<(), sidon::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    checks: u32,
    columns: Vec<Point>,
}

/// Finding a rank may take this many operations on words, if only a refusal needs it.
const STEPS_FOR_A_MESSAGE: usize = 1 << 27;

/// Whether a redundancy is within the limit for codes.
fn is_within_limit(checks: usize) -> bool {
    checks <= limits::SET_DIMENSION as usize
}

/// The refusal of a code past that limit, with its redundancy if that is known.
fn past_limit(checks: Option<usize>) -> Error {
    let most = limits::SET_DIMENSION;
    let checks = checks.map_or(format!("over {most}"), |checks| checks.to_string());
    Error::Invalid(format!(
        "n - k is too large: it is {checks}, past the limit of {most} for sets and codes"
    ))
}

fn rank_if_quick(matrix: &Matrix) -> Option<usize> {
    let (height, width) = (matrix.height(), matrix.width());
    let steps = (height * width.div_ceil(64)).saturating_mul(height.min(width));
    (steps <= STEPS_FOR_A_MESSAGE).then(|| matrix.rank())
}

impl Code {
    /// The code with this parity-check matrix, given as rows of 0 and 1.
    pub fn from_parity_check(rows: &[Vec<u8>]) -> Result<Self> {
        Self::of_parity_check(&Matrix::from_rows(rows)?)
    }

    /// The code with this generator matrix, given as rows of 0 and 1.
    pub fn from_generator(rows: &[Vec<u8>]) -> Result<Self> {
        Self::of_generator(&Matrix::from_rows(rows)?)
    }

    /// The n - k rows of a parity-check matrix.
    pub fn parity_check(&self) -> Result<Vec<Vec<u8>>> {
        Ok(self.parity_check_matrix()?.rows().collect())
    }

    /// The k rows of a generator matrix.
    pub fn generator(&self) -> Result<Vec<Vec<u8>>> {
        Ok(self.generator_matrix()?.rows().collect())
    }

    /// The columns keep their coordinates if they span the least space that holds them.
    pub(crate) fn of_columns(columns: Vec<Point>) -> Self {
        let (coordinates, checks) = linear_coordinates(columns.iter().copied());
        Self {
            checks,
            columns: if dimension_of(&columns) == checks {
                columns
            } else {
                coordinates
            },
        }
    }

    /// The associated code of a set: that of its non-zero points.
    pub(crate) fn of_set(points: &[Point]) -> Self {
        Self::of_columns(points.iter().copied().filter(|&x| x != 0).collect())
    }

    /// The code of a set after its first point has been moved to 0, unless it holds 0.
    pub(crate) fn of_moved_set(points: &[Point]) -> Self {
        let shift = points
            .first()
            .copied()
            .filter(|_| !points.contains(&0))
            .unwrap_or(0);
        Self::of_set(&translated(points, shift))
    }

    pub(crate) fn of_parity_check(matrix: &Matrix) -> Result<Self> {
        let mut reduced = matrix.clone();
        if !is_within_limit(matrix.height()) {
            let pivots = reduced.reduce_while(0..matrix.width(), |rank, _| is_within_limit(rank));
            pivots.ok_or_else(|| past_limit(rank_if_quick(matrix)))?;
        }
        Ok(Self::of_columns(reduced.columns()))
    }

    pub(crate) fn of_generator(matrix: &Matrix) -> Result<Self> {
        let (mut reduced, length) = (matrix.clone(), matrix.width());
        // Pivots from the right undo `generator_matrix` for a systematic parity-check matrix.
        let pivots = reduced.reduce_while((0..length).rev(), |_, checks| is_within_limit(checks));
        let pivots =
            pivots.ok_or_else(|| past_limit(rank_if_quick(matrix).map(|rank| length - rank)))?;
        Self::of_parity_check(&reduced.kernel(&pivots)?)
    }

    /// A checked code with these parameters, which exists: from the Sidon set for distance 5 or 6.
    pub(crate) fn with_parameters(
        CodeParameters { n, k, d }: CodeParameters,
        witness: &[Point],
    ) -> Result<Self> {
        if !is_within_limit((n - k).saturating_sub((d == 6).into()) as usize) {
            return Err(past_limit(Some((n - k) as usize)));
        }
        let checks = (n - k) as u32;
        check_matrix_size(checks.into(), n)?;
        let odd = |x: Point| x << 1 | 1;
        let columns: Vec<Point> = match d {
            5 => witness[1..].iter().map(|x| x ^ witness[0]).collect(),
            6 => witness.iter().copied().map(odd).collect(),
            4 => (0..n as Point).map(odd).collect(),
            3 => (1..=n as Point).collect(),
            _ => vec![checks.min(1); n as usize],
        };
        let (mut columns, rank) = linear_coordinates(columns);
        raise_rank(&mut columns, rank, checks);
        let code = Self::of_columns(columns);
        let distance = code.distance().unwrap_or(0);
        require!(
            code.dimension() as u64 == k && distance >= d as usize,
            "the code made fails its check"
        );
        Ok(code)
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.columns.len()
    }

    /// The redundancy n - k.
    pub(crate) fn checks(&self) -> u32 {
        self.checks
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.length() - self.checks as usize
    }

    pub(crate) fn columns(&self) -> &[Point] {
        &self.columns
    }

    pub(crate) fn parity_check_matrix(&self) -> Result<Matrix> {
        Matrix::of_columns(self.checks, &self.columns)
    }

    pub(crate) fn generator_matrix(&self) -> Result<Matrix> {
        let mut checks = self.parity_check_matrix()?;
        let pivots = checks.reduce();
        checks.kernel(&pivots)
    }

    /// The minimum distance, unless the code has only the zero word.
    pub(crate) fn distance(&self) -> Option<usize> {
        self.weights(0).first().map(|lightest| lightest.0)
    }

    /// The dimension of the code's intersection with its dual: that of the kernel of H times its
    /// transpose.
    pub(crate) fn hull(&self) -> usize {
        let row = |i: u32| {
            self.columns
                .iter()
                .fold(0, |sum, x| sum ^ (x * (x >> i & 1)))
        };
        (self.checks - linear_coordinates((0..self.checks).map(row)).1) as usize
    }

    /// The most columns that any syndrome needs.
    pub(crate) fn covering_radius(&self) -> usize {
        let steps = Bitset::of(self.checks, self.columns.iter().copied().chain([0]));
        let balls = std::iter::successors(Some(steps.clone()), |ball| {
            (!ball.is_full()).then(|| sumset(ball, &steps))
        });
        // The first has radius 1, and without a check not even that is needed.
        balls.count() - usize::from(self.checks == 0)
    }
}

#[cfg(test)]
mod tests;
