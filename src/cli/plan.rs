//! `sidon plan`

use std::path::PathBuf;
use std::time::Duration;

use serde_json::json;

use super::answer::paragraph;
use super::args::{MethodArgs, QuestionArgs};
use super::console::{Console, Exit, counted};
use super::progress::roughly;
use crate::error::Result;
use crate::files::NewFolder;
use crate::run::estimate::estimate;
use crate::run::{Job, SCRIPT, array_tasks};
use crate::solve::planner;

/// Write a long run as a folder of cases, with a Slurm script and an estimate of its cost
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon plan -t 10 -n 35 -o run\n  sidon work run\n  sidon collect run"
)]
pub(super) struct Args {
    /// The new run folder
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
    /// How many shards the Slurm script makes: a task for each, up to 1000 tasks
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u16).range(1..))]
    shards: u16,
    /// How long to sample cases for the estimate; 0 for none
    #[arg(long, value_name = "TIME", default_value = "3s", value_parser = super::args::duration)]
    sample: Duration,
    /// Keep proofs, so that the run folder's `certificate` becomes one; `collect` copies it to DIR
    #[arg(long, value_name = "DIR", num_args = 0..=1)]
    proof: Option<Option<PathBuf>>,
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    method: MethodArgs,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let (question, control) = (self.question.question(console)?, &console.control);
        let options = self.method.options(self.proof.is_some(), console)?;
        let copy_to = self
            .proof
            .flatten()
            .map(|path| {
                crate::files::require_vacant(&path).and_then(|()| Ok(std::path::absolute(path)?))
            })
            .transpose()?;
        let folder = NewFolder::create(&self.output)?;
        let plan = planner::plan(&question, &options, control)?
            .ok_or_else(|| planner::out_of_reach(&options))?;
        let cases = plan.cases().count();
        let cost = (!self.sample.is_zero())
            .then(|| estimate(&plan, self.sample, control))
            .transpose()?;
        let shards = usize::from(self.shards).min(cases.max(1));
        Job {
            plan,
            certified: options.certified,
            copy_to,
        }
        .write(folder, shards, control)?;
        let (t, n) = question.size().map(|size| (size.t, size.n)).unzip();
        console.report(
            &json!({"t": t, "n": n, "cases": cases, "shards": shards, "estimate": cost}),
            || {
                let cost = cost.as_ref().map(|cost| {
                    let how = if cost.at_least { "at least" } else { "about" };
                    format!(
                        "cost without proofs: {how} {} on one core (cases sampled: {})",
                        roughly(cost.seconds),
                        cost.sampled
                    )
                });
                let next = format!(
                    "next: `sidon work` on the folder, or its {SCRIPT} for Slurm (tasks: {})",
                    array_tasks(shards)
                );
                Ok(paragraph(
                    &format!(
                        "planned {}: is there a {question}?",
                        counted(cases, "case", "cases")
                    ),
                    cost.into_iter().chain([next]),
                ))
            },
        )
    }
}
