//! The search for small maximal sets, with prescribed symmetry.
//!
//! Each group gets one point fewer than the best set has, and looks for the union of orbits that
//! leaves the fewest admissible points. One that leaves none is the new best. Groups enter in heats,
//! as they do for large sets.

use rand::Rng;

use super::filling::{Filler, Filling, completed_at_random};
use super::goal::Start;
use super::groups::{Group, Groups};
use super::heats::{CUT, entrants_in_heat};
use super::state::Search;
use super::trial::ended;
use crate::code::algebra::subsets::is_maximal;
use crate::engine::cover::orbits::OrbitProblem;
use crate::trusted::bounds::{least_maximal, trivial};
use crate::trusted::space::Point;
use crate::trusted::support::control::Pulse;
use crate::trusted::support::error::Result;

/// A group in a heat, with its best union so far.
#[derive(Clone)]
struct Entrant {
    group: Group,
    best: Filling,
}

impl Search<'_> {
    pub(super) fn for_smallest(&self, rng: &mut impl Rng) -> Result<()> {
        let start = match &self.goal.start {
            Start::Set(points) => points.clone(),
            _ => Vec::new(),
        };
        let given = self.goal.group.as_deref().map(Group::given);
        let group = given.clone().unwrap_or_else(|| Group::trivial(self.goal.t));
        if is_maximal(self.goal.t, &start) {
            self.offer(&start, &group, Some("the given set".into()))?;
        }
        self.complete(&start, rng)?;
        let first = Entrant {
            best: Filling {
                points: start,
                ..self.entrant(group.clone()).best
            },
            group,
        };
        match given {
            Some(_) => self.fill_under_one_group(first, rng),
            None => self.fill_under_any_group(&first, rng),
        }
    }

    fn entrant(&self, group: Group) -> Entrant {
        let best = Filling {
            points: Vec::new(),
            admissible: 1 << self.goal.t,
        };
        Entrant { group, best }
    }

    /// The most points that a set can have and still be of use.
    fn most_points(&self) -> usize {
        match (self.goal.size.filter(|_| self.goal.exactly), self.record()) {
            (Some(size), _) => size,
            (None, 0) => trivial(self.goal.t) as usize,
            (None, record) => record - 1,
        }
    }

    /// How far the filling is from being of use. Less is better.
    fn distance_from_goal(&self, Filling { points, admissible }: &Filling) -> usize {
        let most = self.most_points();
        match self.goal.exactly {
            _ if points.len() > most => 1 << self.goal.t,
            true => admissible + (most - points.len()),
            false => *admissible,
        }
    }

    /// Offers a maximal set that holds the points, unless a given group would have to keep it.
    fn complete(&self, points: &[Point], rng: &mut impl Rng) -> Result<()> {
        if self.goal.group.is_some() {
            return Ok(());
        }
        let (t, control) = (self.goal.t, &self.control);
        let offer = |set: Vec<Point>| self.offer(&set, &Group::trivial(t), None);
        ended(completed_at_random(t, points, rng, control).and_then(offer)).map(drop)
    }

    fn fill_under_one_group(&self, first: Entrant, rng: &mut impl Rng) -> Result<()> {
        let mut heat = vec![first; rayon::current_num_threads()];
        self.findings().tried = 1;
        while self.goes_on() {
            self.filling_round(&mut heat, 64 * self.first_budget(), rng)?;
        }
        Ok(())
    }

    fn fill_under_any_group(&self, first: &Entrant, rng: &mut impl Rng) -> Result<()> {
        let (t, progress) = (self.goal.t, self.control.progress("heats", 0));
        let (mut groups, too_few) = (Groups::new(t), least_maximal(t) as usize - 1);
        for number in (1..=self.goal.heats.unwrap_or(u32::MAX)).take_while(|_| self.goes_on()) {
            let fresh = (0..entrants_in_heat(number))
                .map_while(|_| groups.next(too_few, &self.control, rng));
            let mut heat: Vec<_> = fresh.map(|group| self.entrant(group)).collect();
            self.findings().tried += heat.len() as u64;
            heat.push(first.clone());
            let mut budget = self.first_budget();
            while !heat.is_empty() {
                self.filling_round(&mut heat, budget, rng)?;
                heat.sort_by_cached_key(|entrant| self.distance_from_goal(&entrant.best));
                for Entrant { group, best } in heat.drain(heat.len() / CUT..) {
                    groups.report(&group, (1 << t) - best.admissible, rng);
                }
                budget *= CUT as u64;
            }
            progress.step();
        }
        Ok(())
    }

    /// Each entrant rebuilds parts of its union until the budget is spent.
    fn filling_round(&self, heat: &mut [Entrant], budget: u64, rng: &mut impl Rng) -> Result<()> {
        self.each_entrant(heat, rng, |Entrant { group, best }, rng| {
            let problem = OrbitProblem::new(self.goal.t, &group.generators);
            let mut filler = Filler::new(&problem);
            let mut pulse = Pulse::with_budget(&self.control, budget);
            let mut rebuild = || {
                let start = filler.start(&best.points, rng);
                // A maximal set of a given size may have to be larger than most are.
                let keeps_open = self.goal.exactly && best.admissible == 0;
                let filling =
                    filler.dive(&start, self.most_points(), keeps_open, &mut pulse, rng)?;
                if filling.admissible == 0 {
                    self.offer(&filling.points, group, None)?;
                }
                // One that is as good replaces the best, so that the search drifts along a plateau.
                if self.distance_from_goal(&filling) <= self.distance_from_goal(best) {
                    *best = filling;
                }
                Ok(())
            };
            while ended(rebuild())? {}
            self.complete(&best.points, rng)
        })
    }
}
