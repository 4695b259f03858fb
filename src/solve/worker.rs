//! One case on one engine.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::plan::Plan;
use super::settings::Worker;
use crate::census::layered::{self, Met};
use crate::code::algebra::subsets::{is_maximal, pair_sums, stack};
use crate::engine::bitset::tree::SetTree;
use crate::engine::cover::clique;
use crate::engine::cover::four_layers::{FourLayers, Tally};
use crate::engine::cover::layers::LayerFinder;
use crate::engine::cover::orbits::OrbitProblem;
use crate::engine::first;
use crate::engine::sat::dimacs::{Cnf, Model};
use crate::engine::sat::embedded::Proof;
use crate::engine::sat::{embedded, outside};
use crate::solve::saving;
use crate::trusted::problem::case::{Case, CaseForm, CaseName};
use crate::trusted::problem::question::Question;
use crate::trusted::space::Point;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, InFile, Result, refuse};
use crate::trusted::verify::cases::check_case;
use crate::trusted::verify::files::Files;

/// The result of a finished case.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Outcome {
    /// A checked set. A case without one, and without classes, is refuted.
    pub(crate) witness: Option<Vec<Point>>,
    /// In a plan that lists classes, those that the case met. No witness then ends the run.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) classes: Vec<Vec<Point>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) tallies: Vec<Tally>,
}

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

impl Plan {
    /// Decides one case. Its set, if it has one, is checked from the definition.
    pub(crate) fn run_case(
        &self,
        name: CaseName,
        byproduct: Byproduct,
        control: &Control,
    ) -> Result<Outcome> {
        self.run_case_on(&self.worker, name, byproduct, control)
    }

    /// The same on the cover engine, the bitset engine or the plan's own worker.
    pub(crate) fn run_case_on(
        &self,
        worker: &Worker,
        name: CaseName,
        byproduct: Byproduct,
        control: &Control,
    ) -> Result<Outcome> {
        control.check()?;
        let case = self.case(name);
        case.validate()?;
        if self.lists_classes {
            return list_classes(&case, control);
        }
        let mut outcome = match worker {
            Worker::Varisat | Worker::Outside(_) => {
                Outcome::of(self.by_sat(name, &case, byproduct, control)?)
            }
            Worker::Bitset => Outcome::of(by_bitset(&case, control)?),
            Worker::Cover => by_cover(&case, byproduct, control)?,
        };
        outcome.witness = outcome.witness.map(|points| case.witness(points));
        if let Some(points) = &outcome.witness {
            self.question_of(&case)
                .check_witness(points)
                .map_err(|error| error.at(format!("the set from {} is wrong", worker.name())))?;
        }
        Ok(outcome)
    }

    /// The question that a set from this case answers: below a floor, it is not the one asked.
    fn question_of(&self, case: &Case) -> Question {
        if self.argument.floors.is_empty() {
            self.question.clone()
        } else {
            Question::set(case.t, case.n as u64)
        }
    }

    fn by_sat(
        &self,
        name: CaseName,
        case: &Case,
        byproduct: Byproduct,
        control: &Control,
    ) -> Result<Option<Vec<Point>>> {
        let cnf = Cnf::new(case, self.style)?;
        let solve = |proof: Proof| self.call_solver(&cnf, name, proof, control);
        let model = match byproduct {
            Byproduct::Nothing | Byproduct::FullEffort => solve(Proof::Discarded)?,
            Byproduct::Drat(path) => saving::write(path, |out| solve(Proof::Drat(out)))?,
            Byproduct::Lrat(folder) | Byproduct::CheckedLrat(folder) => {
                let paths = ["cnf", "lrat"].map(|kind| folder.join(format!("{name}.{kind}.zst")));
                let model = saving::save(&paths[1], |out| solve(Proof::Lrat(out)))?;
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
                        .try_for_each(|path| std::fs::remove_file(path).in_file(path))?;
                }
                model
            }
        };
        Ok(model.map(|model| cnf.decode(model)))
    }

    fn call_solver(
        &self,
        cnf: &Cnf,
        name: CaseName,
        proof: Proof,
        control: &Control,
    ) -> Result<Model> {
        let Worker::Outside(command) = &self.worker else {
            return embedded::solve(cnf, proof, control);
        };
        let folder = tempfile::Builder::new().prefix("sidon-").tempdir()?;
        let path = folder.path().join(outside::FORMULA);
        let mut out = BufWriter::new(File::create(&path).in_file(&path)?);
        cnf.write(&self.question, name, &mut out, control)
            .in_file(&path)?;
        out.flush().in_file(&path)?;
        let model = outside::solve(command, folder.path(), cnf.formula.primaries(), control)?;
        if let (Proof::Lrat(out), None) = (proof, &model) {
            let missing = |_| Error::CheckFailed(format!("the solver `{command}` wrote no proof"));
            let mut proof = File::open(folder.path().join(outside::PROOF)).map_err(missing)?;
            std::io::copy(&mut proof, out)?;
        }
        Ok(model)
    }
}

