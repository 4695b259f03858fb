//! `sidon distance`

use serde_json::json;
use sidon::{BestDistance, DistanceReport, PUBLISHED_SOURCES};

use crate::answer::paragraph;
use crate::console::{Console, Exit, Result};

/// Give the best distance of a binary [N,K] code: exactly up to 5, and a range from 6 on
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon distance 24 15\n\nWhere a range is left, --timeout allows \
                  a search for a larger set."
)]
pub(crate) struct DistanceArgs {
    /// The length
    n: u64,
    /// The dimension, from 1 to N - 1
    k: u64,
}

impl DistanceArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let (n, k, control) = (self.n, self.k, &console.control);
        let mut text = self.render(sidon::distance(n, k, false, control)?, console)?;
        if console.has_timeout {
            // The search only narrows the range, so this one stands if it has to be cut off.
            console.if_cut_off(text, Exit::ANSWERED);
            text = self.render(sidon::distance(n, k, true, control)?, console)?;
        }
        console.print(&text)
    }

    fn render(&self, report: DistanceReport, console: &Console) -> Result<String> {
        let Self { n, k } = *self;
        let DistanceReport {
            t,
            computed,
            smax,
            range,
            reason,
            ..
        } = report;
        let published = BestDistance::published(n, k);
        let intervals = || {
            (t - 1..)
                .zip(&smax)
                .map(|(t, range)| (t, range.start(), range.end()))
        };
        let smax: Vec<_> = intervals()
            .map(|(t, lower, upper)| json!({"t": t, "lower": lower, "upper": upper}))
            .collect();
        let fields = json!({
            "n": n, "k": k, "t": t, "computed": computed, "smax": smax, "published": published,
            "range": [range.start(), range.end()], "reason": reason,
        });
        console.choose(&fields, || {
            let known = intervals().map(|(t, lower, upper)| {
                if lower == upper {
                    format!("this project: smax({t}) = {upper}")
                } else {
                    format!("this project: {lower} <= smax({t}) <= {upper}")
                }
            });
            let quoted = published
                .filter(|&quoted| quoted != computed)
                .map(|quoted| {
                    format!("quoted: published values give {quoted} ({PUBLISHED_SOURCES})")
                });
            let best = match range.clone().into_inner() {
                (least, most) if least == most => least.to_string(),
                (least, most) if least + 1 == most => format!("{least} or {most}"),
                (least, most) => format!("from {least} to {most}"),
            };
            let headline = format!("The best distance of a [{n},{k}] code is {best}.");
            let reason = reason.iter().cloned();
            Ok(paragraph(&headline, known.chain(reason).chain(quoted)))
        })
    }
}
