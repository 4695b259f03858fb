//! `sidon check`

use std::path::PathBuf;

use itertools::Itertools;
use serde::Serialize;
use sidon::{BestDistance, Checked, Extras, InputFormat, Meaning, Reading};

use crate::args::ReadArgs;
use crate::console::{Console, Exit, Result};
use crate::table::TableFormat;
use crate::{lists, report};

/// Tell all about one set, code or S-box, or about each of a list
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon construct -t 8 | sidon check -\n  sidon check functions.txt \
                  --each --canonical --spectra --format csv"
)]
pub(crate) struct CheckArgs {
    /// A set, a matrix, or an S-box as a table or a polynomial, in any format
    file: PathBuf,
    /// The dimension of the space, where the points do not show it
    #[arg(short)]
    t: Option<u32>,
    /// Report on each object of a list or a census
    #[arg(long)]
    each: bool,
    /// How the table of --each is printed
    #[arg(long, value_enum, default_value_t, requires = "each")]
    format: TableFormat,
    /// Also find the affine maps that keep a spanning set, or the permutations that keep a code;
    /// the JSON then serves as a --group file
    #[arg(long)]
    symmetries: bool,
    /// Also count the code's words of every weight
    #[arg(long)]
    weights: bool,
    /// Also give the canonical form, and a key that is the same exactly for equivalent objects
    #[arg(long)]
    canonical: bool,
    /// Also give the Walsh spectrum, exclude multiplicities and quads; for an S-box also its
    /// differential uniformity, linearity and degree
    #[arg(long)]
    spectra: bool,
    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Serialize)]
struct CheckFields<'a> {
    #[serde(flatten)]
    checked: &'a Checked,
    holds: Meaning,
    format: InputFormat,
    #[serde(skip_serializing_if = "Option::is_none")]
    apn: Option<bool>,
    best_known_distance: Option<BestDistance>,
    read_as: &'a [String],
}

#[derive(Serialize)]
struct ListFields<'a> {
    items: Vec<CheckFields<'a>>,
}

fn fields<'a>((reading, checked): (&'a Reading, &'a Checked)) -> CheckFields<'a> {
    let is_sidon = checked.report.set.as_ref().is_some_and(|set| set.sidon);
    CheckFields {
        checked,
        holds: reading.holds,
        format: reading.format,
        apn: (reading.holds == Meaning::Sbox).then_some(is_sidon),
        best_known_distance: checked.report.code.as_ref().and_then(report::best_known),
        read_as: &reading.notes,
    }
}

impl CheckArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let readings = self
            .reading
            .read_list(&self.file, self.t, self.each, console)?;
        let mut extras = Extras::default();
        (extras.weights, extras.symmetries) = (self.weights, self.symmetries);
        (extras.canonical, extras.spectra) = (self.canonical, self.spectra);
        let objects = readings
            .iter()
            .map(|it| (&it.content, it.holds))
            .collect_vec();
        let checked = sidon::check_each(&objects, extras, &console.control)?;
        if !self.each {
            let (reading, checked) = (&readings[0], &checked[0]);
            return console.report(&fields((reading, checked)), || {
                Ok(report::text(reading, checked))
            });
        }
        let items = readings.iter().zip(&checked).map(fields).collect();
        console.report(&ListFields { items }, || {
            Ok(lists::report_table(&readings, &checked, extras).render(self.format))
        })
    }
}
