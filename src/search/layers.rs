//! The layers that go with a section: Sidon sets that share no pair sum with it.
//!
//! A layer matters only up to translation. Order the free sums; if d is the layer's least, move
//! its pair to {0, d} and forbid the earlier sums. Adding d swaps the two copies that remain.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::Visit;
use super::balance::{Functionals, Room};
use super::packing::Packing;
use crate::control::{Control, Pulse};
use crate::error::Result;
use crate::simd::{Isa, Level, with_isa};
use crate::space::bitset::Bitset;
use crate::space::sums::free_sums;
use crate::space::walsh::{spectrum, transform};
use crate::space::{Point, sorted, translated};

/// What is asked of a layer X beside a section A.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct LayerKind {
    pub(crate) size: usize,
    /// |W_A(u)| + |W_X(u)| may not pass this for any u != 0.
    pub(crate) cap: usize,
}

pub(crate) struct Section {
    t: u32,
    size: usize,
    pub(super) free: Bitset,
    /// |W(u)|, with 0 in the place of u = 0.
    magnitudes: Vec<i16>,
    functionals: Functionals,
    level: Level,
}

impl Section {
    pub(crate) fn new(t: u32, points: &[Point]) -> Self {
        let mut magnitudes: Vec<i16> = spectrum(t, points).iter().map(|w| w.abs() as i16).collect();
        magnitudes[0] = 0;
        let mut normals: Vec<Point> = (1..1 << t).collect();
        normals.sort_by_key(|&u| Reverse(magnitudes[u as usize]));
        normals.truncate(64);
        let functionals = Functionals::new(t, normals);
        Self {
            t,
            size: points.len(),
            free: free_sums(t, points),
            magnitudes,
            functionals,
            level: Level::best(),
        }
    }

