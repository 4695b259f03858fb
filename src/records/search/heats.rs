//! The search with prescribed symmetry.
//!
//! Groups enter in heats. After each round the better part of a heat goes on with a larger budget
//! (successive halving), and the winners' sets are reworked under a subgroup or none.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use super::findings::Exhausted;
use super::groups::{Group, Groups};
use super::state::Search;
use super::trial::Trial;
use crate::engine::cover::orbits::OrbitProblem;
use crate::trusted::space::Point;
use crate::trusted::support::error::Result;

/// The groups in the smallest heat.
const ENTRANTS: usize = 64;
/// One in this many goes on to the next round, with this many times the budget.
pub(super) const CUT: usize = 4;

/// Every second heat is twice as large and runs longer, every fourth again, and so on.
pub(super) fn entrants_in_heat(number: u32) -> usize {
    ENTRANTS << number.trailing_zeros().min(8)
}

/// A group in a heat.
#[derive(Clone)]
pub(super) struct Entrant {
    pub(super) group: Group,
    pub(super) best: Vec<Point>,
    pub(super) exhausted: bool,
}

impl Search<'_> {
    pub(super) fn by_groups(&self, start: Option<Entrant>, rng: &mut impl Rng) -> Result<()> {
        match &self.goal.group {
            Some(generators) => self.stay_with(Group::given(generators), start, rng),
            None if self.goes_on() => self.roam(start, rng),
            None => Ok(()),
        }
    }

    /// A first trial costs a few times what listing the orbits does.
    pub(super) fn first_budget(&self) -> u64 {
        8 << self.goal.t
    }

    fn stay_with(&self, group: Group, start: Option<Entrant>, rng: &mut impl Rng) -> Result<()> {
        let best = start.map(|start| start.best).unwrap_or_default();
        let entrant = |_| Entrant {
            group: group.clone(),
            best: best.clone(),
            exhausted: false,
        };
        let mut heat: Vec<_> = (0..rayon::current_num_threads()).map(entrant).collect();
        let mut budget = self.first_budget();
        self.findings().tried = 1;
        for _ in 0..self.goal.heats.map_or(u32::MAX, |heats| 4 * heats) {
            if !self.goes_on() || heat.iter().any(|entrant| entrant.exhausted) {
                break;
            }
            self.round(&mut heat, budget, false, rng)?;
            budget = budget.saturating_mul(2);
        }
        heat.retain(|entrant| entrant.exhausted);
        heat.iter()
            .take(1)
            .for_each(|entrant| self.record_exhausted(entrant));
        Ok(())
    }

    fn roam(&self, start: Option<Entrant>, rng: &mut impl Rng) -> Result<()> {
        let mut groups = Groups::new(self.goal.t);
        let progress = self.control.progress("heats", 0);
        for number in 1..=self.goal.heats.unwrap_or(u32::MAX) {
            let entrants = entrants_in_heat(number);
            let record = self.record();
            let fresh = (0..entrants).map_while(|_| groups.next(record, &self.control, rng));
            let mut heat: Vec<_> = fresh
                .map(|group| Entrant {
                    group,
                    best: Vec::new(),
                    exhausted: false,
                })
                .collect();
            self.findings().tried += heat.len() as u64;
            let (mut budget, mut winners) = (self.first_budget(), Vec::new());
            while !heat.is_empty() {
                self.round(&mut heat, budget, false, rng)?;
                heat.sort_by_key(|entrant| std::cmp::Reverse(entrant.best.len()));
                let going_on = heat.len() / CUT;
                let (ended, open): (Vec<_>, Vec<_>) =
                    heat.into_iter().partition(|entrant| entrant.exhausted);
                ended
                    .iter()
                    .for_each(|entrant| self.record_exhausted(entrant));
                heat = open;
                winners.extend(
                    ended
                        .into_iter()
                        .chain(heat.drain(going_on.min(heat.len())..)),
                );
                budget *= CUT as u64;
            }
            winners.sort_by_key(|entrant| std::cmp::Reverse(entrant.best.len()));
            // A larger group keeps no set that an exhausted one does not.
            winners
                .iter()
                .filter(|entrant| !entrant.exhausted)
                .for_each(|entrant| groups.report(&entrant.group, entrant.best.len(), rng));
            let loosen = |entrant: Entrant| Entrant {
                group: entrant.group.subgroup(rng),
                exhausted: false,
                ..entrant
            };
            let mut reworked: Vec<_> = winners
                .into_iter()
                .take(entrants / 16)
                .chain(std::iter::repeat_n(start.clone(), entrants / 16).flatten())
                .map(loosen)
                .collect();
            self.round(&mut reworked, 4 * self.first_budget(), true, rng)?;
            if !self.goes_on() {
                break;
            }
            progress.step();
        }
        Ok(())
    }

    /// One trial for each entrant.
    fn round(
        &self,
        heat: &mut [Entrant],
        budget: u64,
        local: bool,
        rng: &mut impl Rng,
    ) -> Result<()> {
        self.each_entrant(heat, rng, |entrant, rng| {
            let problem = OrbitProblem::new(self.goal.t, &entrant.group.generators);
            let offer = |points: &[Point]| self.offer(points, &entrant.group, None);
            let best = std::mem::take(&mut entrant.best);
            let mut trial = Trial::new(&problem, best, &self.control, &offer);
            entrant.exhausted = trial.run(budget, local, rng)?;
            entrant.best = trial.best;
            Ok(())
        })
    }

    /// Runs them on all threads. Each has its own generator, so threads change no result.
    pub(super) fn each_entrant<E: Send>(
        &self,
        heat: &mut [E],
        rng: &mut impl Rng,
        run: impl Fn(&mut E, &mut Pcg64Mcg) -> Result<()> + Sync,
    ) -> Result<()> {
        let seed: u64 = rng.random();
        let entrants = heat.iter_mut().zip(0..).par_bridge();
        entrants.try_for_each(|(entrant, place)| match self.goes_on() {
            true => run(
                entrant,
                &mut Pcg64Mcg::seed_from_u64(seed.wrapping_add(place)),
            ),
            false => Ok(()),
        })
    }

    fn record_exhausted(&self, entrant: &Entrant) {
        let Some(order) = entrant.group.listed_order else {
            return;
        };
        // A listed group is named after its order.
        let kinds = &mut self.findings().exhausted;
        let place = kinds
            .binary_search_by_key(&order, |kind| kind.order)
            .unwrap_or_else(|place| {
                let name = entrant.group.name.clone();
                kinds.insert(
                    place,
                    Exhausted {
                        name,
                        groups: 0,
                        largest: 0,
                        order,
                    },
                );
                place
            });
        kinds[place].groups += 1;
        kinds[place].largest = kinds[place].largest.max(entrant.best.len());
    }
}
