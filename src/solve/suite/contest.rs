//! A solver on the suite, with each answer, model and proof checked.

use std::io::BufReader;
use std::path::Path;
use std::time::{Duration, Instant};

use itertools::Itertools;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{INDEX, VERSION};
use crate::engine::sat::dimacs::{Cnf, Model};
use crate::engine::sat::drat::OutsideProof;
use crate::engine::sat::embedded::{self, Proof};
use crate::engine::sat::outside;
use crate::io::input::Input;
use crate::solve::crosscheck::Opinion;
use crate::solve::export::decode::satisfiable;
use crate::solve::export::exported::open_dimacs;
use crate::trusted::encode::clauses::Literal;
use crate::trusted::support::control::{Control, Pulse};
use crate::trusted::support::error::{Error, InFile, Result, in_step, refuse, require};
use crate::trusted::support::stored;
use crate::trusted::verify::lrat::Checker;

/// What a solver made of one formula of the suite.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SuiteResult {
    /// The formula's name in the folder.
    pub file: String,
    /// What the suite says of it.
    pub verdict: Opinion,
    /// The same if the solver is right, and else [`Opinion::Wrong`] or [`Opinion::NotRun`].
    pub answer: Opinion,
    /// The solver's wall time, without the checks.
    pub seconds: f64,
    /// Whether it wrote a proof, and that has passed.
    pub proof_checked: bool,
    /// What is wrong, or why it gave no answer before its time was up.
    pub fault: Option<String>,
}

/// The part of the index that is needed here. Users may add to it, and leave formulas out.
#[derive(Deserialize)]
struct SuiteIndex {
    formulas: Vec<IndexedFormula>,
}

#[derive(Deserialize)]
struct IndexedFormula {
    file: String,
    verdict: Expected,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Expected {
    Exists,
    None,
}

/// Runs a solver's command, or else varisat, on each formula in the folder of a [`suite`](crate::suite).
///
/// It runs once on each thread at a time, for at most `patience`. A model must satisfy every clause.
/// If the command has `{proof}`, each refutation needs a proof that passes. A wrong answer is no
/// error: see [`SuiteResult::answer`].
pub fn crosscheck_suite(
    folder: impl AsRef<Path>,
    solver: Option<&str>,
    patience: Duration,
    control: &Control,
) -> Result<Vec<SuiteResult>> {
    solver.map(outside::words).transpose()?;
    let folder = std::path::absolute(&folder).in_file(folder.as_ref())?;
    let formulas = Input::open(folder.join(INDEX))?.parse(|json| {
        let SuiteIndex { formulas } = stored::parse("suite", VERSION, json)?;
        let is_plain_name = |file: &str| Path::new(file).file_name() == Some(file.as_ref());
        match formulas.iter().find(|it| !is_plain_name(&it.file)) {
            Some(formula) => refuse!("{:?} is no name of a file in its folder", formula.file),
            None if formulas.is_empty() => refuse!("it lists no formula"),
            None => Ok(formulas),
        }
    })?;
    let progress = control.progress("formulas", formulas.len());
    let each = formulas
        .iter()
        .enumerate()
        .par_bridge()
        .map(|(place, formula)| {
            let result = attempt(formula, &folder, solver, patience, control)?;
            progress.step();
            Ok((place, result))
        });
    let results = each.collect::<Result<Vec<_>>>()?.into_iter();
    Ok(results.sorted_by_key(|it| it.0).map(|it| it.1).collect())
}

fn attempt(
    IndexedFormula { file, verdict }: &IndexedFormula,
    folder: &Path,
    solver: Option<&str>,
    patience: Duration,
    control: &Control,
) -> Result<SuiteResult> {
    let (path, mut pulse) = (folder.join(file), Pulse::new(control));
    let (header, mut body) = open_dimacs(Input::open(&path)?)?;
    let cnf = Cnf::new(&header.case, header.style).in_file(&path)?;
    let variables = body
        .require_clauses(&cnf, &mut |_| pulse.beat(1))?
        .variables as usize;
    let scratch = tempfile::Builder::new().prefix("sidon-").tempdir()?;

    let (limited, start) = (control.within(patience), Instant::now());
    let said = match solver {
        Some(command) => outside::solve(command, &path, scratch.path(), variables, &limited),
        None => embedded::solve(&cnf, Proof::Discarded, &limited),
    };
    let (seconds, was_in_time) = (start.elapsed().as_secs_f64(), limited.check().is_ok());

    let prover = solver.filter(|command| command.contains(outside::PROOF_PLACEHOLDER));
    let judge = |model: Model| {
        let Some(model) = model else {
            require!(
                *verdict == Expected::None,
                "it says unsatisfiable, and there is a set"
            );
            let checked = prover.map(|command| check_proof(&cnf, command, scratch.path(), control));
            return checked.transpose().map(|checked| checked.is_some());
        };
        check_model(&cnf, &model, variables, control)?;
        satisfiable(&header.question, &cnf, model)?;
        require!(
            *verdict == Expected::Exists,
            "its model holds, so {INDEX} is wrong"
        );
        Ok(false)
    };
    let verdict = match verdict {
        Expected::Exists => Opinion::Exists,
        Expected::None => Opinion::None,
    };
    let (answer, proof_checked, fault) = match said.and_then(judge) {
        Ok(proof_checked) => (verdict, proof_checked, None),
        Err(Error::CheckFailed(fault)) => (Opinion::Wrong, false, Some(fault)),
        Err(Error::Unfinished(cause)) => {
            control.check()?;
            (Opinion::NotRun, false, was_in_time.then_some(cause))
        }
        Err(error) => return Err(error),
    };
    Ok(SuiteResult {
        file: file.clone(),
        verdict,
        answer,
        seconds,
        proof_checked,
        fault,
    })
}

/// The model is its true variables.
fn check_model(cnf: &Cnf, model: &[Literal], variables: usize, control: &Control) -> Result<()> {
    let (mut values, mut number, mut pulse) = (vec![false; variables + 1], 0, Pulse::new(control));
    model.iter().for_each(|&it| values[it as usize] = true);
    let holds = |&literal: &Literal| values[literal.unsigned_abs() as usize] == (literal > 0);
    let checked = cnf.formula.emit(&mut |clause| {
        number += 1;
        require!(clause.iter().any(holds), "its model fails clause {number}");
        pulse.beat(1)
    });
    checked.map(drop)
}

fn check_proof(cnf: &Cnf, command: &str, folder: &Path, control: &Control) -> Result<()> {
    let check = || {
        let proof = OutsideProof::new(outside::proof(command, folder)?)?;
        let lrat = proof.into_lrat(|emit| cnf.formula.emit(emit), control)?;
        let mut checker = Checker::new(control);
        cnf.formula
            .emit(&mut |clause| checker.add_original(clause))?;
        checker.refute(BufReader::new(lrat)).map(drop)
    };
    in_step("its proof", check())
}
