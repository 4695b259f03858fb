//! The layers that go with a section: Sidon sets that share no pair sum with it (lemma 7b).
//!
//! A layer matters only up to translation. By lemma 7d, order the free sums; if d is the layer's
//! least in that order, move its pair to {0, d} and forbid the earlier sums. Adding d swaps the two
//! copies that remain.

use super::clique::CoverProblem;
use super::halves;
use super::halves::Halves;
use super::layer_kind::LayerKind;
use super::spectrum::Spectrum;
use super::sum_order::SumOrder;
use crate::code::algebra::subsets::free_sums;
use crate::engine::Visit;
use crate::engine::simd::{Isa, Level, with_isa};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::walsh::spectrum;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

/// A section A of F_2^t, prepared for listing its layers.
pub(crate) struct LayerFinder {
    t: u32,
    section_size: usize,
    /// The non-zero sums that no pair of A has.
    pub(super) free: Bitset,
    /// |W_A(u)|.
    magnitudes: Vec<i16>,
    /// Where the space is small enough for them.
    halves: Option<Halves>,
    level: Level,
}

impl LayerFinder {
    pub(crate) fn new(t: u32, section: &[Point]) -> Self {
        let magnitudes: Vec<i16> = spectrum(t, section)
            .iter()
            .map(|w| w.abs() as i16)
            .collect();
        Self {
            t,
            section_size: section.len(),
            free: free_sums(t, section),
            halves: (t <= halves::MAX_DIMENSION).then(|| Halves::new(t, &magnitudes)),
            magnitudes,
            level: Level::best(),
        }
    }

    /// Lemma 7c (the Walsh lemma): the layers X of this size beside which A is still a largest
    /// section are those under the cap |A| - |X|.
    pub(crate) fn largest_beside(&self, size: usize) -> LayerKind {
        LayerKind {
            size,
            cap: self.section_size.saturating_sub(size),
        }
    }

    /// The layers of this size, under a cap that none can reach.
    fn any_beside(&self, size: usize) -> LayerKind {
        LayerKind {
            size,
            cap: self.section_size + size + 1,
        }
    }

    /// Visits each layer of the kind once, as one of its translates.
    pub(crate) fn layers(
        &self,
        kind: LayerKind,
        control: &Control,
        visit: &mut Visit,
    ) -> Result<bool> {
        self.layers_within(&self.free, kind, &mut Pulse::new(control), visit)
    }

    /// The same, for layers whose pair sums are all in `free`.
    pub(super) fn layers_within(
        &self,
        free: &Bitset,
        kind: LayerKind,
        pulse: &mut Pulse,
        visit: &mut Visit,
    ) -> Result<bool> {
        if !self.leaves_room_for(kind) {
            return Ok(false);
        }
        // The empty layer and that of one point have no sum to start from.
        if kind.size < 2 {
            return visit(&[0][..kind.size]);
        }
        if let Some(halves) = self
            .halves
            .as_ref()
            .filter(|_| kind.size >= halves::LEAST_SIZE)
        {
            return halves.layers(free, kind, self.level, pulse, visit);
        }
        let mut scratch = Spectrum::new(self.t);
        let mut visit_if_capped =
            |layer: &[Point]| Ok(self.keeps_cap(layer, kind.cap, &mut scratch) && visit(layer)?);
        // Lemma 7d (least sums). The layers with a sum outside `later` have all been visited.
        let mut later = free.clone();
        for least in SumOrder::new(free) {
            later.remove(least);
            let placed = [0, least];
            let problem = CoverProblem::holding_pair(&later, &placed, kind.size);
            if problem.solve(self.level, pulse, &mut visit_if_capped)? {
                return Ok(true);
            }
        }
        debug_assert_eq!(later.len(), 0, "every free sum has had its turn");
        Ok(false)
    }

    /// Lemma 7c: W_X(u) has the parity of |X|, so an odd layer adds at least 1 to every |W_A(u)|.
    fn leaves_room_for(&self, kind: LayerKind) -> bool {
        self.magnitudes[1..]
            .iter()
            .all(|&magnitude| magnitude as usize + kind.size % 2 <= kind.cap)
    }

    /// Visits each layer that has the sum `pair` and none of `forbidden`, with no cap.
    pub(crate) fn layers_with(
        &self,
        pair: Option<Point>,
        forbidden: &[Point],
        size: usize,
        control: &Control,
        visit: &mut Visit,
    ) -> Result<bool> {
        let pulse = &mut Pulse::new(control);
        let mut later = self.free.clone();
        for &sum in forbidden {
            later.remove(sum);
        }
        match pair {
            None => self.layers_within(&later, self.any_beside(size), pulse, visit),
            Some(sum) if !later.contains(sum) => Ok(false),
            Some(sum) => {
                later.remove(sum);
                CoverProblem::holding_pair(&later, &[0, sum], size).solve(self.level, pulse, visit)
            }
        }
    }

