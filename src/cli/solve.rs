//! `sidon solve`

use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;
use serde_json::Value;

use super::answer::AnswerArgs;
use super::args::{MethodArgs, QuestionArgs};
use super::console::{Console, Exit};
use crate::control::Control;
use crate::error::{Result, refuse};
use crate::problem::question::Question;
use crate::solve::answer::{Answer, Evidence, Verdict};
use crate::solve::certify::Draft;
use crate::solve::engine::Trace;
use crate::solve::options::{Engine, Options, Split};
use crate::solve::{or_unknown, planner, solve};
use crate::verify::Proofs;

/// Decide whether a Sidon set or a code exists
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon solve -t 10 -n 35\n  sidon solve --code 17,9 --engine varisat"
)]
pub(super) struct Args {
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    proof: ProofArgs,
    /// Solve one formula with varisat, and write its DRAT proof
    #[arg(long, value_name = "FILE", conflicts_with_all = ["proof", "solver"])]
    drat: Option<PathBuf>,
    #[command(flatten)]
    answer: AnswerArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Proofs")]
pub(super) struct ProofArgs {
    /// Write a certificate to this new folder, for `sidon verify`
    #[arg(long, value_name = "DIR")]
    proof: Option<PathBuf>,
    /// Check each case's proof and delete it, to spare the disk; the folder will not verify
    #[arg(long, requires = "proof")]
    discard_proofs: bool,
}

impl ProofArgs {
    pub(super) fn draft(&self) -> Result<Option<Draft>> {
        let proofs = if self.discard_proofs {
            Proofs::CheckedAndDiscarded
        } else {
            Proofs::Kept
        };
        self.proof
            .as_ref()
            .map(|path| Draft::new(path, proofs))
            .transpose()
    }
}

/// Names only what can serve this question.
fn advice(question: &Question, options: &Options) -> String {
    if !options.is_auto() {
        return "What may help: --engine auto with no --solver, which takes the fastest route."
            .into();
    }
    let in_a_moment = Control::default().within(Some(Duration::from_millis(100)));
    let splits = planner::would_split(question, options, &in_a_moment) == Ok(true);
    let helps = [
        Some("more time"),
        splits.then_some("`sidon plan` for a run that resumes"),
        question
            .containing
            .is_empty()
            .then_some("`sidon search` for a large set"),
    ];
    format!(
        "What may help: {}.",
        helps.into_iter().flatten().join(", or ")
    )
}

/// Why `--drat` gave no refutation, if it gave none.
fn missing_proof(answer: &Answer, path: &Path) -> Option<String> {
    let path = path.display();
    match answer.evidence {
        Some(Evidence::Solver) => None,
        Some(Evidence::Witness) => Some(format!(
            "There is no DRAT proof in {path}: what exists has no refutation."
        )),
        Some(_) => Some(format!(
            "No DRAT proof was written to {path}: arithmetic decides, and no formula was solved."
        )),
        None => Some(format!(
            "No DRAT proof was written to {path}: the solver did not finish."
        )),
    }
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let question = self.question.question(console)?;
        let mut options = self.method.options(self.proof.proof.is_some(), console)?;
        if self.drat.is_some() {
            if !matches!(
                (options.engine, options.split),
                (Engine::Auto | Engine::Varisat, Split::Auto | Split::None)
            ) {
                refuse!("--drat is for one formula on varisat; --proof serves a split");
            }
            (options.engine, options.split) = (Engine::Varisat, Split::None);
        }
        let (text, exit) =
            self.answer
                .render(&question, &Answer::unknown("stopped"), Value::Null, console)?;
        console.if_cut_off(text, exit);
        let mut answer = match self.proof.draft()? {
            Some(draft) => or_unknown(draft.solve(&question, None, &options, &console.control))?,
            None => solve(
                &question,
                &options,
                self.drat.as_deref().map_or(Trace::Nothing, Trace::Drat),
                &console.control,
            )?,
        };
        if answer.verdict == Verdict::Unknown {
            console.note(advice(&question, &options));
        }
        if let Some(line) = self
            .drat
            .as_deref()
            .and_then(|path| missing_proof(&answer, path))
        {
            console.note(format!("warning: {line}"));
            answer.reason.push(line);
        }
        self.answer.print(&question, &answer, Value::Null, console)
    }
}
