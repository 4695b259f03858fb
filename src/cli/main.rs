//! The program `sidon`. It parses, calls the library and prints.
//!
//! It is a crate of its own, so it can use nothing but the public API.

mod answer;
mod args;
mod commands;
#[path = "../trusted/program/common.rs"]
mod common;
mod console;
mod plot;
mod progress;
mod signals;
mod table;
mod threads;

use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use sidon::Error;

use self::commands::Command;
use self::common::duration;
use self::console::Console;

pub(crate) type Result<T> = std::result::Result<T, Error>;

const AFTER_HELP: &str = "Example:\n  sidon solve -t 8 -n 19\n\nExit codes: 0 answered, whichever \
                          way; 1 a check failed; 2 bad usage or input; 3 unknown.";

/// Sidon sets in F_2^t and binary linear codes of distance 5: decide, classify, certify
#[derive(Parser)]
#[command(name = "sidon", version, after_help = AFTER_HELP, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct CommonArgs {
    /// Print one JSON object
    #[arg(long, global = true)]
    json: bool,
    /// Print no progress and no notes
    #[arg(long, short, global = true)]
    quiet: bool,
    /// Stop after this long, such as 90s, 10m or 2h
    #[arg(long, global = true, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
    /// How many threads to use [default: one for each core]
    #[arg(
        long, short = 'j', global = true, value_name = "J",
        value_parser = clap::value_parser!(u16).range(1..=4096)
    )]
    threads: Option<u16>,
}

fn main() -> ExitCode {
    let Cli { command, common } = Cli::parse();
    let console = Console::new(&common);
    let pool = threads::pool(common.threads, &console);
    let exit = pool.and_then(|pool| pool.install(|| commands::run(command, &console)));
    ExitCode::from(exit.unwrap_or_else(|error| console.fail(&error)).0)
}
