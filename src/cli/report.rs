//! What `sidon check` says of one object, as text.

use std::collections::BTreeMap;
use std::fmt::Display;

use itertools::Itertools;
use sidon::{
    AffineMap, Automorphisms, BestDistance, CanonicalForm, Checked, CodeReport, Content, Meaning,
    Point, Reading, Report, SetReport, Spectra,
};

use crate::answer::{paragraph, standing};
use crate::table::or_dash;

/// The text shows this many points of a list; `--json` has them all.
const SHOWN: usize = 24;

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

pub(crate) fn best_known(code: &CodeReport) -> Option<BestDistance> {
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
    lines.push(format!(
        "dual distance: {}; hull: dimension {}; even: {}",
        or_dash(code.dual_distance),
        code.hull,
        if code.even { "yes" } else { "no" }
    ));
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

/// Each value with how often it occurs, as in `0:8128 16:8255`.
pub(crate) fn tally(counts: &BTreeMap<impl Display, u32>) -> String {
    counts
        .iter()
        .map(|(value, count)| format!("{value}:{count}"))
        .join(" ")
}

fn spectra_text(spectra: &Spectra) -> String {
    let of_function = [
        ("differential uniformity", spectra.differential_uniformity),
        ("linearity", spectra.linearity),
        ("degree", spectra.degree),
    ];
    let of_function = of_function
        .iter()
        .filter_map(|(name, value)| Some(format!("{name}: {}", (*value)?)));
    let of_set = [
        format!("Walsh spectrum: {}", tally(&spectra.walsh)),
        format!("exclude multiplicities: {}", tally(&spectra.excludes)),
        format!("quads: {}", spectra.quads),
    ];
    paragraph(
        "spectra, as value:count",
        of_set.into_iter().chain(of_function),
    )
}

fn form_text(form: &CanonicalForm) -> String {
    let lines = [
        format!("points: {}", list(&form.points)),
        format!("automorphisms: {}", form.automorphisms),
    ];
    paragraph(&format!("canonical: {}", form.key), lines)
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

fn report_text(reading: &Reading, report: &Report) -> String {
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
        let (t, most) = (set.t - 1, set.largest_section);
        let mut section = format!("best hyperplane section of its graph: {most} points");
        if set.sidon {
            let standing = standing(t, most).unwrap_or_default();
            section += &format!(", a Sidon set in F_2^{t} and {standing}");
        }
        let lines = [format!("APN: {apn}"), section];
        let title = match set.t - bits {
            outputs if outputs == bits => format!("an S-box on {bits} bits"),
            outputs => format!("a function from {bits} to {outputs} bits"),
        };
        return paragraph(&title, lines)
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

pub(crate) fn text(reading: &Reading, checked: &Checked) -> String {
    let parts = [
        Some(report_text(reading, &checked.report)),
        checked.spectra.as_ref().map(spectra_text),
        checked.canonical.as_ref().map(form_text),
        checked.group.as_ref().map(group_text),
    ];
    parts.into_iter().flatten().collect()
}
