//! A benchmark for SAT solvers: formulas of graded hardness, whose verdicts need no solver.

pub(crate) mod contest;
mod entry;
mod grades;

use std::path::Path;

use rayon::prelude::*;
use serde::Serialize;

use self::entry::{Entry, Grade, Job};
use self::grades::ENTRIES;
use super::answer::{Answer, Evidence, Verdict};
use super::decide::solve;
use super::export::encode_case;
use super::saving::{self, NewFolder};
use super::settings::Settings;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, require};
use crate::trusted::support::stored::JSON_SCHEMA;

const INDEX: &str = "suite.json";
const VERSION: u32 = 1;

/// One formula of the [`suite`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SuiteFormula {
    /// Its name in the folder.
    pub file: String,
    /// [`Verdict::Exists`] if it is satisfiable, and else [`Verdict::None`].
    pub verdict: Verdict,
    /// A witness, a bound, or a native search.
    pub evidence: Evidence,
    /// The checked set, if there is one.
    pub witness: Option<Vec<Point>>,
    /// Writes the same file, if it is run in the folder.
    pub command: String,
    /// About how long Kissat 4.0.4 takes.
    pub kissat_seconds: f64,
    /// Whether that time is extrapolated from easier formulas of its kind, and not measured.
    pub extrapolated: bool,
}

/// Writes the benchmark suite to a new folder, always the same bytes, and lists it from the easiest
/// formula on. Each verdict is computed without a SAT solver, or comes with a checked set.
pub fn suite(folder: impl AsRef<Path>, control: &Control) -> Result<Vec<SuiteFormula>> {
    let folder = NewFolder::create(folder.as_ref())?;
    let (progress, silent) = (
        control.progress("formulas", ENTRIES.len()),
        control.silent(),
    );
    let each = ENTRIES.par_iter().enumerate().map(|(place, entry)| {
        let formula = write_entry(entry, place + 1, folder.partial(), &silent)?;
        progress.step();
        Ok(formula)
    });
    let formulas: Vec<_> = each.collect::<Result<_>>()?;
    let index =
        serde_json::json!({"schema": JSON_SCHEMA, "version": VERSION, "formulas": formulas});
    saving::write_bytes(&folder.partial().join(INDEX), saving::pretty_json(&index)?)?;
    folder.finish().map(|()| formulas)
}

/// The answer to the job's question, by the native engines.
fn native_answer(job: &Job, control: &Control) -> Result<Answer> {
    if let Some(set) = &job.planted {
        return Answer::exists(&job.question, Some(set.clone()), String::new());
    }
    // Several threads would race for the witness.
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build();
    let one_thread = one_thread.map_err(|error| Error::Unfinished(error.to_string()))?;
    one_thread.install(|| solve(&job.question, &Settings::default(), control))
}

fn write_entry(
    entry: &Entry,
    number: usize,
    folder: &Path,
    control: &Control,
) -> Result<SuiteFormula> {
    let job = entry.job(number)?;
    let (answer, file) = (native_answer(&job, control)?, format!("{}.cnf", job.stem));
    let Some(evidence) = answer.evidence else {
        return Err(Error::Unfinished(answer.reason.join(" ")));
    };
    // If the question has no set, nor has any case. But a set need not lie in this case.
    require!(
        answer.witness.is_none() || !job.settings.names_a_split(),
        "{file}: the question has a set, which leaves this case open"
    );
    let export = encode_case(&job.question, &job.settings, &job.case, control)?;
    saving::write(&folder.join(&file), |out| export.write(out, control))?;
    if let Some(input) = job.input {
        saving::write_bytes(&folder.join(format!("{}.txt", job.stem)), input + "\n")?;
    }
    let (Grade::Measured(kissat_seconds) | Grade::Extrapolated(kissat_seconds)) = entry.3;
    Ok(SuiteFormula {
        verdict: answer
            .witness
            .as_ref()
            .map_or(Verdict::None, |_| Verdict::Exists),
        evidence,
        witness: answer.witness,
        command: format!("sidon encode {} -o {file}", job.flags),
        file,
        kissat_seconds,
        extrapolated: matches!(entry.3, Grade::Extrapolated(_)),
    })
}
