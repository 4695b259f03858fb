//! `sidon equiv`

use std::path::PathBuf;

use itertools::Itertools;
use serde_json::json;

use super::answer::paragraph;
use super::args::{one_from_stdin, read};
use super::console::{Console, Exit};
use crate::census::equivalence::{Equivalence, compare};
use crate::error::{InFile, Result};
use crate::formats::Hints;

/// Decide whether an affine bijection sends one set onto another
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon equiv first.txt second.txt")]
pub(super) struct Args {
    /// The first set
    first: PathBuf,
    /// The second set
    second: PathBuf,
    /// The dimension of the space [default: the least that holds both]
    #[arg(short)]
    t: Option<u32>,
    #[command(flatten)]
    hints: Hints,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        one_from_stdin([&self.first, &self.second])?;
        let set = |path: &PathBuf| read(path, &self.hints, self.t, console)?.content.to_set().in_file(path);
        let (first, second) = (set(&self.first)?, set(&self.second)?);
        let t = first.0.max(second.0);
        match compare(t, [&first.1, &second.1], &console.control)? {
            Equivalence::Map(map) => console.report(&json!({"equivalent": true, "t": t, "map": map}), || {
                let lines = [
                    format!("L sends e_1, ..., e_{t} to {}", map.columns.iter().join(" ")),
                    format!("shift: {}", map.shift),
                ];
                Ok(paragraph("equivalent: x -> Lx + shift sends the first set onto the second", lines))
            }),
            Equivalence::Differs { invariant, values } => {
                let fields = json!({"equivalent": false, "t": t, "map": null, "invariant": invariant, "values": values});
                let lines = [format!("first: {}", values[0]), format!("second: {}", values[1])];
                console.report(&fields, || {
                    Ok(paragraph(&format!("not equivalent: they differ in {invariant}"), lines))
                })
            }
        }
    }
}
