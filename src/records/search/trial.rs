//! One bounded attempt at one group: greedy dives, each ending in an exhaustive search.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::engine::cover::orbits::{OrbitProblem, Union};
use crate::trusted::space::Point;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Error, Result};

/// A dive searches exhaustively once this few orbits are left.
const EXHAUSTIVE_CANDIDATES: usize = 40;

pub(super) struct Trial<'a> {
    problem: &'a OrbitProblem,
    usable: Vec<Point>,
    union: Union<'a>,
    control: &'a Control,
    /// Hears of each set that is larger than `best`.
    offer: &'a dyn Fn(&[Point]) -> Result<()>,
    pub(super) best: Vec<Point>,
}

/// Whether a search came to its end. Running out of steps or time is routine here.
pub(super) fn ended(search: Result<()>) -> Result<bool> {
    match search {
        Err(Error::Unfinished(_)) => Ok(false),
        other => other.map(|()| true),
    }
}

/// Up to three of the shorter orbits, which a dive would otherwise leave no room for.
pub(super) fn short_orbits(
    problem: &OrbitProblem,
    usable: &[Point],
    rng: &mut impl Rng,
) -> Vec<Point> {
    let lengths: Vec<_> = usable
        .chunk_by(|&a, &b| problem.orbit(a).len() == problem.orbit(b).len())
        .skip(1)
        .collect();
    (0..rng.random_range(0..4))
        .filter_map(|_| lengths.choose(rng)?.choose(rng).copied())
        .collect()
}

impl<'a> Trial<'a> {
    pub(super) fn new(
        problem: &'a OrbitProblem,
        best: Vec<Point>,
        control: &'a Control,
        offer: &'a dyn Fn(&[Point]) -> Result<()>,
    ) -> Self {
        Self {
            problem,
            usable: problem.usable(),
            union: Union::new(problem),
            control,
            offer,
            best,
        }
    }

    /// Spends the budget, and returns whether `best` is then known to be a largest set.
    /// With `local`, each dive starts from most of the best set.
    pub(super) fn run(&mut self, budget: u64, local: bool, rng: &mut impl Rng) -> Result<bool> {
        let (usable, least) = (self.usable.clone(), self.best.len() + 1);
        if ended(self.finish(
            &usable,
            least,
            &mut Pulse::with_budget(self.control, budget / 8),
        ))? {
            return Ok(true);
        }
        let mut pulse = Pulse::with_budget(self.control, budget);
        loop {
            let start = if local || rng.random_bool(0.2) {
                self.part_of_best(rng)
            } else {
                short_orbits(self.problem, &self.usable, rng)
            };
            let dived = self.dive(&start, &mut pulse, rng);
            self.union.clear();
            if !ended(dived)? {
                return Ok(false);
            }
        }
    }

    fn part_of_best(&self, rng: &mut impl Rng) -> Vec<Point> {
        let share = rng.random_range(0.4..0.9);
        let leaders = self
            .best
            .iter()
            .copied()
            .filter(|&x| self.problem.leader(x) == x);
        leaders.filter(|_| rng.random_bool(share)).collect()
    }

    fn dive(&mut self, start: &[Point], pulse: &mut Pulse, rng: &mut impl Rng) -> Result<()> {
        let mut candidates = self.usable.clone();
        pulse.beat(candidates.len() + 1)?;
        for &x in start {
            if self.union.add(x) {
                pulse.beat(candidates.len())?;
                self.union.sift(x, &mut candidates);
            }
        }
        let width = 1 << rng.random_range(0..5);
        while candidates.len() > EXHAUSTIVE_CANDIDATES {
            // Of a few orbits, take the one that leaves the most points in play.
            let mut leading: Option<(usize, Point, Vec<Point>)> = None;
            for _ in 0..if self.union.points.is_empty() {
                1
            } else {
                width.min(candidates.len())
            } {
                pulse.beat(candidates.len())?;
                let place = rng.random_range(0..candidates.len());
                let x = candidates[place];
                if !self.union.add(x) {
                    candidates.swap_remove(place);
                    continue;
                }
                let mut rest = candidates.clone();
                let length = self.problem.orbit(x).len();
                let merit = (length << 32) + self.union.sift(x, &mut rest);
                self.union.undo();
                if leading.as_ref().is_none_or(|(most, ..)| merit > *most) {
                    leading = Some((merit, x, rest));
                }
            }
            if let Some((_, x, rest)) = leading {
                self.union.add(x);
                candidates = rest;
            }
        }
        candidates.shuffle(rng);
        // A set as large as the best replaces it, so that the search drifts along a plateau.
        self.finish(&candidates, self.best.len(), pulse)
    }

    fn finish(&mut self, candidates: &[Point], mut least: usize, pulse: &mut Pulse) -> Result<()> {
        let keep = &mut |set: &[Point]| {
            if set.len() > self.best.len() {
                (self.offer)(set)?;
            }
            self.best = set.to_vec();
            Ok(false)
        };
        self.union
            .extend(candidates, &mut least, pulse, keep)
            .map(|_| ())
    }
}
