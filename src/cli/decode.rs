//! `sidon decode`

use std::io::BufRead;
use std::path::{Path, PathBuf};

use super::answer::AnswerArgs;
use super::args::one_from_stdin;
use super::console::{Console, Exit};
use crate::error::{InFile, Result};
use crate::export::decode::decode;

/// Turn an outside solver's output into a checked set or code
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cadical t8.cnf | sidon decode t8.cnf")]
pub(super) struct Args {
    /// The formula, as `sidon encode` wrote it
    cnf: PathBuf,
    /// What the solver printed
    #[arg(default_value = "-")]
    output: PathBuf,
    #[command(flatten)]
    answer: AnswerArgs,
}

fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    crate::stored::open_input(path).in_file(path)
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        one_from_stdin([&self.cnf, &self.output])?;
        let names = [&self.cnf, &self.output].map(|path| path.to_string_lossy());
        let (question, answer) = decode(
            (&names[0], open(&self.cnf)?),
            (&names[1], open(&self.output)?),
            &console.control,
        )?;
        self.answer
            .print(&question, &answer, serde_json::Value::Null, console)
    }
}
