//! Every Sidon set above a base, adding points in ascending order.
//!
//! Its only pruning is by count, so the other engines are tested against it.

use super::register;
use super::register::Node;
use crate::code::algebra::subsets::is_maximal;
use crate::engine::simd::{Level, with_isa};
use crate::engine::{Visit, first_in_parts};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::sums::{admissible, two_sums};
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Result, refuse};

const MAX_CANDIDATES: usize = 1 << 16;

#[derive(Clone)]
pub(crate) struct SetTree {
    /// Always a Sidon set.
    set: Vec<Point>,
    /// 0 and its pair sums.
    sums: Bitset,
    /// The allowed points that keep it Sidon, ascending.
    candidates: Vec<Point>,
}

impl SetTree {
    /// The sets that add `allowed` points to the Sidon set `base`.
    pub(crate) fn new(t: u32, base: &[Point], allowed: impl Fn(Point) -> bool) -> Result<Self> {
        let candidates: Vec<Point> = admissible(t, base).iter().filter(|&x| allowed(x)).collect();
        if candidates.len() > MAX_CANDIDATES {
            refuse!(
                "{} candidate points are past native search's limit of {MAX_CANDIDATES}",
                candidates.len()
            );
        }
        Ok(Self {
            set: base.to_vec(),
            sums: two_sums(t, base),
            candidates,
        })
    }

    /// Visits every set of `size` points, in lexicographic order of the added points.
    pub(crate) fn visit(
        mut self,
        size: usize,
        control: &Control,
        visit: &mut Visit,
    ) -> Result<bool> {
        let candidates = std::mem::take(&mut self.candidates);
        self.descend(&candidates, size, &mut Pulse::new(control), visit)
    }

    /// Some set of `size` points, or of the base's size if that is more, looked for on all threads.
    /// A `maximal` one has just `size` points, and no point of the space can be added.
    pub(crate) fn find(
        &self,
        size: usize,
        maximal: bool,
        control: &Control,
    ) -> Result<Option<Vec<Point>>> {
        let t = self.sums.dimension();
        let counts = |set: &[Point]| !maximal || (set.len() == size && is_maximal(t, set));
        if self.set.len() >= size {
            return Ok(counts(&self.set).then(|| self.set.clone()));
        }
        first_in_parts(
            "first points",
            self.candidates.len(),
            control,
            |i, control, visit| {
                let mut tree = self.clone();
                tree.candidates = tree.push(&self.candidates[i..]);
                if t > register::MAX_DIMENSION {
                    return tree.visit(size, control, &mut |set| {
                        // That test is slow in a large space, beside the steps that a pulse counts.
                        control.check()?;
                        Ok(counts(set) && visit(set)?)
                    });
                }
                let node = Node::new(t, &tree.set, &tree.candidates);
                let need = size - tree.set.len();
                let more = with_isa!(Level::best(), isa => node.reach(isa, need, maximal));
                more.map_or(Ok(false), |more| visit(&[tree.set, more].concat()))
            },
        )
    }

    pub(super) fn candidate_count(&self) -> usize {
        self.candidates.len()
    }

    /// Adds random points in any order, up to `size`, and returns the number of choices each time.
    pub(super) fn random_descent(mut self, size: usize, rng: &mut impl rand::Rng) -> Vec<usize> {
        let (mut candidates, mut choices) = (std::mem::take(&mut self.candidates), Vec::new());
        while !candidates.is_empty() && self.set.len() < size {
            choices.push(candidates.len());
            let chosen = rng.random_range(0..candidates.len());
            candidates.swap(0, chosen);
            candidates = self.push(&candidates);
        }
        choices
    }

    fn descend(
        &mut self,
        candidates: &[Point],
        size: usize,
        pulse: &mut Pulse,
        visit: &mut Visit,
    ) -> Result<bool> {
        let Some(need @ 1..) = size.checked_sub(self.set.len()) else {
            return Ok(self.set.len() == size && visit(&self.set)?);
        };
        // Counting: the least added point leaves at least `need - 1` candidates above it.
        for i in 0..(candidates.len() + 1).saturating_sub(need) {
            pulse.beat(candidates.len())?;
            let later = self.push(&candidates[i..]);
            if self.descend(&later, size, pulse, visit)? {
                return Ok(true);
            }
            self.set.pop();
            self.set
                .iter()
                .for_each(|y| self.sums.remove(candidates[i] ^ y));
        }
        Ok(false)
    }

    /// Adds the first candidate x and returns those that stay. By lemma 9b, y goes if x + y is a
    /// pair sum.
    fn push(&mut self, candidates: &[Point]) -> Vec<Point> {
        let x = candidates[0];
        debug_assert!(self.set.iter().all(|y| !self.sums.contains(x ^ y)));
        let mut later = candidates[1..].to_vec();
        later.retain(|y| !self.sums.contains(x ^ y));
        for y in &self.set {
            self.sums.insert(x ^ y);
        }
        self.set.push(x);
        later
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::testing::brute_extensions;
    use crate::trusted::space::frame;

    #[test]
    fn points_past_the_width_of_a_register_are_found() {
        for t in [register::MAX_DIMENSION + 1, register::MAX_DIMENSION + 2] {
            let tree = SetTree::new(t, &frame(t), |x| x >> (t - 1) == 1).unwrap();
            let set = tree
                .find(t as usize + 5, false, &Control::default())
                .unwrap();
            let added = &set.unwrap()[t as usize + 1..];
            assert!(added.len() == 4 && added.iter().all(|x| x >> (t - 1) == 1));
        }
    }

    #[test]
    fn a_register_is_empty_only_if_each_word_is() {
        for bits in 0..16 {
            let set = std::array::from_fn(|word| bits >> word & 1);
            assert_eq!(register::is_empty(&set), bits == 0);
        }
    }

    #[test]
    fn the_sets_are_those_of_brute_force() {
        for (t, extra) in [(4, 1), (5, 2), (6, 2), (6, 3), (7, 3)] {
            let tree = SetTree::new(t, &frame(t), |_| true).unwrap();
            let (size, control) = (t as usize + 1 + extra, Control::default());
            let expected = brute_extensions(t, &frame(t), extra);
            assert_eq!(
                tree.find(size, false, &control).unwrap().is_some(),
                !expected.is_empty()
            );
            let found = crate::engine::all(|visit| tree.visit(size, &control, visit));
            assert_eq!(found, itertools::sorted(expected).collect::<Vec<_>>());
        }
    }
}
