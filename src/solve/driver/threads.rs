//! The open cases, on all threads.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::cases::{Byproduct, Outcome, Outcomes};
use super::derivation::Derivation;
use crate::trusted::problem::case::CaseName;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::support::shard::spread;

impl Derivation {
    /// Runs all the cases, or as many as it takes to find a set.
    pub(super) fn run_all(&self, byproduct: Byproduct, control: &Control) -> Result<Outcomes> {
        let mut names = self.case_names().to_vec();
        if self.cases_list_classes() {
            // None ends the run early, so the order is free.
            names = spread(names);
        }
        let outcomes = Mutex::new(Outcomes::new());
        let record = |name: CaseName, outcome, _| {
            let mut outcomes = outcomes.lock().unwrap_or_else(PoisonError::into_inner);
            outcomes.insert(name.to_string(), outcome);
            Ok(())
        };
        self.run_cases(&names, byproduct, control, |_| Ok(Some(())), record)?;
        Ok(outcomes
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner))
    }

    /// Runs these cases until one has a set, and hands each outcome to `record` with its time.
    /// A case that fails or is cut short has no outcome. One that `reserve` does not give is
    /// passed over, and a reservation is held until its case is recorded.
    pub(crate) fn run_cases<Reservation>(
        &self,
        names: &[CaseName],
        byproduct: Byproduct,
        control: &Control,
        reserve: impl Fn(CaseName) -> Result<Option<Reservation>> + Sync,
        record: impl Fn(CaseName, Outcome, Duration) -> Result<()> + Sync,
    ) -> Result<()> {
        if names.is_empty() {
            return Ok(());
        }
        let progress = control.progress("cases", names.len());
        // A lone case shows its own progress.
        let within_case = if names.len() == 1 {
            control.clone()
        } else {
            control.silent()
        };
        let (within_case, stop) = within_case.with_switch();
        let has_set = |name| {
            let Some(_reservation) = reserve(name)? else {
                return Ok(false);
            };
            let start = Instant::now();
            let outcome = self.run_case(name, byproduct, &within_case)?;
            let has_set = outcome.witness.is_some();
            record(name, outcome, start.elapsed()).map(|()| has_set)
        };
        let ending = OnceLock::new();
        _ = names.iter().par_bridge().try_for_each(|&name| {
            let result = has_set(name);
            if result == Ok(false) {
                progress.step();
                return Some(());
            }
            // Set before the switch, so that the cases which the switch cuts short cannot be first.
            ending.get_or_init(|| result.map(drop));
            stop.store(true, Relaxed);
            None
        });
        ending.into_inner().unwrap_or(Ok(()))
    }
}
