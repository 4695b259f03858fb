//! `sidon solve`

use std::path::PathBuf;
use std::time::Duration;

use itertools::Itertools;
use serde_json::Value;
use sidon::{Answer, Control, Engine, Question, Settings, Verdict};

use crate::answer::AnswerArgs;
use crate::args::{MethodArgs, ProofArgs, QuestionArgs};
use crate::console::{Console, Exit, Result};

/// Decide whether a Sidon set or a code exists
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon solve -t 10 -n 35\n  sidon solve --code 17,9 --engine varisat"
)]
pub(crate) struct SolveArgs {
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

/// Names only what can serve this question.
fn advice(question: &Question, settings: &Settings) -> String {
    if settings.engine != Engine::Auto || settings.solver.is_some() {
        return "What may help: --engine auto with no --solver, which takes the fastest route."
            .into();
    }
    let in_a_moment = Control::default().within(Duration::from_millis(100));
    let splits = sidon::splits(question, settings, &in_a_moment) == Ok(true);
    let helps = [
        Some("more time"),
        splits.then_some("`sidon plan` for a run that resumes"),
        question
            .given_points()
            .is_empty()
            .then_some(match question.is_maximal() {
                true => "`sidon search --smallest` for a small maximal set",
                false => "`sidon search` for a large set",
            }),
    ];
    format!(
        "What may help: {}.",
        helps.into_iter().flatten().join(", or ")
    )
}

impl SolveArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let (question, control) = (self.question.question(console)?, &console.control);
        let mut settings = self.proof.settings(&self.method, console)?;
        let (text, exit) =
            self.answer
                .render(&question, &Answer::unknown("stopped"), Value::Null, console)?;
        console.if_cut_off(text, exit);
        let answer = match (&self.proof.proof, &self.drat) {
            (Some(folder), _) => sidon::certify(&question, &settings, folder, control)?,
            (_, Some(path)) => sidon::solve_with_drat(&question, &settings, path, control)?,
            _ => sidon::solve(&question, &settings, control)?,
        };
        if answer.verdict == Verdict::Unknown {
            // A DRAT proof is varisat's work, whichever engine was named.
            if self.drat.is_some() {
                settings.engine = Engine::Varisat;
            }
            console.note(advice(&question, &settings));
        }
        self.answer.print(&question, &answer, Value::Null, console)
    }
}
