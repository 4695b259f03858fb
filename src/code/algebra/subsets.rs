//! Operations on subsets of F_2^t, as lists and as bitsets.

use crate::trusted::space::Point;
use crate::trusted::space::bitset::{Bitset, translate_word};
use crate::trusted::space::sums::{admissible, pairs, two_sums};

pub(crate) fn translated(points: &[Point], shift: Point) -> Vec<Point> {
    points.iter().map(|x| x ^ shift).collect()
}

/// The set in F_2^(t+1) with `section` in the hyperplane and `layer` in its other coset.
pub(crate) fn stack(t: u32, section: &[Point], layer: &[Point]) -> Vec<Point> {
    [section, &translated(layer, 1 << t)].concat()
}

/// The non-zero sums that no pair of the points uses.
pub(crate) fn free_sums(t: u32, points: &[Point]) -> Bitset {
    two_sums(t, points).complement()
}

/// Whether no point can be added to the Sidon set.
pub(crate) fn is_maximal(t: u32, points: &[Point]) -> bool {
    admissible(t, points).len() == 0
}

impl Bitset {
    pub(crate) fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline(always)]
    pub(crate) fn remove(&mut self, x: Point) {
        self.words[x as usize / 64] &= !(1 << (x % 64));
    }

    pub(crate) fn is_full(&self) -> bool {
        self.len() == 1 << self.dimension()
    }

    /// Adds the members of `other`, each plus `shift`.
    pub(crate) fn add_translate(&mut self, other: &Self, shift: Point) {
        for (i, word) in self.words.iter_mut().enumerate() {
            *word |= translate_word(other.words[i ^ (shift as usize / 64)], shift);
        }
    }

    pub(crate) fn union(mut self, other: &Self) -> Self {
        self.words
            .iter_mut()
            .zip(&other.words)
            .for_each(|(word, theirs)| *word |= theirs);
        self
    }

    pub(crate) fn intersection(mut self, other: &Self) -> Self {
        self.words
            .iter_mut()
            .zip(&other.words)
            .for_each(|(word, theirs)| *word &= theirs);
        self
    }
}

/// The sum of each unordered pair of the points.
pub(crate) fn pair_sums(points: &[Point]) -> impl Iterator<Item = Point> + '_ {
    pairs(points).map(|(x, y)| x ^ y)
}
