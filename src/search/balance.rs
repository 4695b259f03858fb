//! Walsh caps inside the search tree: how many more points each side of a hyperplane may take.
//!
//! A cap |W(u)| <= c on a layer of b points lets either side of u hold at most (b + c) / 2.
//! The 64 tightest functionals are followed, one to a bit; the caller tests the rest at the leaves.

use super::graph::Mask;
use crate::simd::Isa;
use crate::space::{Point, dot};

/// Sides with this much room or more are not followed.
const DEPTH: usize = 8;

/// The followed functionals of a section, tightest first.
pub(super) struct Functionals {
    pub(super) normals: Vec<Point>,
    /// For every point, its value under each functional.
    values: Vec<u64>,
}

impl Functionals {
    pub(super) fn new(t: u32, normals: Vec<Point>) -> Self {
        let mut values = vec![0];
        for bit in 0..t {
            let unit = normals
                .iter()
                .rev()
                .fold(0, |mask, &u| mask << 1 | u64::from(dot(u, 1 << bit)));
            values.extend_from_within(..);
            values[1 << bit..]
                .iter_mut()
                .for_each(|value| *value ^= unit);
        }
        Self { normals, values }
    }

    #[inline(always)]
    pub(super) fn at(&self, x: Point) -> u64 {
        self.values[x as usize]
    }
}

/// `within[side][k]` marks the functionals whose `side` has room for at most k more points.
#[derive(Clone, Copy, Default)]
pub(super) struct Room {
    within: [[u64; DEPTH]; 2],
}

impl Room {
    /// Both sides of functional i start with room for `limits[i]` points.
    pub(super) fn new(limits: impl Iterator<Item = usize>) -> Self {
        let mut within = [0; DEPTH];
        for (lane, limit) in limits.enumerate() {
            within
                .iter_mut()
                .skip(limit)
                .for_each(|mask| *mask |= 1 << lane);
        }
        Self {
            within: [within; 2],
        }
    }

    /// The room left once a point with these values is placed.
    #[inline(always)]
    pub(super) fn after(&self, values: u64) -> Self {
        let mut next = *self;
        for (side, taken) in [!values, values].into_iter().enumerate() {
            for k in 0..DEPTH - 1 {
                next.within[side][k] |= self.within[side][k + 1] & taken;
            }
        }
        next
    }

    /// Drops the candidates that cannot be among `need` more points, and returns some of the rest
    /// of which every solution holds one.
    ///
    /// A side with room for under half of `need` is crowded. Charge each point for the crowded
    /// sides that it lies on: a solution pays at most their total room, so its cheapest point
    /// pays at most the mean.
    #[inline(always)]
    pub(super) fn cheap<const W: usize>(
        &self,
        isa: impl Isa,
        values: &[[u64; 64]; W],
        candidates: &mut Mask<W>,
        need: usize,
    ) -> Mask<W> {
        let [even, odd] = &self.within;
        let top = ((need - 1) / 2).min(DEPTH - 1);
        let full = even[0] | odd[0];
        // Nested sets of crowded sides: a side is charged once for each set that holds it.
        let tiers =
            [top, top.saturating_sub(1), top.saturating_sub(2)].map(|k| (even[k] | odd[k]) & !full);
        if full | tiers[0] == 0 {
            return *candidates;
        }
        let mut budget = 0;
        for k in 0..top {
            let roomier = !(even[k] | odd[k]);
            budget += tiers
                .iter()
                .map(|tier| (tier & roomier).count_ones())
                .sum::<u32>();
        }
        // A functional's two sides share `need` points, so at most one of them is crowded.
        let light = !odd[top];
        let mut cheap = Mask::EMPTY;
        for (word, values) in values.iter().enumerate() {
            let mut costs = [0; 64];
            for (cost, value) in costs.iter_mut().zip(values) {
                let crowded = value ^ light;
                let charge = tiers
                    .iter()
                    .map(|tier| u64::from((crowded & tier).count_ones()))
                    .sum::<u64>();
                *cost = if crowded & full == 0 {
                    charge
                } else {
                    u64::MAX
                } as u8;
            }
            candidates.0[word] &= isa.at_most(&costs, budget.min(254) as u8);
            cheap.0[word] = candidates.0[word] & isa.at_most(&costs, (budget / need as u32) as u8);
        }
        cheap
    }
}
