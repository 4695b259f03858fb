//! From the outcomes of a plan's cases to its answer. Here alone do solved cases become "none".

use std::collections::BTreeMap;

use itertools::Itertools;

use super::answer::{Answer, Evidence};
use super::plan::Plan;
use super::worker::Outcome;
use crate::engine::cover::four_layers::Tally;
use crate::trusted::problem::argument::Route;
use crate::trusted::problem::case::classes_with_cases;
use crate::trusted::problem::question::Size;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

impl Plan {
    /// The answer that the finished cases give, by name. It is "none" only if every case is there.
    pub(crate) fn conclude(&self, outcomes: &BTreeMap<String, Outcome>) -> Result<Answer> {
        if let Some(exists) = self.question.closed_form() {
            return self.by_closed_form(exists);
        }
        for (name, outcome) in outcomes {
            if let Some(points) = &outcome.witness {
                return self.by_witness(name, points.clone());
            }
        }
        let names = self.case_names();
        let finished: Vec<&Outcome> = names
            .iter()
            .filter_map(|name| outcomes.get(&name.to_string()))
            .collect();
        if finished.len() < names.len() {
            let (missing, cases) = (names.len() - finished.len(), names.len());
            return Ok(Answer::unknown(format!(
                "{missing} of {cases} cases have no result"
            )));
        }
        // Unlike a witness, a class answers only once every case is there: a census must be whole.
        for (name, outcome) in outcomes {
            if let Some(points) = outcome.classes.first() {
                return Ok(Answer {
                    shapes: totals_by_shape(&finished),
                    ..self.by_witness(name, points.clone())?
                });
            }
        }
        // No outcome has a set, so each one refutes its case.
        let evidence = match self.argument.route {
            Route::Arithmetic => Evidence::Bound,
            _ if self.worker.is_sat() => Evidence::Solver,
            _ => Evidence::Search,
        };
        // The outline checks the argument as the verifier would, but for its census.
        let answer = Answer::none(&self.question, evidence, self.outline()?);
        Ok(Answer {
            shapes: totals_by_shape(&finished),
            rests_on_census: self.given_census.is_some(),
            ..answer
        })
    }

    fn by_closed_form(&self, exists: bool) -> Result<Answer> {
        let reason = "The length, dimension and distance decide it by a closed form.".into();
        if exists {
            Answer::exists(&self.question, None, reason)
        } else {
            Ok(Answer::none(&self.question, Evidence::Bound, vec![reason]))
        }
    }

    /// Below a floor, a case's set is only a section of what was asked for.
    fn by_witness(&self, name: &str, points: Vec<Point>) -> Result<Answer> {
        if let Some(Size { t, n }) = self.argument.floors.last() {
            return Ok(Answer::unknown(format!(
                "F_2^{t} has a set of {n} points, so the floor refutes nothing"
            )));
        }
        let reason = format!("Found by {} in case {name}.", self.worker.name());
        Answer::exists(&self.question, Some(points), reason)
    }

    /// The refutation in a few sentences.
    fn outline(&self) -> Result<Vec<String>> {
        let mut lines = self.argument.check(&self.question, &Control::default())?;
        let Some(Size { t, n }) = self.argument.size(&self.question) else {
            return Ok(lines);
        };
        let (engine, cases) = (self.worker.name(), self.case_names().len());
        let (floors, left) = (
            self.argument.known_floors(),
            classes_with_cases(self.case_names()),
        );
        let aim = match self.question.maximal && self.argument.floors.is_empty() {
            true => " to a maximal set",
            false => "",
        };
        match &self.argument.route {
            Route::Arithmetic => {}
            Route::Subsets { size, .. } => lines.push(format!(
                "Some {size} of the {n} points span. Classes of such subsets: {cases}. None \
                 extends{aim} (by {engine})."
            )),
            Route::Whole { .. } if self.worker.is_sat() => {
                lines.push(format!("The formula is unsatisfiable, says {engine}."))
            }
            Route::Whole { .. } => lines.push(format!("Every possibility was tried by {engine}.")),
            Route::Hyperplane { sections } => {
                let floor = floors.section(t, n);
                lines.push(format!("Some hyperplane holds {floor} of the {n} points."));
                lines.push(match (sections.len(), left) {
                    (0, _) => format!("The census of F_2^{} has no set that large.", t - 1),
                    (all, 0) => format!(
                        "Classes of such sections: {all}. By the Walsh lemma none is a largest."
                    ),
                    (all, _) => format!(
                        "Classes of such sections: {all}, of which the Walsh lemma leaves {left}. \
                         None extends{aim} (cases: {cases}, by {engine})."
                    ),
                });
            }
            Route::FourLayers { flats, .. } => {
                let (section, flat) = (floors.section(t, n), floors.flat(t, n));
                lines.push(format!(
                    "Some hyperplane holds {section} of the {n} points, and a flat of codimension \
                     2 holds {flat}."
                ));
                let excluded = floors.excluded_shapes();
                if !excluded.is_empty() {
                    let shapes = excluded.iter().format(", ");
                    lines.push(format!("The split LP excludes the layer sizes {shapes:?}."));
                }
                lines.push(format!(
                    "Classes of such flats: {}, of which the Walsh lemma leaves {left}. None takes \
                     three more layers{aim} (cases: {cases}, by {engine}).",
                    flats.len()
                ));
            }
        }
        lines.extend(self.given_census.map(|census| census.caveat(t)));
        Ok(lines)
    }
}

/// The tallies added up over the flats, largest shape first.
fn totals_by_shape(outcomes: &[&Outcome]) -> Vec<Tally> {
    let mut totals = BTreeMap::new();
    for tally in outcomes.iter().flat_map(|outcome| &outcome.tallies) {
        totals
            .entry(tally.shape)
            .or_insert_with(|| Tally::new(tally.shape))
            .add(tally);
    }
    totals.into_values().rev().collect()
}
