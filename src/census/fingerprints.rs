//! Invariants of a set's points, each from two Walsh transforms with a hash between them.

use crate::engine::simd::{Isa, LANE_BITS, LANES, LaneIsa, Lanes, Level, with_isa};
use crate::trusted::space::Point;
use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::space::bitset::ones;
use crate::trusted::space::walsh::transform;

/// The canonical keys that users have stored depend on these numbers.
const MIXERS: [u32; 3] = [0x2545_f491, 0x9e37_79b1, 0x85eb_ca77];

#[inline(always)]
pub(super) fn mix(x: u32) -> u32 {
    let x = (x ^ MIXERS[0]).wrapping_mul(MIXERS[1]);
    (x ^ x >> 15).wrapping_mul(MIXERS[2]).rotate_left(13)
}

/// The same in each lane.
#[inline(always)]
fn mixed(isa: impl LaneIsa, x: Lanes) -> Lanes {
    let x = isa.times(isa.xor(x, Lanes::all(MIXERS[0])), Lanes::all(MIXERS[1]));
    let x = isa.xor(x, isa.shifted_right(x, Lanes::all(15)));
    let x = isa.times(x, Lanes::all(MIXERS[2]));
    isa.xor(
        isa.shifted_left(x, Lanes::all(13)),
        isa.shifted_right(x, Lanes::all(32 - 13)),
    )
}

/// A set's points in the space that is transformed, with room for the transforms.
pub(super) struct Fingerprints {
    t: u32,
    positions: Vec<Point>,
    /// About one for each point: see [`Self::by_hyperplanes`].
    rows: Vec<Lanes>,
    /// How many ordered pairs of points have each sum. Empty until it is first needed.
    pair_sums: Vec<Lanes>,
    hashes: Vec<u32>,
}

impl Fingerprints {
    pub(super) fn new(points: &[Point]) -> Self {
        let (coordinates, span) = frame_coordinates(points);
        Self::in_frame(span, coordinates)
    }

    /// For points whose first affine basis is the frame of F_2^`span`.
    ///
    /// Works in that space, or in the space of their dependencies if that is smaller. The columns
    /// of a code and of its dual have the same symmetries.
    pub(super) fn in_frame(span: u32, coordinates: Vec<Point>) -> Self {
        let dependencies = coordinates.len().saturating_sub(span as usize + 1);
        if dependencies >= span as usize {
            return Self::spanning(span, coordinates);
        }
        let mut positions = vec![0; coordinates.len()];
        let (mut basis, mut rank, mut dependency) = ([0; Point::BITS as usize], 0, 1);
        for (i, &x) in coordinates.iter().enumerate().skip(1) {
            if x == 1 << rank {
                basis[rank] = i;
                rank += 1;
                continue;
            }
            let origin = (x.count_ones() % 2 == 0).then_some(0);
            let units = ones(x.into()).map(|bit| basis[bit]);
            for member in units.chain(origin).chain([i]) {
                positions[member] |= dependency;
            }
            dependency <<= 1;
        }
        Self::spanning(dependencies as u32, positions)
    }

    fn spanning(t: u32, positions: Vec<Point>) -> Self {
        let most_rows = 1 << t.saturating_sub(LANE_BITS);
        Self {
            t,
            rows: vec![Lanes::default(); positions.len().next_power_of_two().min(most_rows)],
            pair_sums: Vec::new(),
            hashes: vec![0; positions.len()],
            positions,
        }
    }

