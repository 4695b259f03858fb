//! A long run as a folder: a plan, and the results that any number of workers add to it.

pub(crate) mod estimate;
pub(crate) mod job;
mod journal;
mod migration;
mod reservations;
pub(crate) mod shard;
mod slurm;
mod work;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use self::job::Job;
use self::journal::Results;
use super::answer::{Answer, Verdict, or_unknown};
use super::certify::{Grounds, Proofs, confirm};
use super::plan::Plan;
use super::planner::classes::classes_between;
use super::worker::Outcome;
use crate::census::canonical::Canonical;
use crate::census::catalogue::Census;
use crate::solve::saving;
use crate::trusted::problem::argument::{Route, Section};
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::space::Point;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{InFile, Result, reject, require};

/// The format version of the results. The plan has its own.
const RESULT_VERSION: u32 = 1;
const PLAN: &str = "plan.json";
const CERTIFICATE: &str = "certificate";

/// A folder that [`plan`](crate::plan) wrote.
#[derive(Debug)]
pub struct Run {
    folder: PathBuf,
    id: String,
    job: Job,
}

/// Where a run stands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Collected {
    /// The answer, which is unknown while cases are missing and none has a set.
    pub answer: Answer,
    /// The number of cases in the plan.
    pub cases: usize,
    /// The names of those that have no result.
    pub missing: Vec<String>,
    /// The time that the finished cases took, added up.
    pub seconds: f64,
    /// The census, if that is what was planned and no case is missing. Until then the answer of
    /// such a run is unknown.
    pub census: Option<Census>,
}

impl Run {
    /// Reads the plan, and refuses one that has been edited.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        let folder = folder.as_ref();
        let (job, id) = Job::load(folder)?;
        Ok(Self {
            folder: folder.into(),
            id,
            job,
        })
    }

    /// What the run is to decide.
    pub fn question(&self) -> &Question {
        &self.job.plan.question
    }

    /// The answer that the results so far give. It is "none" only if every case has a result.
    pub fn collect(&self, control: &Control) -> Result<Collected> {
        let plan = &self.job.plan;
        let records = Results::new(&self.folder, &self.id).all(control)?;
        let names = plan.case_names().iter().map(CaseName::to_string);
        let missing = names.filter(|name| !records.contains_key(name)).collect();
        let seconds = records
            .values()
            .fold(0.0, |sum, record| sum + record.seconds);
        let outcomes = records
            .into_iter()
            .map(|(name, record)| (name, record.outcome));
        let outcomes = outcomes.collect();
        let (answer, mut census) = (plan.conclude(&outcomes)?, None);
        let answer = match answer.verdict {
            Verdict::Unknown => Ok(answer),
            _ if plan.lists_classes => self.check_cases(answer, control).and_then(|answer| {
                census = Some(self.gather_census(&outcomes, control)?);
                Ok(answer)
            }),
            _ if self.job.certified => self.finish_certificate(answer, control),
            Verdict::Exists => Ok(answer),
            _ => self.check_cases(answer, control),
        };
        Ok(Collected {
            answer: or_unknown(answer)?,
            cases: plan.case_names().len(),
            missing,
            seconds,
            census,
        })
    }

    /// The classes that the cases met, and the larger ones that grow from them.
    fn gather_census(
        &self,
        outcomes: &BTreeMap<String, Outcome>,
        control: &Control,
    ) -> Result<Census> {
        let Some(Size { t, n }) = self.question().size() else {
            reject!("the plan lists classes, and has no size");
        };
        let sets = outcomes.values().flat_map(|outcome| &outcome.classes);
        let sets: Vec<Vec<Point>> = sets.cloned().collect();
        Census::grown_from(t, n as usize, &sets, control).in_file(&self.folder)
    }

    fn finish_certificate(&self, answer: Answer, control: &Control) -> Result<Answer> {
        let (certificate, question) = (self.folder.join(CERTIFICATE), self.question());
        if answer.verdict == Verdict::Exists {
            Grounds::Exists(question, answer.witness.clone())
                .write_outline(&certificate, control)?;
        }
        let answer = confirm(&certificate, question, Proofs::Kept, answer, control)?;
        if let Some(path) = &self.job.copy_to
            && saving::require_vacant(path).is_ok()
        {
            saving::copy_folder(&certificate, path)?;
        }
        Ok(answer)
    }

    /// Without proofs, only the list of classes can be checked, and the answer says so.
    fn check_cases(&self, mut answer: Answer, control: &Control) -> Result<Answer> {
        let plan = &self.job.plan;
        answer
            .reason
            .extend(check_classes(plan, control).in_file(&self.folder.join(PLAN))?);
        if !plan.case_names().is_empty() {
            answer
                .reason
                .push("The cases' results are the workers' word, unchecked.".into());
        }
        Ok(answer)
    }
}

/// Checks a stored plan's list of classes against a census computed anew, and says so.
fn check_classes(plan: &Plan, control: &Control) -> Result<Option<String>> {
    // A given census is not computed again. The answer says that it rests on it.
    let size = plan.argument.size(&plan.question);
    let Some(size) = size.filter(|_| plan.given_census.is_none()) else {
        return Ok(None);
    };
    let floors = plan.argument.known_floors();
    let Size { t, n } = size;
    let (t, sizes, listed) = match &plan.argument.route {
        Route::Arithmetic | Route::Whole { .. } => return Ok(None),
        Route::Hyperplane { sections } => (t - 1, floors.section(t, n)..n, sections),
        Route::FourLayers { flats, .. } => (t - 2, floors.flat(t, n)..n, flats),
        Route::Subsets { size, subsets } => (t, *size..size + 1, subsets),
    };
    let due = classes_between(t, sizes.start, sizes.end, control)?;
    let forms = listed
        .par_iter()
        .enumerate()
        .map(|(i, Section { points, .. })| {
            require!(
                sidon_fault(t, points).is_none(),
                "its class {} is no Sidon set in F_2^{t}",
                i + 1
            );
            Ok(Canonical::of(points, control)?.form)
        });
    let mut forms: Vec<Vec<Point>> = forms.collect::<Result<_>>()?;
    forms.sort_unstable();
    if let Some(class) = due.iter().find(|class| forms.binary_search(class).is_err()) {
        reject!("its list of classes lacks {class:?}; plan the run again");
    }
    require!(
        forms.len() == due.len(),
        "it lists {} classes, and there are {}",
        forms.len(),
        due.len()
    );
    Ok(Some(format!(
        "The plan's list of classes agrees with a new census of F_2^{t}."
    )))
}
