//! Lemma 9: adding points to a set so that each sum is covered at most once.
//!
//! A solution is a clique of the candidates' graph with no zero sum of four. At each node, a
//! colouring names some candidates of which every solution holds one. When the candidates fit one
//! word, the search moves to a one-word graph.

use std::cmp::Reverse;

use super::graph::{FreeSums, Graph};
use super::mask::Mask;
use crate::code::algebra::subsets::{free_sums, pair_sums};
use crate::engine::simd::{Isa, Level, with_isa};
use crate::engine::{Visit, first_in_parts};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::{Bitset, ones};
use crate::trusted::space::sums::{admissible, violation};
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Result, refuse};

pub(crate) const MAX_CANDIDATES: usize = 2048;
/// A new, narrow graph pays for itself from this many branches on.
const WORTH_NARROWING: usize = 4;

/// Which candidates complete the placed points to a Sidon set whose further sums are all free?
pub(super) struct CoverProblem<'a> {
    /// The sums that two added points may have; those of `placed` are not among them.
    pub(super) free: &'a Bitset,
    pub(super) placed: &'a [Point],
    /// The points that go with all of `placed`.
    pub(super) candidates: Vec<Point>,
    /// The size of a solution, `placed` included.
    pub(super) size: usize,
    /// A translation that keeps the whole problem, and is no free sum. Of a solution and its
    /// image, exactly one is visited.
    pub(super) mirror: Option<Point>,
}

/// Visits every Sidon set of `size` points that adds only points past `after` to the Sidon set `base`.
fn extensions(
    t: u32,
    base: &[Point],
    after: Option<Point>,
    size: usize,
    control: &Control,
    visit: &mut Visit,
) -> Result<bool> {
    let problem = CoverProblem {
        free: &free_sums(t, base),
        placed: base,
        candidates: admissible(t, base)
            .iter()
            .filter(|&x| Some(x) > after)
            .collect(),
        size,
        mirror: None,
    };
    problem.solve(Level::best(), &mut Pulse::new(control), visit)
}

/// Some Sidon set of at least `size` points that contains `base`, looked for on all threads.
pub(crate) fn find(
    t: u32,
    base: &[Point],
    size: usize,
    control: &Control,
) -> Result<Option<Vec<Point>>> {
    if base.len() >= size {
        return Ok(Some(base.to_vec()));
    }
    // One part for each choice of the least added point.
    let choices: Vec<Point> = admissible(t, base).iter().collect();
    first_in_parts(
        "first points",
        choices.len(),
        control,
        |i, control, visit| {
            let least = choices[i];
            extensions(
                t,
                &[base, &[least]].concat(),
                Some(least),
                size,
                control,
                visit,
            )
        },
    )
}

impl<'a> CoverProblem<'a> {
    /// Lemma 7d: the sets that hold `placed` = [0, d] and have their other sums in `later`.
    pub(super) fn holding_pair(later: &'a Bitset, placed: &'a [Point; 2], size: usize) -> Self {
        let [_, d] = *placed;
        Self {
            free: later,
            placed,
            // A further point x has the sums x and x + d with the pair.
            candidates: later.plus(&[d]).intersection(later).iter().collect(),
            size,
            mirror: Some(d),
        }
    }

    /// Visits each solution once.
    pub(super) fn solve(self, level: Level, pulse: &mut Pulse, visit: &mut Visit) -> Result<bool> {
        debug_assert!(
            pair_sums(self.placed)
                .chain(self.mirror)
                .all(|sum| !self.free.contains(sum))
        );
        if self.placed.len() >= self.size {
            return visit(self.placed);
        }
        if self.placed.len() + self.candidates.len() < self.size {
            return Ok(false);
        }
        with_isa!(level, isa => match self.candidates.len() {
            0..=64 => self.solve_in::<1>(isa, pulse, visit),
            65..=128 => self.solve_in::<2>(isa, pulse, visit),
            129..=256 => self.solve_in::<4>(isa, pulse, visit),
            257..=512 => self.solve_in::<8>(isa, pulse, visit),
            513..=MAX_CANDIDATES => self.solve_in::<32>(isa, pulse, visit),
            count => refuse!(
                "{count} candidate points are past the cover engine's limit of {MAX_CANDIDATES}"
            ),
        })
    }

