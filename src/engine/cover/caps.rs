//! Lemma 10: Walsh caps inside the tree, as the room left on each side of a hyperplane.
//!
//! A cap |W(u)| <= c on a layer of b points lets either side of the normal u hold at most
//! (b + c) / 2. The 64 tightest normals are followed, one to a bit of a word. The tree may thus
//! pass a layer that breaks a cap, but never loses one that keeps all: the caller tests the leaves.

use super::mask::Mask;
use crate::code::algebra::hyperplane::dot;
use crate::engine::simd::Isa;
use crate::trusted::space::Point;

/// Sides that start with this much room or more are not followed.
const ROOM_LEVELS: usize = 8;
/// The charge for a point on a side with no room. Any other charge is at most 3 x 64.
const BARRED: u8 = u8::MAX;

/// The normals that are followed.
pub(super) struct Normals {
    pub(super) list: Vec<Point>,
    sides: Vec<u64>,
}

impl Normals {
    pub(super) const MOST: usize = 64;

    pub(super) fn new(t: u32, list: Vec<Point>) -> Self {
        debug_assert!(list.len() <= Self::MOST);
        // The sides are linear in the point, so each unit vector doubles the table.
        let mut sides = vec![0];
        for bit in 0..t {
            let of_unit = list
                .iter()
                .rev()
                .fold(0, |mask, &u| mask << 1 | u64::from(dot(u, 1 << bit)));
            sides.extend_from_within(..);
            for entry in &mut sides[1 << bit..] {
                *entry ^= of_unit;
            }
        }
        Self { list, sides }
    }

    /// Bit i is u.x for normal i: 0 on its even side and 1 on its odd side.
    #[inline(always)]
    pub(super) fn sides(&self, x: Point) -> u64 {
        self.sides[x as usize]
    }
}

/// How many more points each side of each followed normal may take. The default has no limits.
#[derive(Clone, Copy, Default)]
pub(super) struct Room {
    /// `at_most[side][k]` marks the normals whose `side` is known to have room for at most k more
    /// points. Each mask lies within the next, and never shows less room than there is.
    at_most: [[u64; ROOM_LEVELS]; 2],
}

impl Room {
    /// Both sides of normal i start with room for `limits[i]` points.
    pub(super) fn new(limits: impl Iterator<Item = usize>) -> Self {
        let mut at_most = [0; ROOM_LEVELS];
        for (normal, limit) in limits.enumerate() {
            for mask in at_most.iter_mut().skip(limit) {
                *mask |= 1 << normal;
            }
        }
        Self {
            at_most: [at_most; 2],
        }
    }

    /// The room left once a point on these sides is placed.
    #[inline(always)]
    pub(super) fn after(&self, sides: u64) -> Self {
        let mut next = *self;
        for (side, taken) in [!sides, sides].into_iter().enumerate() {
            for k in 0..ROOM_LEVELS - 1 {
                next.at_most[side][k] |= self.at_most[side][k + 1] & taken;
            }
            debug_assert!(next.at_most[side].is_sorted_by(|less, more| less & !more == 0));
        }
        next
    }

    /// The normals that have a side with room for at most k more points.
    #[inline(always)]
    fn tight(&self, k: usize) -> u64 {
        self.at_most[0][k] | self.at_most[1][k]
    }

    /// Lemma 10b (charges). Drops candidates that cannot be among `need` more points, and returns
    /// some of the rest of which every solution holds one.
    #[inline(always)]
    pub(super) fn cheap_candidates<const W: usize>(
        &self,
        isa: impl Isa,
        sides: &[[u64; 64]; W],
        candidates: &mut Mask<W>,
        need: usize,
    ) -> Mask<W> {
        debug_assert!(need >= 1);
        let Some(tariff) = Tariff::new(self, need) else {
            return *candidates;
        };
        // No point of a solution pays more than all do, and its cheapest no more than the mean.
        let most = tariff.budget.min(u32::from(BARRED) - 1) as u8;
        let mean = (tariff.budget / need as u32) as u8;
        debug_assert!(tariff.budget / (need as u32) < BARRED.into());
        let mut cheap = Mask::EMPTY;
        for (word, sides) in sides.iter().enumerate() {
            let mut charges = [0; 64];
            for (charge, &sides) in charges.iter_mut().zip(sides) {
                *charge = tariff.charge(sides);
            }
            candidates.0[word] &= isa.at_most(&charges, most);
            cheap.0[word] = candidates.0[word] & isa.at_most(&charges, mean);
        }
        cheap
    }
}

