//! `sidon check`

use std::path::PathBuf;

use itertools::Itertools;
use serde_json::json;

use super::answer::paragraph;
use super::args::read;
use super::console::{Console, Exit};
use crate::code::distance::BestDistance;
use crate::error::Result;
use crate::formats::{Content, Hints};
use crate::report::properties::{CodeReport, SetReport};
use crate::space::Point;

/// The text shows this many points of a list; `--json` has them all.
const SHOWN: usize = 24;

/// Tell all about one set or code
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon construct -t 8 | sidon check -")]
pub(super) struct Args {
    /// A set or a matrix, in any format
    file: PathBuf,
    /// The dimension of the space, where the points do not show it
    #[arg(short)]
    t: Option<u32>,
    #[command(flatten)]
    hints: Hints,
}

fn list(points: &[Point]) -> String {
    match points.len() {
        0 => "none".into(),
        count => format!(
            "{count}: {}{}",
            points.iter().take(SHOWN).join(" "),
            if count > SHOWN { " ..." } else { "" }
        ),
    }
}

fn set_text(set: &SetReport) -> String {
    let holds = |zero_sum: Option<&[Point]>| {
        zero_sum.map_or("yes".into(), |points| format!("no, {} = 0", points.iter().join(" + ")))
    };
    let mut lines = vec![
        format!("Sidon: {}", holds(set.violation.as_ref().map(|four| &four[..]))),
        format!("sum-free: {}", holds(set.sum_violation.as_ref().map(|three| &three[..]))),
        format!("affine span: dimension {}", set.span),
        format!(
            "2-, 3- and 4-sums: {}; of distinct points: {}",
            set.sums.iter().join(", "),
            set.star_sums.iter().join(", ")
        ),
    ];
    lines.extend(set.sidon.then(|| match set.maximal {
        true => "maximal: yes".into(),
        false => format!("maximal: no; points that keep it Sidon: {}", list(&set.sidon_extensions)),
    }));
    lines.extend(
        set.sum_free.then(|| format!("points that keep it sum-free: {}", list(&set.sum_free_extensions))),
    );
    lines.extend(
        (set.sidon && set.sum_free)
            .then(|| format!("points that keep it both: {}", list(&set.sum_free_sidon_extensions))),
    );
    lines.push(format!("translations that make it sum-free: {}", list(&set.sum_free_translations)));
    lines.push(format!("largest hyperplane section: {} points", set.largest_section));
    paragraph(&format!("a set of {} points in F_2^{}", set.n, set.t), lines)
}

fn best_known(code: &CodeReport) -> Option<BestDistance> {
    BestDistance::published(code.n as u64, (code.n - code.k) as u32)
}

fn code_text(title: &str, code: &CodeReport) -> String {
    let CodeReport { n, k, d, covering_radius, low_weights } = code;
    let mut lines = vec![format!("covering radius: {covering_radius}")];
    lines.push(format!(
        "words: {}",
        low_weights.iter().map(|(weight, count)| format!("{count} of weight {weight}")).join(", ")
    ));
    lines.extend(best_known(code).map(|best| {
        let standing = match (*d.min(&6) as u32).cmp(&best.at_least) {
            std::cmp::Ordering::Less => "better codes are known",
            std::cmp::Ordering::Greater => "this one beats the published sets",
            _ if best.at_least == 6 => "the classification stops there",
            _ if best.at_least == best.at_most => "this one is optimal",
            _ => "this one ties the best known",
        };
        format!("best distance at this length and dimension, from published values: {best}; {standing}")
    }));
    if *covering_radius < 3 && *d >= 5 {
        lines.push("a perfect code: the exception to Czerwinski and Pott's \"radius 3 or 4\"".into());
    }
    paragraph(&format!("{title}: [{n},{k},{d}]"), lines)
}

#[derive(serde::Serialize)]
struct Fields<T> {
    #[serde(flatten)]
    report: T,
    best_known_distance: Option<BestDistance>,
    read_as: Vec<String>,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let reading = read(&self.file, &self.hints, self.t, console)?;
        let (t, points) = match (reading.content.to_set(), &reading.content) {
            (Err(_), Content::Code(code)) => {
                // Zero or repeated columns make no set, and so no Sidon set.
                let report = CodeReport::of(code);
                let plain = json!({
                    "t": code.checks(), "n": null, "points": null, "sidon": false, "violation": null,
                    "maximal": false, "sum_free": false, "code": report,
                });
                let fields = Fields {
                    report: plain,
                    best_known_distance: report.as_ref().and_then(best_known),
                    read_as: reading.notes,
                };
                return console
                    .report(&fields, || Ok(report.iter().map(|code| code_text("code", code)).collect()));
            }
            (set, _) => set?,
        };
        let set = SetReport::of(t, &points);
        let fields = Fields {
            report: &set,
            best_known_distance: set.code.as_ref().and_then(best_known),
            read_as: reading.notes,
        };
        console.report(&fields, || {
            let code = |title: &str, code: &Option<CodeReport>| {
                code.iter().map(|code| code_text(title, code)).collect::<String>()
            };
            Ok(match reading.content {
                Content::Code(_) => {
                    code("code", &set.code) + "its parity-check columns with 0 are " + &set_text(&set)
                }
                Content::Set { .. } => {
                    let moved = code(&format!("code once {} is moved to 0", points[0]), &set.moved_code);
                    set_text(&set) + &code("associated code", &set.code) + &moved
                }
            })
        })
    }
}
