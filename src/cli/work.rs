//! `sidon work`

use std::path::PathBuf;

use super::console::{Console, Exit, counted};
use crate::error::Result;
use crate::run::{Run, Shard};

/// Run the cases of a run folder that have no result yet
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon work run --shard 3/8")]
pub(super) struct Args {
    /// The run folder
    dir: PathBuf,
    /// Take only share I of N, counting from 0 or from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let finished = Run::open(&self.dir)?.work(self.shard, &console.control)?;
        console.report(&serde_json::json!({"finished": finished}), || {
            Ok(format!("finished {}\n", counted(finished, "case", "cases")))
        })
    }
}
