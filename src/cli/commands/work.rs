//! `sidon work`

use std::path::PathBuf;

use sidon::{Run, Shard};

use crate::console::{Console, Exit, Result, counted};

/// Run the cases of a run folder that have no result yet, sharing them with any other workers
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon work run --shard 3/8")]
pub(crate) struct WorkArgs {
    /// The run folder
    dir: PathBuf,
    /// Take only share I of N, counting from 0 or from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

impl WorkArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let finished =
            Run::open(&self.dir)?.work(self.shard.unwrap_or(Shard::ALL), &console.control)?;
        console.report(&serde_json::json!({"finished": finished}), || {
            Ok(format!("finished {}\n", counted(finished, "case", "cases")))
        })
    }
}
