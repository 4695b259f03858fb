//! Lemma 11f: of the equally full halves of the hyperplane C with U, only a leading one need be C.

use super::ranking::Ranking;
use crate::code::algebra::hyperplane::dot;
use crate::engine::cover::spectrum::Spectrum;
use crate::engine::simd::{Isa, Level, Values, with_isa};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::ones;

/// A flat C of F_2^t, prepared for comparison with its rivals.
pub(super) struct Leader<'a> {
    flat: &'a [Point],
    ranking: &'a Ranking,
    rank: u32,
    walsh: Vec<Values>,
    /// For each normal and side, the half of C that lies there, once a rival has held it.
    halves: Vec<[Option<Half>; 2]>,
    /// Storage.
    of_layer: Vec<Values>,
    of_rival: Vec<Values>,
    spectrum: Spectrum,
}

#[derive(Clone)]
struct Half {
    points: Vec<Point>,
    walsh: Vec<Values>,
}

/// The side of a normal that holds more points, from the Walsh value; or both, if they are level.
#[inline(always)]
fn fuller_sides(walsh: i8) -> &'static [bool] {
    &[false, true][usize::from(walsh < 0)..1 + usize::from(walsh <= 0)]
}

impl<'a> Leader<'a> {
    pub(super) fn new(t: u32, flat: &'a [Point], ranking: &'a Ranking) -> Self {
        let (mut spectrum, walsh) = (Spectrum::new(t), ranking.walsh(flat));
        Self {
            flat,
            ranking,
            rank: ranking.of(flat, &mut spectrum),
            halves: vec![[None, None]; 1 << t],
            of_layer: walsh.clone(),
            of_rival: walsh.clone(),
            walsh,
            spectrum,
        }
    }

    /// False exactly if C with this layer has another half of |C| points, and of a higher rank.
    /// The layer must keep its cap, so that no half has more.
    pub(super) fn leads_beside(&mut self, layer: &[Point]) -> bool {
        with_isa!(Level::best(), isa => isa.run(
            #[inline(always)]
            || !self.is_outranked(isa, layer)
        ))
    }

    #[inline(always)]
    fn is_outranked(&mut self, isa: impl Isa, layer: &[Point]) -> bool {
        self.of_layer.fill([0; 32]);
        self.ranking.add(isa, layer, &mut self.of_layer);
        // The fuller sides of u in C and in the layer hold |C| points where the cap is reached.
        let (cap, mut normals) = ((self.flat.len() - layer.len()) as i8, [0; 16]);
        for (i, (ours, theirs)) in self.walsh.iter().zip(&self.of_layer).enumerate() {
            normals[i / 2 % 16] |= u64::from(isa.reaching(*ours, *theirs, cap)) << (32 * (i % 2));
        }
        for (word, &bits) in normals[..self.walsh.len().div_ceil(2)].iter().enumerate() {
            for u in ones(bits).map(|bit| 64 * word + bit) {
                if !(1..self.halves.len()).contains(&u) {
                    continue;
                }
                for &flat_side in fuller_sides(self.walsh[u / 32][u % 32]) {
                    for &layer_side in fuller_sides(self.of_layer[u / 32][u % 32]) {
                        if self.loses_to(isa, u as Point, [flat_side, layer_side], layer) {
                            return true;
                        }
                    }
                }
            }
        }
        false
    }

    /// Whether the halves of C and of the layer on these sides of u have a higher rank than C.
    #[inline(always)]
    fn loses_to(
        &mut self,
        isa: impl Isa,
        u: Point,
        [flat_side, layer_side]: [bool; 2],
        layer: &[Point],
    ) -> bool {
        let half = self.halves[u as usize][usize::from(flat_side)].get_or_insert_with(|| {
            let mut points = self.flat.to_vec();
            points.retain(|&x| dot(u, x) == flat_side);
            let walsh = self.ranking.walsh(&points);
            Half { points, walsh }
        });
        // With the layer's part moved to the side that C's part leaves empty, u.x tells the two
        // apart. So dropping the last coordinate is an affine bijection of the rival.
        let shift = Point::from(flat_side == layer_side) << u.trailing_zeros();
        let (mut part, mut count) = ([0; 64], 0);
        for &x in layer {
            part[count % 64] = x ^ shift;
            count += usize::from(dot(u, x) == layer_side);
        }
        let part = &part[..count];
        debug_assert_eq!(half.points.len() + count, self.flat.len());
        self.of_rival.copy_from_slice(&half.walsh);
        self.ranking.add(isa, part, &mut self.of_rival);
        match self.ranking.is_above(isa, &self.of_rival, self.rank) {
            Some(is_above) => is_above,
            None => {
                self.ranking
                    .of(&[&half.points, part].concat(), &mut self.spectrum)
                    > self.rank
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::ranking::rank_by_spectrum;
    use super::*;
    use crate::code::algebra::hyperplane::Hyperplane;
    use crate::code::algebra::subsets::translated;
    use crate::solve::driver::representatives;
    use crate::trusted::space::affine::{AffineMap, affine_basis};
    use crate::trusted::space::frame;
    use crate::trusted::support::control::Control;

    #[test]
    fn ranks_are_those_of_stored_runs() {
        assert_eq!(rank_by_spectrum(9, &frame(9)), 14_572_789);
    }

    /// Each set of the census is a hyperplane here, and each of its fullest halves a flat.
    #[test]
    fn a_half_leads_exactly_if_no_equally_full_one_has_a_higher_rank() {
        let (t, mut outranked) = (8, 0);
        // Neighbours in the census often have one spectrum, and here have ranks far apart.
        let flats = representatives(t, 0, &Control::default()).unwrap();
        let ranks = (0..).map(|place| place * 7 % 23);
        let ranking = Ranking::new(t, flats.iter().map(|it| &it.points[..]).zip(ranks));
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
                let mut leader = Leader::new(t, flat, &ranking);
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
