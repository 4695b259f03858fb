//! `sidon equiv`

use std::path::PathBuf;

use itertools::Itertools;
use serde_json::{Value, json};

use super::answer::paragraph;
use super::args::{one_from_stdin, read};
use super::console::{Console, Exit};
use crate::census::equivalence::{self, Equivalence};
use crate::code::Code;
use crate::code::symmetry::{self, Isometry};
use crate::control::Control;
use crate::error::{InFile, Result};
use crate::formats::{Content, Hints};
use crate::space::Point;

/// Decide whether an affine map sends one set onto another, or a permutation one code onto another
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon equiv first.txt second.txt")]
pub(super) struct Args {
    /// The first set or code
    first: PathBuf,
    /// The second set or code
    second: PathBuf,
    /// The dimension of the space [default: the least that holds both]
    #[arg(short)]
    t: Option<u32>,
    #[command(flatten)]
    hints: Hints,
}

struct Comparison {
    fields: Value,
    headline: String,
    lines: Vec<String>,
}

impl Comparison {
    fn different(t: u32, invariant: &str, values: [String; 2]) -> Self {
        Self {
            fields: json!({"equivalent": false, "t": t, "map": null, "invariant": invariant, "values": values}),
            headline: format!("not equivalent: they differ in {invariant}"),
            lines: vec![
                format!("first: {}", values[0]),
                format!("second: {}", values[1]),
            ],
        }
    }

    fn of_sets(t: u32, sets: [&[Point]; 2], control: &Control) -> Result<Self> {
        let mut comparison = match equivalence::compare(t, sets, control)? {
            Equivalence::Differs { invariant, values } => Self::different(t, invariant, values),
            Equivalence::Map(map) => Self {
                fields: json!({"equivalent": true, "t": t, "map": map}),
                headline: "equivalent: x -> Lx + shift sends the first set onto the second".into(),
                lines: vec![
                    format!(
                        "L sends e_1, ..., e_{t} to {}",
                        map.columns.iter().join(" ")
                    ),
                    format!("shift: {}", map.shift),
                ],
            },
        };
        comparison.fields["compared_as"] = json!("sets");
        Ok(comparison)
    }

    fn of_codes(codes: [&Code; 2], control: &Control) -> Result<Self> {
        let t = codes[0].checks().max(codes[1].checks()).max(1);
        let mut comparison = match symmetry::compare(codes, control)? {
            Equivalence::Differs { invariant, values } => {
                let mut different = Self::different(t, invariant, values);
                different.fields["permutation"] = Value::Null;
                different
            }
            Equivalence::Map(Isometry { permutation, map }) => Self {
                fields: json!({"equivalent": true, "t": t, "map": map, "permutation": permutation}),
                headline:
                    "equivalent: a permutation of coordinates sends the first code onto the second"
                        .into(),
                lines: vec![format!(
                    "coordinates 0, 1, ... go to {}",
                    permutation.iter().join(" ")
                )],
            },
        };
        comparison.fields["compared_as"] = json!("codes");
        Ok(comparison)
    }
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        one_from_stdin([&self.first, &self.second])?;
        let content = |path: &PathBuf| {
            read(path, &self.hints, self.t, console).map(|reading| reading.content)
        };
        let (first, second) = (content(&self.first)?, content(&self.second)?);
        let Comparison {
            fields,
            headline,
            lines,
        } = match (&first, &second) {
            (Content::Code(first), Content::Code(second)) => {
                Comparison::of_codes([first, second], &console.control)?
            }
            _ => {
                let has_code = [&first, &second]
                    .iter()
                    .any(|content| matches!(content, Content::Code(_)));
                let (first, second) = (
                    first.to_set().in_file(&self.first)?,
                    second.to_set().in_file(&self.second)?,
                );
                let mut comparison = Comparison::of_sets(
                    first.0.max(second.0),
                    [&first.1, &second.1],
                    &console.control,
                )?;
                if has_code {
                    const NOTE: &str =
                        "the code is compared as a set: its parity-check columns and 0";
                    comparison.lines.push(NOTE.into());
                    comparison.fields["note"] = json!(NOTE);
                }
                comparison
            }
        };
        console.report(&fields, || Ok(paragraph(&headline, lines)))
    }
}
