//! The commands. Each has a file with its arguments, its call of the library and its printing.

mod bounds;
mod check;
mod classify;
mod collect;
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
mod search;
mod solve;
mod suite;
mod verify;
mod work;

use clap::{CommandFactory, Parser, Subcommand};
use sidon::Error;

use crate::console::{Console, Exit, Result};
use crate::options::CommonArgs;

const AFTER_HELP: &str = "Example:\n  sidon solve -t 8 -n 19\n\nExit codes: 0 answered, whichever \
                          way; 1 a check failed; 2 bad usage or input; 3 unknown.";

/// Sidon sets in F_2^t and binary linear codes of distance 5: decide, classify, certify
#[derive(Parser)]
#[command(name = "sidon", version, after_help = AFTER_HELP, max_term_width = 110)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) common: CommonArgs,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    Solve(solve::SolveArgs),
    Max(max::MaxArgs),
    Encode(encode::EncodeArgs),
    Decode(decode::DecodeArgs),
    Enumerate(enumerate::EnumerateArgs),
    Classify(classify::ClassifyArgs),
    Equiv(equiv::EquivArgs),
    Bounds(bounds::BoundsArgs),
    Distance(distance::DistanceArgs),
    Crosscheck(crosscheck::CrosscheckArgs),
    Suite(suite::SuiteArgs),
    Verify(verify::VerifyArgs),
    Check(check::CheckArgs),
    Convert(convert::ConvertArgs),
    Construct(construct::ConstructArgs),
    Search(search::SearchArgs),
    Plan(plan::PlanArgs),
    Work(work::WorkArgs),
    Collect(collect::CollectArgs),
    Paper(paper::PaperArgs),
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

pub(crate) fn run(command: Command, console: &Console) -> Result<Exit> {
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
        Command::Suite(args) => args.run(console),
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
