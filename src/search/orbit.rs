//! The orbit problem: Sidon sets that a group of affine maps keeps.
//!
//! Such a set is a union of point orbits. Its pairs fall evenly on each orbit of sums, so it is
//! Sidon iff no sum orbit receives more pairs than it has members: an item covered at most once.

use super::Visit;
use crate::control::{Control, Pulse};
use crate::error::Result;
use crate::space::Point;
use crate::space::affine::AffineMap;
use crate::space::orbits::Orbits;

pub(crate) struct OrbitProblem {
    points: Orbits,
    sums: Orbits,
}

impl OrbitProblem {
    pub(crate) fn new(t: u32, generators: &[AffineMap]) -> Self {
        Self {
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

    /// The leaders of the orbits that are Sidon sets themselves, longest first.
    pub(crate) fn usable(&self) -> Vec<Point> {
        let mut union = Union::new(self);
        let mut fits = |x: &Point| union.add(*x).then(|| union.undo()).is_some();
        let mut leaders: Vec<Point> = self
            .points
            .iter()
            .map(|orbit| orbit[0])
            .filter(|x| fits(x))
            .collect();
        leaders.sort_by_key(|&x| std::cmp::Reverse(self.orbit(x).len()));
        leaders
    }

    /// Some invariant Sidon set of at least `size` >= 1 points, looked for on all threads.
    pub(crate) fn find(&self, size: usize, control: &Control) -> Result<Option<Vec<Point>>> {
        let usable = self.usable();
        super::first_in_parts(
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
        // A long orbit has more pairs than there are sums, and its load would overflow.
        if orbit.len() * (orbit.len() - 1) > 2 * self.problem.sums.points() {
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

    /// Books the ordered pairs that the orbit of x brings: each pair with x stands for |orbit|.
    fn charge(&mut self, x: Point, sign: i32) -> bool {
        let orbit = self.problem.orbit(x);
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

    /// Keeps the candidates that may still join once the orbit of x has, and returns their points'
    /// number. One goes if its sum with a new point, or with a point of its own orbit, is in use.
    pub(crate) fn sift(&self, x: Point, candidates: &mut Vec<Point>) -> usize {
        let is_free = |sum: Point| self.room[self.problem.sums.of(sum)] > 0;
        for new in self.problem.orbit(x) {
            // No branch on the outcome, which is a coin toss.
            let mut kept = 0;
            for i in 0..candidates.len() {
                let candidate = candidates[i];
                candidates[kept] = candidate;
                kept += usize::from(is_free(candidate ^ new));
            }
            candidates.truncate(kept);
        }
        let mut weight = 0;
        candidates.retain(|&candidate| {
            let orbit = self.problem.orbit(candidate);
            let stays = orbit[1..].iter().all(|y| is_free(candidate ^ y));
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
        let done = if reach < *size {
            Ok(false)
        } else {
            self.extend(&later, size, pulse, visit)
        };
        self.undo();
        done
    }
}
