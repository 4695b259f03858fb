//! A refutation in a few sentences.

use itertools::Itertools;

use super::derivation::Derivation;
use crate::trusted::problem::argument::{Assumption, Link, Step};
use crate::trusted::problem::case::classes_with_cases;
use crate::trusted::problem::question::Size;
use crate::trusted::problem::split::{CaseSplit, Cut};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

impl Derivation {
    /// What the open link shows, once none of its cases has a set.
    pub(super) fn reasons(&self) -> Vec<String> {
        let engine = self.engine.name();
        match &self.argument.open().step {
            Step::Whole { .. } if self.engine.is_sat() => {
                vec![format!("The formula is unsatisfiable, says {engine}.")]
            }
            Step::Whole { .. } => vec![format!("Every possibility was tried by {engine}.")],
            Step::Split(split) => self.of_split(split),
            Step::Arithmetic | Step::Floor | Step::Closure | Step::Assumed(_) => Vec::new(),
        }
    }

    /// If the argument has no case, why it needs none.
    pub(crate) fn why_no_case(&self, control: &Control) -> Result<Option<String>> {
        if !self.case_names().is_empty() {
            return Ok(None);
        }
        let reasons = [self.argument.check(control)?, self.reasons()].concat();
        Ok(Some(format!(
            "No case is left, so there is no {}. {}",
            self.question,
            reasons.join(" ")
        )))
    }

    fn of_split(&self, split: &CaseSplit) -> Vec<String> {
        let (open, floors) = (self.argument.open(), &self.argument.floors);
        let Size { t, n } = open.size();
        let (engine, cases) = (self.engine.name(), self.case_names().len());
        let (all, left) = (split.parts.len(), classes_with_cases(self.case_names()));
        let aim = match open.claim.question().maximal {
            true => " to a maximal set",
            false => "",
        };
        match split.cut {
            Cut::Subset { size } if all == 0 => vec![format!(
                "Some {size} of the {n} points would span, and the census of F_2^{t} has no set \
                 that large."
            )],
            Cut::Subset { size } => vec![format!(
                "Some {size} of the {n} points span. Classes of such subsets: {cases}. None \
                 extends{aim} (by {engine})."
            )],
            Cut::TwoLayers => {
                let floor = floors.section(t, n);
                let sections = match (all, left) {
                    (0, _) => format!("The census of F_2^{} has no set that large.", t - 1),
                    (_, 0) => format!(
                        "Classes of such sections: {all}. By the Walsh lemma none is a largest."
                    ),
                    _ => format!(
                        "Classes of such sections: {all}, of which the Walsh lemma leaves {left}. \
                         None extends{aim} (cases: {cases}, by {engine})."
                    ),
                };
                vec![
                    format!("Some hyperplane holds {floor} of the {n} points."),
                    sections,
                ]
            }
            Cut::FourLayers { .. } => {
                let (section, flat) = (floors.section(t, n), floors.flat(t, n));
                let mut lines = vec![format!(
                    "Some hyperplane holds {section} of the {n} points, and a flat of codimension \
                     2 holds {flat}."
                )];
                let excluded = floors.excluded_shapes();
                if !excluded.is_empty() {
                    let shapes = excluded.iter().format(", ");
                    lines.push(format!("The split LP excludes the layer sizes {shapes:?}."));
                }
                lines.push(format!(
                    "Classes of such flats: {all}, of which the Walsh lemma leaves {left}. None \
                     takes three more layers{aim} (cases: {cases}, by {engine})."
                ));
                lines
            }
        }
    }

    /// One sentence for each claim of the chain that is the user's word.
    pub(super) fn caveats(&self) -> Vec<String> {
        let caveat = |link: &Link| match link.step {
            Step::Assumed(Assumption::Given { min_size, classes }) => Some(format!(
                "This verdict rests on the given census of F_2^{} from {min_size} points (classes: \
                 {classes}): it holds if no class is missing there.",
                link.size().t
            )),
            _ => None,
        };
        self.argument.links.iter().filter_map(caveat).collect()
    }
}
