//! `sidon collect`

use std::path::PathBuf;

use itertools::Itertools;
use serde_json::json;
use sidon::{Collected, Run, Verdict};

use crate::Result;
use crate::answer::AnswerArgs;
use crate::console::{Console, Exit};

/// The text names this many missing cases; `--json` has them all.
const SHOWN: usize = 20;

/// Give a run's answer, or the cases that it still lacks
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon collect run --json")]
pub(crate) struct CollectArgs {
    /// The run folder
    dir: PathBuf,
    #[command(flatten)]
    answer: AnswerArgs,
}

impl CollectArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let run = Run::open(&self.dir)?;
        let Collected {
            mut answer,
            cases,
            missing,
            seconds,
            ..
        } = run.collect(&console.control)?;
        if answer.verdict == Verdict::Unknown && !missing.is_empty() {
            let more = if missing.len() > SHOWN { " ..." } else { "" };
            answer.reason.push(format!(
                "missing: {}{more}",
                missing.iter().take(SHOWN).join(" ")
            ));
            console.note("`sidon work` runs the missing cases.");
        }
        self.answer.print(
            run.question(),
            &answer,
            json!({"cases": cases, "missing": missing, "seconds": seconds}),
            console,
        )
    }
}
