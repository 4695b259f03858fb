//! `sidon distance`

use serde_json::json;

use super::answer::paragraph;
use super::console::{Console, Exit};
use crate::bounds::literature;
use crate::code::distance::BestDistance;
use crate::error::{Result, refuse};
use crate::limits;
use crate::solve::maximum::interval;

/// Give the best distance of a binary [N,K] code: 2, 3, 4, 5, or at least 6
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon distance 24 15\n\nFor N - K >= 11 a long search narrows the answer: allow it with --timeout."
)]
pub(super) struct Args {
    /// The length
    n: u64,
    /// The dimension, from 1 to N - 1
    k: u64,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let Self { n, k } = self;
        if k == 0 || k >= n {
            refuse!("k must run from 1 to n - 1, but k = {k} and n = {n}");
        }
        let t = limits::bound_dimension(n - k)?;
        let (below, here) = (
            interval(t - 1, false, &console.control)?,
            interval(t, console.has_timeout, &console.control)?,
        );
        let (computed, published) = (
            BestDistance::new(n, t, &below, &here),
            BestDistance::published(n, t),
        );
        let smax = [(t - 1, below), (t, here)]
            .map(|(t, range)| json!({"t": t, "lower": range.start(), "upper": range.end()}));
        console.report(
            &json!({"n": n, "k": k, "t": t, "computed": computed, "smax": smax, "published": published}),
            || {
                let known = smax.iter().map(|it| match (&it["t"], &it["lower"], &it["upper"]) {
                    (t, lower, upper) if lower == upper => format!("computed: smax({t}) = {upper}"),
                    (t, lower, upper) => format!("computed: {lower} <= smax({t}) <= {upper}"),
                });
                let quoted = published.filter(|&quoted| quoted != computed).map(|quoted| {
                    format!("quoted: published values give {quoted} ({})", literature::SOURCES)
                });
                Ok(paragraph(
                    &format!("The best distance of a [{n},{k}] code is {computed}."),
                    known.chain(quoted),
                ))
            },
        )
    }
}
