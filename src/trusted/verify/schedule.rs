//! Going through the cases of a certificate on all threads: those of one shard, and not yet done.

use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;

use super::cases::OpenCases;
use super::equivalence::Listed;
use super::files::Files;
use super::manifest::{Manifest, ReplayHints};
use super::state::{Finished, State};
use crate::trusted::problem::case::CaseName;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result};
use crate::trusted::support::shard::{Shard, spread};

/// One case, of any link.
struct Task<'a> {
    cases: &'a OpenCases<'a>,
    name: CaseName,
    label: String,
}

/// All the cases have passed.
pub(crate) struct Passed {
    pub(crate) finished: Finished,
    /// How many of them on the word of the state.
    pub(super) recorded: usize,
}

/// All the cases of a certificate.
pub(super) struct Schedule<'a> {
    files: &'a Files,
    manifest: &'a Manifest,
    links: &'a [&'a OpenCases<'a>],
    tasks: Vec<Task<'a>>,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(files: &'a Files, manifest: &'a Manifest, links: &'a [&OpenCases]) -> Self {
        let mut tasks = Vec::new();
        for &cases in links {
            let labelled = cases.names.iter().map(|&name| (name, cases.label(name)));
            tasks.extend(labelled.map(|(name, label)| Task { cases, name, label }));
        }
        Self {
            files,
            manifest,
            links,
            tasks,
        }
    }

    /// Checks the shard's cases that the state does not have, and records them there. It is
    /// unfinished unless every case has then passed.
    pub(super) fn check(
        &self,
        state: Option<&Path>,
        shard: Shard,
        control: &Control,
    ) -> Result<Passed> {
        let (tasks, open_state) = (&self.tasks, |folder| self.state_in(folder, control));
        let (state, mut finished) = (state.map(open_state).transpose()?, Finished::new());
        if let Some(state) = &state {
            state.read(&mut finished, control)?;
        }
        let is_due = |task: &&Task| !finished.contains_key(&task.label);
        let due = spread(shard.of(tasks).filter(is_due).collect());
        finished.extend(self.run(&due, state.as_ref(), control)?);
        // Other processes may have finished the rest by now.
        if let Some(state) = &state {
            state.read(&mut finished, control)?;
        }
        let has_passed = |task: &&Task| finished.contains_key(&task.label);
        let (passed, all) = (tasks.iter().filter(has_passed).count(), tasks.len());
        if passed < all {
            return Err(Error::Unfinished(format!(
                "{passed} of {all} cases have passed, and the claim holds only once all have"
            )));
        }
        let recorded = all - due.len();
        Ok(Passed { finished, recorded })
    }

    /// A finished case depends on the manifest and on the listed sets, so a state is bound to those
    /// as they are in memory. It is also bound to the formulas and proofs. All else is checked on
    /// every call.
    fn state_in(&self, folder: &Path, control: &Control) -> Result<State> {
        let lists = self
            .links
            .iter()
            .map(|cases| cases.listed.as_ref().map(Listed::sets));
        let mut in_memory = serde_json::to_vec(&lists.collect::<Vec<_>>())?;
        in_memory.extend(&self.manifest.json);
        let of_case = |task: &Task| ["cnf", "lrat"].map(|kind| format!("{}.{kind}", task.label));
        let names = self.tasks.iter().flat_map(of_case);
        State::open(folder, &in_memory, self.files, names, control)
    }

    /// Checks these cases, up to the first that fails.
    fn run(&self, tasks: &[&Task], state: Option<&State>, control: &Control) -> Result<Finished> {
        let has_replay = tasks.iter().any(|it| it.cases.replayed(it.name).is_some());
        let (stage, hints) = match has_replay {
            true => ("replay", ReplayHints::read(self.files)?),
            false => ("proofs", ReplayHints::default()),
        };
        // A hint can hold any number, and the sum must not overflow.
        let cost = |task: &Task| {
            hints
                .costs
                .get(&task.label)
                .map_or(1, |&it| it.min(1 << 40))
        };
        let in_all = tasks.iter().map(|task| cost(task)).sum();
        let progress = control.progress_by_cost(stage, tasks.len(), in_all);
        let (within_case, stop) = control.with_switch();
        let (finished, failure) = (Mutex::new(Finished::new()), OnceLock::new());
        let check = |task: &Task| {
            let Task { cases, name, label } = task;
            let work = cases.check(*name, self.manifest.style, &hints, &within_case)?;
            state.map(|state| state.record(label, work)).transpose()?;
            progress.step_of(cost(task));
            let mut finished = finished.lock().unwrap_or_else(PoisonError::into_inner);
            finished.insert(label.clone(), work);
            Ok(())
        };
        _ = tasks.iter().par_bridge().try_for_each(|task| {
            // Kept before the switch is set, so that no case which that cuts short can be first.
            check(task).map_err(|error: Error| {
                _ = failure.set(error);
                stop.store(true, Relaxed);
            })
        });
        match failure.into_inner() {
            Some(error) => Err(error),
            None => Ok(finished
                .into_inner()
                .unwrap_or_else(PoisonError::into_inner)),
        }
    }
}
