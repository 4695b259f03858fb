//! A plan: a question with its cases and who takes them, run on all threads.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::answer::Answer;
use super::planner::given::GivenCensus;
use super::settings::Worker;
use super::worker::{Byproduct, Outcome};
use crate::census::classes::FULL_DIMENSION;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::argument::{Argument, Route};
use crate::trusted::problem::case::{Case, CaseName};
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plan {
    pub(crate) question: Question,
    pub(crate) worker: Worker,
    pub(crate) style: Style,
    pub(crate) argument: Argument,
    /// Whether each case goes on to its end, and lists the classes that it meets.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) lists_classes: bool,
    /// The census that the sections were taken from, if it was not computed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) given_census: Option<GivenCensus>,
    /// Listed once, on first use: a stored plan has to be checked before it has any.
    #[serde(skip)]
    names: OnceLock<Vec<CaseName>>,
}

impl Argument {
    /// The route alone, with no floor before it.
    pub(crate) fn by(route: Route) -> Self {
        Self {
            floors: Vec::new(),
            exclusions: Vec::new(),
            route,
            is_version_1: false,
        }
    }
}

impl Plan {
    pub(super) fn new(
        question: &Question,
        worker: Worker,
        style: Style,
        argument: Argument,
    ) -> Self {
        Self {
            question: question.clone(),
            worker,
            style,
            argument,
            lists_classes: false,
            given_census: None,
            names: OnceLock::new(),
        }
    }

    /// Refuses fields that no planner combines: files can hold anything.
    pub(crate) fn validate(&self) -> Result<()> {
        let Argument { floors, route, .. } = &self.argument;
        let is_census = self.question.is_plain()
            && self
                .question
                .size()
                .is_some_and(|size| size.t <= FULL_DIMENSION + 2)
            && floors.is_empty()
            && matches!(route, Route::FourLayers { .. } | Route::Arithmetic);
        if self.lists_classes && !is_census {
            refuse!("it lists classes, and is no plan of a census");
        }
        if self.given_census.is_some() && !matches!(route, Route::Hyperplane { .. }) {
            refuse!("it names a given census, and has no sections");
        }
        Ok(())
    }

    pub(crate) fn case_names(&self) -> &[CaseName] {
        self.names
            .get_or_init(|| self.argument.case_names(&self.question))
    }

    pub(crate) fn case(&self, name: CaseName) -> Case {
        self.argument.case(&self.question, name)
    }

    /// Runs all the cases, or as many as it takes to find a set.
    pub(super) fn run(&self, byproduct: Byproduct, control: &Control) -> Result<Answer> {
        let outcomes = Mutex::new(BTreeMap::new());
        let take_all = |_| Ok(Some(()));
        self.run_cases(
            self.case_names(),
            byproduct,
            control,
            take_all,
            |name, outcome, _| {
                let mut outcomes = outcomes.lock().unwrap_or_else(PoisonError::into_inner);
                outcomes.insert(name.to_string(), outcome);
                Ok(())
            },
        )?;
        self.conclude(
            &outcomes
                .into_inner()
                .unwrap_or_else(PoisonError::into_inner),
        )
    }

    /// Runs these cases until one has a set, and hands each outcome to `record` with its time.
    /// A case that fails or is cut short has no outcome. One that `claim` does not give is passed
    /// over, and a claim is held until its case is recorded.
    pub(crate) fn run_cases<Claim>(
        &self,
        names: &[CaseName],
        byproduct: Byproduct,
        control: &Control,
        claim: impl Fn(CaseName) -> Result<Option<Claim>> + Sync,
        record: impl Fn(CaseName, Outcome, Duration) -> Result<()> + Sync,
    ) -> Result<()> {
        let progress = control.progress("cases", names.len());
        // A lone case shows its own progress.
        let within_case = if names.len() == 1 {
            control.clone()
        } else {
            control.silent()
        };
        let (within_case, stop) = within_case.with_switch();
        let has_set = |name| {
            let Some(_claim) = claim(name)? else {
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
