//! `sidon construct`

use serde_json::json;

use super::answer::{paragraph, standing};
use super::args::WitnessArgs;
use super::console::{Console, Exit};
use crate::bounds::literature;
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
        let Construction {
            family,
            recipe,
            points,
        } = match self.family {
            Some(family) => family
                .build(t)?
                .ok_or_else(|| Error::Invalid(format!("that family has no set for t = {t}")))?,
            None => construct::best(t)?,
        };
        let (n, standing) = (points.len(), standing(t, points.len()));
        let fields = json!({
            "t": t, "n": n, "witness": points, "family": family, "recipe": recipe,
            "published_lower": literature::largest_set(t), "standing": standing,
        });
        console.report(&fields, || {
            let lines = [format!("construction: {recipe}")]
                .into_iter()
                .chain(standing);
            let report = paragraph(&format!("a Sidon set of {n} points in F_2^{t}"), lines);
            self.witness
                .text(report, Some(Content::Set { t, points }), console)
        })
    }
}
