//! Sidon sets of bounded size whose sums of three fill as much of the space as they can.

use rand::Rng;
use rand::seq::SliceRandom;

use super::trial::short_orbits;
use crate::engine::cover::orbits::{OrbitProblem, Union};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::sums::{admissible, two_sums};
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::Result;

/// A maximal set that holds the Sidon set, by adding random points while any fits.
pub(crate) fn completed_at_random(
    t: u32,
    points: &[Point],
    rng: &mut impl Rng,
    control: &Control,
) -> Result<Vec<Point>> {
    let (mut points, mut sums) = (points.to_vec(), two_sums(t, points));
    let mut blocked = admissible(t, &points).complement();
    while let Some(x) = random_outsider(&blocked, rng) {
        control.check()?;
        points.iter().for_each(|y| _ = sums.insert(x ^ y));
        points.push(x);
        // Lemma 9b: x blocks the points that differ from it by a pair sum.
        blocked.add_translate(&sums, x);
    }
    Ok(points)
}

/// The first point outside the set, in a random order of the space.
fn random_outsider(set: &Bitset, rng: &mut impl Rng) -> Option<Point> {
    let size: Point = 1 << set.dimension();
    let shift = rng.random_range(0..size);
    (0..size).map(|x| x ^ shift).find(|&x| !set.contains(x))
}

/// A Sidon set that is a union of orbits.
#[derive(Clone)]
pub(super) struct Filling {
    pub(super) points: Vec<Point>,
    /// How many points of the space could each be added. None can iff the set is maximal.
    pub(super) admissible: usize,
}

/// Builds fillings under one group.
pub(super) struct Filler<'a> {
    problem: &'a OrbitProblem,
    usable: Vec<Point>,
    /// One point of every orbit, usable or not.
    leaders: Vec<Point>,
    union: Union<'a>,
}

impl<'a> Filler<'a> {
    pub(super) fn new(problem: &'a OrbitProblem) -> Self {
        Self {
            problem,
            usable: problem.usable(),
            leaders: problem.leaders().collect(),
            union: Union::new(problem),
        }
    }

    /// A start for [`Self::dive`]: mostly all but a few orbits of the points, and else a new one.
    pub(super) fn start(&self, points: &[Point], rng: &mut impl Rng) -> Vec<Point> {
        let mut kept: Vec<Point> = points.to_vec();
        kept.retain(|&x| self.problem.leader(x) == x);
        kept.shuffle(rng);
        kept.truncate(kept.len().saturating_sub(rng.random_range(1..=3)));
        if kept.is_empty() || rng.random_bool(0.05) {
            return short_orbits(self.problem, &self.usable, rng);
        }
        kept
    }

    fn size_of(&self, leaders: &[Point]) -> usize {
        leaders.iter().map(|&x| self.problem.orbit(x).len()).sum()
    }

    /// Adds the orbits of `start`, then greedily others, up to `most` points. Each is the one of a
    /// sample that leaves the fewest admissible points, or if `keeps_open` the most.
    pub(super) fn dive(
        &mut self,
        start: &[Point],
        most: usize,
        keeps_open: bool,
        pulse: &mut Pulse,
        rng: &mut impl Rng,
    ) -> Result<Filling> {
        self.union.clear();
        let mut open = self.leaders.clone();
        for &x in start {
            pulse.beat(open.len())?;
            if self.add(x, most) {
                self.union.strike(x, &mut open);
            }
        }
        let width = 1 << rng.random_range(0..7);
        let (mut candidates, mut rest) = (Vec::new(), Vec::new());
        loop {
            pulse.beat(open.len() + 1)?;
            candidates.clone_from(&open);
            let (mut leading, mut sampled) = (None::<(i64, Point)>, 0);
            while sampled < width && !candidates.is_empty() {
                let x = candidates.swap_remove(rng.random_range(0..candidates.len()));
                pulse.beat(self.union.points.len() + 1)?;
                if !self.add(x, most) {
                    continue;
                }
                pulse.beat(open.len())?;
                rest.clone_from(&open);
                self.union.strike(x, &mut rest);
                self.union.undo();
                let left = self.size_of(&rest) as i64;
                leading = leading.max(Some((if keeps_open { left } else { -left }, x)));
                sampled += 1;
            }
            let Some((_, x)) = leading else {
                return Ok(Filling {
                    points: self.union.points.clone(),
                    admissible: self.size_of(&open),
                });
            };
            self.union.add(x);
            self.union.strike(x, &mut open);
        }
    }

    fn add(&mut self, x: Point, most: usize) -> bool {
        self.union.points.len() + self.problem.orbit(x).len() <= most && self.union.add(x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::algebra::subsets::is_maximal;
    use crate::trusted::space::sums::sidon_fault;
    use crate::trusted::testing::{random_map, seeded};

    #[test]
    fn fillings_count_their_admissible_points_and_completions_have_none() {
        let (mut rng, control) = (seeded(21), Control::default());
        for (t, power) in itertools::iproduct!(1..=8, 1..12) {
            let problem = OrbitProblem::new(t, &[random_map(&mut rng, t).power(power)]);
            let (mut filler, most) = (Filler::new(&problem), power as usize + 3);
            let (start, mut pulse) = (filler.start(&[], &mut rng), Pulse::new(&control));
            let filling = filler.dive(&start, most, power % 2 == 0, &mut pulse, &mut rng);
            let Filling {
                points,
                admissible: count,
            } = filling.unwrap();
            assert!(points.len() <= most && sidon_fault(t, &points).is_none());
            assert_eq!(count, admissible(t, &points).len());
            let whole = completed_at_random(t, &points, &mut rng, &control).unwrap();
            assert!(whole.starts_with(&points) && sidon_fault(t, &whole).is_none());
            assert!(is_maximal(t, &whole));
        }
    }
}
