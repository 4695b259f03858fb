//! `sidon verify`

use std::path::PathBuf;

use crate::Result;
use crate::common::Verification;
use crate::console::{Console, Exit};

/// Check a certificate, with no solver and no engine
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon solve -t 8 -n 19 --proof t8-proof\n  sidon verify t8-proof"
)]
pub(crate) struct VerifyArgs {
    /// The certificate's folder, or a tar archive of it
    dir: PathBuf,
}

impl VerifyArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let (verification, outcome) = Verification::run(&self.dir, &console.control, |known| {
            console.if_cut_off(console.choose(known, || Ok(String::new()))?, Exit::UNKNOWN);
            Ok(())
        });
        let exit = console.report(&verification, || Ok(verification.text()))?;
        outcome.map(|()| exit)
    }
}
