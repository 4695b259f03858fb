//! Running another solver as a child process. No shell reads its command.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use super::child::Running;
use crate::engine::sat::dimacs::Model;
use crate::engine::sat::solver_output::{self, Task};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, InFile, Result, refuse};
use crate::trusted::support::stored;

const FORMULA_PLACEHOLDER: &str = "{cnf}";
pub(crate) const PROOF_PLACEHOLDER: &str = "{proof}";
const PROOF: &str = "proof";

/// The exit codes that promise a model. clasp adds 20 if it has no more, and 1 if it was stopped.
const WITH_MODEL: [i32; 3] = [10, 11, 30];
/// The other codes of a solver that has ended in good order.
const OTHER_ENDS: [i32; 2] = [0, 20];

/// The command with each backslash of a Windows path doubled, so that splitting keeps it. Those are
/// the ones before a name, where a shell has nothing to escape, and the two that start `\\server`.
fn with_paths_escaped(command: &str) -> String {
    let starts_name =
        |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || "._".contains(c));
    let (mut escaped, mut open_quote) = (String::new(), None);
    let mut characters = command.char_indices();
    while let Some((place, c)) = characters.next() {
        escaped.push(c);
        match (c, open_quote) {
            ('\'' | '"', None) => open_quote = Some(c),
            (_, Some(quote)) if c == quote => open_quote = None,
            ('\\', None | Some('"')) => {
                let (before, rest) = (&command[..place], &command[place + 1..]);
                let starts_word = before.is_empty() || before.ends_with([' ', '"', '=']);
                let names_server = starts_word && rest.strip_prefix('\\').is_some_and(starts_name);
                if starts_name(rest) || names_server {
                    escaped.push(c);
                } else {
                    escaped.extend(characters.next().map(|(_, next)| next));
                }
            }
            _ => {}
        }
    }
    escaped
}

pub(crate) fn words(command: &str) -> Result<Vec<String>> {
    match shlex::split(&with_paths_escaped(command)) {
        Some(words) if !words.is_empty() => Ok(words),
        _ => refuse!("--solver `{command}` is empty or has an unclosed quote"),
    }
}

/// The word with each placeholder replaced by its path.
fn filled(word: &str, places: &[(&str, &Path)]) -> OsString {
    let splits = places
        .iter()
        .filter_map(|(place, path)| Some((word.split_once(place)?, path)));
    match splits.min_by_key(|((before, _), _)| before.len()) {
        Some(((before, after), path)) => {
            [before.as_ref(), path.as_os_str(), &filled(after, places)]
                .into_iter()
                .collect()
        }
        None => word.into(),
    }
}

/// MiniSat gives its model only in a file that is named after the formula.
fn lacks_model_file(words: &[String]) -> bool {
    let is_minisat = Path::new(&words[0])
        .file_name()
        .is_some_and(|file| file.as_encoded_bytes().starts_with(b"minisat"));
    let mut after_formula = words
        .iter()
        .skip_while(|word| !word.contains(FORMULA_PLACEHOLDER))
        .skip(1);
    is_minisat && after_formula.all(|word| word.starts_with('-'))
}

/// Solves the formula in a file. The solver's own files go to the folder, a [`PROOF`] among them.
pub(crate) fn solve(
    command: &str,
    cnf: &Path,
    folder: &Path,
    primaries: usize,
    control: &Control,
) -> Result<Model> {
    let words = words(command)?;
    let name = &words[0];
    let [proof, model, printed, errors] =
        [PROOF, "model", "stdout", "stderr"].map(|file| folder.join(file));
    let places = [
        (FORMULA_PLACEHOLDER, cnf),
        (PROOF_PLACEHOLDER, &*proof),
        ("{model}", &*model),
    ];
    let mut process = Command::new(name);
    process.args(words[1..].iter().map(|word| filled(word, &places)));
    process.args((!command.contains(FORMULA_PLACEHOLDER)).then_some(cnf));
    process.args(lacks_model_file(&words).then_some(&model));
    process
        .stdin(Stdio::null())
        .stdout(File::create(&printed).in_file(&printed)?)
        .stderr(File::create(&errors).in_file(&errors)?);
    let cannot_run = |error| Error::Invalid(format!("cannot run the solver `{name}`: {error}"));
    let status = Running::start(process).map_err(cannot_run)?.wait(control)?;
    let ends_with = |codes: &[i32]| status.code().is_some_and(|code| codes.contains(&code));
    if !ends_with(&WITH_MODEL) && !ends_with(&OTHER_ENDS) {
        let said = String::from_utf8_lossy(&fs::read(&errors).unwrap_or_default())
            .lines()
            .last()
            .map(|line| format!(": {line}"));
        // At a limit of their own, solvers exit with all sorts of codes.
        let end = status.code().map_or("died", |_| "gave up or failed");
        return Err(Error::Unfinished(format!(
            "the solver `{name}` {end} ({status}){}",
            said.unwrap_or_default()
        )));
    }
    let output = File::open(&model)
        .or_else(|_| File::open(&printed))
        .in_file(&printed)?;
    match solver_output::read(BufReader::new(output), primaries, Task::Decide)
        .map(|output| output.model)
    {
        Ok(None) if ends_with(&WITH_MODEL) => Err(Error::CheckFailed(format!(
            "the solver `{name}` printed unsatisfiable but exited as if satisfiable"
        ))),
        Err(Error::Invalid(cause)) => Err(Error::CheckFailed(format!(
            "the output of the solver `{name}`: {cause}"
        ))),
        other => other,
    }
}

/// The proof that the solver has left in the folder, unpacked.
pub(crate) fn proof(command: &str, folder: &Path) -> Result<Box<dyn BufRead>> {
    let missing = |_| Error::CheckFailed(format!("the solver `{command}` wrote no proof"));
    stored::unpacked(File::open(folder.join(PROOF)).map_err(missing)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_windows_path_keeps_its_backslashes_and_escapes_still_work() {
        for (command, expected) in [
            (
                r"C:\tools\kissat.exe -q",
                &[r"C:\tools\kissat.exe", "-q"][..],
            ),
            (
                r#""C:\Program Files\k.exe" {cnf}"#,
                &[r"C:\Program Files\k.exe", "{cnf}"],
            ),
            (r"'C:\a b\k' ..\_k\1", &[r"C:\a b\k", r"..\_k\1"]),
            (
                r#"\\host\sat\k "\\host\a b""#,
                &[r"\\host\sat\k", r"\\host\a b"],
            ),
            (r"C:\\tools\\k", &[r"C:\tools\k"]),
            (
                r#"my\ solver it\'s "\"\$" a\b"#,
                &["my solver", "it's", "\"$", r"a\b"],
            ),
        ] {
            assert_eq!(words(command).unwrap(), expected, "{command}");
        }
    }
}
