//! Lemma 12: Sidon sets that a group of affine maps keeps.
//!
//! Such a set is a union of point orbits. Its pairs fall evenly on each orbit of sums, so it is
//! Sidon iff no sum orbit receives more pairs than it has members: an item covered at most once.

use crate::engine::{Visit, first_in_parts};
use crate::trusted::space::Point;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::orbits::Orbits;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

pub(crate) struct OrbitProblem {
    t: u32,
    points: Orbits,
    sums: Orbits,
}

impl OrbitProblem {
    pub(crate) fn new(t: u32, generators: &[AffineMap]) -> Self {
        Self {
            t,
            points: Orbits::of_points(t, generators),
            sums: Orbits::of_sums(t, generators),
        }
    }

    #[inline(always)]
    pub(crate) fn orbit(&self, x: Point) -> &[Point] {
        self.points.members(self.points.of(x))
    }

    /// The first point of x's orbit, which stands for it.
    pub(crate) fn leader(&self, x: Point) -> Point {
        self.orbit(x)[0]
    }

    pub(crate) fn leaders(&self) -> impl Iterator<Item = Point> {
        self.points.iter().map(|orbit| orbit[0])
    }

    /// The leaders of the orbits that are Sidon sets themselves, longest first.
    pub(crate) fn usable(&self) -> Vec<Point> {
        let mut union = Union::new(self);
        let mut fits = |x: &Point| union.add(*x).then(|| union.undo()).is_some();
        let mut leaders: Vec<Point> = self.leaders().filter(|x| fits(x)).collect();
        leaders.sort_by_key(|&x| std::cmp::Reverse(self.orbit(x).len()));
        leaders
    }

    /// Some invariant Sidon set of at least `size` >= 1 points, looked for on all threads.
    pub(crate) fn find(&self, size: usize, control: &Control) -> Result<Option<Vec<Point>>> {
        let usable = self.usable();
        first_in_parts(
            "first orbits",
            usable.len(),
            control,
            |i, control, visit| {
                Union::new(self).extend_by(
                    &usable[i..],
                    &mut { size },
                    &mut Pulse::new(control),
                    visit,
                )
            },
        )
    }
}

/// A Sidon set made of whole orbits, with the sums that it uses.
pub(crate) struct Union<'a> {
    problem: &'a OrbitProblem,
    pub(crate) points: Vec<Point>,
    /// For each sum orbit, the ordered pairs that it can still take: all or none.
    room: Vec<i32>,
}

impl<'a> Union<'a> {
    pub(crate) fn new(problem: &'a OrbitProblem) -> Self {
        let mut room: Vec<i32> = problem
            .sums
            .iter()
            .map(|orbit| 2 * orbit.len() as i32)
            .collect();
        room[0] = 0;
        Self {
            problem,
            points: Vec::new(),
            room,
        }
    }

    /// Adds the orbit that x leads, unless the union would not be Sidon.
    pub(crate) fn add(&mut self, x: Point) -> bool {
        let orbit = self.problem.orbit(x);
        // Lemma 3 (counting): a long orbit has more pairs than there are sums. Its load would
        // overflow.
        if orbit.len() * (orbit.len() - 1) > 2 << self.problem.t {
            return false;
        }
        let fits = self.charge(x, -1);
        if fits {
            self.points.extend_from_slice(orbit);
        } else {
            self.charge(x, 1);
        }
        fits
    }

    /// Takes out the orbit that was added last.
    pub(crate) fn undo(&mut self) {
        if let Some(&last) = self.points.last() {
            let orbit = self.problem.orbit(last);
            self.points.truncate(self.points.len() - orbit.len());
            self.charge(orbit[0], 1);
        }
    }

    pub(crate) fn clear(&mut self) {
        while !self.points.is_empty() {
            self.undo();
        }
    }

    /// Books the ordered pairs that the orbit of x brings, or with `sign` 1 takes them back, and
    /// returns whether all fit. Each pair with x stands for |orbit| by lemma 12, and for as many
    /// again in the other order if it joins two orbits.
    fn charge(&mut self, x: Point, sign: i32) -> bool {
        let orbit = self.problem.orbit(x);
        debug_assert_eq!(x, orbit[0], "an orbit is named by its leader");
        let mut least = 0;
        for (others, ways) in [(&self.points[..], 2), (&orbit[1..], 1)] {
            for y in others {
                let room = &mut self.room[self.problem.sums.of(x ^ y)];
                *room += sign * ways * orbit.len() as i32;
                least = least.min(*room);
            }
        }
        least == 0
    }

    #[inline(always)]
    fn is_free(&self, sum: Point) -> bool {
        self.room[self.problem.sums.of(sum)] > 0
    }

    /// Keeps the points that could each still join alone once the orbit of x has. One goes if its
    /// sum with a new point is in use.
    pub(crate) fn strike(&self, x: Point, candidates: &mut Vec<Point>) {
        for new in self.problem.orbit(x) {
            // No branch on the outcome, which is a coin toss.
            let mut kept = 0;
            for i in 0..candidates.len() {
                let candidate = candidates[i];
                candidates[kept] = candidate;
                kept += usize::from(self.is_free(candidate ^ new));
            }
            candidates.truncate(kept);
        }
    }

    /// Keeps the candidates whose orbits may still join once that of x has, and returns their
    /// points' number. Beyond [`Self::strike`], one goes if a sum within its orbit is in use.
    pub(crate) fn sift(&self, x: Point, candidates: &mut Vec<Point>) -> usize {
        self.strike(x, candidates);
        let mut weight = 0;
        candidates.retain(|&candidate| {
            let orbit = self.problem.orbit(candidate);
            let stays = orbit[1..].iter().all(|y| self.is_free(candidate ^ y));
            weight += if stays { orbit.len() } else { 0 };
            stays
        });
        weight
    }

