//! Lemma 10: all cliques of a small graph, breadth first and with no branch to mispredict.
//!
//! Beside a large section, nearly all nodes of the tree have a dozen candidates and die within two
//! steps. Colouring each of them anew costs more than it saves. So the graph is coloured once, and
//! a step only counts the colours that are left among its candidates.

use super::graph::{FreeSums, Graph};
use super::mask::Mask;
use crate::engine::simd::Isa;
use crate::trusted::space::Point;
use crate::trusted::space::bitset::ones;

/// A graph that needs more steps than this has many cliques, and the tree prunes it better.
const MOST_STEPS: usize = 1 << 12;

/// A clique, and the vertices that may still join it.
#[derive(Clone, Copy, Default)]
struct Step {
    clique: u64,
    candidates: u64,
}

/// A colouring in which each colour is a run of neighbouring bits.
#[derive(Clone, Copy)]
struct ColourRuns {
    /// The highest bit of each run.
    tops: u64,
}

impl ColourRuns {
    /// How many colours the vertices have. Adding ones to the lower bits of a run carries into its
    /// top bit exactly if one of them is set, and never further.
    #[inline(always)]
    fn count(self, vertices: u64) -> u32 {
        let lower = !self.tops;
        (((vertices & lower).wrapping_add(lower) | vertices) & self.tops).count_ones()
    }
}

/// The storage for one sweep after another.
pub(super) struct Sweep {
    points: [Point; 64],
    neighbours: [u64; 64],
    queue: Box<[Step; MOST_STEPS]>,
    cliques: Vec<u64>,
}

impl Sweep {
    pub(super) fn new() -> Self {
        Self {
            points: [0; 64],
            neighbours: [0; 64],
            queue: Box::new([Step::default(); MOST_STEPS]),
            cliques: Vec::new(),
        }
    }

    /// Every set of `size` >= 1 of the at most 64 candidates whose sums are all free, or `None` if
    /// that takes too many steps. Such a set may still have a zero sum of four.
    #[inline(always)]
    pub(super) fn cliques<const W: usize>(
        &mut self,
        isa: impl Isa,
        graph: &Graph<W>,
        candidates: &Mask<W>,
        free: &FreeSums,
        size: usize,
    ) -> Option<impl Iterator<Item = impl Iterator<Item = Point>>> {
        let count = candidates.len();
        let colours = self.sort_by_colour(graph, candidates);
        self.cliques.clear();
        if colours.tops.count_ones() as usize >= size {
            let points = &self.points[..count];
            free.rows(isa, points, points, self.neighbours.iter_mut());
            self.run(Mask::<1>::first(count).0[0], colours, size as u32)?;
        }
        let points = &self.points;
        let as_points = move |&clique| ones(clique).map(move |vertex| points[vertex]);
        Some(self.cliques.iter().map(as_points))
    }

    /// Lists the candidates from the last colour to the first. The late colours are small, so
    /// starting with them soon leaves too few.
    #[inline(always)]
    fn sort_by_colour<const W: usize>(
        &mut self,
        graph: &Graph<W>,
        candidates: &Mask<W>,
    ) -> ColourRuns {
        let (mut uncoloured, mut left, mut tops) = (*candidates, candidates.len(), 0);
        while left > 0 {
            tops |= 1 << (left - 1);
            graph.take_colour(&mut uncoloured, |vertex| {
                left -= 1;
                self.points[left % 64] = graph.point(vertex);
            });
        }
        ColourRuns { tops }
    }

    /// Each step takes its lowest candidate or drops it, and queues those of the two results that
    /// have colours enough. Both are always written, and kept by moving the queue's end.
    #[inline(always)]
    fn run(&mut self, candidates: u64, colours: ColourRuns, size: u32) -> Option<()> {
        self.queue[0] = Step {
            clique: 0,
            candidates,
        };
        let (mut next, mut end) = (0, 1);
        while next < end {
            if end > MOST_STEPS - 2 {
                return None;
            }
            let Step { clique, candidates } = self.queue[next];
            next += 1;
            let need = size - clique.count_ones();
            let others = candidates & candidates.wrapping_sub(1);
            let dropped = Step {
                clique,
                candidates: others,
            };
            let taken = Step {
                clique: clique | (candidates ^ others),
                candidates: others & self.neighbours[candidates.trailing_zeros() as usize % 64],
            };
            self.queue[end] = dropped;
            end += usize::from(colours.count(dropped.candidates) >= need);
            if need == 1 {
                self.cliques.push(taken.clique);
                continue;
            }
            self.queue[end] = taken;
            end += usize::from(colours.count(taken.candidates) >= need - 1);
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::Rng;

    use super::*;
    use crate::engine::simd::{Level, with_isa};
    use crate::trusted::space::bitset::Bitset;
    use crate::trusted::space::sorted;
    use crate::trusted::testing::{random_points, seeded};

    /// The cliques, each ascending, by trying each point in turn.
    fn plain_cliques(free: &Bitset, points: &[Point], size: usize) -> Vec<Vec<Point>> {
        if size == 0 {
            return vec![Vec::new()];
        }
        let with_first = |(i, &x): (usize, &Point)| {
            let later = points[i + 1..].iter().filter(|&y| free.contains(x ^ y));
            let rests = plain_cliques(free, &later.copied().collect_vec(), size - 1);
            rests
                .into_iter()
                .map(move |rest| sorted([vec![x], rest].concat()))
        };
        points.iter().enumerate().flat_map(with_first).collect()
    }

    #[test]
    fn a_sweep_lists_every_clique_or_gives_up() {
        let (mut rng, mut sweep) = (seeded(21), Sweep::new());
        let (mut listed, mut given_up) = (0, 0);
        for (t, count, size) in itertools::iproduct!([7, 9, 11], [0, 1, 5, 32, 33, 63, 64], 1..8) {
            let density = rng.random_range(0.3..0.6);
            let set = Bitset::of(t, (1..1 << t).filter(|_| rng.random_bool(density)));
            // The candidates lie across two words of the graph.
            let points = random_points(&mut rng, t, count + 30);
            let mut candidates = Mask::<2>::first(points.len());
            (0..30).for_each(|vertex| candidates.remove(vertex));
            let expected = plain_cliques(&set, &points[30..], size).into_iter();
            let expected = expected.sorted().collect_vec();
            for level in Level::available() {
                let (free, mut graph) = (FreeSums::new(&set), Graph::<2>::new(t));
                let found = with_isa!(level, isa => {
                    graph.fill(isa, &points, &free);
                    let cliques = sweep.cliques(isa, &graph, &candidates, &free, size);
                    cliques.map(|all| all.map(|it| sorted(it.collect())).sorted().collect_vec())
                });
                assert!(found.as_ref().is_none_or(|found| *found == expected));
                listed += found.as_ref().map_or(0, Vec::len);
                given_up += usize::from(found.is_none());
            }
        }
        assert!(listed > 10_000 && given_up > 0, "{listed} {given_up}");
    }
}
