//! A long run as a folder: a plan, and the results that any number of workers add to it.

pub(crate) mod estimate;
mod journal;
mod slurm;

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use self::journal::{Journal, Record};
use crate::control::Control;
use crate::error::{InFile, Result, refuse};
use crate::files::{self, NewFolder};
use crate::solve::answer::{Answer, Verdict};
use crate::solve::certify;
use crate::solve::engine::Trace;
use crate::solve::planner::Plan;
use crate::stored;
use crate::verify::Proofs;

const VERSION: u32 = 1;
const PLAN: &str = "plan.json";
const CERTIFICATE: &str = "certificate";
pub(crate) use slurm::{SCRIPT, array_tasks};

/// The cases whose number is `index` modulo `count`: neighbours cost alike, so shards do too.
#[derive(Clone, Copy)]
pub(crate) struct Shard {
    index: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        match text
            .split_once('/')
            .map(|(index, count)| (index.parse::<usize>(), count.parse::<usize>()))
        {
            // Counting from 0 or from 1 both cover every case.
            Some((Ok(index), Ok(count))) if count > 0 && index <= count => Ok(Self {
                index: index % count,
                count,
            }),
            _ => Err("expected I/N with N >= 1 and I from 0 to N - 1, or from 1 to N".into()),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<'a> {
    version: u32,
    /// The SHA-256 digest of `job` as written.
    id: String,
    #[serde(borrow)]
    job: &'a RawValue,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Job {
    pub(crate) plan: Plan,
    pub(crate) certified: bool,
    /// Where the finished certificate is copied to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) copy_to: Option<PathBuf>,
}

pub(crate) struct Run {
    folder: PathBuf,
    id: String,
    pub(crate) job: Job,
}

/// Where a run stands.
pub(crate) struct Collected {
    pub(crate) answer: Answer,
    pub(crate) cases: usize,
    pub(crate) missing: Vec<String>,
    /// The time that the finished cases took, added up.
    pub(crate) seconds: f64,
}

impl Job {
    pub(crate) fn write(&self, folder: NewFolder, shards: usize, control: &Control) -> Result<()> {
        let job = RawValue::from_string(stored::pretty(self)?)?;
        let stored = Stored {
            version: VERSION,
            id: journal::digest(job.get().as_bytes()),
            job: &job,
        };
        files::write_bytes(
            &folder.partial().join(PLAN),
            serde_json::to_string(&stored)? + "\n",
        )?;
        slurm::write(&folder, shards)?;
        if self.certified {
            let certificate = folder.partial().join(CERTIFICATE);
            std::fs::create_dir(&certificate).in_file(&certificate)?;
            certify::write_outline(
                &certificate,
                &self.plan.question,
                None,
                Some(&self.plan),
                control,
            )?;
        }
        folder.finish()
    }
}

impl Run {
    pub(crate) fn open(folder: &Path) -> Result<Self> {
        let path = folder.join(PLAN);
        let read = || {
            let json = stored::read_all(stored::open(&path)?)?;
            let Stored { id, job, .. } = stored::parse("run", VERSION, &json)?;
            if id != journal::digest(job.get().as_bytes()) {
                refuse!("it has changed since it was planned");
            }
            let job: Job = serde_json::from_str(job.get())?;
            job.plan.question.validate()?;
            job.plan.argument.check(&job.plan.question)?;
            Ok(Self {
                folder: folder.into(),
                id,
                job,
            })
        };
        read().in_file(&path)
    }

    /// Runs the shard's cases that have no result yet, and returns how many it finished.
    pub(crate) fn work(&self, shard: Option<Shard>, control: &Control) -> Result<usize> {
        let Shard { index, count } = shard.unwrap_or(Shard { index: 0, count: 1 });
        let done = journal::read(&self.folder, &self.id, control)?;
        if done.values().any(|record| record.outcome.witness.is_some()) {
            return Ok(0);
        }
        let certificate = self.folder.join(CERTIFICATE);
        let trace = if self.job.certified {
            Trace::Lrat(&certificate)
        } else {
            Trace::Nothing
        };
        let journal = Mutex::new((Journal::create(&self.folder)?, 0));
        let wanted =
            |number: usize, name: &str| number % count == index && !done.contains_key(name);
        self.job
            .plan
            .run_cases(wanted, trace, control, |name, outcome, time| {
                let record = Record {
                    version: VERSION,
                    plan: self.id.clone(),
                    case: name.into(),
                    seconds: time.as_secs_f64(),
                    outcome,
                };
                let (journal, finished) =
                    &mut *journal.lock().unwrap_or_else(PoisonError::into_inner);
                journal.append(&record).map(|()| *finished += 1)
            })?;
        Ok(journal
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
            .1)
    }

    pub(crate) fn collect(&self, control: &Control) -> Result<Collected> {
        let (plan, records) = (
            &self.job.plan,
            journal::read(&self.folder, &self.id, control)?,
        );
        let names: Vec<String> = plan.cases().map(|(name, _)| name).collect();
        let (cases, seconds) = (
            names.len(),
            records
                .values()
                .fold(0.0, |sum, record| sum + record.seconds),
        );
        let missing = names
            .into_iter()
            .filter(|name| !records.contains_key(name))
            .collect();
        let mut answer = plan.conclude(
            &records
                .into_iter()
                .map(|(name, record)| (name, record.outcome))
                .collect(),
        )?;
        if self.job.certified && answer.verdict != Verdict::Unknown {
            let certificate = self.folder.join(CERTIFICATE);
            if answer.verdict == Verdict::Exists {
                certify::write_outline(
                    &certificate,
                    &plan.question,
                    Some(answer.witness.clone()),
                    None,
                    control,
                )?;
            }
            let confirmed = certify::confirm(
                &certificate,
                &plan.question,
                Proofs::Kept,
                &mut answer,
                control,
            );
            let copy_to = self
                .job
                .copy_to
                .as_ref()
                .filter(|path| confirmed.is_ok() && files::require_vacant(path).is_ok());
            copy_to
                .map(|path| files::copy_folder(&certificate, path))
                .transpose()?;
            answer = crate::solve::or_unknown(confirmed.map(|()| answer))?;
        } else if matches!(answer.verdict, Verdict::None | Verdict::NoneWithGroup) {
            let checked = plan.check_classes(control).in_file(&self.folder.join(PLAN));
            let caveat =
                (cases > 0).then(|| "The cases' results are the workers' word, unchecked.".into());
            answer = crate::solve::or_unknown(checked.map(|line| {
                answer.reason.extend(line.into_iter().chain(caveat));
                answer
            }))?;
        }
        Ok(Collected {
            answer,
            cases,
            missing,
            seconds,
        })
    }
}