    /// Whether |W_A(u)| + |W_X(u)| <= `cap` for every u != 0.
    fn keeps_cap(&self, layer: &[Point], cap: usize, scratch: &mut Spectrum) -> bool {
        with_isa!(self.level, isa => isa.run(
            #[inline(always)]
            || {
                let values = &scratch.of(layer.iter().copied())[1..];
                let totals = values.iter().zip(&self.magnitudes[1..]).map(|(x, a)| x.abs() + a);
                totals.fold(0, i16::max) as usize <= cap
            }
        ))
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::Rng;

    use super::*;
    use crate::code::algebra::hyperplane::{Hyperplane, dot};
    use crate::code::algebra::subsets::{stack, translated};
    use crate::code::testing::random_sidon;
    use crate::engine::all;
    use crate::engine::bitset::tree::SetTree;
    use crate::solve::driver::representatives;
    use crate::trusted::space::sorted;
    use crate::trusted::testing::seeded;

    /// The same list for all translates of a layer, and for nothing else.
    fn least_translate(layer: &[Point]) -> Vec<Point> {
        let translates = layer.iter().map(|&x| sorted(translated(layer, x)));
        translates.min().unwrap_or_default()
    }

    /// The layers by plain enumeration of whole sets, each as its least translate.
    fn plain_layers(t: u32, section: &[Point], kind: LayerKind) -> Vec<Vec<Point>> {
        let (base, control) = (stack(t, section, &[0]), Control::default());
        let size = section.len() + kind.size;
        let sets =
            all(|visit| SetTree::new(t + 1, &base, |x| x >> t == 1)?.visit(size, &control, visit));
        let ours = spectrum(t, section);
        let keeps_cap = |layer: &Vec<Point>| {
            spectrum(t, layer)
                .iter()
                .zip(&ours)
                .skip(1)
                .all(|(x, a)| (x.abs() + a.abs()) as usize <= kind.cap)
        };
        let layers = sets
            .iter()
            .map(|set| translated(&set[section.len()..], 1 << t));
        layers
            .filter(|layer| *layer == least_translate(layer))
            .filter(keeps_cap)
            .sorted()
            .collect()
    }

    /// Many free sums across the halves leave the smaller part more candidates than a word holds.
    #[test]
    fn halves_and_the_plain_tree_find_the_same_layers() {
        let (mut rng, control, mut found) = (seeded(27), Control::default(), 0);
        for (t, size, [within, across]) in [
            (8, 5, [0.12, 0.95]),
            (9, 6, [0.1, 0.75]),
            (9, 8, [0.4, 0.4]),
            (6, 9, [0.8, 0.9]),
        ] {
            let section = random_sidon(&mut rng, t, t as usize + 2);
            let mut finder = LayerFinder::new(t, &section);
            let normal = Hyperplane::fullest(t, &section).normal;
            let density = |x| if dot(normal, x) { across } else { within };
            let free = Bitset::of(t, (1..1 << t).filter(|&x| rng.random_bool(density(x))));
            let kinds = [finder.largest_beside(size), LayerKind { size, cap: 99 }];
            let layers = |finder: &LayerFinder, kind| {
                let pulse = &mut Pulse::new(&control);
                let layers = all(|visit| finder.layers_within(&free, kind, pulse, visit));
                let least = layers.iter().map(|layer| least_translate(layer));
                least.sorted().collect_vec()
            };
            let by_halves = kinds.map(|kind| layers(&finder, kind));
            finder.halves = None;
            assert_eq!(by_halves, kinds.map(|kind| layers(&finder, kind)));
            found += usize::from(!by_halves[1].is_empty());
        }
        assert_eq!(found, 4);
    }

    #[test]
    fn the_cases_of_a_list_of_sums_hold_each_layer_once() {
        let control = Control::default();
        for (class, size) in itertools::iproduct!(representatives(6, 7, &control).unwrap(), 2..5) {
            let finder = LayerFinder::new(6, &class.points);
            // The first is a sum of the section, which no layer has.
            let sums = [1]
                .into_iter()
                .chain(finder.free.iter().take(3))
                .collect_vec();
            let cases = (0..=sums.len()).flat_map(|i| {
                all(|visit| {
                    finder.layers_with(sums.get(i).copied(), &sums[..i], size, &control, visit)
                })
            });
            let layers = cases
                .map(|layer| least_translate(&layer))
                .sorted()
                .collect_vec();
            assert_eq!(
                layers,
                plain_layers(6, &class.points, LayerKind { size, cap: 99 })
            );
        }
    }

    #[test]
    fn the_layer_search_finds_exactly_what_plain_enumeration_finds() {
        let mut found = 0;
        for (t, least, sizes) in [(4, 5, 1..4), (6, 7, 1..6), (7, 11, 3..8), (8, 16, 7..10)] {
            for (class, size) in itertools::iproduct!(
                representatives(t, least, &Control::default()).unwrap(),
                sizes
            ) {
                let mut section = LayerFinder::new(t, &class.points);
                let tight = section.largest_beside(size);
                for kind in [
                    tight,
                    LayerKind {
                        cap: tight.cap + 2,
                        ..tight
                    },
                    LayerKind { size, cap: 99 },
                ] {
                    let expected = plain_layers(t, &class.points, kind);
                    found += expected.len();
                    for level in Level::available() {
                        section.level = level;
                        let layers = all(|visit| section.layers(kind, &Control::default(), visit));
                        let layers = layers
                            .iter()
                            .map(|layer| least_translate(layer))
                            .sorted()
                            .collect_vec();
                        assert_eq!(layers, expected, "{:?} with {kind:?}", class.points);
                    }
                }
            }
        }
        assert!(found > 1000);
    }
}
