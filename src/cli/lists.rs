//! Tables about a user's list: a row for each object, or for each class.

use itertools::Itertools;
use sidon::{Checked, CodeReport, Extras, ListClass, Meaning, Reading, SetReport, Spectra};

use crate::report::tally;
use crate::table::{Table, or_dash};

type Cell = (&'static str, String);

/// The columns have the names of the JSON's fields, but for the code's `length`.
fn row(
    place: usize,
    holds: Meaning,
    checked: &Checked,
    extras: Extras,
    has_functions: bool,
) -> Vec<Cell> {
    let report = &checked.report;
    let set = |value: fn(&SetReport) -> String| or_dash(report.set.as_ref().map(value));
    let code = |value: fn(&CodeReport) -> String| or_dash(report.code.as_ref().map(value));
    let spectra = |value: fn(&Spectra) -> String| or_dash(checked.spectra.as_ref().map(value));
    let is_sidon = report.set.as_ref().is_some_and(|set| set.sidon);
    let mut cells = vec![
        ("place", place.to_string()),
        ("holds", or_dash(serde_json::json!(holds).as_str())),
        ("t", report.t.to_string()),
        ("n", set(|it| it.n.to_string())),
        ("sidon", is_sidon.to_string()),
        ("maximal", set(|it| it.maximal.to_string())),
    ];
    cells.extend(
        has_functions.then(|| ("apn", or_dash((holds == Meaning::Sbox).then_some(is_sidon)))),
    );
    cells.extend([
        ("largest_section", set(|it| it.largest_section.to_string())),
        ("length", code(|it| it.n.to_string())),
        ("k", code(|it| it.k.to_string())),
        ("d", code(|it| or_dash((it.k > 0).then_some(it.d)))),
        ("covering_radius", code(|it| it.covering_radius.to_string())),
        ("dual_distance", code(|it| or_dash(it.dual_distance))),
        ("hull", code(|it| it.hull.to_string())),
        ("even", code(|it| it.even.to_string())),
    ]);
    let of_form = checked.canonical.as_ref().map(|form| &form.automorphisms);
    let order = checked.group.as_ref().map(|group| &group.order).or(of_form);
    cells.extend(order.map(|order| ("automorphisms", order.clone())));
    cells.extend(
        checked
            .canonical
            .iter()
            .map(|form| ("canonical", form.key.clone())),
    );
    if extras.spectra && has_functions {
        cells.extend([
            (
                "differential_uniformity",
                spectra(|it| or_dash(it.differential_uniformity)),
            ),
            ("linearity", spectra(|it| or_dash(it.linearity))),
            ("degree", spectra(|it| or_dash(it.degree))),
        ]);
    }
    if extras.spectra {
        cells.extend([
            ("quads", spectra(|it| it.quads.clone())),
            ("walsh", spectra(|it| tally(&it.walsh))),
            ("excludes", spectra(|it| tally(&it.excludes))),
        ]);
    }
    cells.extend(
        extras
            .weights
            .then(|| ("weights", code(|it| it.weights.iter().flatten().join(" ")))),
    );
    cells
}

pub(crate) fn report_table(readings: &[Reading], checked: &[Checked], extras: Extras) -> Table {
    let has_functions = readings.iter().any(|it| it.holds == Meaning::Sbox);
    let both = readings.iter().zip(checked).enumerate();
    let rows = both.map(|(place, (reading, checked))| {
        row(place, reading.holds, checked, extras, has_functions)
    });
    let rows = rows.collect_vec();
    let header = rows
        .first()
        .map_or(vec!["place"], |row| row.iter().map(|cell| cell.0).collect());
    Table::new(
        &header,
        rows.into_iter()
            .map(|row| row.into_iter().map(|cell| cell.1)),
    )
}

pub(crate) fn class_table(classes: &[ListClass]) -> Table {
    let row = |ListClass {
                   members, canonical, ..
               }: &ListClass| {
        [
            canonical.key.clone(),
            canonical.automorphisms.clone(),
            members.iter().join(" "),
        ]
    };
    Table::new(
        &["canonical", "automorphisms", "members"],
        classes.iter().map(row),
    )
}

/// How many classes have each number of members.
pub(crate) fn class_sizes(classes: &[ListClass]) -> Table {
    let sizes = classes
        .iter()
        .map(|class| class.members.len())
        .sorted()
        .dedup_with_count();
    Table::new(
        &["members", "classes"],
        sizes.map(|(count, size)| [size, count]),
    )
}
