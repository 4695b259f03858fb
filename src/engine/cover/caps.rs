//! A layer's Walsh cap (lemma 7c), tested first at the normals where most layers break it.

use std::cmp::Reverse;

use crate::code::algebra::hyperplane::dot;
use crate::engine::simd::{Isa, Values};
use crate::trusted::space::Point;

const LANES: usize = 32;

/// 32 normals.
struct Block {
    /// For each point x, (-1)^(u.x) at each of them.
    signs: Vec<Values>,
    /// |W_A(u)| at each, descending.
    magnitudes: Values,
}

impl Block {
    fn new(normals: &[usize], magnitudes: &[i16]) -> Self {
        // The last block is short, and repeats its normals.
        let normals: [usize; LANES] = std::array::from_fn(|i| normals[i % normals.len()]);
        let mut signs = vec![[1; LANES]];
        while signs.len() < magnitudes.len() {
            let unit = signs.len();
            let of_unit = normals.map(|u| 1 - 2 * i8::from(dot(u as Point, unit as Point)));
            for x in 0..unit {
                signs.push(std::array::from_fn(|i| signs[x][i] * of_unit[i]));
            }
        }
        Self {
            signs,
            magnitudes: normals.map(|u| magnitudes[u] as i8),
        }
    }

    /// The sides that hold x: bit 2i for side 0 of normal i, and the next for side 1.
    fn sides_of(&self, x: usize) -> u64 {
        let signs = self.signs[x].iter().rev();
        signs.fold(0, |sides, &sign| sides << 2 | 1 << u8::from(sign < 0))
    }

    #[inline(always)]
    fn allows(&self, isa: impl Isa, layer: &[Point], cap: usize) -> bool {
        let mut values: Values = [0; LANES];
        for &x in layer {
            values = isa.add(values, self.signs[x as usize]);
        }
        isa.reaching(values, self.magnitudes, cap.min(126) as i8 + 1) == 0
    }
}

/// How full the sides of the 32 tightest normals are. Word j has those with room for at most j more
/// points. A side may be missing from it, which only lets more layers through.
#[derive(Clone, Copy)]
pub(super) struct Room<const N: usize>([u64; N]);

impl<const N: usize> Room<N> {
    /// Whether a point that lies in these sides still fits.
    #[inline(always)]
    pub(super) fn takes(&self, sides: u64) -> bool {
        self.0[0] & sides == 0
    }

    /// What that point leaves.
    #[inline(always)]
    pub(super) fn less(&self, sides: u64) -> Self {
        Self(std::array::from_fn(|j| {
            self.0[j] | self.0[(j + 1).min(N - 1)] & sides
        }))
    }

    /// The same, looking only M points ahead.
    #[inline(always)]
    pub(super) fn shortened<const M: usize>(&self) -> Room<M> {
        Room(std::array::from_fn(|j| self.0[j]))
    }
}

/// The normals of a space of dimension 1 to 9, by descending |W_A(u)| for a section A.
pub(super) struct Caps {
    blocks: Vec<Block>,
    /// The first normal.
    pub(super) tightest: Point,
    /// For each point, the sides of the first 32 normals that hold it.
    pub(super) sides: Vec<u64>,
}

impl Caps {
    /// From |W_A(u)| for every u.
    pub(super) fn new(magnitudes: &[i16]) -> Self {
        let mut normals: Vec<usize> = (1..magnitudes.len()).collect();
        normals.sort_by_key(|&u| Reverse(magnitudes[u]));
        let blocks = normals.chunks(LANES).map(|it| Block::new(it, magnitudes));
        let blocks: Vec<Block> = blocks.collect();
        Self {
            tightest: normals[0] as Point,
            sides: (0..magnitudes.len())
                .map(|x| blocks[0].sides_of(x))
                .collect(),
            blocks,
        }
    }

    /// The most points that a layer of this size and cap has on a side of the i-th normal. With m
    /// there, |W_X(u)| is 2m - |X| or more.
    pub(super) fn most_on_a_side(&self, i: usize, size: usize, cap: usize) -> usize {
        (size + cap).saturating_sub(self.blocks[0].magnitudes[i] as usize) / 2
    }

    /// The room of such a layer before it has any point.
    pub(super) fn room<const N: usize>(&self, size: usize, cap: usize) -> Room<N> {
        Room(std::array::from_fn(|j| {
            let tight = (0..LANES).filter(|&i| self.most_on_a_side(i, size, cap) <= j);
            tight.fold(0, |sides, i| sides | 3 << (2 * i))
        }))
    }

    /// Whether |W_A(u)| + |W_X(u)| <= `cap` for every u != 0.
    #[inline(always)]
    pub(super) fn allow(&self, isa: impl Isa, layer: &[Point], cap: usize) -> bool {
        for block in &self.blocks {
            // From here on, not even |W_X(u)| = |X| would break it.
            if block.magnitudes[0] as usize + layer.len() <= cap {
                break;
            }
            if !block.allows(isa, layer, cap) {
                return false;
            }
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::engine::simd::Portable;
    use crate::trusted::space::walsh::spectrum;
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn the_cap_is_that_of_the_definition_and_a_layer_under_it_always_has_room() {
        let (mut rng, mut seen) = (seeded(23), [0; 3]);
        for (t, _) in itertools::iproduct!([1, 4, 7, 9], 0..300) {
            let section = spectrum(t, &random_points(&mut rng, t, 2 * t as usize));
            let magnitudes: Vec<i16> = section.iter().map(|w| w.abs() as i16).collect();
            let (caps, size) = (Caps::new(&magnitudes), rng.random_range(1..=t as usize));
            let layer = random_points(&mut rng, t, size);
            let totals = spectrum(t, &layer).into_iter().zip(section).skip(1);
            let most = totals.map(|(x, a)| x.abs() + a.abs()).max().unwrap() as usize;
            for cap in most.saturating_sub(3)..most + 2 {
                let mut sides = layer.iter().map(|&x| caps.sides[x as usize]);
                let fits = |room: Room<6>, x| room.takes(x).then(|| room.less(x));
                let has_room = sides.try_fold(caps.room(size, cap), fits).is_some();
                assert_eq!(caps.allow(Portable, &layer, cap), cap >= most);
                assert!(has_room || cap < most);
                seen[usize::from(has_room) + usize::from(cap >= most)] += 1;
            }
        }
        assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
    }
}
