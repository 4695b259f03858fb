//! One case on one engine.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::derivation::Derivation;
use super::native;
use crate::engine::cover::four_layers::Tally;
use crate::engine::sat::dimacs::{Cnf, Model};
use crate::engine::sat::drat::OutsideProof;
use crate::engine::sat::embedded::Proof;
use crate::engine::sat::{embedded, outside};
use crate::solve::case_engine::CaseEngine;
use crate::solve::saving;
use crate::trusted::problem::case::{Case, CaseName};
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, InFile, Result, in_step};
use crate::trusted::verify::cases::check_case;
use crate::trusted::verify::files::Files;

/// The result of a finished case.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Outcome {
    /// A checked set. A case without one, and without classes, is refuted.
    pub(crate) witness: Option<Vec<Point>>,
    /// Where the claim is a list of classes: the canonical forms that the case met, and no witness.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) classes: Vec<Vec<Point>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) tallies: Vec<Tally>,
}

/// By the names of their cases.
pub(crate) type Outcomes = BTreeMap<String, Outcome>;

impl Outcome {
    fn of(witness: Option<Vec<Point>>) -> Self {
        Self {
            witness,
            ..Self::default()
        }
    }
}

/// What a case leaves behind besides its outcome.
#[derive(Clone, Copy)]
pub(crate) enum Byproduct<'a> {
    Nothing,
    /// Nothing, but the four-layer search goes on past a set, as it would if there were none.
    FullEffort,
    /// Varisat's DRAT proof, in this file.
    Drat(&'a Path),
    /// The formula and its LRAT proof, in this folder.
    Lrat(&'a Path),
    /// The same, checked and then removed.
    CheckedLrat(&'a Path),
}

impl Derivation {
    /// Decides one case. Its set, if it has one, is checked from the definition.
    pub(crate) fn run_case(
        &self,
        name: CaseName,
        byproduct: Byproduct,
        control: &Control,
    ) -> Result<Outcome> {
        self.run_case_on(&self.engine, name, byproduct, control)
    }

    /// The same on the cover engine, the bitset engine or the derivation's own.
    pub(crate) fn run_case_on(
        &self,
        engine: &CaseEngine,
        name: CaseName,
        byproduct: Byproduct,
        control: &Control,
    ) -> Result<Outcome> {
        control.check()?;
        let case = self.case(name);
        case.validate()?;
        if self.cases_list_classes() {
            let (classes, tallies) = native::classes(&case, self.ranking(), control)?;
            return Ok(Outcome {
                witness: None,
                classes,
                tallies,
            });
        }
        let mut outcome = match engine {
            CaseEngine::Varisat | CaseEngine::Outside(_) => {
                Outcome::of(self.by_sat(name, &case, byproduct, control)?)
            }
            CaseEngine::Bitset => Outcome::of(native::by_bitset(&case, control)?),
            CaseEngine::Cover => {
                let is_full_effort = matches!(byproduct, Byproduct::FullEffort);
                let (witness, tallies) =
                    native::by_cover(&case, self.ranking(), is_full_effort, control)?;
                Outcome {
                    tallies,
                    ..Outcome::of(witness)
                }
            }
        };
        outcome.witness = outcome.witness.map(|points| case.witness(points));
        if let Some(points) = &outcome.witness {
            // Below a floor, this is not the question that was asked.
            self.argument
                .open()
                .claim
                .question()
                .check_witness(points)
                .map_err(|error| error.at(format!("the set from {} is wrong", engine.name())))?;
        }
        Ok(outcome)
    }

    fn by_sat(
        &self,
        name: CaseName,
        case: &Case,
        byproduct: Byproduct,
        control: &Control,
    ) -> Result<Option<Vec<Point>>> {
        let cnf = Cnf::new(case, self.style)?;
        let solve = |lrat: Option<&Path>| match (&self.engine, lrat) {
            (CaseEngine::Outside(command), _) => self.call(command, &cnf, name, lrat, control),
            (_, Some(path)) => {
                saving::save(path, |out| embedded::solve(&cnf, Proof::Lrat(out), control))
            }
            (_, None) => embedded::solve(&cnf, Proof::Discarded, control),
        };
        let model = match byproduct {
            Byproduct::Nothing | Byproduct::FullEffort => solve(None)?,
            Byproduct::Drat(path) => {
                saving::write(path, |out| embedded::solve(&cnf, Proof::Drat(out), control))?
            }
            Byproduct::Lrat(folder) | Byproduct::CheckedLrat(folder) => {
                let paths = ["cnf", "lrat"].map(|kind| folder.join(format!("{name}.{kind}.zst")));
                let model = solve(Some(&paths[1]))?;
                saving::save(&paths[0], |out| {
                    cnf.write(&self.question, name, out, control)
                })?;
                let discards = matches!(byproduct, Byproduct::CheckedLrat(_));
                if discards && model.is_none() {
                    check_case(
                        &Files::Folder(folder.into()),
                        name,
                        case,
                        self.style,
                        control,
                    )?;
                }
                // A case with a set has no proof.
                if discards || model.is_some() {
                    paths
                        .iter()
                        .filter(|path| path.exists())
                        .try_for_each(|path| std::fs::remove_file(path).in_file(path))?;
                }
                model
            }
        };
        Ok(model.map(|model| cnf.decode(model)))
    }

    /// Has an outside solver take the formula. Its proof, if one is wanted, goes to `lrat`.
    fn call(
        &self,
        command: &str,
        cnf: &Cnf,
        name: CaseName,
        lrat: Option<&Path>,
        control: &Control,
    ) -> Result<Model> {
        let folder = tempfile::Builder::new().prefix("sidon-").tempdir()?;
        let path = folder.path().join("formula.cnf");
        let mut out = BufWriter::new(File::create(&path).in_file(&path)?);
        cnf.write(&self.question, name, &mut out, control)
            .in_file(&path)?;
        out.flush().in_file(&path)?;
        let model = outside::solve(
            command,
            &path,
            folder.path(),
            cnf.formula.primaries(),
            control,
        )?;
        if let (Some(lrat), None) = (lrat, &model) {
            let proof = outside::proof(command, folder.path())?;
            cnf.save_as_lrat(proof, &format!("case {name}: proof"), lrat, control)?;
        }
        Ok(model)
    }
}

impl Cnf<'_> {
    /// Saves an outside solver's proof of it as LRAT. A fault in the proof is said to be at `place`.
    pub(crate) fn save_as_lrat(
        &self,
        proof: impl Read,
        place: &str,
        path: &Path,
        control: &Control,
    ) -> Result<()> {
        let lrat = OutsideProof::new(proof)
            .and_then(|proof| proof.into_lrat(|emit| self.formula.emit(emit), control));
        let mut lrat = in_step(place, lrat)?;
        let mut buffer = vec![0; 1 << 16];
        // A proof that cannot be read is the proof's fault, and no fault of the file that is written.
        let mut fault = Ok(());
        let saved = saving::save(path, |out| {
            loop {
                control.check()?;
                let count = lrat.read(&mut buffer).map_err(Error::from);
                match count.inspect_err(|error| fault = Err(error.clone()))? {
                    0 => return Ok(()),
                    count => out.write_all(&buffer[..count])?,
                }
            }
        });
        in_step(place, fault).and(saved)
    }
}
