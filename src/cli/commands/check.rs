//! `sidon check`

use std::path::PathBuf;

use itertools::Itertools;
use sidon::{
    AffineMap, Automorphisms, BestDistance, CodeReport, Content, InputFormat, Meaning, Point,
    Reading, Report, SetReport,
};

use crate::answer::{paragraph, standing};
use crate::args::ReadArgs;
use crate::console::{Console, Exit, Result};

/// The text shows this many points of a list; `--json` has them all.
const SHOWN: usize = 24;

/// Tell all about one set, code or S-box
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon construct -t 8 | sidon check -")]
pub(crate) struct CheckArgs {
    /// A set, a matrix or an S-box, in any format
    file: PathBuf,
    /// The dimension of the space, where the points do not show it
    #[arg(short)]
    t: Option<u32>,
    /// Also find the affine maps that keep a spanning set, or the permutations that keep a code;
    /// the JSON then serves as a --group file
    #[arg(long)]
    symmetries: bool,
    /// Also count the code's words of every weight
    #[arg(long)]
    weights: bool,
    #[command(flatten)]
    reading: ReadArgs,
}

fn list(points: &[Point]) -> String {
    match points.len() {
        0 => "none".into(),
        count => format!(
            "{}{} ({count} in all)",
            points.iter().take(SHOWN).join(" "),
            if count > SHOWN { " ..." } else { "" }
        ),
    }
}

fn set_text(set: &SetReport) -> String {
    let holds = |zero_sum: Option<&[Point]>| {
        zero_sum.map_or("yes".into(), |points| {
            format!("no, {} = 0", points.iter().join(" + "))
        })
    };
    let mut lines = vec![
        format!(
            "Sidon: {}",
            holds(set.violation.as_ref().map(|four| &four[..]))
        ),
        format!(
            "sum-free: {}",
            holds(set.sum_violation.as_ref().map(|three| &three[..]))
        ),
        format!("affine span: dimension {}", set.span),
        format!(
            "2-, 3- and 4-sums: {}; of distinct points: {}",
            set.sums.iter().join(", "),
            set.star_sums.iter().join(", ")
        ),
    ];
    lines.extend(set.sidon.then(|| match set.maximal {
        true => "maximal: yes".into(),
        false => format!(
            "maximal: no; points that keep it Sidon: {}",
            list(&set.sidon_extensions)
        ),
    }));
    lines.extend(set.sum_free.then(|| {
        format!(
            "points that keep it sum-free: {}",
            list(&set.sum_free_extensions)
        )
    }));
    lines.extend((set.sidon && set.sum_free).then(|| {
        format!(
            "points that keep it both: {}",
            list(&set.sum_free_sidon_extensions)
        )
    }));
    lines.push(format!(
        "translations that make it sum-free: {}",
        list(&set.sum_free_translations)
    ));
    lines.push(format!(
        "largest hyperplane section: {} points",
        set.largest_section
    ));
    paragraph(
        &format!("a set of {} points in F_2^{}", set.n, set.t),
        lines,
    )
}

fn best_known(code: &CodeReport) -> Option<BestDistance> {
    BestDistance::published(code.n as u64, code.k as u64).filter(|_| code.k > 0)
}

fn code_text(title: &str, code: &CodeReport) -> String {
    let CodeReport {
        n,
        k,
        d,
        covering_radius,
        low_weights,
        weights,
        ..
    } = code;
    let mut lines = vec![format!("covering radius: {covering_radius}")];
    let words = low_weights
        .iter()
        .map(|(weight, count)| format!("{count} of weight {weight}"));
    lines.push(match k {
        0 => "words: only 0, so it has no distance".into(),
        _ => format!("words: {}", words.format(", ")),
    });
    lines.extend(best_known(code).map(|best| {
        let standing = match (*d.min(&6) as u32).cmp(&best.at_least) {
            std::cmp::Ordering::Less => "better codes are known",
            std::cmp::Ordering::Greater => "this one beats the published sets",
            _ if best.at_least == 6 => "the classification stops there",
            _ if best.at_least == best.at_most => "this one is optimal",
            _ => "this one ties the best known",
        };
        format!(
            "best distance at this length and dimension, from published values: {best}; {standing}"
        )
    }));
    if *covering_radius < 3 && *d >= 5 {
        lines.push(
            "a perfect code: the exception to Czerwinski and Pott's \"radius 3 or 4\"".into(),
        );
    }
    if let Some(counts) = weights {
        lines.push("weight distribution:".into());
        let present = counts.iter().enumerate().filter(|(_, count)| *count != "0");
        lines.extend(present.map(|(weight, count)| format!("  {weight}: {count}")));
    }
    match k {
        0 => paragraph(&format!("{title}: [{n},0]"), lines),
        _ => paragraph(&format!("{title}: [{n},{k},{d}]"), lines),
    }
}

