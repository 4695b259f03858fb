//! The search through APN functions, for odd t: sections of graphs, and second layers on them.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use super::findings::SboxSummary;
use super::state::Search;
use crate::code::sbox::Sbox;
use crate::records::apn::families::{known, section_size};
use crate::records::apn::{Function, second_layer};
use crate::trusted::support::control::Pulse;
use crate::trusted::support::error::{Error, Result};

/// The subspaces that a known function gets at first. Each later round has four times as many.
const FIRST_BUDGET: u64 = 1 << 12;
const ENDLESS: u64 = u64::MAX;
/// From this many bits one function can take seconds, so its search is cut up for the threads.
const LEAST_SHARED: u32 = 10;
const SHARDS: u64 = 64;

/// How the attempt on one function ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Attempt {
    NotApn,
    NotQuadratic,
    Unfinished,
    /// It gives no set larger than the best.
    Exhausted,
}

impl Search<'_> {
    /// Tries each of the user's functions to the end.
    pub(super) fn try_sboxes(&self, rng: &mut impl Rng) -> Result<SboxSummary> {
        let function = |(sbox, number): (&Sbox, usize)| Function {
            name: format!("S-box {number}"),
            sbox: sbox.clone(),
        };
        let functions: Vec<Function> = self.goal.sboxes.iter().zip(1..).map(function).collect();
        let attempts = self.attempt_all("S-boxes", &functions, ENDLESS, rng)?;
        let count = |kind| attempts.iter().filter(|it| it.1 == kind).count();
        Ok(SboxSummary {
            tried: attempts.len(),
            not_apn: count(Attempt::NotApn),
            not_quadratic: count(Attempt::NotQuadratic),
            unfinished: count(Attempt::Unfinished),
            largest: self.record(),
        })
    }

    /// Goes through the known functions in ever longer rounds, until all are exhausted.
    pub(super) fn try_families(&self, rng: &mut impl Rng) -> Result<()> {
        let sizes = [self.goal.t / 2, self.goal.t / 2 + 1].into_iter();
        let sizes = sizes.filter(|&bits| bits >= 1 && self.goes_on());
        let (mut open, mut budget) = (sizes.flat_map(known).collect::<Vec<_>>(), FIRST_BUDGET);
        while !open.is_empty() {
            let attempts = self.attempt_all("APN functions", &open, budget, rng)?;
            let unfinished = attempts.iter().filter(|it| it.1 == Attempt::Unfinished);
            open = unfinished.map(|it| open[it.0].clone()).collect();
            budget = budget.saturating_mul(4);
        }
        Ok(())
    }

    /// The place and the outcome of each attempt that began before the search was stopped.
    fn attempt_all(
        &self,
        label: &str,
        functions: &[Function],
        budget: u64,
        rng: &mut impl Rng,
    ) -> Result<Vec<(usize, Attempt)>> {
        let progress = self.control.progress(label, functions.len());
        let seed: u64 = rng.random();
        let places = (0..functions.len()).take_while(|_| self.goes_on());
        let attempts = places.par_bridge().map(|place| {
            let mut rng = Pcg64Mcg::seed_from_u64(seed.wrapping_add(place as u64));
            let attempt = self.attempt(&functions[place], budget, &mut rng)?;
            progress.step();
            Ok((place, attempt))
        });
        let mut attempts = attempts.collect::<Result<Vec<_>>>()?;
        attempts.sort_by_key(|attempt| attempt.0);
        Ok(attempts)
    }

    fn attempt(&self, function: &Function, budget: u64, rng: &mut impl Rng) -> Result<Attempt> {
        let Function { name, sbox } = function;
        let (bits, normals) = (sbox.bits(), sbox.ortho_derivative());
        if normals.is_none() && !sbox.is_apn() {
            return Ok(Attempt::NotApn);
        }
        if 2 * bits > self.goal.t {
            if normals.is_none_or(|normals| section_size(&normals) > self.record()) {
                let recipe = format!("a largest hyperplane section of the graph of {name}");
                self.offer_built(recipe, &sbox.best_section())?;
            }
            return Ok(Attempt::Exhausted);
        }
        let Some(normals) = normals else {
            return Ok(Attempt::NotQuadratic);
        };
        loop {
            let lead = (self.record() + 1).saturating_sub(1 << bits);
            let dimension = lead.next_power_of_two().ilog2();
            let pulse = &Pulse::with_budget(&self.control, budget);
            let shards = if budget == ENDLESS && bits >= LEAST_SHARED {
                SHARDS
            } else {
                1
            };
            match second_layer::find(&normals, dimension, shards, pulse, rng) {
                Ok(Some(layer)) => {
                    let (recipe, points) = layer.on(function);
                    self.offer_built(recipe, &points)?;
                }
                Ok(None) => return Ok(Attempt::Exhausted),
                Err(Error::Unfinished(_)) => return Ok(Attempt::Unfinished),
                Err(error) => return Err(error),
            }
        }
    }
}
