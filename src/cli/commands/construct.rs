//! `sidon construct`

use serde_json::json;
use sidon::{Construction, Family, Set};

use crate::answer::{paragraph, standing};
use crate::args::WitnessArgs;
use crate::console::{Console, Exit, Result};

/// Build the largest Sidon set that the algebraic families give
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon construct -t 11")]
pub(crate) struct ConstructArgs {
    /// The dimension of the space F_2^T, up to 24
    #[arg(short)]
    t: u32,
    /// Use this family, even if another is larger
    #[arg(long)]
    family: Option<Family>,
    #[command(flatten)]
    witness: WitnessArgs,
}

impl ConstructArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let t = self.t;
        let Construction {
            family,
            recipe,
            points,
            ..
        } = sidon::construct(t, self.family, &console.control)?;
        let (n, standing) = (points.len(), standing(t, points.len()));
        let fields = json!({
            "t": t, "n": n, "witness": points, "family": family, "recipe": recipe,
            "published_lower": sidon::published_record(t), "standing": standing,
        });
        console.report(&fields, || {
            let lines = [format!("construction: {recipe}")]
                .into_iter()
                .chain(standing);
            let report = paragraph(&format!("a Sidon set of {n} points in F_2^{t}"), lines);
            self.witness
                .text(report, Some(Set::new(t, points)?.into()), console)
        })
    }
}
