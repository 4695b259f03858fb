//! `sidon bounds`

use std::ops::RangeInclusive;
use std::path::PathBuf;

use serde_json::json;
use sidon::{Bounds, PUBLISHED_SOURCES};

use crate::console::{Console, Exit, save_text};
use crate::table::{Table, TableFormat, or_dash};
use crate::{Result, plot};

/// Show analytic bounds on the largest size, with published values beside them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon bounds -t 4..16 --svg bounds.svg")]
pub(crate) struct BoundsArgs {
    /// A dimension, or an inclusive range of them
    #[arg(short, value_name = "T|A..B", value_parser = dimensions, default_value = "1..16")]
    t: RangeInclusive<u32>,
    /// How the table is printed
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
    /// Also draw the bounds, relative to sqrt(2^t)
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

fn dimensions(text: &str) -> std::result::Result<RangeInclusive<u32>, &'static str> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    match (first.parse(), last.trim_start_matches('=').parse()) {
        (Ok(first), Ok(last)) => Ok(first..=last),
        _ => Err("expected a dimension from 1 to 64 such as 8, or a range such as 4..16"),
    }
}

const HEADER: [&str; 12] = [
    "t",
    "trivial",
    "BT",
    "theorem",
    "a",
    "b",
    "epsilon",
    "lambda",
    "Johnson",
    "hyperplane",
    "published lower",
    "published upper",
];
const KEY: &str = "BT: Brouwer and Tolhuizen. Theorem: Czerwinski and Pott.\nHyperplane: the \
                   floor, given smax(t - 1) as computed up to t = 10.\nPublished values are \
                   quoted, not computed";

fn cells(row: &Bounds) -> [String; 12] {
    [
        row.t.to_string(),
        row.trivial.to_string(),
        or_dash(row.brouwer_tolhuizen),
        or_dash(row.johnson),
        or_dash(row.a),
        or_dash(row.b),
        or_dash(row.epsilon.as_ref()),
        or_dash(row.lambda),
        or_dash(row.johnson_direct),
        row.hyperplane.to_string(),
        or_dash(row.published_lower),
        or_dash(row.published_upper),
    ]
}

impl BoundsArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let rows = sidon::bounds(self.t, &console.control)?;
        if let Some(path) = &self.svg {
            save_text(path, &plot::bounds(&rows)?)?;
        }
        console.report(&json!({"rows": rows, "sources": PUBLISHED_SOURCES}), || {
            let table = Table::new(&HEADER, rows.iter().map(cells)).render(self.format);
            Ok(match self.format {
                TableFormat::Text => format!("{table}{KEY}: {PUBLISHED_SOURCES}.\n"),
                _ => table,
            })
        })
    }
}
