//! Refuting the cases that a certificate comes down to: by LRAT proofs, or by the replay.

use rayon::prelude::*;

use super::files::Files;
use super::manifest::{HINTS, HINTS_VERSION, ReplayHints};
use super::{lrat, replay};
use crate::trusted::encode::CaseFormula;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::argument::Link;
use crate::trusted::problem::case::{Branch, Case, CaseForm, CaseName};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, in_step, reject};
use crate::trusted::support::stored;
use crate::trusted::support::tokens::Tokens;

/// The cases of one link. Its claim holds if none of them has a set.
pub(crate) struct OpenCases<'a> {
    pub(super) link: &'a Link,
    pub(super) names: Vec<CaseName>,
}

impl<'a> OpenCases<'a> {
    pub(super) fn of(link: &'a Link) -> Self {
        let names = link.case_names();
        Self { link, names }
    }

    /// Refutes every case, and says how.
    pub(super) fn refute(
        &self,
        files: &Files,
        style: Style,
        control: &Control,
    ) -> Result<Vec<String>> {
        // A whole flat that comes with no formula is searched again. All else needs a proof.
        let is_replayed = |name: &CaseName| {
            matches!(
                name,
                CaseName::Flat(Branch {
                    avoided: 0,
                    pair: None,
                    ..
                })
            ) && files.stored_name(&format!("{name}.cnf")).is_none()
        };
        let (replayed, proved): (Vec<_>, Vec<_>) =
            self.names.iter().copied().partition(is_replayed);
        let mut steps = Vec::new();
        if !proved.is_empty() || replayed.is_empty() {
            steps.push(self.check_proofs(&proved, files, style, control)?);
        }
        if !replayed.is_empty() {
            steps.push(self.replay(&replayed, files, control)?);
        }
        Ok(steps)
    }

    fn check_proofs(
        &self,
        names: &[CaseName],
        files: &Files,
        style: Style,
        control: &Control,
    ) -> Result<String> {
        let count = names.len();
        let progress = control.progress("proofs", count);
        let proof_lengths = names.iter().par_bridge().map(|&name| {
            let case = self.link.case(name);
            check_case(files, name, &case, style, control).inspect(|_| progress.step())
        });
        let steps = proof_lengths.sum::<Result<u64>>()?;
        Ok(format!(
            "Formulas rebuilt from the claim and refuted by LRAT proofs: {count}, in {steps} steps."
        ))
    }

    fn replay(&self, names: &[CaseName], files: &Files, control: &Control) -> Result<String> {
        let mut orders = ReplayHints::read(files)?.orders;
        let mut flats = Vec::new();
        for &name in names {
            let Case { t, form, .. } = self.link.case(name);
            let CaseForm::FourLayers { flat, shapes, .. } = form else {
                reject!("replay: case {name} has no flat")
            };
            flats.push(replay::Flat {
                name,
                t: t - 2,
                points: flat,
                shapes,
                hint: orders.remove(&name.to_string()),
            });
        }
        let replay::Seen { layers, pairs } = replay::refute(&flats, control)?;
        Ok(format!(
            "Flats replayed by the verifier's own search, with no LRAT proof: {}. Second layers: \
             {layers}; with a third: {pairs} pairs; with a fourth: none.",
            flats.len()
        ))
    }
}

impl ReplayHints {
    /// Those of the certificate, unchecked. It need not have any.
    pub(crate) fn read(files: &Files) -> Result<Self> {
        let Some(name) = files.stored_name(HINTS) else {
            return Ok(Self::default());
        };
        let json = files.read(&name).and_then(stored::read_all);
        let hints = json.and_then(|json| stored::parse("file of hints", HINTS_VERSION, &json));
        in_step("hints", hints)
    }
}

/// Checks that the case has no set, and returns the number of steps in its proof.
pub(crate) fn check_case(
    files: &Files,
    name: CaseName,
    case: &Case,
    style: Style,
    control: &Control,
) -> Result<u64> {
    let mut checker = lrat::Checker::new(control);
    let loaded = files.find(&format!("{name}.cnf")).and_then(|file| {
        let formula = CaseFormula::new(case, style)?;
        formula.compare(&mut Tokens::new(file), &mut |clause| {
            checker.add_original(clause)
        })
    });
    in_step(&format!("case {name}: formula"), loaded)?;
    // The checker now holds the case's own formula, whatever the file says of itself.
    let proof = || files.find(&format!("{name}.lrat"));
    let refuted = proof()
        .and_then(|proof| checker.refute(proof))
        .or_else(
            |error| match proof().ok().and_then(lrat::foreign::format_of) {
                Some(format) if !matches!(error, Error::Unfinished(_)) => reject!(
                    "it is in the format {format}, and only LRAT is checked; have the solver write \
                 LRAT, or convert it"
                ),
                _ => Err(error),
            },
        );
    in_step(&format!("case {name}: proof"), refuted)
}
