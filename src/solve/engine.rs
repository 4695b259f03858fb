//! One case on one engine.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::options::Worker;
use super::planner::Plan;
use crate::control::Control;
use crate::encode::Formula;
use crate::encode::dimacs::Header;
use crate::error::{Error, InFile, Result, refuse};
use crate::problem::case::{Case, Form};
use crate::problem::question::Question;
use crate::sat::embedded::{self, Proof};
use crate::sat::{Model, outside};
use crate::search::enumerate::Tree;
use crate::search::four_layers::{FourLayers, Tally};
use crate::search::layers::Section;
use crate::search::orbit::OrbitProblem;
use crate::search::{first, packing};
use crate::space::sums::admissible;
use crate::space::{Point, stack};
use crate::{files, verify};

/// The result of a finished case.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Outcome {
    /// A checked set, or `None` if the case is refuted.
    pub(crate) witness: Option<Vec<Point>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) tallies: Vec<Tally>,
}

/// What a case leaves behind besides its outcome.
#[derive(Clone, Copy)]
pub(crate) enum Trace<'a> {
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

impl Plan {
    pub(crate) fn run_case(
        &self,
        name: &str,
        case: &Case,
        trace: Trace,
        control: &Control,
    ) -> Result<Outcome> {
        control.check()?;
        case.validate()?;
        let mut outcome = if self.worker.is_sat() {
            Outcome {
                witness: self.by_sat(name, case, trace, control)?,
                tallies: Vec::new(),
            }
        } else {
            natively(
                case,
                &self.worker,
                matches!(trace, Trace::FullEffort),
                control,
            )?
        };
        outcome.witness = outcome.witness.map(|points| case.witness(points));
        if let Some(points) = &outcome.witness {
            self.question_of(case)
                .check_witness(points)
                .map_err(|error| {
                    error.at(format!("the set from {} is wrong", self.worker.name()))
                })?;
        }
        Ok(outcome)
    }

    /// The question that a set from this case answers: below a floor, it is not the one asked.
    pub(crate) fn question_of(&self, case: &Case) -> Question {
        if self.argument.floors.is_empty() {
            self.question.clone()
        } else {
            Question::set(case.t, case.n as u64)
        }
    }

    fn by_sat(
        &self,
        name: &str,
        case: &Case,
        trace: Trace,
        control: &Control,
    ) -> Result<Option<Vec<Point>>> {
        let formula = Formula::new(case, self.style)?;
        let header = Header::new(&self.question, name, case, self.style);
        let solve = |proof: Proof| self.call_solver(&formula, &header, proof, control);
        let model = match trace {
            Trace::Nothing | Trace::FullEffort => solve(Proof::Discarded)?,
            Trace::Drat(path) => files::write(path, |out| solve(Proof::Drat(out)))?,
            Trace::Lrat(folder) | Trace::CheckedLrat(folder) => {
                let [cnf, lrat] =
                    ["cnf", "lrat"].map(|kind| folder.join(format!("{name}.{kind}.zst")));
                let model = files::write_packed(&lrat, |out| solve(Proof::Lrat(out)))?;
                files::write_packed(&cnf, |out| formula.write(&header, out, control))?;
                let discards = matches!(trace, Trace::CheckedLrat(_));
                if discards && model.is_none() {
                    verify::check_case(folder, name, case, self.style, control)?;
                }
                if discards || model.is_some() {
                    [cnf, lrat]
                        .iter()
                        .try_for_each(|path| std::fs::remove_file(path).in_file(path))?;
                }
                model
            }
        };
        Ok(model.map(|model| formula.decode(model)))
    }

    fn call_solver(
        &self,
        formula: &Formula,
        header: &Header,
        proof: Proof,
        control: &Control,
    ) -> Result<Model> {
        let Worker::Outside(command) = &self.worker else {
            return embedded::solve(formula, proof, control);
        };
        let folder = tempfile::Builder::new().prefix("sidon-").tempdir()?;
        let cnf = folder.path().join(outside::FORMULA);
        let mut out = BufWriter::new(File::create(&cnf).in_file(&cnf)?);
        formula
            .write(header, &mut out, control)
            .and_then(|_| Ok(out.flush()?))
            .in_file(&cnf)?;
        let model = outside::solve(command, folder.path(), formula.primaries(), control)?;
        if let (Proof::Lrat(out), None) = (proof, &model) {
            let missing = |_| Error::CheckFailed(format!("the solver `{command}` wrote no proof"));
            std::io::copy(
                &mut File::open(folder.path().join(outside::PROOF)).map_err(missing)?,
                out,
            )?;
        }
        Ok(model)
    }
}

fn natively(case: &Case, worker: &Worker, exhaustive: bool, control: &Control) -> Result<Outcome> {
    let (t, n, covers) = (case.t, case.n, *worker == Worker::Cover);
    let witness = match &case.form {
        Form::Extend { base, .. }
            if covers && admissible(t, base).len() <= packing::MAX_CANDIDATES =>
        {
            packing::find(t, base, n, control)?
        }
        Form::Extend { base, .. } => Tree::new(t, base, |_| true)?.find(n, control)?,
        Form::Layer {
            section,
            pair,
            forbidden,
        } if covers => {
            let (search, size) = (Section::new(t - 1, section), n - section.len());
            let layer = first(|visit| match (pair, &forbidden[..]) {
                (None, []) => search.layers(search.largest_beside(size), control, visit),
                _ => search.layers_with(*pair, forbidden, size, control, visit),
            })?;
            layer.map(|layer| stack(t - 1, section, &layer))
        }
        // All layers beside the section: more than the case asks, and any of them is a witness.
        Form::Layer { section, .. } => {
            Tree::new(t, &stack(t - 1, section, &[0]), |x| x >> (t - 1) == 1)?.find(n, control)?
        }
        Form::FourLayers { flat } if covers => {
            let mut search = FourLayers::new(t - 2, flat, exhaustive, control);
            return Ok(Outcome {
                tallies: search.search(n)?,
                witness: search.witness,
            });
        }
        Form::Orbits { generators } if covers => {
            OrbitProblem::new(t, generators).find(n, control)?
        }
        _ => refuse!("the bitset engine cannot take this case; use --engine cover"),
    };
    Ok(Outcome {
        witness,
        tallies: Vec::new(),
    })
}