    /// For each point, a hash that every affine map keeps if it keeps the colours. It weighs every
    /// hyperplane by the colours of its points, then every point by the weights of its hyperplanes.
    ///
    /// The points are few in a large space. So the bits of a normal are cut in three: a lane, a row
    /// and a block. Only the rows are transformed, a block at a time and within the cache, while
    /// each point gets its sign for the lane and the block directly.
    pub(super) fn by_hyperplanes(&mut self, colours: &[u32]) -> &[u32] {
        with_isa!(Level::best(), isa => isa.run(#[inline(always)] || self.weigh(isa, colours)));
        &self.hashes
    }

    #[inline(always)]
    fn weigh(&mut self, isa: impl LaneIsa, colours: &[u32]) {
        let rows = &mut self.rows[..];
        let (last_row, block_shift) = (rows.len() - 1, LANE_BITS + rows.len().ilog2());
        let row = |x: Point| (x >> LANE_BITS) as usize & last_row;
        // A space of under four dimensions leaves some lanes idle.
        let in_use = Lanes(std::array::from_fn(|u| (u >> self.t == 0).into()));
        self.hashes.fill(0);
        for block in 0..1 << self.t.saturating_sub(block_shift) {
            let signed = |value: u32, x: Point| {
                let flip = ((x >> block_shift & block).count_ones() % 2).wrapping_neg();
                (value ^ flip).wrapping_sub(flip)
            };
            rows.fill(Lanes::default());
            for (&x, &colour) in self.positions.iter().zip(colours) {
                rows[row(x)] = isa.plus(rows[row(x)], isa.spread(signed(mix(colour) | 1, x), x));
            }
            isa.down(rows);
            // An odd function, as translating the set flips signs of the transform.
            for values in rows.iter_mut() {
                let negated = isa.minus(Lanes::default(), *values);
                *values = isa.minus(mixed(isa, *values), mixed(isa, negated));
            }
            rows[0] = isa.times(rows[0], in_use);
            isa.down(rows);
            for (&x, hash) in self.positions.iter().zip(&mut self.hashes) {
                *hash = hash.wrapping_add(signed(isa.gather(rows[row(x)], x), x));
            }
        }
    }

    /// For each point, a hash that every affine map keeps if it fixes these two (lemma 14e).
    ///
    /// With g(z) pairs of the sum z, and d the sum of these two, it transforms g(z) g(z + d), hashes
    /// each value, and transforms back. The first point so gets a hash of their *pair spectrum*.
    pub(super) fn by_pair(&mut self, pair: [usize; 2]) -> &[u32] {
        if self.pair_sums.is_empty() {
            self.pair_sums = pair_sums(self.t.max(LANE_BITS), &self.positions);
        }
        let pair = pair.map(|point| self.positions[point]);
        with_isa!(Level::best(), isa => isa.run(#[inline(always)] || self.weigh_pair(isa, pair)));
        &self.hashes
    }

    #[inline(always)]
    fn weigh_pair(&mut self, isa: impl LaneIsa, [first, second]: [Point; 2]) {
        let (d, row) = (first ^ second, |x: Point| (x >> LANE_BITS) as usize);
        let rows = &mut self.pair_sums.clone()[..];
        for (place, values) in rows.iter_mut().enumerate() {
            let moved = isa.translated(self.pair_sums[place ^ row(d)], d);
            *values = isa.across(isa.times(*values, moved));
        }
        isa.down(rows);
        for values in rows.iter_mut() {
            *values = mixed(isa, *values);
        }
        isa.down(rows);
        for (&x, hash) in self.positions.iter().zip(&mut self.hashes) {
            *hash = isa.gather(rows[row(x ^ first)], x ^ first);
        }
    }
}

/// For each z of F_2^t, the number of ordered pairs with that sum.
fn pair_sums(t: u32, positions: &[Point]) -> Vec<Lanes> {
    let mut squares = vec![0i64; 1 << t];
    positions.iter().for_each(|&x| squares[x as usize] += 1);
    transform(&mut squares);
    squares.iter_mut().for_each(|value| *value *= *value);
    transform(&mut squares);
    let rows = squares.as_chunks::<LANES>().0.iter();
    rows.map(|row| Lanes(row.map(|sum| (sum >> t) as u32)))
        .collect()
}

#[cfg(test)]
mod tests {
    use std::num::Wrapping;

    use itertools::Itertools;
    use rand::Rng;

    use super::*;
    use crate::trusted::testing::{random_map, random_points, seeded};

    #[test]
    fn the_transform_by_blocks_equals_a_whole_one() {
        let mut rng = seeded(41);
        for (t, n) in itertools::iproduct!(0..=12, [1, 2, 5, 16, 33, 200]) {
            let points = (0..n).map(|_| rng.random_range(0..1 << t)).collect_vec();
            let colours = (0..n).map(|_| rng.random_range(0..3)).collect_vec();
            let mut whole = vec![Wrapping(0); 1 << t];
            for (&x, &colour) in points.iter().zip(&colours) {
                whole[x as usize] += mix(colour) | 1;
            }
            transform(&mut whole);
            whole
                .iter_mut()
                .for_each(|w| w.0 = mix(w.0).wrapping_sub(mix(w.0.wrapping_neg())));
            transform(&mut whole);
            let expected = points.iter().map(|&x| whole[x as usize].0).collect_vec();
            let mut fingerprints = Fingerprints::spanning(t, points);
            assert_eq!(fingerprints.by_hyperplanes(&colours), expected);
        }
    }

    #[test]
    fn affine_maps_keep_what_a_pair_says_of_each_point() {
        let mut rng = seeded(42);
        for t in (4..=11).cycle().take(80) {
            let points = random_points(&mut rng, t, 3 * t as usize);
            let map = random_map(&mut rng, t);
            let image = points.iter().map(|&x| map.apply(x)).collect_vec();
            let [ours, theirs] =
                [points, image].map(|set| Fingerprints::spanning(t, set).by_pair([1, 2]).to_vec());
            assert_eq!(ours, theirs);
            assert!(t < 7 || ours.iter().unique().count() > 8);
        }
    }
}
