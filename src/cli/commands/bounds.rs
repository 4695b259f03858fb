//! `sidon bounds`

use std::ops::RangeInclusive;
use std::path::PathBuf;

use itertools::Itertools;
use serde_json::json;
use sidon::{Bounds, PUBLISHED_SOURCES, Provenance};

use crate::answer::paragraph;
use crate::console::{Console, Exit, Result, save_text};
use crate::plot;
use crate::table::{Table, TableFormat, or_dash};

/// Show bounds on the largest size: analytic, published, and the best of this project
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

const HEADER: [&str; 14] = [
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
    "lower",
    "upper",
];
const KEY: &str = "BT: Brouwer and Tolhuizen. Theorem: Czerwinski and Pott. Hyperplane: the floor, \
                   given the upper bound for t - 1.\n";
const SHARPER: &str = "For t = 15, 19 and 23, Thornburgh (arXiv 2609.27731) may have a sharper \
                       upper bound than any shown.\n";

/// A line for each different remark on the rows, with the dimensions that share it.
fn remarks(rows: &[Bounds], remark: impl Fn(&Bounds) -> Option<String>) -> Vec<String> {
    let line = |text: String| {
        let sharing = rows
            .iter()
            .filter(|row| remark(row).as_ref() == Some(&text));
        let dimensions = sharing.map(|row| row.t).collect_vec();
        let runs = dimensions
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| match run {
                [first, .., last] => format!("{first} to {last}"),
                _ => run[0].to_string(),
            });
        format!("t = {}: {text}", runs.format(", "))
    };
    rows.iter().filter_map(&remark).unique().map(line).collect()
}

/// Where each bound is from.
fn key(rows: &[Bounds]) -> String {
    let shown = |side: &str, t: u32, from: &Provenance| {
        let command = from.command.replace(&format!("-t {t}"), "-t T");
        Some(format!(
            "{side} by `{command}` ({})",
            from.evidence.description()
        ))
    };
    let lower = remarks(rows, |row| shown("lower", row.t, &row.lower_from));
    let upper = remarks(rows, |row| shown("upper", row.t, &row.upper_from));
    let sources = remarks(rows, |row| row.published_source.map(String::from));
    let mut key = KEY.to_owned()
        + &paragraph(
            "Lower and upper are the best of this project:",
            [lower, upper].concat(),
        );
    if !sources.is_empty() {
        key += &paragraph("Published values are quoted, not computed:", sources);
    }
    if rows.iter().any(|row| [15, 19, 23].contains(&row.t)) {
        key += SHARPER;
    }
    key
}

fn cells(row: &Bounds) -> [String; 14] {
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
        row.lower.to_string(),
        row.upper.to_string(),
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
                TableFormat::Text => table + &key(&rows),
                _ => {
                    console.note(key(&rows).trim_end());
                    table
                }
            })
        })
    }
}
