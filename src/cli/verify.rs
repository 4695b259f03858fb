//! `sidon verify`

use std::path::PathBuf;

use serde_json::json;

use super::console::{Console, Exit};
use crate::error::Result;
use crate::verify::{Proofs, Verified, read_manifest, verify};

/// Check a certificate, with no solver and no search
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon solve -t 8 -n 19 --proof t8-proof\n  sidon verify t8-proof"
)]
pub(super) struct Args {
    /// The certificate's folder
    dir: PathBuf,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let manifest = read_manifest(&self.dir);
        let known = manifest.as_ref().ok();
        let (t, n) = known
            .and_then(|manifest| manifest.question.size())
            .map(|size| (size.t, size.n))
            .unzip();
        let mut fields = json!({"verified": false, "t": t, "n": n, "claim": known.map(|manifest| manifest.claim)});
        console.if_cut_off(
            console.choose(&fields, || Ok(String::new()))?,
            Exit::Unknown,
        );
        match manifest
            .and_then(|manifest| verify(&self.dir, &manifest, Proofs::Kept, &console.control))
        {
            Ok(Verified { theorem, steps }) => {
                (fields["verified"], fields["theorem"], fields["steps"]) =
                    (json!(true), json!(theorem), json!(steps));
                console.report(&fields, || {
                    Ok(format!(
                        "{}\nVerified in full: {theorem}\n",
                        steps.join("\n")
                    ))
                })
            }
            Err(error) => {
                fields["error"] = json!(error.to_string());
                console
                    .report(&fields, || Ok("Not verified.\n".into()))
                    .and(Err(error))
            }
        }
    }
}
