//! Lemma 11f: of the equally full halves of the hyperplane C with U, only a leading one need be C.

use itertools::iproduct;

use crate::code::algebra::hyperplane::dot;
use crate::engine::cover::spectrum::Spectrum;
use crate::engine::simd::{Isa, Level, with_isa};
use crate::trusted::space::Point;

/// A flat C of F_2^t, prepared for comparison with its rivals.
pub(super) struct Leader<'a> {
    flat: &'a [Point],
    rank: u32,
    /// |W_C(u)|.
    magnitudes: Vec<i16>,
    of_layer: Spectrum,
    of_rival: Spectrum,
}

/// A hash of the sizes of the Walsh values, in any order. Affine maps keep those sizes.
///
/// The cases of one run must all rank alike, so a change here needs a new version of the plan.
#[inline(always)]
fn rank(spectrum: &[i16]) -> u32 {
    let hash = |w: &i16| {
        let mixed = (w.wrapping_mul(*w) as u16).wrapping_mul(0x9e37);
        u32::from(mixed ^ mixed >> 7)
    };
    spectrum.iter().map(hash).fold(0, u32::wrapping_add)
}

/// The side of a normal that holds more points, from the Walsh value; or both, if they are level.
fn fuller_sides(walsh: i16) -> impl Iterator<Item = bool> + Clone {
    let sides = [(false, walsh >= 0), (true, walsh <= 0)].into_iter();
    sides.filter_map(|(side, is_fuller)| is_fuller.then_some(side))
}

impl<'a> Leader<'a> {
    pub(super) fn new(t: u32, flat: &'a [Point]) -> Self {
        let mut storage = Spectrum::new(t);
        let values = storage.of(flat.iter().copied());
        Self {
            flat,
            rank: rank(values),
            magnitudes: values.iter().map(|w| w.abs()).collect(),
            of_layer: Spectrum::new(t),
            of_rival: storage,
        }
    }

    /// False exactly if C with this layer has another half of |C| points, and of a higher rank.
    pub(super) fn leads_beside(&mut self, layer: &[Point]) -> bool {
        with_isa!(Level::best(), isa => isa.run(
            #[inline(always)]
            || !self.is_outranked(layer)
        ))
    }

    #[inline(always)]
    fn is_outranked(&mut self, layer: &[Point]) -> bool {
        let excess = self.flat.len() as i16 - layer.len() as i16;
        let values = self.of_layer.of(layer.iter().copied());
        for (u, (w, magnitude)) in (0..).zip(values.iter().zip(&self.magnitudes)).skip(1) {
            // The fuller sides of u in C and in the layer hold |C| points exactly if this is so.
            if w.abs() + magnitude != excess {
                continue;
            }
            let odd_count = self.flat.iter().filter(|&&x| dot(u, x)).count();
            let of_flat = self.flat.len() as i16 - 2 * odd_count as i16;
            for (flat_side, layer_side) in iproduct!(fuller_sides(of_flat), fuller_sides(*w)) {
                // With the layer's part moved to the side that C's part leaves empty, u.x tells
                // the two apart. So dropping the last coordinate is an affine bijection of the half.
                let shift = Point::from(flat_side == layer_side) << u.trailing_zeros();
                let of_flat = self.flat.iter().filter(|&&x| dot(u, x) == flat_side);
                let of_layer = layer.iter().filter(|&&x| dot(u, x) == layer_side);
                let rival = of_flat.copied().chain(of_layer.map(|x| x ^ shift));
                debug_assert_eq!(rival.clone().count(), self.flat.len());
                if rank(self.of_rival.of(rival)) > self.rank {
                    return true;
                }
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::algebra::hyperplane::Hyperplane;
    use crate::code::algebra::subsets::translated;
    use crate::solve::driver::representatives;
    use crate::trusted::space::affine::{AffineMap, affine_basis};
    use crate::trusted::space::frame;
    use crate::trusted::support::control::Control;

    #[test]
    fn ranks_are_those_of_stored_runs() {
        assert_eq!(Leader::new(9, &frame(9)).rank, 14_572_789);
    }

    /// Each set of the census is a hyperplane here, and each of its fullest halves a flat.
    #[test]
    fn a_half_leads_exactly_if_no_equally_full_one_has_a_higher_rank() {
        let (t, mut outranked) = (8, 0);
        for class in representatives(t + 1, 20, &Control::default())
            .unwrap()
            .iter()
            .step_by(9)
        {
            let set = &class.points;
            let most = Hyperplane::fullest(t + 1, set).section(set).len();
            let sides = itertools::iproduct!(1..2 << t, [false, true]);
            let halves = sides.map(|(normal, side)| Hyperplane { normal, side }.section(set));
            let judge = |half: Vec<Point>| {
                let to_frame = AffineMap::from_frame(&affine_basis(t + 1, &half)).inverse();
                let moved = to_frame.image(set);
                let (flat, layer) = moved.split_at(most);
                let layer: Vec<Point> = layer.iter().map(|x| x ^ 1 << t).collect();
                let mut leader = Leader::new(t, flat);
                let leads = leader.leads_beside(&layer);
                for shift in frame(t) {
                    assert_eq!(leader.leads_beside(&translated(&layer, shift)), leads);
                }
                (leader.rank, leads)
            };
            let judged: Vec<_> = halves
                .filter(|half| half.len() == most)
                .map(judge)
                .collect();
            let highest = judged.iter().map(|it| it.0).max().unwrap();
            for (rank, leads) in judged {
                assert_eq!(leads, rank == highest, "{set:?}");
                outranked += usize::from(!leads);
            }
        }
        assert!(outranked > 100, "{outranked}");
    }
}
