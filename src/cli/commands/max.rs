//! `sidon max`

use serde_json::json;
use sidon::{Error, Maximum, Set, Settings};

use crate::answer::{evidence_line, paragraph, standing};
use crate::args::{MethodArgs, ProofArgs, WitnessArgs};
use crate::console::{Console, Exit, Result};

/// Find the largest size of a Sidon set, or the best interval within --timeout
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon max -t 10")]
pub(crate) struct MaxArgs {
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

impl MaxArgs {
    fn render(&self, found: &Maximum, with_witness: bool, console: &Console) -> Result<String> {
        let Maximum {
            t,
            witness,
            upper,
            evidence,
            reason,
            stopped,
            ..
        } = found;
        let lower = found.lower();
        let mut fields = json!({
            "t": t, "lower": lower, "upper": upper, "witness": witness,
            "evidence": evidence, "reason": reason, "stopped": stopped,
        });
        if found.rests_on_census {
            fields["rests_on_census"] = json!(true);
        }
        console.choose(&fields, || {
            let mut lines = vec![format!("No set has {} points.", upper + 1)];
            lines.extend(reason.iter().cloned());
            lines.push(evidence_line(*evidence));
            let headline = if found.is_settled() {
                format!("smax({t}) = {upper}")
            } else {
                lines.extend(standing(*t, witness.len()).map(|it| format!("the set is {it}")));
                format!("smax({t}) is from {lower} to {upper}")
            };
            lines.extend(stopped.iter().map(|cause| format!("stopped: {cause}")));
            let witness = Set::new(*t, witness.clone())?.into();
            self.witness.text(
                paragraph(&headline, lines),
                with_witness.then_some(witness),
                console,
            )
        })
    }

    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let settings = match self.proof.settings(&self.method, console) {
            // Stopped while a census was being checked, we still have the interval that is free.
            Err(Error::Unfinished(_)) => Settings::default(),
            settings => settings?,
        };
        let control = &console.control;
        let announce = |found: &Maximum| {
            console.note(format!(
                "{} <= smax({}) <= {}",
                found.lower(),
                found.t,
                found.upper
            ));
            console.if_cut_off(self.render(found, false, console)?, Exit::UNKNOWN);
            Ok(())
        };
        let found = match &self.proof.proof {
            Some(folder) => sidon::certify_max(self.t, &settings, folder, control, announce)?,
            None => sidon::max(self.t, &settings, control, announce)?,
        };
        console.print(&self.render(&found, true, console)?)?;
        Ok(Exit::finished(found.stopped.is_none()))
    }
}
