//! The program `sidon`. It parses, calls the library and prints.
//!
//! It is a crate of its own, so it can use nothing but the public API.

mod answer;
mod args;
mod commands;
#[path = "../trusted/program/common.rs"]
mod common;
mod console;
mod contest;
mod lists;
mod options;
mod plot;
mod progress;
mod report;
mod signals;
mod table;
mod threads;

use std::process::ExitCode;

use clap::Parser;

use self::commands::Cli;
use self::console::Console;

fn main() -> ExitCode {
    let Cli { command, common } = Cli::parse();
    let console = Console::new(&common);
    let pool = threads::pool(common.threads, &console);
    let exit = pool.and_then(|pool| pool.install(|| commands::run(command, &console)));
    ExitCode::from(exit.unwrap_or_else(|error| console.fail(&error)).0)
}
