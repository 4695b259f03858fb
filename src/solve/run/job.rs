//! Planning a run, and the `plan.json` that holds it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::estimate::{RunEstimate, estimate};
use super::{CERTIFICATE, PLAN, journal, migration, slurm};
use crate::io::input::Input;
use crate::solve::certify::Grounds;
use crate::solve::plan::Plan;
use crate::solve::planner;
use crate::solve::saving;
use crate::solve::saving::NewFolder;
use crate::solve::settings::Settings;
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{InFile, Result, refuse};
use crate::trusted::support::stored;

/// The format version of a plan. Later versions only add to 2: censuses in 3, and maximal sets and
/// subsets in 4.
const VERSION: u32 = 4;

/// How a run folder is laid out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunSettings {
    /// How many shards the Slurm script makes; 8 by default.
    pub shards: usize,
    /// How long to sample cases for the estimate; 3 seconds by default, and zero for none.
    pub sample: Duration,
    /// Keep proofs, so that the run folder's `certificate` becomes one.
    pub certified: bool,
    /// A new folder to which [`Run::collect`](crate::Run::collect) copies that certificate.
    pub copy_to: Option<PathBuf>,
    /// The program that the Slurm script calls; by default the `sidon` on the path.
    pub program: PathBuf,
}

impl Default for RunSettings {
    fn default() -> Self {
        Self {
            shards: 8,
            sample: Duration::from_secs(3),
            certified: false,
            copy_to: None,
            program: "sidon".into(),
        }
    }
}

/// What [`plan`] has written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Planned {
    /// The number of cases.
    pub cases: usize,
    /// The shards in the Slurm script, which are no more than the cases.
    pub shards: usize,
    /// The tasks in its job array.
    pub tasks: usize,
    /// What the run will cost, if cases were sampled.
    pub estimate: Option<RunEstimate>,
}

/// Writes the question's cases to a new folder, for any number of workers to [`Run`](crate::Run).
///
/// ```
/// use sidon::{Control, Question, Run, RunSettings, Settings, Shard, Verdict};
///
/// let scratch = tempfile::tempdir()?;
/// let (folder, control) = (scratch.path().join("run"), Control::default());
/// let (question, layout) = (Question::set(9, 25), RunSettings::default());
/// sidon::plan(&question, &Settings::default(), &folder, &layout, &control)?;
/// let run = Run::open(&folder)?;
/// run.work(Shard::new(1, 2)?, &control)?;
/// assert_eq!(run.collect(&control)?.answer.verdict, Verdict::Unknown);
/// run.work(Shard::ALL, &control)?;
/// assert_eq!(run.collect(&control)?.answer.verdict, Verdict::None);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn plan(
    question: &Question,
    settings: &Settings,
    folder: impl AsRef<Path>,
    run: &RunSettings,
    control: &Control,
) -> Result<Planned> {
    question.validate()?;
    let certified = run.certified || run.copy_to.is_some();
    let settings = Settings {
        certified,
        ..settings.clone()
    };
    run.copy_to
        .as_deref()
        .map(saving::require_vacant)
        .transpose()?;
    let copy_to = run
        .copy_to
        .as_deref()
        .map(std::path::absolute)
        .transpose()?;
    let folder = NewFolder::create(folder.as_ref())?;
    let job = Job {
        plan: planner::make_plan(question, &settings, control)?,
        certified,
        copy_to,
    };
    lay_out(&job, folder, run, control)
}

/// Writes the census of F_2^`t` from `min_size` points as a run, with a case for each flat.
///
/// [`Run::collect`](crate::Run::collect) gives the census once every case has a result.
///
/// ```
/// use sidon::{Control, Run, RunSettings, Shard};
///
/// let scratch = tempfile::tempdir()?;
/// let (folder, control) = (scratch.path().join("run"), Control::default());
/// sidon::plan_census(8, 17, &folder, &RunSettings::default(), &control)?;
/// let run = Run::open(&folder)?;
/// run.work(Shard::ALL, &control)?;
/// assert_eq!(run.collect(&control)?.census.unwrap().classes.len(), 2);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn plan_census(
    t: u32,
    min_size: usize,
    folder: impl AsRef<Path>,
    run: &RunSettings,
    control: &Control,
) -> Result<Planned> {
    if run.certified || run.copy_to.is_some() {
        refuse!("--proof cannot serve here: a census has no certificate");
    }
    let folder = NewFolder::create(folder.as_ref())?;
    let job = Job {
        plan: planner::for_census(t, min_size as u64, control)?,
        certified: false,
        copy_to: None,
    };
    lay_out(&job, folder, run, control)
}

fn lay_out(job: &Job, folder: NewFolder, run: &RunSettings, control: &Control) -> Result<Planned> {
    let plan = &job.plan;
    let cases = plan.case_names().len();
    let estimate = (!run.sample.is_zero())
        .then(|| estimate(plan, run.sample, control))
        .transpose()?;
    let shards = run.shards.clamp(1, cases.max(1));
    job.store(folder.partial())?;
    slurm::write(&folder, shards, &run.program)?;
    if job.certified {
        let certificate = folder.partial().join(CERTIFICATE);
        std::fs::create_dir(&certificate).in_file(&certificate)?;
        Grounds::None(&job.plan).write_outline(&certificate, control)?;
    }
    folder.finish()?;
    Ok(Planned {
        cases,
        shards,
        tasks: slurm::array_tasks(shards),
        estimate,
    })
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredJob<'a> {
    version: u32,
    /// The SHA-256 digest of `job` as written.
    id: String,
    #[serde(borrow)]
    job: &'a RawValue,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Job {
    pub(super) plan: Plan,
    pub(super) certified: bool,
    /// Where the finished certificate is copied to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) copy_to: Option<PathBuf>,
}

impl Job {
    fn store(&self, folder: &Path) -> Result<()> {
        let job = RawValue::from_string(saving::pretty_json(self)?)?;
        let stored = StoredJob {
            version: VERSION,
            id: journal::digest(job.get().as_bytes()),
            job: &job,
        };
        saving::write_bytes(&folder.join(PLAN), serde_json::to_string(&stored)? + "\n")
    }

    /// The job in a folder, with its id. Its question and argument are checked.
    pub(super) fn load(folder: &Path) -> Result<(Self, String)> {
        Input::open(folder.join(PLAN))?.parse(|json| {
            let StoredJob { version, id, job } = stored::parse("run", VERSION, json)?;
            if id != journal::digest(job.get().as_bytes()) {
                refuse!("it has changed since it was planned");
            }
            let job: Self = match version {
                1 => migration::from_version_1(job.get())?,
                _ => serde_json::from_str(job.get())?,
            };
            job.plan.question.validate()?;
            job.plan.validate()?;
            job.plan
                .argument
                .check(&job.plan.question, &Control::default())?;
            Ok((job, id))
        })
    }
}
