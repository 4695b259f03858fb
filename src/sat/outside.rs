//! Running another solver as a child process. No shell is involved, and no child outlives its case.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::Model;
use crate::control::Control;
use crate::error::{Error, InFile, Result, refuse};

pub(crate) const PROOF_PLACEHOLDER: &str = "{proof}";
pub(crate) const FORMULA: &str = "formula.cnf";
pub(crate) const PROOF: &str = "proof";

pub(crate) fn words(command: &str) -> Result<Vec<String>> {
    match shlex::split(command) {
        Some(words) if !words.is_empty() => Ok(words),
        _ => refuse!("--solver `{command}` is empty or has an unclosed quote"),
    }
}

/// Ends the solver, and whatever it started, when dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

fn run(mut command: Command, name: &str, control: &Control) -> Result<ExitStatus> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let child = command
        .spawn()
        .map_err(|error| Error::Invalid(format!("cannot run the solver `{name}`: {error}")))?;
    let (mut running, start) = (Running(child), Instant::now());
    loop {
        if let Some(status) = running.0.try_wait()? {
            return Ok(status);
        }
        control.check()?;
        std::thread::sleep(
            (start.elapsed() / 20).clamp(Duration::from_micros(200), Duration::from_millis(50)),
        );
    }
}

/// Solves the [`FORMULA`] in the folder, where the solver may also write a [`PROOF`].
pub(crate) fn solve(command: &str, folder: &Path, primaries: usize, control: &Control) -> Result<Model> {
    let words = words(command)?;
    let name = &words[0];
    let [cnf, proof, model, printed, errors] =
        [FORMULA, PROOF, "model", "stdout", "stderr"].map(|file| folder.join(file));
    let fill = |word: &String| {
        let places = [("{cnf}", &cnf), (PROOF_PLACEHOLDER, &proof), ("{model}", &model)];
        let Some(((before, after), path)) =
            places.iter().find_map(|(place, path)| Some((word.split_once(place)?, path)))
        else {
            return OsString::from(word);
        };
        [before.as_ref(), path.as_os_str(), after.as_ref()].into_iter().collect()
    };
    let mut process = Command::new(name);
    process.args(words[1..].iter().map(fill));
    if !command.contains("{cnf}") {
        process.arg(&cnf);
        // MiniSat gives its model only in a second file.
        let is_minisat =
            Path::new(name).file_name().is_some_and(|file| file.as_encoded_bytes().starts_with(b"minisat"));
        process.args(Some(&model).filter(|_| is_minisat));
    }
    process
        .stdin(Stdio::null())
        .stdout(File::create(&printed).in_file(&printed)?)
        .stderr(File::create(&errors).in_file(&errors)?);
    let status = run(process, name, control)?;
    if !matches!(status.code(), Some(0 | 10 | 20)) {
        let said = String::from_utf8_lossy(&fs::read(&errors).unwrap_or_default())
            .lines()
            .last()
            .map(|line| format!(": {line}"));
        return Err(Error::Unfinished(format!(
            "the solver `{name}` died ({status}){}",
            said.unwrap_or_default()
        )));
    }
    let output = File::open(&model).or_else(|_| File::open(&printed)).in_file(&printed)?;
    match super::output::read(BufReader::new(output), primaries, &mut None) {
        Ok(None) if status.code() == Some(10) => Err(Error::CheckFailed(format!(
            "the solver `{name}` printed unsatisfiable but exited as if satisfiable"
        ))),
        Err(Error::Invalid(cause)) => {
            Err(Error::CheckFailed(format!("the output of the solver `{name}`: {cause}")))
        }
        other => other,
    }
}
