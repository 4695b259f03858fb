//! For t <= 8, a Sidon set with all that extends it fits four vector registers.

use crate::engine::simd::{Isa, Set256};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::{Bitset, ones};
use crate::trusted::space::sums::{admissible, two_sums};

pub(super) const MAX_DIMENSION: u32 = 8;

/// A Sidon set, with what is needed to extend it.
#[derive(Clone, Copy)]
pub(super) struct Node {
    points: Set256,
    /// 0 and the pair sums.
    sums: Set256,
    /// The points that keep the set Sidon.
    pub(super) free: Set256,
    /// Those of them that are still to be tried.
    pub(super) open: Set256,
}

#[inline(always)]
pub(super) fn is_empty(set: &Set256) -> bool {
    set[0] | set[1] | set[2] | set[3] == 0
}

impl Node {
    pub(super) fn new(t: u32, base: &[Point], open: &[Point]) -> Self {
        let wide = |set: Bitset| std::array::from_fn(|i| set.words().get(i).copied().unwrap_or(0));
        let [points, open] = [base, open].map(|list| wide(Bitset::of(t, list.iter().copied())));
        Self {
            points,
            sums: wide(two_sums(t, base)),
            free: wide(admissible(t, base)),
            open,
        }
    }

    /// `need` more points that keep the set Sidon, last first, if there are any. If so asked, they
    /// make it maximal.
    pub(super) fn reach(&self, isa: impl Isa, need: usize, maximal: bool) -> Option<Vec<Point>> {
        if need == 0 {
            return (!maximal || is_empty(&self.free)).then(Vec::new);
        }
        isa.run(
            #[inline(always)]
            || {
                for word in 0..4 {
                    for x in ones(self.open[word]).map(|bit| 64 * word + bit) {
                        let child = self.with(isa, x);
                        let left: u32 = child.open.iter().map(|word| word.count_ones()).sum();
                        // Counting: x and the points left above it must be enough.
                        if left as usize + 1 >= need
                            && let Some(later) = child.reach(isa, need - 1, maximal)
                        {
                            return Some([later, vec![x as Point]].concat());
                        }
                    }
                }
                None
            },
        )
    }

    /// The set with x, from which only points above x are tried. By lemma 9b, x blocks the points
    /// that differ from it by a pair sum.
    #[inline(always)]
    pub(super) fn with(&self, isa: impl Isa, x: usize) -> Self {
        const fn table(above: bool) -> [Set256; 256] {
            let (mut sets, mut i) = ([[0; 4]; 256], 0);
            while i < 256 * 256 {
                let (x, y) = (i / 256, i % 256);
                sets[x][y / 64] |= (if above { y > x } else { y == x } as u64) << (y % 64);
                i += 1;
            }
            sets
        }
        static ABOVE: [Set256; 256] = table(true);
        static ONLY: [Set256; 256] = table(false);
        let (blocked, new_sums) = (
            isa.translate(self.sums, x as u8),
            isa.translate(self.points, x as u8),
        );
        Self {
            points: std::array::from_fn(|i| self.points[i] | ONLY[x % 256][i]),
            sums: std::array::from_fn(|i| self.sums[i] | new_sums[i]),
            free: std::array::from_fn(|i| self.free[i] & !blocked[i]),
            open: std::array::from_fn(|i| self.open[i] & !blocked[i] & ABOVE[x % 256][i]),
        }
    }
}
