//! A long run as a folder: a plan, and the results that any number of workers add to it.

pub(crate) mod estimate;
mod job;
mod journal;
pub(crate) mod plan;
pub(super) mod released;
mod reservations;
mod slurm;
mod work;

use std::path::{Path, PathBuf};

use itertools::Itertools;
use rayon::prelude::*;

use self::job::{CERTIFICATE, Job, PLAN, STATE};
use self::journal::Results;
use super::answer::{Answer, Evidence, Verdict, or_unknown};
use super::certificate_files::Grounds;
use super::certify::{Proofs, confirm, verify_and_note_costs};
use super::saving::NewFolder;
use super::{certify_census, driver, saving};
use crate::census::canonical::Canonical;
use crate::census::catalogue::Census;
use crate::trusted::problem::argument::{Argument, Assumption, ChainClaim, Link, Step};
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::split::Part;
use crate::trusted::space::Point;
use crate::trusted::space::sums::sidon_fault;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{InFile, Result, reject, require};
use crate::trusted::verify::Certificate;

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
        let (job, id) = released::load(folder)?;
        Ok(Self {
            folder: folder.into(),
            id,
            job,
        })
    }

    /// What the run is to decide.
    pub fn question(&self) -> &Question {
        &self.job.derivation.question
    }

    /// The answer that the results so far give. It is "none" only if every case has a result.
    pub fn collect(&self, control: &Control) -> Result<Collected> {
        let derivation = &self.job.derivation;
        let records = Results::new(&self.folder, &self.id).all(control)?;
        let names = derivation.case_names().iter().map(CaseName::to_string);
        let missing = names.filter(|name| !records.contains_key(name)).collect();
        let seconds = records
            .values()
            .fold(0.0, |sum, record| sum + record.seconds);
        let outcomes = records
            .into_iter()
            .map(|(name, record)| (name, record.outcome));
        let outcomes = outcomes.collect();
        let (answer, mut census) = (derivation.conclude(&outcomes)?, None);
        let answer = match (answer.verdict, &derivation.argument.last().claim) {
            (Verdict::Unknown, _) => Ok(answer),
            (_, &ChainClaim::Census(Size { t, n })) => {
                let checked = match self.job.certified {
                    true => Ok(answer),
                    false => self.check_cases(answer, control),
                };
                checked.and_then(|mut answer| {
                    let classes = derivation.list(&outcomes, control).in_file(&self.folder)?;
                    let listed = Census::whole(t, n as usize, classes);
                    if self.job.certified {
                        self.certify_census(&listed, &mut answer, control)?;
                    }
                    census = Some(listed);
                    Ok(answer)
                })
            }
            _ if self.job.certified => self.finish_certificate(answer, control),
            (Verdict::Exists, _) => Ok(answer),
            _ => self.check_cases(answer, control),
        };
        Ok(Collected {
            answer: or_unknown(answer)?,
            cases: derivation.case_names().len(),
            missing,
            seconds,
            census,
        })
    }

    fn finish_certificate(&self, answer: Answer, control: &Control) -> Result<Answer> {
        let (certificate, question) = (self.folder.join(CERTIFICATE), self.question());
        if answer.verdict == Verdict::Exists {
            Grounds::Exists(question, answer.witness.clone())
                .write_outline(&certificate, control)?;
        }
        let proofs = Proofs::KeptInRun(&self.folder.join(STATE));
        let answer = confirm(&certificate, question, proofs, answer, control)?;
        self.copy_certificate().map(|()| answer)
    }

    /// The certificate is written once. Its verification keeps a state, so that it resumes.
    fn certify_census(
        &self,
        census: &Census,
        answer: &mut Answer,
        control: &Control,
    ) -> Result<()> {
        let [folder, state] = [CERTIFICATE, STATE].map(|name| self.folder.join(name));
        if !folder.exists() {
            let (new, given) = (NewFolder::create(&folder)?, Some(census.clone()));
            certify_census::write(
                census.t,
                census.scope.min_size,
                given,
                new.partial(),
                control,
            )?;
            new.finish()?;
        }
        let certificate = Certificate::open(&folder, control)?;
        let verified = verify_and_note_costs(&certificate, Some(&state), control)?;
        require!(
            certificate.question() == self.question()
                && verified.classes.as_ref() == Some(&census.classes),
            "the certificate holds another claim"
        );
        if answer.verdict == Verdict::None {
            answer.evidence = Some(Evidence::Certificate);
        }
        answer.reason = verified.steps;
        answer.reason.push(verified.theorem);
        self.copy_certificate()
    }

    fn copy_certificate(&self) -> Result<()> {
        match &self.job.copy_to {
            Some(path) if saving::require_vacant(path).is_ok() => {
                saving::copy_folder(&self.folder.join(CERTIFICATE), path)
            }
            _ => Ok(()),
        }
    }

    /// Without proofs, only the list of classes can be checked, and the answer says so.
    fn check_cases(&self, mut answer: Answer, control: &Control) -> Result<Answer> {
        let derivation = &self.job.derivation;
        answer
            .reason
            .extend(check_parts(&derivation.argument, control).in_file(&self.folder.join(PLAN))?);
        if !derivation.case_names().is_empty() {
            answer
                .reason
                .push("The cases' results are the workers' word, unchecked.".into());
        }
        Ok(answer)
    }
}

/// Derives anew the census that the plan only assumes, checks its parts against it, and says so.
/// A given census cannot be derived. The answer says that it rests on it.
fn check_parts(argument: &Argument, control: &Control) -> Result<Option<String>> {
    let is_planned = |census: &&Link| census.step == Step::Assumed(Assumption::Planned);
    let (Some(census), Step::Split(split)) =
        (argument.premise().filter(is_planned), &argument.open().step)
    else {
        return Ok(None);
    };
    let (Size { t, n }, open) = (census.size(), argument.open());
    let sizes = split.cut.part_sizes(open.size(), &argument.floors);
    let classes = driver::representatives(t, n as usize, control)?;
    let sets = classes.into_iter().rev().map(|class| class.points);
    let due = sets
        .filter(|set| sizes.contains(&(set.len() as u64)))
        .collect_vec();
    let forms = split
        .parts
        .par_iter()
        .enumerate()
        .map(|(i, Part { points, .. })| {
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