fn list_classes(case: &Case, control: &Control) -> Result<Outcome> {
    let CaseForm::FourLayers { flat, shapes, .. } = &case.form else {
        refuse!("only four layers list classes");
    };
    let Met { forms, tallies } = layered::beside(case.t, flat, shapes, control)?;
    Ok(Outcome {
        witness: None,
        classes: forms,
        tallies,
    })
}

fn by_bitset(
    &Case {
        t,
        n,
        ref form,
        maximal,
    }: &Case,
    control: &Control,
) -> Result<Option<Vec<Point>>> {
    let tree = match form {
        CaseForm::Extend { base, .. } => SetTree::new(t, base, |_| true)?,
        // All layers beside the section: more than the case asks, and any of them is a witness.
        CaseForm::Layer { section, .. } => {
            SetTree::new(t, &stack(t - 1, section, &[0]), |x| x >> (t - 1) == 1)?
        }
        _ => refuse!("the bitset engine cannot take this case; use --engine cover"),
    };
    tree.find(n, maximal, control)
}

fn by_cover(case: &Case, byproduct: Byproduct, control: &Control) -> Result<Outcome> {
    let (t, n) = (case.t, case.n);
    // Lemma 20a: the layers meet an affine image of each set, and that is maximal if the set is.
    let counts = |set: &[Point]| !case.maximal || is_maximal(t, set);
    let witness = match &case.form {
        CaseForm::Extend { base, .. }
            if case.maximal || admissible(t, base).len() > clique::MAX_CANDIDATES =>
        {
            by_bitset(case, control)?
        }
        CaseForm::Extend { base, .. } => clique::find(t, base, n, control)?,
        CaseForm::Layer {
            section,
            pair,
            forbidden,
        } => {
            let (finder, size) = (LayerFinder::new(t - 1, section), n - section.len());
            first(|visit| {
                let visit = &mut |layer: &[Point]| {
                    let set = stack(t - 1, section, layer);
                    Ok(counts(&set) && visit(&set)?)
                };
                match (pair, &forbidden[..]) {
                    // Lemma 7c: a set with a larger section is found in that section's case.
                    (None, []) => finder.layers(finder.largest_beside(size), control, visit),
                    _ => finder.layers_with(*pair, forbidden, size, control, visit),
                }
            })?
        }
        CaseForm::FourLayers {
            flat,
            shapes,
            pair,
            forbidden,
        } => {
            let mut search = FourLayers::new(t - 2, flat, control);
            // A branch is compared with its formula, which knows no leading flat.
            if pair.is_some() || !forbidden.is_empty() {
                search = search.even_where_outranked();
            }
            let mut witness = None;
            let tallies = search.visit_sets(shapes, &mut |set| {
                if !is_in_branch(t - 2, set, *pair, forbidden) || !counts(set) {
                    return Ok(false);
                }
                witness.get_or_insert_with(|| set.to_vec());
                Ok(!matches!(byproduct, Byproduct::FullEffort))
            })?;
            return Ok(Outcome {
                tallies,
                ..Outcome::of(witness)
            });
        }
        CaseForm::Orbits { generators } => OrbitProblem::new(t, generators).find(n, control)?,
    };
    Ok(Outcome::of(witness))
}

/// Whether U has the pair sum and no forbidden one. A layer V of its size may take its place.
fn is_in_branch(t: u32, set: &[Point], pair: Option<Point>, forbidden: &[Point]) -> bool {
    let [u, v] = [1, 2].map(|coset| {
        let layer = set.iter().copied().filter(|x| x >> t == coset);
        layer.collect::<Vec<_>>()
    });
    let fits = |layer: &[Point]| {
        pair.is_none_or(|pair| pair_sums(layer).any(|sum| sum == pair))
            && !pair_sums(layer).any(|sum| forbidden.contains(&sum))
    };
    fits(&u) || (u.len() == v.len() && fits(&v))
}
