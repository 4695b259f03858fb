//! The packing search: add points so that each pair sum, an item, is covered at most once.
//!
//! A solution is a clique of the candidates' graph with no zero sum of four. The search branches
//! on the few vertices that a bound cannot rule out, and moves to one-word sets when they fit.

use std::cmp::Reverse;

use super::Visit;
use super::balance::{Functionals, Room};
use super::graph::{FreeSums, Graph, Mask};
use crate::control::{Control, Pulse};
use crate::error::{Result, refuse};
use crate::simd::{Isa, Level, with_isa};
use crate::space::Point;
use crate::space::bitset::Bitset;
use crate::space::sums::{admissible, free_sums};

pub(crate) const MAX_CANDIDATES: usize = 2048;
/// A new, narrow graph pays for itself from this many branches on.
const WORTH_NARROWING: usize = 4;

pub(super) struct Packing<'a> {
    /// The sums that two added points may have; those of `placed` are not among them.
    pub(super) free: &'a Bitset,
    pub(super) placed: &'a [Point],
    /// The points that go with all of `placed`.
    pub(super) candidates: Vec<Point>,
    /// The size of a solution, `placed` included.
    pub(super) size: usize,
    /// A translation that keeps the whole problem. Of a solution and its image, one is visited.
    pub(super) mirror: Option<Point>,
    /// Walsh caps, and the room that they leave before `placed` is counted.
    pub(super) caps: Option<(&'a Functionals, Room)>,
}

/// Visits every Sidon set of `size` points that adds points above `floor` to the Sidon set `base`.
fn extensions(
    t: u32,
    base: &[Point],
    floor: Option<Point>,
    size: usize,
    control: &Control,
    visit: &mut Visit,
) -> Result<bool> {
    let candidates = admissible(t, base)
        .iter()
        .filter(|&x| Some(x) > floor)
        .collect();
    let packing = Packing {
        free: &free_sums(t, base),
        placed: base,
        candidates,
        size,
        mirror: None,
        caps: None,
    };
    packing.search(Level::best(), &mut Pulse::new(control), visit)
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
    let least: Vec<Point> = admissible(t, base).iter().collect();
    super::first_in_parts("first points", least.len(), control, |i, control, visit| {
        extensions(
            t,
            &[base, &least[i..=i]].concat(),
            Some(least[i]),
            size,
            control,
            visit,
        )
    })
}

impl Packing<'_> {
    pub(super) fn search(self, level: Level, pulse: &mut Pulse, visit: &mut Visit) -> Result<bool> {
        if self.placed.len() >= self.size {
            return visit(self.placed);
        }
        if self.placed.len() + self.candidates.len() < self.size {
            return Ok(false);
        }
        with_isa!(level, isa => match self.candidates.len() {
            0..=64 => self.search_in::<1>(isa, pulse, visit),
            65..=128 => self.search_in::<2>(isa, pulse, visit),
            129..=256 => self.search_in::<4>(isa, pulse, visit),
            257..=512 => self.search_in::<8>(isa, pulse, visit),
            513..=MAX_CANDIDATES => self.search_in::<32>(isa, pulse, visit),
            count => refuse!("{count} candidate points are past the cover engine's limit of {MAX_CANDIDATES}"),
        })
    }

    fn search_in<const W: usize>(
        mut self,
        isa: impl Isa,
        pulse: &mut Pulse,
        visit: &mut Visit,
    ) -> Result<bool> {
        let t = self.free.dimension();
        let free = FreeSums::new(self.free);
        let functionals = self.caps.map(|caps| caps.0);
        let mut graph = Graph::<W>::new(t);
        isa.run(
            #[inline(always)]
            || {
                // Colouring the best-connected vertices first leaves the fewest over.
                graph.fill(isa, &self.candidates, &free, None);
                let degrees = (0..self.candidates.len())
                    .map(|v| (Reverse(graph.neighbours(v).len() as u32), graph.point(v)));
                let mut ranked: Vec<_> = degrees.collect();
                ranked.sort_unstable();
                self.candidates = ranked.into_iter().map(|(_, x)| x).collect();
                graph.fill(isa, &self.candidates, &free, functionals);
            },
        );
        let room = self.caps.map_or_else(Room::default, |(functionals, room)| {
            self.placed
                .iter()
                .fold(room, |room, &x| room.after(functionals.at(x)))
        });
        let (chosen, narrow) = (self.placed.to_vec(), (W > 1).then(|| Graph::new(t)));
        let mut tree = Tree {
            isa,
            free,
            functionals,
            size: self.size,
            chosen,
            narrow,
            pulse,
            visit,
        };
        tree.expand(
            &graph,
            Mask::first(self.candidates.len()),
            &room,
            self.mirror,
        )
    }
}

