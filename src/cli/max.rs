//! `sidon max`

use serde_json::json;

use super::answer::{evidence_line, paragraph, standing};
use super::args::{MethodArgs, WitnessArgs};
use super::console::{Console, Exit};
use super::solve::ProofArgs;
use crate::error::{Error, Result};
use crate::formats::Content;
use crate::problem::question::Question;
use crate::solve::maximum::{Maximum, maximum};
use crate::solve::options::Options;
use crate::solve::{or_unknown, planner};

/// Find the largest size of a Sidon set, or the best interval within --timeout
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon max -t 10")]
pub(super) struct Args {
    /// The dimension of the space F_2^T
    #[arg(short)]
    t: u32,
    #[command(flatten)]
    method: MethodArgs,
    #[command(flatten)]
    proof: ProofArgs,
    #[command(flatten)]
    witness: WitnessArgs,
}

impl Args {
    fn render(&self, found: &Maximum, quietly: bool, console: &Console) -> Result<String> {
        let Maximum {
            t,
            witness,
            upper,
            evidence,
            reason,
            stopped,
        } = found;
        let lower = found.lower();
        let fields = json!({"t": t, "lower": lower, "upper": upper, "witness": witness, "evidence": evidence, "reason": reason, "stopped": stopped});
        console.choose(&fields, || {
            let headline = if found.is_settled() {
                format!("smax({t}) = {upper}")
            } else {
                format!("smax({t}) is from {lower} to {upper}")
            };
            let lines = [format!("No set has {} points.", upper + 1)]
                .into_iter()
                .chain(reason.clone());
            let lines = lines
                .chain([evidence_line(*evidence).into()])
                .chain(
                    standing(*t, witness.len())
                        .filter(|_| !found.is_settled())
                        .map(|it| format!("the set is {it}")),
                )
                .chain(stopped.iter().map(|cause| format!("stopped: {cause}")));
            let witness = Some(Content::Set {
                t: *t,
                points: witness.clone(),
            })
            .filter(|_| !quietly);
            self.witness
                .text(paragraph(&headline, lines), witness, console)
        })
    }

    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let (draft, control) = (self.proof.draft()?, &console.control);
        let options = self.method.options(draft.is_some(), console)?;
        if draft.is_some() && self.t > crate::census::FULL_DIMENSION + 1 {
            return Err(planner::out_of_reach(&options));
        }
        let announce = |found: &Maximum| {
            console.note(format!(
                "{} <= smax({}) <= {}",
                found.lower(),
                found.t,
                found.upper
            ));
            self.render(found, true, console)
                .map(|text| console.if_cut_off(text, Exit::Unknown))
        };
        // With --proof the value is found the quick way, and only its certificate costs SAT time.
        let finding = if draft.is_some() {
            Options::default()
        } else {
            options.clone()
        };
        let mut found = maximum(self.t, &finding, control, &announce)?;
        if let Some(draft) = draft.filter(|_| found.stopped.is_none()) {
            let answer = or_unknown(draft.solve(
                &Question::set(self.t, found.upper + 1),
                Some(&found.witness),
                &options,
                control,
            ))?;
            match (answer.evidence, answer.witness) {
                (_, Some(_)) => {
                    return Err(Error::CheckFailed(
                        "the engines disagree: the solver found a larger set".into(),
                    ));
                }
                (Some(evidence), _) => (found.evidence, found.reason) = (evidence, answer.reason),
                (None, _) => {
                    found.stopped = Some(format!(
                        "no certificate was written: {}",
                        answer.reason.join(" ")
                    ))
                }
            }
        }
        console
            .print(&self.render(&found, false, console)?)
            .map(|_| Exit::finished(found.stopped.is_none()))
    }
}
