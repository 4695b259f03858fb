//! Planning a run: its folder, with the job, a Slurm script and an estimate.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::estimate::{RunEstimate, estimate};
use super::job::{CERTIFICATE, Job};
use super::{released, slurm};
use crate::solve::certificate_files::Grounds;
use crate::solve::planner::reach;
use crate::solve::saving::NewFolder;
use crate::solve::settings::{Engine, Settings, Split};
use crate::solve::{driver, saving};
use crate::trusted::problem::argument::ChainClaim;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{InFile, Result, refuse};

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

impl RunSettings {
    /// Whether a certificate is wanted, and where its copy goes.
    fn proof(&self) -> Result<(bool, Option<PathBuf>)> {
        let Some(path) = &self.copy_to else {
            return Ok((self.certified, None));
        };
        saving::require_vacant(path)?;
        Ok((true, Some(std::path::absolute(path)?)))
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
    let (certified, copy_to) = run.proof()?;
    let settings = Settings {
        certified,
        ..settings.clone()
    };
    let folder = NewFolder::create(folder.as_ref())?;
    let job = Job {
        derivation: driver::refutation(question, &settings, control)?,
        certified,
        copy_to,
    };
    lay_out(&job, folder, run, control)
}

/// Writes the census of F_2^`t` from `min_size` points as a run, with a case for each flat.
///
/// [`Run::collect`](crate::Run::collect) gives the census once every case has a result. If a
/// certificate is asked for, it then writes and verifies that, and resumes if it is stopped.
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
    let (certified, copy_to) = run.proof()?;
    let folder = NewFolder::create(folder.as_ref())?;
    let n = min_size as u64;
    if !(4..=reach::FOUR_LAYERS).contains(&t) || n <= u64::from(t) + 1 {
        refuse!(
            "a census is planned for t from 4 to {}, and a --min-size above t + 1; `sidon \
             classify` lists every size for t <= {}",
            reach::FOUR_LAYERS,
            reach::WHOLE_CENSUS
        );
    }
    let settings = Settings {
        engine: Engine::Cover,
        split: Split::FourLayers,
        ..Settings::default()
    };
    let job = Job {
        derivation: driver::census(Size { t, n }, &settings, control)?,
        certified,
        copy_to,
    };
    lay_out(&job, folder, run, control)
}

fn lay_out(job: &Job, folder: NewFolder, run: &RunSettings, control: &Control) -> Result<Planned> {
    let derivation = &job.derivation;
    let cases = derivation.case_names().len();
    let estimate = (!run.sample.is_zero())
        .then(|| estimate(derivation, run.sample, control))
        .transpose()?;
    let shards = run.shards.clamp(1, cases.max(1));
    released::store(job, folder.partial())?;
    slurm::write(&folder, shards, &run.program)?;
    // The certificate of a census needs its classes, and is written when those are collected.
    if job.certified && matches!(derivation.argument.last().claim, ChainClaim::None(_)) {
        let certificate = folder.partial().join(CERTIFICATE);
        std::fs::create_dir(&certificate).in_file(&certificate)?;
        Grounds::None(&job.derivation).write_outline(&certificate, control)?;
    }
    folder.finish()?;
    Ok(Planned {
        cases,
        shards,
        tasks: slurm::array_tasks(shards),
        estimate,
    })
}