#[derive(serde::Serialize)]
struct CheckFields<'a> {
    #[serde(flatten)]
    report: &'a Report,
    holds: Meaning,
    format: InputFormat,
    #[serde(skip_serializing_if = "Option::is_none")]
    apn: Option<bool>,
    best_known_distance: Option<BestDistance>,
    read_as: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    group: Option<&'a Automorphisms>,
}

fn group_text(group: &Automorphisms) -> String {
    let order = &group.order;
    match &group.permutations {
        None => {
            let line = |map: &AffineMap| {
                format!(
                    "columns {}, shift {}",
                    map.columns.iter().join(" "),
                    map.shift
                )
            };
            paragraph(
                &format!("automorphisms: {order}, generated by"),
                group.generators.iter().map(line),
            )
        }
        Some(permutations) => {
            let line = |images: &Vec<usize>| {
                format!("coordinates 0, 1, ... go to {}", images.iter().join(" "))
            };
            paragraph(
                &format!("automorphisms: {order}, of the code's coordinates, generated by"),
                permutations.iter().map(line),
            )
        }
    }
}

fn text(reading: &Reading, report: &Report) -> String {
    let code = |title: &str, code: &Option<CodeReport>| {
        code.iter()
            .map(|code| code_text(title, code))
            .collect::<String>()
    };
    // Zero or repeated columns make no set.
    let Some(set) = &report.set else {
        return code("code", &report.code);
    };
    if reading.holds == Meaning::Sbox {
        let (bits, apn) = (set.n.ilog2(), if set.sidon { "yes" } else { "no" });
        let (t, most) = (2 * bits - 1, set.largest_section);
        let mut section = format!("best hyperplane section of its graph: {most} points");
        if set.sidon {
            let standing = standing(t, most).unwrap_or_default();
            section += &format!(", a Sidon set in F_2^{t} and {standing}");
        }
        let lines = [format!("APN: {apn}"), section];
        let sbox = paragraph(&format!("an S-box on {bits} bits"), lines);
        return sbox
            + "its graph is "
            + &set_text(set)
            + &code(
                "code of the graph",
                if set.moved_code.is_some() {
                    &set.moved_code
                } else {
                    &set.code
                },
            );
    }
    match &reading.content {
        Content::Code(_) => {
            code("code", &set.code) + "its parity-check columns with 0 are " + &set_text(set)
        }
        Content::Set(_) => {
            let moved = code(
                &format!("code once {} is moved to 0", set.points[0]),
                &set.moved_code,
            );
            set_text(set) + &code("associated code", &set.code) + &moved
        }
    }
}

impl CheckArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let reading = self.reading.read(&self.file, self.t, console)?;
        let group = self
            .symmetries
            .then(|| sidon::symmetries(&reading.content, &console.control))
            .transpose()?;
        let report = sidon::check(&reading.content, self.weights, &console.control)?;
        let is_sidon = report.set.as_ref().is_some_and(|set| set.sidon);
        let fields = CheckFields {
            report: &report,
            holds: reading.holds,
            format: reading.format,
            apn: (reading.holds == Meaning::Sbox).then_some(is_sidon),
            best_known_distance: report.code.as_ref().and_then(best_known),
            read_as: &reading.notes,
            group: group.as_ref(),
        };
        console.report(&fields, || {
            Ok(text(&reading, &report) + &group.as_ref().map(group_text).unwrap_or_default())
        })
    }
}
