//! `sidon plan`

use std::path::PathBuf;
use std::time::Duration;

use serde_json::json;
use sidon::{Planned, Question, RunSettings};

use crate::answer::paragraph;
use crate::args::{MethodArgs, QuestionArgs};
use crate::common::duration;
use crate::common::roughly;
use crate::console::{Console, Exit, Result, counted};

/// Write a long run as a folder of cases, with a Slurm script and an estimate of its cost
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon plan -t 10 -n 35 -o run\n  sidon work run\n  sidon collect run\n\nA census:\n  sidon plan -t 11 --min-size 46 -o run"
)]
pub(crate) struct PlanArgs {
    /// The new run folder
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
    /// In the place of a question: list the classes of at least this many points, as `classify` does
    #[arg(
        long, value_name = "N", group = "size", requires = "t",
        conflicts_with_all = [
            "code", "containing", "group", "engine", "solver", "census", "encoding",
            "symmetry", "split", "subset_size", "maximal",
        ]
    )]
    min_size: Option<usize>,
    /// How many shards the Slurm script makes: a task for each, up to 1000 tasks
    #[arg(
        long, value_name = "N", default_value_t = 8,
        value_parser = clap::value_parser!(u16).range(1..)
    )]
    shards: u16,
    /// How long to sample cases for the estimate; 0 for none
    #[arg(long, value_name = "TIME", default_value = "3s", value_parser = duration)]
    sample: Duration,
    /// Keep proofs, so that the run folder's `certificate` becomes one; `collect` copies it to DIR
    #[arg(long, value_name = "DIR", num_args = 0..=1)]
    proof: Option<Option<PathBuf>>,
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    method: MethodArgs,
}

impl PlanArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let mut run = RunSettings::default();
        run.shards = self.shards.into();
        run.sample = self.sample;
        run.certified = self.proof.is_some();
        run.copy_to = self.proof.clone().flatten();
        run.program = std::env::current_exe()?;
        let (output, control) = (&self.output, &console.control);
        let (planned, question, job) = if let Some((t, least)) = self.question.t.zip(self.min_size)
        {
            let planned = sidon::plan_census(t, least, output, &run, control)?;
            let job = format!("the classes of at least {least} points in F_2^{t}");
            (planned, Question::set(t, least as u64), job)
        } else {
            let question = self.question.question(console)?;
            let settings = self.method.settings(self.proof.is_some(), console)?;
            let planned = sidon::plan(&question, &settings, output, &run, control)?;
            let job = format!("is there a {question}?");
            (planned, question, job)
        };
        let Planned {
            cases,
            shards,
            tasks,
            estimate,
            ..
        } = planned;
        let (t, n) = question.size().map(|size| (size.t, size.n)).unzip();
        let fields =
            json!({"t": t, "n": n, "cases": cases, "shards": shards, "estimate": estimate});
        console.report(&fields, || {
            let cost = estimate.map(|cost| {
                let how = if cost.at_least { "at least" } else { "about" };
                format!(
                    "cost without proofs: {how} {} on one core (cases sampled: {})",
                    roughly(cost.seconds),
                    cost.sampled
                )
            });
            let next = format!(
                "next: `sidon work` on the folder, or its slurm.sh for Slurm (tasks: {tasks})"
            );
            let headline = format!("planned {}: {job}", counted(cases, "case", "cases"));
            Ok(paragraph(&headline, cost.into_iter().chain([next])))
        })
    }
}
