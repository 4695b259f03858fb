//! Counting the Sidon sets above a base by size, one by one.

use rayon::prelude::*;

use super::register;
use super::register::{Node, is_empty};
use super::tree::SetTree;
use crate::code::algebra::subsets::is_maximal;
use crate::engine::simd::{Isa, Level, with_isa};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::ones;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// More than any Sidon set in F_2^8 has, by the trivial bound.
const SIZES: usize = 32;

/// How many sets one size has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct SetCount {
    /// The number of points.
    pub n: usize,
    /// The sets of that size.
    pub sets: u64,
    /// Those of them to which no point can be added.
    pub maximal: u64,
}

/// Counts the sets that add `allowed` points to `base`: those of one size, or of every size.
/// Sizes without a set are left out. Maximal means maximal in the whole space.
pub(crate) fn count(
    t: u32,
    base: &[Point],
    allowed: impl Fn(Point) -> bool,
    only: Option<usize>,
    control: &Control,
) -> Result<Vec<SetCount>> {
    if t <= register::MAX_DIMENSION {
        let mut sizes = count_small(
            Level::best(),
            t,
            base,
            allowed,
            only.unwrap_or(SIZES),
            control,
        )?;
        sizes.retain(|size| only.is_none_or(|n| size.n == n));
        return Ok(sizes);
    }
    let tree = SetTree::new(t, base, allowed)?;
    let mut sizes = Vec::new();
    for n in only.unwrap_or(base.len())..=only.unwrap_or(usize::MAX) {
        let (mut size, progress) = (
            SetCount {
                n,
                sets: 0,
                maximal: 0,
            },
            control.progress("thousand sets", 0),
        );
        tree.clone().visit(n, control, &mut |set| {
            size.sets += 1;
            size.maximal += u64::from(is_maximal(t, set));
            if size.sets.is_multiple_of(1000) {
                progress.step();
                control.check()?;
            }
            Ok(false)
        })?;
        if size.sets == 0 {
            break;
        }
        sizes.push(size);
    }
    Ok(sizes)
}

/// Counts level by level. A level's sets are made in a batch, with no branch on their fate.
struct SetCounter<I> {
    isa: I,
    largest: usize,
    counts: [[u64; 2]; SIZES],
}

/// Parents are expanded until this many children wait; one parent has under 256.
const BATCH: usize = 64;
type Batch = [Node; BATCH + 256];

impl<I: Isa> SetCounter<I> {
    /// Counts the children, of size n, of `parents`; and with `batches` to spare, all below them.
    fn descend(&mut self, parents: &[Node], n: usize, batches: &mut [Batch]) {
        let Some((children, deeper)) = batches.split_first_mut().filter(|_| n <= self.largest)
        else {
            return;
        };
        let isa = self.isa;
        isa.run(
            #[inline(always)]
            || {
                let (mut waiting, mut sets, mut maximal) = (0, 0, 0);
                for parent in parents {
                    for word in 0..4 {
                        for bit in ones(parent.open[word]) {
                            let child = parent.with(isa, 64 * word + bit);
                            children[waiting] = child;
                            waiting += usize::from(!is_empty(&child.open));
                            maximal += u64::from(is_empty(&child.free));
                            sets += 1;
                        }
                    }
                    if waiting >= BATCH {
                        self.descend(&children[..waiting], n + 1, deeper);
                        waiting = 0;
                    }
                }
                if waiting > 0 {
                    self.descend(&children[..waiting], n + 1, deeper);
                }
                self.counts[n][0] += sets;
                self.counts[n][1] += maximal;
            },
        );
    }
}

fn count_small(
    level: Level,
    t: u32,
    base: &[Point],
    allowed: impl Fn(Point) -> bool,
    largest: usize,
    control: &Control,
) -> Result<Vec<SetCount>> {
    let open: Vec<Point> = admissible(t, base).iter().filter(|&x| allowed(x)).collect();
    let root = Node::new(t, base, &open);
    let progress = control.progress("first points", open.len());
    let parts = open.iter().par_bridge().map(|&x| {
        control.check()?;
        let counts = with_isa!(level, isa => {
            let first = root.with(isa, x as usize);
            let mut counter = SetCounter { isa, largest, counts: [[0; 2]; SIZES] };
            counter.counts[base.len() + 1] = [1, is_empty(&first.free).into()];
            let mut batches = vec![[root; BATCH + 256]; SIZES - base.len() - 2];
            counter.descend(&[first], base.len() + 2, &mut batches);
            counter.counts
        });
        progress.step();
        Ok(counts)
    });
    let mut parts = parts.collect::<Result<Vec<_>>>()?;
    parts.push(std::array::from_fn(|n| {
        if n == base.len() {
            [1, is_empty(&root.free).into()]
        } else {
            [0; 2]
        }
    }));
    let total = |n: usize, column: usize| parts.iter().map(|counts| counts[n][column]).sum();
    let sizes = (0..SIZES).map(|n| SetCount {
        n,
        sets: total(n, 0),
        maximal: total(n, 1),
    });
    Ok(sizes
        .filter(|size| size.sets > 0 && size.n <= largest)
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::space::frame;

    fn rows(sizes: Vec<SetCount>) -> Vec<(usize, u64, u64)> {
        sizes
            .iter()
            .map(|size| (size.n, size.sets, size.maximal))
            .collect()
    }

    #[test]
    fn frame_counts_are_the_known_ones_on_every_instruction_set() {
        for level in Level::available() {
            let sizes = |t, largest| {
                rows(
                    count_small(level, t, &frame(t), |_| true, largest, &Control::default())
                        .unwrap(),
                )
            };
            assert_eq!(sizes(1, SIZES), [(2, 1, 1)]);
            assert_eq!(sizes(5, SIZES), [(6, 1, 0), (7, 6, 6)]);
            assert_eq!(sizes(6, SIZES), [(7, 1, 0), (8, 22, 1), (9, 105, 105)]);
            assert_eq!(
                sizes(7, SIZES),
                [
                    (8, 1, 0),
                    (9, 64, 0),
                    (10, 1400, 0),
                    (11, 10920, 0),
                    (12, 21840, 21840)
                ]
            );
            assert_eq!(
                sizes(8, 13),
                [
                    (9, 1, 0),
                    (10, 163, 0),
                    (11, 10899, 0),
                    (12, 369180, 0),
                    (13, 6415605, 0)
                ]
            );
        }
    }

    #[test]
    fn larger_dimensions_are_counted_too() {
        // 512 points, less the 130 of weight up to 3.
        assert_eq!(
            rows(count(9, &frame(9), |_| true, Some(11), &Control::default()).unwrap()),
            [(11, 382, 0)]
        );
    }
}