    /// Layers of this size with which the section is still a largest one.
    ///
    /// The other hyperplanes of the whole hold up to (n + |W_A(u)| + |W_X(u)|) / 2 points.
    pub(crate) fn largest_beside(&self, size: usize) -> LayerKind {
        LayerKind {
            size,
            cap: self.size.saturating_sub(size),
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
        // W_X(u) has the parity of the size, so it cannot always be 0.
        if self.magnitudes[1..]
            .iter()
            .any(|&w| w as usize + kind.size % 2 > kind.cap)
        {
            return Ok(false);
        }
        if kind.size < 2 {
            return visit(&[0][..kind.size]);
        }
        let limit = |&u: &Point| (kind.size + kind.cap - self.magnitudes[u as usize] as usize) / 2;
        let room = Room::new(self.functionals.normals.iter().map(limit));
        let mut buffer = vec![0; 1 << self.t];
        // The tree follows only the tightest caps, so each leaf is held to all of them.
        let mut capped =
            |layer: &[Point]| Ok(self.keeps_cap(layer, kind.cap, &mut buffer) && visit(layer)?);
        let mut later = free.clone();
        for least in SumOrder::new(free) {
            later.remove(least);
            let placed = [0, least];
            let packing = Packing {
                caps: Some((&self.functionals, room)),
                ..rooted(&later, &placed, kind.size)
            };
            if packing.search(self.level, pulse, &mut capped)? {
                return Ok(true);
            }
        }
        Ok(false)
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
        let (mut later, pulse) = (self.free.clone(), &mut Pulse::new(control));
        forbidden.iter().for_each(|&sum| later.remove(sum));
        match pair {
            None => self.layers_within(
                &later,
                LayerKind {
                    size,
                    cap: self.size + size + 1,
                },
                pulse,
                visit,
            ),
            Some(sum) if !later.contains(sum) => Ok(false),
            Some(sum) => {
                later.remove(sum);
                rooted(&later, &[0, sum], size).search(self.level, pulse, visit)
            }
        }
    }

    /// Visits, once up to translation, each layer under the cap that is one of `smaller` with a point more.
    pub(super) fn layers_above(
        &self,
        smaller: &[Vec<Point>],
        cap: usize,
        control: &Control,
        visit: &mut Visit,
    ) -> Result<bool> {
        let (mut seen, mut buffer) = (HashSet::new(), vec![0; 1 << self.t]);
        for layer in smaller {
            control.check()?;
            let barred = self
                .free
                .clone()
                .intersection(&free_sums(self.t, layer))
                .complement();
            for x in barred.plus(layer).complement().iter() {
                let larger = [layer, &[x][..]].concat();
                if self.keeps_cap(&larger, cap, &mut buffer)
                    && seen.insert(least_translate(&larger))
                    && visit(&larger)?
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn keeps_cap(&self, layer: &[Point], cap: usize, buffer: &mut [i16]) -> bool {
        with_isa!(self.level, isa => isa.run(
            #[inline(always)]
            || {
                buffer.fill(0);
                layer.iter().for_each(|&x| buffer[x as usize] = 1);
                transform(buffer);
                buffer[0] = 0;
                let peak = buffer.iter().zip(&self.magnitudes).fold(0, |peak, (x, a)| peak.max(x.abs() + a));
                peak as usize <= cap
            }
        ))
    }
}

fn least_translate(layer: &[Point]) -> Vec<Point> {
    layer
        .iter()
        .map(|&x| sorted(translated(layer, x)))
        .min()
        .unwrap_or_default()
}

/// The packing of layers that hold `placed` = [0, d] and have their other sums in `later`.
fn rooted<'a>(later: &'a Bitset, placed: &'a [Point; 2], size: usize) -> Packing<'a> {
    let candidates = later
        .plus(&placed[1..])
        .intersection(later)
        .iter()
        .collect();
    Packing {
        free: later,
        placed,
        candidates,
        size,
        mirror: Some(placed[1]),
        caps: None,
    }
}

/// The free sums, taking next the one with the fewest common neighbours: that keeps cases small.
pub(crate) struct SumOrder {
    remaining: Vec<Point>,
    is_remaining: Vec<i32>,
    /// For each d, the number of x with x and x + d both remaining.
    common: Vec<i32>,
}

impl SumOrder {
    pub(crate) fn new(free: &Bitset) -> Self {
        let (t, remaining) = (free.dimension(), free.iter().collect::<Vec<_>>());
        let mut squares: Vec<i64> = spectrum(t, &remaining)
            .iter()
            .map(|&w| i64::from(w).pow(2))
            .collect();
        transform(&mut squares);
        let common = squares.iter().map(|count| (count >> t) as i32).collect();
        Self {
            remaining,
            is_remaining: (0..1 << t).map(|x| free.contains(x).into()).collect(),
            common,
        }
    }
}

impl Iterator for SumOrder {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        let place =
            (0..self.remaining.len()).min_by_key(|&i| self.common[self.remaining[i] as usize])?;
        let least = self.remaining.swap_remove(place);
        self.is_remaining[least as usize] = 0;
        for &sum in &self.remaining {
            self.common[sum as usize] -= 2 * self.is_remaining[(sum ^ least) as usize];
        }
        Some(least)
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::census::classify;
    use crate::search::{all, enumerate};
    use crate::space::stack;

    /// The layers by plain enumeration of whole sets, each as its least translate.
    fn plain_layers(t: u32, section: &[Point], kind: LayerKind) -> Vec<Vec<Point>> {
        let (base, control) = (stack(t, section, &[0]), Control::default());
        let size = section.len() + kind.size;
        let sets = all(|visit| {
            enumerate::Tree::new(t + 1, &base, |x| x >> t == 1)?.visit(size, &control, visit)
        });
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

    #[test]
    fn the_layer_search_finds_exactly_what_plain_enumeration_finds() {
        let mut found = 0;
        for (t, least, sizes) in [(4, 5, 1..4), (6, 7, 1..6), (7, 11, 3..8), (8, 16, 7..10)] {
            for (class, size) in
                itertools::iproduct!(classify(t, least, &Control::default()).unwrap(), sizes)
            {
                let mut section = Section::new(t, &class.points);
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