    /// The same, with each set of vertices held in W machine words.
    fn solve_in<const W: usize>(
        self,
        isa: impl Isa,
        pulse: &mut Pulse,
        visit: &mut Visit,
    ) -> Result<bool> {
        let free = FreeSums::new(self.free);
        let graph = graph_by_degree::<W>(isa, &self.candidates, &free);
        let mut tree = CliqueTree {
            isa,
            free,
            size: self.size,
            chosen: self.placed.to_vec(),
            spare_graph: None,
            pulse,
            visit,
        };
        tree.expand(&graph, Mask::first(self.candidates.len()), self.mirror)
    }
}

/// The graph with its best-connected vertices first: colouring those first leaves the fewest over.
fn graph_by_degree<const W: usize>(
    isa: impl Isa,
    candidates: &[Point],
    free: &FreeSums,
) -> Box<Graph<W>> {
    let mut graph = Graph::<W>::new(free.dimension());
    isa.run(
        #[inline(always)]
        || {
            graph.fill(isa, candidates, free);
            let degrees =
                (0..candidates.len()).map(|vertex| Reverse(graph.neighbours(vertex).len() as u32));
            let mut ranked: Vec<_> = degrees.zip(candidates.iter().copied()).collect();
            ranked.sort_unstable();
            let points: Vec<Point> = ranked.into_iter().map(|(_, x)| x).collect();
            graph.fill(isa, &points, free);
        },
    );
    graph
}

/// The state of the search. At every node:
///
/// - `chosen` is a Sidon set, and the sums of its added points are free;
/// - each of the node's candidates keeps that true if it is added;
/// - every solution that holds `chosen`, and that no earlier branch has visited or mirrored, adds
///   only such candidates.
struct CliqueTree<'a, 'c, 'v, I> {
    isa: I,
    free: FreeSums<'a>,
    size: usize,
    chosen: Vec<Point>,
    /// Storage for the one-word graph, while it is not in use.
    spare_graph: Option<Box<Graph<1>>>,
    pulse: &'a mut Pulse<'c>,
    visit: &'a mut Visit<'v>,
}

