//! The options that every command takes.

use std::time::Duration;

use crate::common::duration;

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct CommonArgs {
    /// Print one JSON object
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Print no progress and no notes
    #[arg(long, short, global = true)]
    pub(crate) quiet: bool,
    /// Stop after this long, such as 90s, 10m or 2h
    #[arg(long, global = true, value_name = "TIME", value_parser = duration)]
    pub(crate) timeout: Option<Duration>,
    /// How many threads to use [default: one for each core]
    #[arg(
        long, short = 'j', global = true, value_name = "J",
        value_parser = clap::value_parser!(u16).range(1..=4096)
    )]
    pub(crate) threads: Option<u16>,
}
