//! `sidon-verify`: the command `sidon verify` as a program of its own, on the trusted base alone.
#![forbid(unsafe_code)]

mod common;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use lexopt::prelude::*;
use sidon::{Control, Error, Event, Shard};

use self::common::Verification;

const HELP: &str = "\
Check a certificate, with no solver and no engine

Usage: sidon-verify [OPTIONS] <DIR>

Arguments:
  <DIR>  The certificate's folder, or a tar archive of it

Options:
      --state <FOLDER>  Keep finished cases here, and skip those that it has. It is your own
                        record for one certificate, and no evidence for others
      --shard <I/N>     Check only every N-th case, from the I-th

Settings:
      --json            Print one JSON object
  -q, --quiet           Print no progress
      --timeout <TIME>  Stop after this long, such as 90s, 10m or 2h
  -j, --threads <J>     How many threads to use [default: one for each core]
  -h, --help            Print help
  -V, --version         Print version

Exit codes: 0 verified; 1 a check failed; 2 bad usage or input; 3 out of time, or cases are left.
";
const VERSION: &str = concat!("sidon-verify ", env!("CARGO_PKG_VERSION"), "\n");
const BETWEEN_PROGRESS_LINES: Duration = Duration::from_secs(2);

#[derive(Default)]
struct Arguments {
    certificate: PathBuf,
    state: Option<PathBuf>,
    shard: Option<Shard>,
    json: bool,
    quiet: bool,
    timeout: Option<Duration>,
    threads: Option<usize>,
}

enum Request {
    Verify(Arguments),
    Print(&'static str),
}

fn thread_count(text: &str) -> Result<usize, &'static str> {
    let count = text.parse().ok().filter(|count| (1..=4096).contains(count));
    count.ok_or("expected from 1 to 4096 threads")
}

fn read_arguments() -> Result<Request, lexopt::Error> {
    let mut parser = lexopt::Parser::from_env();
    let (mut arguments, mut certificate) = (Arguments::default(), None);
    while let Some(argument) = parser.next()? {
        match argument {
            Long("state") => arguments.state = Some(parser.value()?.into()),
            Long("shard") => arguments.shard = Some(parser.value()?.parse()?),
            Long("json") => arguments.json = true,
            Long("quiet") | Short('q') => arguments.quiet = true,
            Long("timeout") => {
                arguments.timeout = Some(parser.value()?.parse_with(common::duration)?)
            }
            Long("threads") | Short('j') => {
                arguments.threads = Some(parser.value()?.parse_with(thread_count)?)
            }
            Long("help") | Short('h') => return Ok(Request::Print(HELP)),
            Long("version") | Short('V') => return Ok(Request::Print(VERSION)),
            Value(path) if certificate.is_none() => certificate = Some(path.into()),
            _ => return Err(argument.unexpected()),
        }
    }
    arguments.certificate = certificate.ok_or("name the certificate's folder or archive")?;
    Ok(Request::Verify(arguments))
}

/// Prints a line on standard error now and then.
fn progress_lines() -> impl Fn(Event) + Send + Sync {
    // When the stage started, and when the last line was printed.
    let times = Mutex::new((Instant::now(), Instant::now()));
    move |event| {
        let Event::Progress {
            label,
            done,
            total,
            share,
            ..
        } = event
        else {
            return;
        };
        let (start, last_line) = &mut *times.lock().unwrap_or_else(PoisonError::into_inner);
        if done == 0 {
            *start = Instant::now();
        } else if last_line.elapsed() >= BETWEEN_PROGRESS_LINES {
            *last_line = Instant::now();
            let left = common::time_left(start.elapsed(), share);
            _ = writeln!(io::stderr(), "{label}: {done} of {total}{left}");
        }
    }
}

/// A reader that has gone changes no exit code.
fn print(text: &str) -> Result<(), Error> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Invalid(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

fn verify(arguments: &Arguments) -> Result<(), Error> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.threads.unwrap_or(0))
        .build_global()
        .map_err(|error| Error::Invalid(format!("cannot start the threads: {error}")))?;
    let mut control = Control::default().within(arguments.timeout);
    if !arguments.quiet {
        control = control.with_listener(progress_lines());
    }
    let (verification, outcome) = Verification::run(
        &arguments.certificate,
        arguments.state.as_deref(),
        arguments.shard,
        &control,
        |_, _| Ok(()),
    );
    print(&if arguments.json {
        common::json(&verification)?
    } else {
        verification.text()
    })?;
    outcome
}

fn main() -> ExitCode {
    let outcome = match read_arguments() {
        Ok(Request::Verify(arguments)) => verify(&arguments),
        Ok(Request::Print(text)) => print(text),
        Err(error) => Err(Error::Invalid(format!("{error}; see --help"))),
    };
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    let (kind, exit_code) = common::kind_and_exit_code(&error);
    _ = writeln!(io::stderr(), "{kind}: {error}");
    ExitCode::from(exit_code)
}
