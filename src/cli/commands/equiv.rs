//! `sidon equiv`

use std::path::PathBuf;

use itertools::Itertools;
use serde_json::{Value, json};
use sidon::{AffineMap, Content, Difference, Equivalence};

use crate::answer::paragraph;
use crate::args::{ReadArgs, one_from_stdin};
use crate::console::{Console, Exit, Result};

/// Decide whether an affine map sends one set onto another, or a permutation one code onto another
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon equiv first.txt second.txt")]
pub(crate) struct EquivArgs {
    /// The first set or code
    first: PathBuf,
    /// The second set or code
    second: PathBuf,
    /// The dimension of the space [default: the least that holds both]
    #[arg(short)]
    t: Option<u32>,
    #[command(flatten)]
    reading: ReadArgs,
}

const MIXED: &str = "the code is compared as a set: its parity-check columns and 0";

fn fields(found: &Equivalence, as_codes: bool) -> Value {
    let mut fields = json!({"equivalent": found.map.is_some(), "t": found.t, "map": found.map});
    if let Some(Difference {
        invariant, values, ..
    }) = &found.difference
    {
        (fields["invariant"], fields["values"]) = (json!(invariant), json!(values));
    }
    if as_codes {
        fields["permutation"] = json!(found.permutation);
    }
    fields["compared_as"] = json!(if as_codes { "codes" } else { "sets" });
    fields
}

/// The headline, and the lines under it.
fn text(found: &Equivalence) -> (String, Vec<String>) {
    if let Some(Difference {
        invariant,
        values: [first, second],
        ..
    }) = &found.difference
    {
        let headline = format!("not equivalent: they differ in {invariant}");
        return (
            headline,
            vec![format!("first: {first}"), format!("second: {second}")],
        );
    }
    if let Some(permutation) = &found.permutation {
        let headline =
            "equivalent: a permutation of coordinates sends the first code onto the second";
        let images = permutation.iter().join(" ");
        return (
            headline.into(),
            vec![format!("coordinates 0, 1, ... go to {images}")],
        );
    }
    let lines = found.map.iter().flat_map(|AffineMap { columns, shift }| {
        [
            format!(
                "L sends e_1, ..., e_{} to {}",
                found.t,
                columns.iter().join(" ")
            ),
            format!("shift: {shift}"),
        ]
    });
    (
        "equivalent: x -> Lx + shift sends the first set onto the second".into(),
        lines.collect(),
    )
}

impl EquivArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        one_from_stdin([self.first.as_path(), &self.second])?;
        let first = self.reading.read(&self.first, self.t, console)?.content;
        let second = self.reading.read(&self.second, self.t, console)?.content;
        let is_code = [&first, &second].map(|content| matches!(content, Content::Code(_)));
        // Beside a set, only the code can be at fault, by having no set.
        let lone_code = match is_code {
            [true, false] => Some((&first, &self.first)),
            [false, true] => Some((&second, &self.second)),
            _ => None,
        };
        if let Some((code, path)) = lone_code {
            code.to_set().map_err(|error| error.at(path.display()))?;
        }
        let found = sidon::equiv(&first, &second, &console.control)?;
        let (mut fields, (headline, mut lines)) =
            (fields(&found, is_code == [true; 2]), text(&found));
        if lone_code.is_some() {
            fields["note"] = json!(MIXED);
            lines.push(MIXED.into());
        }
        console.report(&fields, || Ok(paragraph(&headline, lines)))
    }
}
