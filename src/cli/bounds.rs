//! `sidon bounds`

use std::ops::RangeInclusive;
use std::path::PathBuf;

use serde::Serialize;
use serde_json::json;

use super::console::{Console, Exit};
use crate::bounds::{self, johnson, literature, theorem};
use crate::error::{Result, require};
use crate::report::plot;
use crate::report::table::{Table, TableFormat, or_dash};
use crate::solve::maximum::hyperplane_bounds;
use crate::{files, limits};

/// Show analytic bounds on the largest size, with published values beside them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon bounds -t 4..16 --svg bounds.svg")]
pub(super) struct Args {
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

fn dimensions(text: &str) -> std::result::Result<RangeInclusive<u32>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let dimension = |text: &str| {
        let t = text
            .parse()
            .map_err(|_| "expected a dimension such as 8, or a range such as 4..16")?;
        limits::bound_dimension(t).map_err(|error| error.to_string())
    };
    let range = dimension(first)?..=dimension(last.trim_start_matches('='))?;
    if range.is_empty() {
        Err("the range runs backwards".into())
    } else {
        Ok(range)
    }
}

#[derive(Serialize)]
struct Row {
    t: u32,
    trivial: u64,
    brouwer_tolhuizen: Option<u64>,
    johnson: Option<u64>,
    rounded: Option<u64>,
    a: Option<u64>,
    b: Option<u64>,
    epsilon: Option<String>,
    lambda: Option<u64>,
    johnson_direct: Option<u64>,
    hyperplane: u64,
    published_lower: Option<u64>,
    published_upper: Option<u64>,
}

fn row(t: u32, hyperplane: u64) -> Result<Row> {
    let (terms, published) = (theorem::evaluate(t), literature::published(t));
    let term = |field: fn(&theorem::Theorem) -> u64| terms.as_ref().map(field);
    require!(
        term(|it| it.bound) == johnson::bound(t),
        "the theorem and the Johnson bound differ at t = {t}"
    );
    Ok(Row {
        t,
        trivial: bounds::trivial(t),
        brouwer_tolhuizen: bounds::brouwer_tolhuizen(t),
        johnson: term(|it| it.bound),
        rounded: term(|it| it.rounded),
        a: term(|it| it.a),
        b: term(|it| it.b),
        lambda: term(|it| it.lambda),
        epsilon: terms.map(|it| it.epsilon),
        johnson_direct: johnson::bound(t),
        hyperplane,
        published_lower: published.map(|known| known.lower),
        published_upper: published.map(|known| known.upper),
    })
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let by_floor = hyperplane_bounds(*self.t.end(), &console.control)?;
        let rows = self
            .t
            .clone()
            .map(|t| row(t, by_floor[t as usize - 1]))
            .collect::<Result<Vec<_>>>()?;
        if let Some(path) = &self.svg {
            files::write_bytes(path, plot::bounds(self.t)?)?;
        }
        console.report(&json!({"rows": rows, "sources": literature::SOURCES}), || {
            let header = ["t", "trivial", "BT", "theorem", "a", "b", "epsilon", "lambda", "Johnson", "hyperplane", "published lower", "published upper"];
            let cells = rows.iter().map(|row| {
                let before = [Some(row.t.into()), Some(row.trivial), row.brouwer_tolhuizen, row.johnson, row.a, row.b];
                let after = [row.lambda, row.johnson_direct, Some(row.hyperplane), row.published_lower, row.published_upper];
                before.map(or_dash).into_iter().chain([or_dash(row.epsilon.as_ref())]).chain(after.map(or_dash))
            });
            let key = format!("BT: Brouwer and Tolhuizen. Theorem: Czerwinski and Pott.\nHyperplane: the floor, given smax(t - 1) as computed up to t = 10.\nPublished values are quoted, not computed: {}.\n", literature::SOURCES);
            Ok(Table::new(&header, cells).render(self.format) + if self.format == TableFormat::Text { &key } else { "" })
        })
    }
}
