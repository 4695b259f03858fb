//! From the outcomes of the open cases to the last claim. Here alone do solved cases become "none",
//! or a list of classes.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::cases::{Outcome, Outcomes};
use super::derivation::Derivation;
use crate::census::classes::Representative;
use crate::census::{classes, double_count};
use crate::engine::cover::four_layers::Tally;
use crate::solve::answer::{Answer, Evidence};
use crate::trusted::problem::argument::{ChainClaim, Step};
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::Size;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, reject};

impl Derivation {
    /// The answer that the finished cases give. It is "none" only if every case is there.
    pub(crate) fn conclude(&self, outcomes: &Outcomes) -> Result<Answer> {
        if let Some(exists) = self.question.closed_form() {
            return self.by_closed_form(exists);
        }
        for (name, outcome) in outcomes {
            if let Some(points) = &outcome.witness {
                return self.by_witness(name, points.clone());
            }
        }
        let finished = match self.one_for_each_case(outcomes) {
            Ok(finished) => finished,
            Err(missing) => return Ok(Answer::unknown(missing)),
        };
        let shapes = totals_by_shape(&finished);
        // Unlike a witness, a class answers only once every case is there: a census must be whole.
        for (name, outcome) in outcomes {
            if let Some(points) = outcome.classes.first() {
                let answer = self.by_witness(name, points.clone())?;
                return Ok(Answer { shapes, ..answer });
            }
        }
        // No outcome has a set, so each one refutes its case. The argument is checked as the
        // verifier would, but for the lists of its claims.
        let mut reason = self.argument.check(&Control::default())?;
        reason.extend(self.reasons());
        let evidence = match self.argument.open().step {
            Step::Arithmetic => Evidence::Bound,
            _ if self.engine.is_sat() => Evidence::Solver,
            _ => Evidence::Search,
        };
        let caveats = self.caveats();
        let rests_on_census = !caveats.is_empty();
        reason.extend(caveats);
        let answer = Answer::none(&self.question, evidence, reason);
        Ok(Answer {
            shapes,
            rests_on_census,
            ..answer
        })
    }

    /// The list of the last claim, by size and then by canonical form. It needs every case.
    pub(crate) fn list(
        &self,
        outcomes: &Outcomes,
        control: &Control,
    ) -> Result<Vec<Representative>> {
        let finished = self.one_for_each_case(outcomes)?;
        self.argument.check(control)?;
        let mut listed = None;
        for link in &self.argument.links[self.argument.open_place()..] {
            let (Size { t, n }, before) = (link.size(), listed.take());
            listed = Some(match link.step {
                Step::Arithmetic | Step::Floor => Vec::new(),
                Step::Whole { .. } | Step::Split(_) => {
                    let met = finished.iter().flat_map(|outcome| &outcome.classes);
                    classes::of_sets(t, n as usize, &met.unique().collect_vec(), control)?
                }
                Step::Closure if matches!(link.claim, ChainClaim::UpTo(_)) => {
                    classes::up_to(t, n as usize, control)?
                }
                Step::Closure => {
                    let start = before.unwrap_or_else(|| vec![Representative::frame(t)]);
                    let census = classes::with_larger(t, start, n as usize, control)?;
                    double_count::require_balance(t, n as usize, &census, control)?;
                    census
                }
                Step::Assumed(_) => reject!("a census that is assumed cannot be derived"),
            });
        }
        Ok(listed.unwrap_or_default())
    }

    /// An outcome under another name stands in for none that is missing.
    fn one_for_each_case<'a>(&self, outcomes: &'a Outcomes) -> Result<Vec<&'a Outcome>> {
        let names = self.case_names();
        let of_case = |name: &CaseName| outcomes.get(&name.to_string());
        let finished = names.iter().filter_map(of_case).collect_vec();
        match names.len() - finished.len() {
            0 => Ok(finished),
            missing => Err(Error::Unfinished(format!(
                "{missing} of {} cases have no result",
                names.len()
            ))),
        }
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
        if self.argument.last().step == Step::Floor {
            let Size { t, n } = self.argument.open().size();
            return Ok(Answer::unknown(format!(
                "F_2^{t} has a set of {n} points, so the floor refutes nothing"
            )));
        }
        let reason = format!("Found by {} in case {name}.", self.engine.name());
        Answer::exists(&self.question, Some(points), reason)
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