impl<I: Isa> CliqueTree<'_, '_, '_, I> {
    /// How many more points a solution has: at least 1 at any node.
    #[inline(always)]
    fn need(&self) -> usize {
        self.size - self.chosen.len()
    }

    /// Visits the solutions below a node.
    fn expand<const W: usize>(
        &mut self,
        graph: &Graph<W>,
        candidates: Mask<W>,
        mirror: Option<Point>,
    ) -> Result<bool> {
        self.isa.run(
            #[inline(always)]
            move || {
                self.pulse.beat(1)?;
                // Lemma 9c (colouring): a solution holds a point outside `need - 1` colour classes.
                let branches = graph.uncoloured(&candidates, self.need() - 1);
                let fits_one_word = W > 1 && mirror.is_none() && candidates.len() <= 64;
                if fits_one_word && branches.len() >= WORTH_NARROWING {
                    return self.branch_in_one_word(graph, candidates, branches);
                }
                self.branch(graph, candidates, branches, mirror)
            },
        )
    }

    /// Tries each of `branches` as the next point; every solution holds one of them.
    #[inline(always)]
    fn branch<const W: usize>(
        &mut self,
        graph: &Graph<W>,
        mut candidates: Mask<W>,
        mut branches: Mask<W>,
        mirror: Option<Point>,
    ) -> Result<bool> {
        let need = self.need();
        while let Some(vertex) = branches.pop_last() {
            let x = graph.point(vertex);
            // This branch visits all that hold x, so the later ones go without it.
            candidates.remove(vertex);
            if let Some(shift) = mirror {
                // Lemma 7d (the mirror): a solution with x + shift is the image of one with x.
                // None holds both, since their sum is not free.
                graph.strike(&mut candidates, x ^ shift);
                graph.strike(&mut branches, x ^ shift);
            }
            // Lemma 9a (cliques): the other points are neighbours of x, and must be enough.
            let mut next = candidates.and(graph.neighbours(vertex));
            if next.len() + 1 < need {
                continue;
            }
            self.strike_zero_sums(graph, &mut next, x);
            self.chosen.push(x);
            let is_ended = if need == 1 {
                debug_assert_eq!(violation(&self.chosen), None);
                (self.visit)(&self.chosen)?
            } else {
                self.expand(graph, next, None)?
            };
            self.chosen.pop();
            if is_ended {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Lemma 9b (zero sums): once x joins, x + p + q cannot, for any two chosen points p and q.
    #[inline(always)]
    fn strike_zero_sums<const W: usize>(
        &self,
        graph: &Graph<W>,
        candidates: &mut Mask<W>,
        x: Point,
    ) {
        for (i, p) in self.chosen.iter().enumerate() {
            for q in &self.chosen[..i] {
                graph.strike(candidates, x ^ p ^ q);
            }
        }
    }

    /// Branches in a new graph of the at most 64 candidates. This changes only the speed.
    #[inline(always)]
    fn branch_in_one_word<const W: usize>(
        &mut self,
        graph: &Graph<W>,
        candidates: Mask<W>,
        branches: Mask<W>,
    ) -> Result<bool> {
        let (mut points, mut count, mut new_branches) = ([0; 64], 0, 0);
        for word in 0..W {
            for bit in ones(candidates.0[word]) {
                // `count` is below 64, so the remainder only spares a bounds check.
                points[count % 64] = graph.point(64 * word + bit);
                new_branches |= (branches.0[word] >> bit & 1) << count;
                count += 1;
            }
        }
        debug_assert_eq!(new_branches.count_ones() as usize, branches.len());
        let mut narrow = self
            .spare_graph
            .take()
            .unwrap_or_else(|| Graph::new(self.free.dimension()));
        narrow.fill(self.isa, &points[..count], &self.free);
        let is_ended = self.branch(&narrow, Mask::first(count), Mask([new_branches]), None);
        self.spare_graph = Some(narrow);
        is_ended
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::code::testing::{SMAX, brute_extensions, random_sidon};
    use crate::engine::all;
    use crate::engine::bitset::tree::SetTree;
    use crate::trusted::space::{frame, sorted};
    use crate::trusted::testing::seeded;

    #[test]
    fn extensions_are_those_of_brute_force() {
        let mut rng = seeded(7);
        for (t, given, extra) in [
            (4, 0, 5),
            (5, 2, 4),
            (6, 5, 3),
            (7, 7, 3),
            (8, 12, 3),
            (9, 9, 2),
            (11, 20, 2),
        ] {
            let base = random_sidon(&mut rng, t, given);
            let mut expected = brute_extensions(t, &base, extra);
            expected.sort();
            assert!(!expected.is_empty());
            assert_eq!(
                all(|visit| extensions(t, &base, None, given + extra, &Control::default(), visit)),
                expected
            );
        }
    }

    #[test]
    fn a_solution_may_need_every_candidate() {
        let found = all(|visit| extensions(4, &frame(4), None, 6, &Control::default(), visit));
        assert_eq!(found, [[0, 1, 2, 4, 8, 15]]);
    }

    /// Bases with few completions, or exactly one, leave a faulty rule nowhere to hide.
    #[test]
    fn a_set_is_found_exactly_when_the_bitset_engine_lists_one() {
        let (mut rng, control) = (seeded(17), Control::default());
        let mut verdicts = [0; 2];
        for (t, given, _) in itertools::iproduct!(5..=8, [0, 1, 2], 0..6) {
            let base = random_sidon(&mut rng, t, SMAX[t as usize] * 2 / 3 + given);
            for size in base.len()..=SMAX[t as usize] + 1 {
                let tree = SetTree::new(t, &base, |_| true).unwrap();
                let expected = all(|visit| tree.clone().visit(size, &control, visit));
                assert_eq!(
                    all(|visit| extensions(t, &base, None, size, &control, visit)),
                    expected
                );
                for found in [
                    find(t, &base, size, &control),
                    tree.find(size, false, &control),
                ] {
                    match found.unwrap() {
                        Some(set) => assert!(expected.iter().contains(&sorted(set))),
                        None => assert!(expected.is_empty()),
                    }
                }
                verdicts[usize::from(expected.is_empty())] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
    }
}
