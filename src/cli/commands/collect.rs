//! `sidon collect`

use std::path::PathBuf;

use itertools::Itertools;
use serde_json::{Value, json};
use sidon::{Collected, Run, Verdict};

use super::classify::size_table;
use crate::answer::AnswerArgs;
use crate::console::{Console, Exit, Result};
use crate::table::TableFormat;

/// The text names this many missing cases; `--json` has them all.
const SHOWN: usize = 20;

/// Give a run's answer or census, or the cases that it still lacks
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
            census,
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
        let mut fields = json!({"cases": cases, "missing": missing, "seconds": seconds});
        if let Some(census) = census {
            // With these fields the answer is a census file too.
            if let (Value::Object(fields), Value::Object(more)) = (&mut fields, json!(census)) {
                fields.extend(more);
            }
            let counts = size_table(&census).render(TableFormat::Text);
            answer
                .reason
                .push("The classes, which --json lists:".into());
            answer.reason.extend(counts.lines().map(String::from));
        }
        self.answer.print(run.question(), &answer, fields, console)
    }
}
