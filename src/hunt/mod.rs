//! The hunt for large sets with prescribed symmetry. It uses no stored set and no construction.
//!
//! Groups enter in heats. After each round the better part of a heat goes on with a larger budget
//! (successive halving), and the winners' sets are reworked under a subgroup or none.

mod cyclic;
mod groups;
mod normaliser;
mod trial;

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use self::groups::{Group, Groups};
use self::trial::Trial;
use crate::control::Control;
use crate::error::{Result, require};
use crate::search::orbit::OrbitProblem;
use crate::space::affine::AffineMap;
use crate::space::sums::sidon_fault;
use crate::space::{Point, sorted};

/// The groups in the smallest heat.
const ENTRANTS: usize = 64;
/// One in this many goes on to the next round, with this many times the budget.
const CUT: usize = 4;

pub(crate) struct Goal<'a> {
    pub(crate) t: u32,
    /// Stop at a set of this many points.
    pub(crate) size: Option<usize>,
    pub(crate) seed: u64,
    /// Search under this group alone.
    pub(crate) group: Option<&'a [AffineMap]>,
    /// Stop after this many heats: a limit that repeats, as time does not.
    pub(crate) heats: Option<u32>,
}

/// A checked set, with a group that keeps it.
#[derive(Clone, Default)]
pub(crate) struct Find {
    pub(crate) points: Vec<Point>,
    pub(crate) generators: Vec<AffineMap>,
    pub(crate) group: String,
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) best: Find,
    pub(crate) tried: u64,
    /// By name: how many groups were searched to the end, and the largest set under any of them.
    pub(crate) exhausted: BTreeMap<(u64, String), (u64, usize)>,
}

/// A group in a heat.
struct Entrant {
    group: Group,
    best: Vec<Point>,
    exhausted: bool,
}

struct Hunt<'a> {
    goal: &'a Goal<'a>,
    control: Control,
    stop: &'a AtomicBool,
    outcome: Mutex<Outcome>,
    on_best: &'a (dyn Fn(&Find) -> Result<()> + Sync),
}

/// Hunts until the goal's size is reached or `control` stops it, which is no error here.
pub(crate) fn hunt(
    goal: &Goal,
    control: &Control,
    on_best: &(dyn Fn(&Find) -> Result<()> + Sync),
) -> Result<Outcome> {
    let (control, stop) = control.with_switch();
    let hunt = Hunt {
        goal,
        control,
        stop: &stop,
        outcome: Mutex::default(),
        on_best,
    };
    let mut rng = Pcg64Mcg::seed_from_u64(goal.seed);
    match goal.group {
        Some(generators) => hunt.stay_with(Group::given(generators), &mut rng)?,
        None => hunt.roam(&mut rng)?,
    }
    Ok(hunt
        .outcome
        .into_inner()
        .unwrap_or_else(|poisoned| poisoned.into_inner()))
}

impl Hunt<'_> {
    fn outcome(&self) -> std::sync::MutexGuard<'_, Outcome> {
        self.outcome
            .lock()
            .unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    fn goes_on(&self) -> bool {
        self.control.check().is_ok()
    }

    /// A first trial costs a few times what listing the orbits does.
    fn first_budget(&self) -> u64 {
        8 << self.goal.t
    }

    fn stay_with(&self, group: Group, rng: &mut impl Rng) -> Result<()> {
        let entrant = |_| Entrant {
            group: group.clone(),
            best: Vec::new(),
            exhausted: false,
        };
        let mut heat: Vec<_> = (0..rayon::current_num_threads()).map(entrant).collect();
        let mut budget = self.first_budget();
        self.outcome().tried = 1;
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

    fn roam(&self, rng: &mut impl Rng) -> Result<()> {
        let mut groups = Groups::new(self.goal.t);
        let progress = self.control.progress("heats", 0);
        for number in 1..=self.goal.heats.unwrap_or(u32::MAX) {
            // Every second heat is twice as large and runs longer, every fourth again, and so on.
            let entrants = ENTRANTS << number.trailing_zeros().min(8);
            let record = self.outcome().best.points.len();
            let fresh = (0..entrants).map_while(|_| groups.next(record, &self.control, rng));
            let mut heat: Vec<_> = fresh
                .map(|group| Entrant {
                    group,
                    best: Vec::new(),
                    exhausted: false,
                })
                .collect();
            self.outcome().tried += heat.len() as u64;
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

    /// One trial for each entrant. Each has its own generator, so threads change no result.
    fn round(
        &self,
        heat: &mut [Entrant],
        budget: u64,
        local: bool,
        rng: &mut impl Rng,
    ) -> Result<()> {
        let seed: u64 = rng.random();
        heat.iter_mut()
            .zip(0..)
            .par_bridge()
            .try_for_each(|(entrant, place)| {
                if !self.goes_on() {
                    return Ok(());
                }
                let mut rng = Pcg64Mcg::seed_from_u64(seed.wrapping_add(place));
                let problem = OrbitProblem::new(self.goal.t, &entrant.group.generators);
                let offer = |points: &[Point]| self.offer(points, &entrant.group);
                let mut trial = Trial::new(
                    &problem,
                    std::mem::take(&mut entrant.best),
                    &self.control,
                    &offer,
                );
                entrant.exhausted = trial.run(budget, local, &mut rng)?;
                entrant.best = trial.best;
                Ok(())
            })
    }

    fn offer(&self, points: &[Point], group: &Group) -> Result<()> {
        let mut outcome = self.outcome();
        if points.len() <= outcome.best.points.len() {
            return Ok(());
        }
        let points = sorted(points.to_vec());
        let kept = group
            .generators
            .iter()
            .all(|map| map.image(&points) == points);
        require!(
            kept && sidon_fault(self.goal.t, &points).is_none(),
            "the hunt made a set that fails its check"
        );
        self.stop.fetch_or(
            self.goal.size.is_some_and(|size| points.len() >= size),
            Relaxed,
        );
        outcome.best = Find {
            points,
            generators: group.generators.clone(),
            group: group.name.clone(),
        };
        (self.on_best)(&outcome.best)
    }

    fn record_exhausted(&self, entrant: &Entrant) {
        if let Some(order) = entrant.group.listed_order {
            let mut outcome = self.outcome();
            let (count, largest) = outcome
                .exhausted
                .entry((order, entrant.group.name.clone()))
                .or_default();
            (*count, *largest) = (*count + 1, entrant.best.len().max(*largest));
        }
    }
}
