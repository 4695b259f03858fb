//! An answer, with the reason to believe it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::engine::Outcome;
use super::planner::Plan;
use crate::bounds::floor;
use crate::code::Code;
use crate::error::Result;
use crate::problem::argument::Route;
use crate::problem::question::{Question, Size};
use crate::search::four_layers::Tally;
use crate::space::Point;

/// What was found out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// There is such a set or code.
    Exists,
    /// There is none.
    None,
    /// There is none with the prescribed symmetry. That says nothing of other sets.
    NoneWithGroup,
    /// The work was not finished.
    Unknown,
}

/// Why to believe a verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Evidence {
    /// A set or code, checked from the definition.
    Witness,
    /// Exact arithmetic.
    Bound,
    /// An exhaustive native search.
    Search,
    /// A SAT solver's word alone.
    Solver,
    /// A checked proof.
    Certificate,
}

/// The answer to a question.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// What was found out.
    pub verdict: Verdict,
    /// Why to believe it; `None` if it is unknown.
    pub evidence: Option<Evidence>,
    /// The checked set, ascending. For a code, the Sidon set that it comes from.
    pub witness: Option<Vec<Point>>,
    /// For a code that exists: the rows of a parity-check matrix of full rank.
    pub parity_check: Option<Vec<Vec<u8>>>,
    /// The argument in a few sentences.
    pub reason: Vec<String>,
    pub(crate) tallies: Vec<Tally>,
}

impl Answer {
    pub(crate) fn unknown(reason: impl ToString) -> Self {
        let reason = vec![reason.to_string()];
        Self {
            verdict: Verdict::Unknown,
            evidence: None,
            witness: None,
            parity_check: None,
            reason,
            tallies: Vec::new(),
        }
    }

    /// Checks the witness. Questions with a closed form have none.
    pub(crate) fn exists(
        question: &Question,
        witness: Option<Vec<Point>>,
        reason: String,
    ) -> Result<Self> {
        if question.size().is_some() {
            question
                .check_witness(witness.as_deref().unwrap_or_default())
                .map_err(|error| error.at("the set is wrong"))?;
        }
        let matrix = |code| {
            Code::with_parameters(code, witness.as_deref().unwrap_or_default())?.parity_check()
        };
        let parity_check = question
            .code()
            .map(matrix)
            .transpose()?
            .map(|matrix| matrix.rows().collect());
        Ok(Self {
            verdict: Verdict::Exists,
            evidence: Some(Evidence::Witness),
            witness,
            parity_check,
            ..Self::unknown(reason)
        })
    }

    pub(crate) fn none(question: &Question, evidence: Evidence, reason: Vec<String>) -> Self {
        let verdict = if question.group.is_some() {
            Verdict::NoneWithGroup
        } else {
            Verdict::None
        };
        Self {
            verdict,
            evidence: Some(evidence),
            reason,
            ..Self::unknown("")
        }
    }
}

impl Plan {
    /// The answer that the finished cases give. It is "none" only if every case is among them.
    pub(crate) fn conclude(&self, outcomes: &BTreeMap<String, Outcome>) -> Result<Answer> {
        let question = &self.question;
        if let (Some(code), None) = (question.code(), question.size()) {
            let reason = "The length, dimension and distance decide it by a closed form.".into();
            let none = |reason| Ok(Answer::none(question, Evidence::Bound, vec![reason]));
            return if code.exists_by_closed_form() {
                Answer::exists(question, None, reason)
            } else {
                none(reason)
            };
        }
        if let Some((name, points)) = outcomes
            .iter()
            .find_map(|(name, outcome)| Some((name, outcome.witness.clone()?)))
        {
            return match self.argument.floors.last() {
                None => Answer::exists(
                    question,
                    Some(points),
                    format!("Found by {} in case {name}.", self.worker.name()),
                ),
                Some(Size { t, n }) => Ok(Answer::unknown(format!(
                    "F_2^{t} has a set of {n} points, so the floor refutes nothing"
                ))),
            };
        }
        let (mut cases, mut missing, mut shapes) = (0, 0, BTreeMap::new());
        for (name, _) in self.cases() {
            cases += 1;
            missing += usize::from(!outcomes.contains_key(&name));
            for tally in outcomes
                .get(&name)
                .iter()
                .flat_map(|outcome| &outcome.tallies)
            {
                shapes
                    .entry(tally.shape)
                    .or_insert(Tally {
                        shape: tally.shape,
                        ..Tally::default()
                    })
                    .add(tally);
            }
        }
        if missing > 0 {
            return Ok(Answer::unknown(format!(
                "{missing} of {cases} cases have no result"
            )));
        }
        let evidence = match self.argument.route {
            Route::Arithmetic => Evidence::Bound,
            _ if self.worker.is_sat() => Evidence::Solver,
            _ => Evidence::Search,
        };
        Ok(Answer {
            tallies: shapes.into_values().rev().collect(),
            ..Answer::none(question, evidence, self.outline(cases)?)
        })
    }

    /// The refutation in a few sentences.
    fn outline(&self, cases: usize) -> Result<Vec<String>> {
        let (mut lines, engine) = (self.argument.check(&self.question)?, self.worker.name());
        let Some(size @ Size { t, n }) = self.argument.size(&self.question) else {
            return Ok(lines);
        };
        match &self.argument.route {
            Route::Arithmetic => {}
            Route::Whole { .. } if self.worker.is_sat() => {
                lines.push(format!("The formula is unsatisfiable, says {engine}."))
            }
            Route::Whole { .. } => lines.push(format!("Every possibility was tried by {engine}.")),
            Route::Hyperplane { sections } => {
                lines.push(format!(
                    "Some hyperplane holds {} of the {n} points.",
                    floor::with_parity(t, n)
                ));
                let open = sections
                    .iter()
                    .filter(|section| section.can_be_largest(size))
                    .count();
                lines.push(match (sections.len(), cases) {
                    (0, _) => format!("The census of F_2^{} has no set that large.", t - 1),
                    (all, 0) => {
                        format!(
                            "Classes of such sections: {all}. By the Walsh lemma none is a largest."
                        )
                    }
                    (all, _) => format!(
                        "Classes of such sections: {all}, of which the Walsh lemma leaves {open}. \
                         None extends (cases: {cases}, by {engine})."
                    ),
                });
            }
            Route::FourLayers { .. } => {
                let (section, flat) = (floor::with_parity(t, n), floor::flat(t, n));
                lines.push(format!("Some hyperplane holds {section} of the {n} points, and a flat of codimension 2 holds {flat}."));
                lines.push(format!(
                    "Classes of such flats: {cases}. None takes three more layers (by {engine})."
                ));
            }
        }
        Ok(lines)
    }
}
