//! From a question to its answer: plan the cases, run them on all threads, conclude.

pub(crate) mod answer;
pub(crate) mod certify;
pub(crate) mod engine;
pub(crate) mod maximum;
pub(crate) mod options;
pub(crate) mod planner;
mod witness;

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use self::answer::Answer;
use self::engine::{Outcome, Trace};
use self::options::{Engine, Options};
use self::planner::Plan;
use self::witness::Found;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::question::{Question, Size};

impl Plan {
    /// Runs the wanted cases until one has a set, and hands each outcome to `record`.
    pub(crate) fn run_cases(
        &self,
        wanted: impl Fn(usize, &str) -> bool + Sync,
        trace: Trace,
        control: &Control,
        record: impl Fn(&str, Outcome, std::time::Duration) -> Result<()> + Sync,
    ) -> Result<()> {
        let cases = || {
            self.cases()
                .enumerate()
                .filter(|(index, (name, _))| wanted(*index, name))
                .map(|(_, case)| case)
        };
        let count = cases().count();
        let progress = control.progress("cases", count);
        // A lone case shows its own progress.
        let (control, stop) = if count == 1 {
            control.clone()
        } else {
            control.silent()
        }
        .with_switch();
        let first_error = std::sync::OnceLock::new();
        _ = cases().par_bridge().try_for_each(|(name, case)| {
            let start = std::time::Instant::now();
            let has_set = self
                .run_case(&name, &case, trace, &control)
                .and_then(|outcome| {
                    let has_set = outcome.witness.is_some();
                    record(&name, outcome, start.elapsed()).map(|()| has_set)
                });
            if has_set == Ok(false) {
                progress.step();
                return Some(());
            }
            // Set before the switch, so that the cases which the switch cuts short cannot come first.
            first_error.get_or_init(|| has_set.map(drop));
            stop.store(true, Relaxed);
            None
        });
        first_error.into_inner().unwrap_or(Ok(()))
    }

    fn run(&self, trace: Trace, control: &Control) -> Result<Answer> {
        let outcomes = Mutex::new(BTreeMap::new());
        self.run_cases(
            |_, _| true,
            trace,
            control,
            |name, outcome, _| {
                outcomes
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .insert(name.into(), outcome);
                Ok(())
            },
        )?;
        self.conclude(
            &outcomes
                .into_inner()
                .unwrap_or_else(PoisonError::into_inner),
        )
    }
}

fn found(question: &Question, Found { points, method }: Found) -> Result<Answer> {
    Answer::exists(question, Some(points), format!("Found by {method}."))
}

/// The answer with the plan behind it, if any. Being stopped is an error here.
fn decide(
    question: &Question,
    options: &Options,
    trace: Trace,
    control: &Control,
) -> Result<(Answer, Option<Plan>)> {
    question.validate()?;
    options.worker()?;
    let open = question
        .size()
        .filter(|_| !planner::is_arithmetic(question, options));
    if let Some(size @ Size { t, n }) = open {
        if options.engine == Engine::Bounds
            && (n > u64::from(t) + 1 || t > limits::SET_DIMENSION || !question.is_plain())
        {
            return Err(Error::Unfinished(
                planner::out_of_reach(options).to_string(),
            ));
        }
        limits::set_dimension(t.into())?;
        if (options.is_auto() || options.engine == Engine::Bounds)
            && let Some(set) = witness::quick(question, size, control)?
        {
            return Ok((found(question, set)?, None));
        }
    }
    if let Some(plan) = planner::plan(question, options, control)? {
        return Ok((plan.run(trace, control)?, Some(plan)));
    }
    let Some(size) = open.filter(|_| options.is_auto()) else {
        return Err(planner::out_of_reach(options));
    };
    // A certificate can still hold a witness, but its refusal must not keep the user waiting.
    let heats = if options.certified {
        Some(u32::from(size.t > 11) * 8)
    } else {
        None
    };
    if heats.is_none() {
        control.note(
            "No exhaustive route is in reach, so this is a hunt for a set; it ends at --timeout or Ctrl-C.",
        );
    }
    let set = witness::by_hunt(question, size, heats, control)?
        .ok_or_else(|| planner::out_of_reach(options))?;
    Ok((found(question, set)?, None))
}

/// Turns being stopped into the answer "unknown".
pub(crate) fn or_unknown(answer: Result<Answer>) -> Result<Answer> {
    match answer {
        Err(Error::Unfinished(cause)) => Ok(Answer::unknown(cause)),
        other => other,
    }
}

pub(crate) fn solve(
    question: &Question,
    options: &Options,
    trace: Trace,
    control: &Control,
) -> Result<Answer> {
    or_unknown(decide(question, options, trace, control).map(|(answer, _)| answer))
}
