//! `sidon decode`

use std::path::PathBuf;

use sidon::{Decoded, Input};

use crate::answer::AnswerArgs;
use crate::args::one_from_stdin;
use crate::console::{Console, Exit, Result};

/// Turn an outside solver's output into a checked set or code
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cadical t8.cnf | sidon decode t8.cnf")]
pub(crate) struct DecodeArgs {
    /// The formula, as `sidon encode` wrote it
    cnf: PathBuf,
    /// What the solver printed
    #[arg(default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    answer: AnswerArgs,
}

impl DecodeArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        one_from_stdin([&self.cnf, &self.output])?;
        let (formula, output) = (Input::open(&self.cnf)?, Input::open(&self.output)?);
        let Decoded {
            question, answer, ..
        } = sidon::decode(formula, output, &console.control)?;
        self.answer
            .print(&question, &answer, serde_json::Value::Null, console)
    }
}
