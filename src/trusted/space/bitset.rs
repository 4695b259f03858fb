//! Subsets of F_2^t with one bit per point.

use super::Point;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bitset {
    t: u32,
    /// Point x is bit x mod 64 of word x / 64. Bits past the last point are 0.
    pub(crate) words: Vec<u64>,
}

/// The positions of a word's ones, ascending.
#[inline(always)]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}

/// Moves bit i of the word to bit i XOR `shift`, for the low six bits of `shift`.
#[inline(always)]
pub(crate) fn translate_word(mut word: u64, shift: Point) -> u64 {
    for stage in 0..6 {
        let width = 1 << stage;
        // The bits whose position has this stage's bit clear: 0101.., 0011.., and so on.
        let low = u64::MAX / ((1 << width) + 1);
        let by = shift & width;
        word = (word & low) << by | (word & !low) >> by;
    }
    word
}

impl Bitset {
    pub(crate) fn new(t: u32) -> Self {
        Self {
            t,
            words: vec![0; (1usize << t).div_ceil(64)],
        }
    }

    pub(crate) fn of(t: u32, points: impl IntoIterator<Item = Point>) -> Self {
        let mut set = Self::new(t);
        for x in points {
            set.insert(x);
        }
        set
    }

    pub(crate) fn dimension(&self) -> u32 {
        self.t
    }

    #[inline(always)]
    pub(crate) fn contains(&self, x: Point) -> bool {
        self.words[x as usize / 64] >> (x % 64) & 1 == 1
    }

    /// Returns whether the point is new.
    #[inline(always)]
    pub(crate) fn insert(&mut self, x: Point) -> bool {
        let new = !self.contains(x);
        self.words[x as usize / 64] |= 1 << (x % 64);
        new
    }

    pub(crate) fn len(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Point> + '_ {
        let words = self.words.iter().enumerate();
        words.flat_map(|(i, &word)| ones(word).map(move |bit| (64 * i + bit) as Point))
    }

    pub(crate) fn complement(mut self) -> Self {
        let used = u64::MAX >> (64 - (1 << self.t.min(6)));
        self.words.iter_mut().for_each(|word| *word ^= used);
        self
    }

    /// Every sum of one member and one of `shifts`.
    pub(crate) fn plus(&self, shifts: &[Point]) -> Self {
        let mut sums = Self::new(self.t);
        let mut shifts = shifts.to_vec();
        // Shifts that agree in their low bits share the costly permutation within words.
        shifts.sort_unstable_by_key(|shift| shift % 64);
        let mut moved = self.words.clone();
        for group in shifts.chunk_by(|a, b| a % 64 == b % 64) {
            for (to, &from) in moved.iter_mut().zip(&self.words) {
                *to = translate_word(from, group[0]);
            }
            for &shift in group {
                for (i, word) in sums.words.iter_mut().enumerate() {
                    *word |= moved[i ^ (shift as usize / 64)];
                }
            }
            if sums.words.iter().all(|&word| word == u64::MAX) {
                break;
            }
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn sumsets_and_complements_match_their_definitions() {
        let mut rng = seeded(1);
        for t in 1..10 {
            let (a, b) = (
                random_points(&mut rng, t, t as usize),
                random_points(&mut rng, t, 2),
            );
            let expected = Bitset::of(t, itertools::iproduct!(&a, &b).map(|(x, y)| x ^ y));
            assert_eq!(Bitset::of(t, a).plus(&b), expected);
            let outside = (0..1 << t).filter(|&x| !expected.contains(x));
            assert!(expected.clone().complement().iter().eq(outside));
        }
    }
}
