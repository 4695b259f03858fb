//! The command line: the only place that prints or exits. Each command has its own file.

mod answer;
mod args;
mod bounds;
mod check;
mod classify;
mod collect;
mod console;
mod construct;
mod convert;
mod crosscheck;
mod decode;
mod distance;
mod encode;
mod enumerate;
mod equiv;
mod max;
mod paper;
mod plan;
mod progress;
mod search;
mod signals;
mod solve;
mod verify;
mod work;

use std::process::ExitCode;
use std::time::Duration;

use clap::{CommandFactory, Parser, Subcommand};

use self::console::{Console, Exit};
use crate::error::{Error, Result};

const AFTER_HELP: &str = "Example:\n  sidon solve -t 8 -n 19\n\n\
    Exit codes: 0 answered, whichever way; 1 a check failed; 2 bad usage or input; 3 unknown.";

/// Sidon sets in F_2^t and binary linear codes of distance 5: decide, classify, certify
#[derive(Parser)]
#[command(name = "sidon", version, after_help = AFTER_HELP, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
struct Common {
    /// Print one JSON object
    #[arg(long, global = true)]
    json: bool,
    /// Print no progress and no notes
    #[arg(long, short, global = true)]
    quiet: bool,
    /// Stop after this long, such as 90s, 10m or 2h
    #[arg(long, global = true, value_name = "TIME", value_parser = args::duration)]
    timeout: Option<Duration>,
    /// How many threads to use [default: one for each core]
    #[arg(long, short = 'j', global = true, value_name = "J", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Args),
    Max(max::Args),
    Encode(encode::Args),
    Decode(decode::Args),
    Enumerate(enumerate::Args),
    Classify(classify::Args),
    Equiv(equiv::Args),
    Bounds(bounds::Args),
    Distance(distance::Args),
    Crosscheck(crosscheck::Args),
    Verify(verify::Args),
    Check(check::Args),
    Convert(convert::Args),
    Construct(construct::Args),
    Search(search::Args),
    Plan(plan::Args),
    Work(work::Args),
    Collect(collect::Args),
    Paper(paper::Args),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  sidon completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, or that of one command
    #[command(after_help = "Example:\n  sidon man solve")]
    Man {
        /// The command
        command: Option<String>,
    },
}

fn manual(name: Option<&str>, console: &Console) -> Result<Exit> {
    let mut top = Cli::command();
    top.build();
    let page = name.map_or(Some(&top), |name| top.find_subcommand(name));
    let page = page.ok_or_else(|| {
        Error::Invalid(format!(
            "there is no command `{}`",
            name.unwrap_or_default()
        ))
    })?;
    console.stream(|out| Ok(clap_mangen::Man::new(page.clone()).render(out)?))
}

fn run(command: Command, console: &Console) -> Result<Exit> {
    match command {
        Command::Solve(args) => args.run(console),
        Command::Max(args) => args.run(console),
        Command::Encode(args) => args.run(console),
        Command::Decode(args) => args.run(console),
        Command::Enumerate(args) => args.run(console),
        Command::Classify(args) => args.run(console),
        Command::Equiv(args) => args.run(console),
        Command::Bounds(args) => args.run(console),
        Command::Distance(args) => args.run(console),
        Command::Crosscheck(args) => args.run(console),
        Command::Verify(args) => args.run(console),
        Command::Check(args) => args.run(console),
        Command::Convert(args) => args.run(console),
        Command::Construct(args) => args.run(console),
        Command::Search(args) => args.run(console),
        Command::Plan(args) => args.run(console),
        Command::Work(args) => args.run(console),
        Command::Collect(args) => args.run(console),
        Command::Paper(args) => args.run(console),
        Command::Man { command } => manual(command.as_deref(), console),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "sidon", &mut script);
            console.print(&String::from_utf8_lossy(&script))
        }
    }
}

/// The whole program. It is public only for the binary's sake, and no part of the library's promise.
pub fn main() -> ExitCode {
    let Cli { command, common } = Cli::parse();
    let console = Console::new(&common);
    // Searches recurse once for each point or variable, with large frames.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(common.threads.unwrap_or(0).into())
        .stack_size(64 << 20)
        .build();
    let pool = pool.map_err(|error| Error::Invalid(format!("cannot start the threads: {error}")));
    let exit = pool.and_then(|pool| pool.install(|| run(command, &console)));
    ExitCode::from(exit.unwrap_or_else(|error| console.fail(&error)) as u8)
}