/// What a point pays for lying on crowded sides: those with room for under half of the points that
/// are still needed.
struct Tariff {
    /// The normals whose even side is the one that counts. For the others it is the odd side.
    even_is_crowded: u64,
    /// The normals with a side that has no room.
    full: u64,
    /// Three nested sets of the other crowded normals. A point on the crowded side pays 1 for each
    /// set that holds the normal, so the sides with the least room weigh the most.
    tiers: [u64; 3],
    /// The most that a solution's points pay together: each crowded side's room times its weight.
    budget: u32,
}

impl Tariff {
    /// `None` if no side is crowded.
    #[inline(always)]
    fn new(room: &Room, need: usize) -> Option<Self> {
        // The most room that a crowded side has.
        let crowded_room = ((need - 1) / 2).min(ROOM_LEVELS - 1);
        if room.tight(crowded_room) == 0 {
            return None;
        }
        let full = room.tight(0);
        let tiers = [
            crowded_room,
            crowded_room.saturating_sub(1),
            crowded_room.saturating_sub(2),
        ]
        .map(|k| room.tight(k) & !full);
        // A side with room r is counted for k = 0 to r - 1, in each tier that holds its normal.
        let mut budget = 0;
        for k in 0..crowded_room {
            let roomier = !room.tight(k);
            budget += tiers
                .iter()
                .map(|tier| (tier & roomier).count_ones())
                .sum::<u32>();
        }
        // If both sides of a normal are crowded there is no solution, and either choice is sound.
        Some(Self {
            even_is_crowded: !room.at_most[1][crowded_room],
            full,
            tiers,
            budget,
        })
    }

    #[inline(always)]
    fn charge(&self, sides: u64) -> u8 {
        let on_crowded_side = sides ^ self.even_is_crowded;
        let in_tiers = self
            .tiers
            .iter()
            .map(|tier| u64::from((on_crowded_side & tier).count_ones()));
        let charge = in_tiers.sum::<u64>();
        // Choosing between whole words lets the compiler charge several points at once.
        (if on_crowded_side & self.full == 0 {
            charge
        } else {
            u64::MAX
        }) as u8
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::Rng;

    use super::*;
    use crate::engine::simd::Portable;
    use crate::trusted::testing::seeded;

    /// Random limits on a few normals, against every choice of the points still needed.
    #[test]
    fn charges_lose_no_choice_that_keeps_every_limit() {
        let mut rng = seeded(16);
        let (mut solutions, mut dropped, mut spared) = (0, 0, 0);
        for _ in 0..1500 {
            let (normals, placed, need) = (
                rng.random_range(1..12),
                rng.random_range(0..6),
                rng.random_range(1..10usize),
            );
            let half = (placed + need).div_ceil(2);
            let limits = (0..normals)
                .map(|_| half + rng.random_range(0..3))
                .collect_vec();
            let sides: [u64; 64] = rng.random();
            let (placed, count) = (&sides[64 - placed..], need + 3);
            let room = placed
                .iter()
                .fold(Room::new(limits.iter().copied()), |room, &x| room.after(x));
            let mut kept = Mask::<1>::first(count);
            let cheap = room.cheap_candidates(Portable, &[sides], &mut kept, need);
            for choice in (0..count).combinations(need) {
                let all = choice
                    .iter()
                    .map(|&i| sides[i])
                    .chain(placed.iter().copied());
                let keeps_limit = |(normal, &limit): (usize, &usize)| {
                    let odd = all.clone().filter(|x| x >> normal & 1 == 1).count();
                    odd.max(need + placed.len() - odd) <= limit
                };
                if limits.iter().enumerate().all(keeps_limit) {
                    let choice = Mask([choice.iter().map(|i| 1 << i).sum()]);
                    assert!(choice.is_within(&kept) && choice.and(&cheap).len() > 0);
                    solutions += 1;
                }
            }
            dropped += count - kept.len();
            spared += kept.len() - cheap.len();
        }
        assert!(
            solutions > 10_000 && dropped > 500 && spared > 500,
            "{solutions} {dropped} {spared}"
        );
    }
}
