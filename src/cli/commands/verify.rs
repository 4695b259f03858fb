//! `sidon verify`

use std::path::PathBuf;

use sidon::Shard;

use crate::common::Verification;
use crate::console::{Console, Exit, Result, counted};

/// Check a certificate, with no solver and no engine
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon solve -t 8 -n 19 --proof t8-proof\n  sidon verify t8-proof"
)]
pub(crate) struct VerifyArgs {
    /// The certificate's folder, or a tar archive of it. DRAT proofs in a folder get their LRAT first
    dir: PathBuf,
    /// Keep finished cases here, and skip those that it has. It is your own record for one
    /// certificate, and no evidence for others
    #[arg(long, value_name = "FOLDER")]
    state: Option<PathBuf>,
    /// Check only every N-th case, from the I-th; exit 3 until all have passed
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// First write the claim and its data to a new folder, for the checker in Coq
    #[arg(long, value_name = "OUT")]
    coq: Option<PathBuf>,
}

impl VerifyArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let control = &console.control;
        let (verification, outcome) = Verification::run(
            &self.dir,
            self.state.as_deref(),
            self.shard,
            control,
            |certificate, known| {
                console.if_cut_off(console.choose(known, || Ok(String::new()))?, Exit::UNKNOWN);
                let converted = certificate.convert_proofs(control)?;
                if converted > 0 {
                    let proofs = counted(converted, "proof", "proofs");
                    console.note(format!(
                        "Converted {proofs}, and wrote NAME.lrat.zst beside NAME.drat."
                    ));
                }
                // Before the check, so that Coq can be seen to reject a false claim too.
                if let Some(folder) = &self.coq {
                    let theorem = sidon::export_coq(certificate, folder, control)?;
                    let folder = folder.display();
                    console.note(format!("Wrote {folder}, for Coq to check `{theorem}`."));
                }
                Ok(())
            },
        );
        let exit = console.report(&verification, || Ok(verification.text()))?;
        outcome.map(|()| exit)
    }
}
