//! A worker: it takes the cases that no one has reserved, and then those whose workers have died.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::Run;
use super::job::CERTIFICATE;
use super::journal::{Journal, RESULT_VERSION, Record, Results};
use super::reservations::{Reservation, Reservations};
use crate::solve::driver::cases::Byproduct;
use crate::trusted::problem::case::CaseName;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;
use crate::trusted::support::shard::Shard;

/// How long a worker sleeps between two looks at the cases that others have in hand.
const PAUSE: Duration = Duration::from_millis(200);

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Run {
    /// Runs the shard's cases that have no result yet, and returns how many it finished itself.
    ///
    /// Workers on one folder share its cases. Each returns once all of its shard has a result, so
    /// it waits for a case that another has in hand, and takes that over if the other dies.
    ///
    /// Each result is on the disk at once, so being stopped loses only the cases in hand. If the
    /// plan names an outside solver, this runs that command.
    pub fn work(&self, shard: Shard, control: &Control) -> Result<usize> {
        let reservations = Reservations::of(&self.folder);
        let results = Mutex::new(Results::new(&self.folder, &self.id));
        let due_in = |shard: Shard| -> Result<Vec<CaseName>> {
            let mut results = lock(&results);
            results.catch_up(control)?;
            let cases = shard.of(self.job.derivation.case_names()).copied();
            Ok(cases.filter(|&case| results.lack(case)).collect())
        };
        // The journals are read after the lock is had, since a result is written before it is let go.
        let take_over = |case| {
            let Some(reservation) = reservations.take_over(case) else {
                return Ok(None);
            };
            let mut results = lock(&results);
            results.catch_up(control)?;
            Ok(results.lack(case).then_some(reservation))
        };

        let (mut due, mut finished) = (due_in(shard)?, 0);
        if !due.is_empty() {
            reservations.prepare()?;
            let journal = Mutex::new(Journal::create(&self.folder)?);
            self.run_reserved(&due, |case| reservations.first(case), &journal, control)?;
            let mut has_waited = false;
            loop {
                due = due_in(shard)?;
                let count = due.len();
                if count == 0 {
                    break;
                }
                due.retain(|&case| reservations.take_over(case).is_some());
                if !due.is_empty() {
                    self.run_reserved(&due, take_over, &journal, control)?;
                    continue;
                }
                if !std::mem::replace(&mut has_waited, true) {
                    control.note(format!(
                        "Waiting for the cases that other workers have: {count}."
                    ));
                }
                control.check()?;
                std::thread::sleep(PAUSE);
            }
            finished = lock(&journal).length();
        }
        if due_in(Shard::ALL)?.is_empty() {
            reservations.clear();
        }
        Ok(finished)
    }

    /// Runs those of the cases that `reserve` gives to this worker, and records each.
    fn run_reserved(
        &self,
        cases: &[CaseName],
        reserve: impl Fn(CaseName) -> Result<Option<Reservation>> + Sync,
        journal: &Mutex<Journal>,
        control: &Control,
    ) -> Result<()> {
        let certificate = self.folder.join(CERTIFICATE);
        let byproduct = match self.job.certified {
            true => Byproduct::Lrat(&certificate),
            false => Byproduct::Nothing,
        };
        let record = |name: CaseName, outcome, time: Duration| {
            lock(journal).append(&Record {
                version: RESULT_VERSION,
                plan: self.id.clone(),
                case: name.to_string(),
                seconds: time.as_secs_f64(),
                outcome,
            })
        };
        let derivation = &self.job.derivation;
        derivation.run_cases(cases, byproduct, control, reserve, record)
    }
}
