//! `sidon construct`

use serde_json::json;

use super::answer::paragraph;
use super::args::WitnessArgs;
use super::console::{Console, Exit};
use crate::construct::{self, Construction, Family};
use crate::error::{Error, Result};
use crate::formats::Content;

/// Build the largest Sidon set that the algebraic families give
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon construct -t 11")]
pub(super) struct Args {
    /// The dimension of the space F_2^T, up to 24
    #[arg(short)]
    t: u32,
    /// Use this family, even if another is larger
    #[arg(long)]
    family: Option<Family>,
    #[command(flatten)]
    witness: WitnessArgs,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let t = self.t;
        let Construction { family, recipe, points } = match self.family {
            Some(family) => family
                .build(t)?
                .ok_or_else(|| Error::Invalid(format!("that family has no set for t = {t}")))?,
            None => construct::best(t)?,
        };
        let fields =
            json!({"t": t, "n": points.len(), "witness": points, "family": family, "recipe": recipe});
        console.report(&fields, || {
            let report = paragraph(
                &format!("a Sidon set of {} points in F_2^{t}", points.len()),
                [format!("construction: {recipe}")],
            );
            self.witness.text(report, Some(Content::Set { t, points }), console)
        })
    }
}