    /// Visits unions of at least `size` points that add some of the candidates, raising `size` past
    /// each: the last one visited is a largest.
    pub(crate) fn extend(
        &mut self,
        candidates: &[Point],
        size: &mut usize,
        pulse: &mut Pulse,
        visit: &mut Visit,
    ) -> Result<bool> {
        if self.points.len() >= *size {
            *size = self.points.len() + 1;
            if visit(&self.points)? {
                return Ok(true);
            }
        }
        let mut weight: usize = candidates
            .iter()
            .map(|&x| self.problem.orbit(x).len())
            .sum();
        for (i, &x) in candidates.iter().enumerate() {
            // Counting: this candidate and the later ones have `weight` points in all.
            if self.points.len() + weight < *size {
                break;
            }
            if self.extend_by(&candidates[i..], size, pulse, visit)? {
                return Ok(true);
            }
            weight -= self.problem.orbit(x).len();
        }
        Ok(false)
    }

    /// The same, for the unions that hold the first candidate.
    fn extend_by(
        &mut self,
        candidates: &[Point],
        size: &mut usize,
        pulse: &mut Pulse,
        visit: &mut Visit,
    ) -> Result<bool> {
        pulse.beat(candidates.len() + self.points.len())?;
        if !self.add(candidates[0]) {
            return Ok(false);
        }
        let mut later = candidates[1..].to_vec();
        let reach = self.points.len() + self.sift(candidates[0], &mut later);
        // Counting again: `reach` is the size with every candidate that is left.
        let is_ended = if reach < *size {
            Ok(false)
        } else {
            self.extend(&later, size, pulse, visit)
        };
        self.undo();
        is_ended
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::seq::SliceRandom;

    use super::*;
    use crate::trusted::space::sorted;
    use crate::trusted::space::sums::violation;
    use crate::trusted::testing::{random_map, seeded};

    /// The size of the largest Sidon set among all unions of these orbits.
    fn largest_union<'a>(orbits: impl Iterator<Item = &'a [Point]>) -> usize {
        let mut unions = vec![Vec::new()];
        for orbit in orbits {
            let larger = unions.iter().map(|union| [&union[..], orbit].concat());
            unions.extend(larger.filter(|set| violation(set).is_none()).collect_vec());
        }
        unions.iter().map(Vec::len).max().unwrap()
    }

    #[test]
    fn the_largest_invariant_set_is_that_of_a_trial_of_all_unions() {
        let (mut rng, control) = (seeded(19), Control::default());
        let mut sizes = Vec::new();
        for (t, round) in itertools::iproduct!(1..=7, 0..40) {
            let map = random_map(&mut rng, t);
            let generators = [map.power(round % 3 + 1)];
            let orbits = Orbits::of_points(t, &generators);
            if orbits.count() > 40 {
                continue;
            }
            let largest = largest_union(orbits.iter());
            let problem = OrbitProblem::new(t, &generators);
            for size in 1..=largest {
                let found = problem.find(size, &control).unwrap().unwrap();
                assert!(found.len() >= size && violation(&found).is_none());
                assert_eq!(generators[0].image(&found), sorted(found));
            }
            assert_eq!(problem.find(largest + 1, &control), Ok(None));
            sizes.push(largest);
        }
        assert!(sizes.iter().unique().count() > 8, "{sizes:?}");
    }

    /// All orbits give many largest sets, so losing some would not show. A few give one or two.
    #[test]
    fn a_few_orbits_in_any_order_give_their_largest_union() {
        let (mut rng, control) = (seeded(20), Control::default());
        let mut with_several_orbits = 0;
        for (t, order, _) in itertools::iproduct!(5..=8, [2, 3, 4, 5, 7], 0..40) {
            let map = random_map(&mut rng, t);
            if !map.order().is_multiple_of(order) {
                continue;
            }
            let problem = OrbitProblem::new(t, &[map.power(map.order() / order)]);
            let mut leaders = problem.usable();
            leaders.shuffle(&mut rng);
            leaders.truncate(8);
            let mut sizes = vec![0];
            let mut note = |set: &[Point]| {
                assert!(set.iter().any(|&x| leaders.contains(&problem.leader(x))));
                sizes.push(set.len());
                Ok(false)
            };
            Union::new(&problem)
                .extend(&leaders, &mut 1, &mut Pulse::new(&control), &mut note)
                .unwrap();
            assert!(sizes.is_sorted_by(|a, b| a < b), "{sizes:?}");
            let largest = largest_union(leaders.iter().map(|&x| problem.orbit(x)));
            assert_eq!(sizes.last(), Some(&largest), "t = {t}, {map:?}");
            with_several_orbits += usize::from(largest > order as usize);
        }
        assert!(with_several_orbits > 100, "{with_several_orbits}");
    }

    #[test]
    fn an_orbit_whose_pairs_would_overflow_the_count_is_refused() {
        // Multiplying by x modulo the primitive x^16 + x^5 + x^3 + x^2 + 1 cycles all points but 0.
        let images = (1..16).map(|i| 1 << i).chain([0b10_1101]);
        let cycle = AffineMap::from_frame(&[0].into_iter().chain(images).collect_vec());
        let problem = OrbitProblem::new(16, &[cycle]);
        assert_eq!(problem.orbit(1).len(), 65_535);
        assert_eq!(problem.usable(), [0]);
    }
}