struct Tree<'a, 'c, 'v, I> {
    isa: I,
    free: FreeSums<'a>,
    functionals: Option<&'a Functionals>,
    size: usize,
    chosen: Vec<Point>,
    /// Storage for the one-word graph, while it is not in use.
    narrow: Option<Box<Graph<1>>>,
    pulse: &'a mut Pulse<'c>,
    visit: &'a mut Visit<'v>,
}

impl<I: Isa> Tree<'_, '_, '_, I> {
    fn expand<const W: usize>(
        &mut self,
        graph: &Graph<W>,
        candidates: Mask<W>,
        room: &Room,
        mirror: Option<Point>,
    ) -> Result<bool> {
        self.isa.run(
            #[inline(always)]
            move || {
                let mut candidates = candidates;
                let need = self.size - self.chosen.len();
                self.pulse.beat(1)?;
                let mut branches = room.cheap(self.isa, &graph.values, &mut candidates, need);
                if candidates.len() < need || branches.len() == 0 {
                    return Ok(false);
                }
                if branches.len() > 1 {
                    let uncoloured = graph.uncoloured(&candidates, need - 1);
                    if uncoloured.len() < branches.len() {
                        branches = uncoloured;
                    }
                }
                if W > 1
                    && mirror.is_none()
                    && candidates.len() <= 64
                    && branches.len() >= WORTH_NARROWING
                {
                    return self.narrowed(graph, candidates, branches, room);
                }
                self.branch(graph, candidates, branches, room, mirror)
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
        room: &Room,
        mirror: Option<Point>,
    ) -> Result<bool> {
        let need = self.size - self.chosen.len();
        while let Some(vertex) = branches.pop_last() {
            let x = graph.point(vertex);
            candidates.remove(vertex);
            if let Some(shift) = mirror {
                // A solution that holds x + shift is the image of one that holds x.
                graph.strike(&mut candidates, x ^ shift);
                graph.strike(&mut branches, x ^ shift);
            }
            let mut next = candidates.and(graph.neighbours(vertex));
            if next.len() + 1 < need {
                continue;
            }
            for (i, p) in self.chosen.iter().enumerate() {
                for q in &self.chosen[..i] {
                    graph.strike(&mut next, x ^ p ^ q);
                }
            }
            self.chosen.push(x);
            let done = if need == 1 {
                (self.visit)(&self.chosen)?
            } else {
                self.expand(
                    graph,
                    next,
                    &room.after(graph.values[vertex / 64 % W][vertex % 64]),
                    None,
                )?
            };
            self.chosen.pop();
            if done {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Branches in a new graph of the at most 64 candidates.
    #[inline(always)]
    fn narrowed<const W: usize>(
        &mut self,
        graph: &Graph<W>,
        candidates: Mask<W>,
        branches: Mask<W>,
        room: &Room,
    ) -> Result<bool> {
        let (mut points, mut count, mut new_branches) = ([0; 64], 0, 0);
        for word in 0..W {
            for bit in crate::space::bitset::ones(candidates.0[word]) {
                points[count % 64] = graph.points[word][bit];
                new_branches |= (branches.0[word] >> bit & 1) << count;
                count += 1;
            }
        }
        let mut narrow = self
            .narrow
            .take()
            .unwrap_or_else(|| Graph::new(self.free.dimension()));
        narrow.fill(self.isa, &points[..count], &self.free, self.functionals);
        let done = self.branch(
            &narrow,
            Mask::first(count),
            Mask([new_branches]),
            room,
            None,
        );
        self.narrow = Some(narrow);
        done
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::all;
    use crate::testing::{brute_extensions, random_sidon, seeded};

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
}
