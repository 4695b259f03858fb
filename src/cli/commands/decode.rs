//! `sidon decode`

use std::ffi::OsStr;
use std::path::PathBuf;

use sidon::{Decoded, Input};

use crate::answer::AnswerArgs;
use crate::args::one_from_stdin;
use crate::console::{Console, Exit, Result};

/// Turn an outside solver's output into a checked set or code, or check its proof
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cadical t8.cnf | sidon decode t8.cnf\n  sidon decode t8.cnf --proof-from t8.drat"
)]
pub(crate) struct DecodeArgs {
    /// The formula, as `sidon encode` wrote it
    cnf: PathBuf,
    /// What the solver printed
    #[arg(default_value = "-")]
    output: PathBuf,
    /// Check this proof of the formula, in DRAT or LRAT, in the place of reading the output
    #[arg(long, value_name = "FILE", conflicts_with = "output")]
    proof_from: Option<PathBuf>,
    /// Keep that proof as a certificate in this new folder, for `sidon verify`
    #[arg(
        long,
        value_name = "DIR",
        requires = "proof_from",
        conflicts_with = "output"
    )]
    proof: Option<PathBuf>,
    #[command(flatten)]
    answer: AnswerArgs,
}

impl DecodeArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let said = self.proof_from.as_ref().unwrap_or(&self.output);
        one_from_stdin([self.cnf.as_path(), said])?;
        let (formula, said, control) = (
            Input::open(&self.cnf)?,
            Input::open(said)?,
            &console.control,
        );
        let Decoded {
            question,
            answer,
            optimal,
            ..
        } = match self.proof_from {
            Some(_) => sidon::decode_proof(formula, said, self.proof.as_deref(), control)?,
            None => sidon::decode(formula, said, control)?,
        };
        let endings = ["drat", "lrat", "frat"].map(OsStr::new);
        if answer.evidence.is_none()
            && self
                .output
                .extension()
                .is_some_and(|it| endings.contains(&it))
        {
            console.note("If that file is a proof, name it with --proof-from.");
        }
        let more = optimal.then(|| serde_json::json!({"optimal": true}));
        self.answer
            .print(&question, &answer, more.unwrap_or_default(), console)
    }
}
