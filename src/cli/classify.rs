//! `sidon classify`

use std::path::PathBuf;

use itertools::Itertools;

use super::console::{Console, Exit, counted};
use crate::error::Result;
use crate::report::census_file::{Census, Entry, Scope};
use crate::report::plot;
use crate::report::table::{Table, TableFormat};
use crate::{files, limits};

/// List one spanning Sidon set for each affine class
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon classify -t 8 --maximal\n  sidon classify -t 9 --count --svg t9.svg"
)]
pub(super) struct Args {
    /// The dimension of the space F_2^T: up to 9, or 10 with --min-size 31 or more
    #[arg(short, required_unless_present = "open")]
    t: Option<u32>,
    /// Show a census that --json wrote, checking each class and whether any is missing
    #[arg(long, value_name = "FILE", conflicts_with = "t")]
    open: Option<PathBuf>,
    /// Only the classes of at least this many points
    #[arg(long, value_name = "N", default_value_t = 0)]
    min_size: usize,
    /// Only the maximal classes
    #[arg(long)]
    maximal: bool,
    /// Print only how many classes each size has
    #[arg(long, conflicts_with = "json")]
    count: bool,
    /// How the table is printed
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
    /// Also draw the classes by size
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let mut census = match &self.open {
            Some(path) => Census::open(path, &console.control)?,
            None => Census::compute(
                limits::set_dimension(self.t.unwrap_or(0).into())?,
                self.min_size,
                &console.control,
            )?,
        };
        census.narrow(Scope {
            min_size: self.min_size,
            maximal_only: self.maximal,
        });
        // Whoever gave the flags knows what they left out. Whoever opens a file may not.
        let warning = census
            .shortfall()
            .filter(|_| self.open.is_some())
            .map(|it| {
                format!(
                    "{}: {it}",
                    if census.complete.is_some() {
                        "not a whole census"
                    } else {
                        "perhaps not a whole census"
                    }
                )
            });
        let has_footer = !console.json && self.format == TableFormat::Text;
        warning
            .iter()
            .filter(|_| !has_footer)
            .for_each(|warning| console.note(warning));
        if let Some(path) = &self.svg {
            files::write_bytes(path, plot::classes(&census)?)?;
        }
        console.note(counted(census.classes.len(), "class", "classes"));
        console.report(&census, || {
            let row = |Entry {
                           n,
                           points,
                           automorphisms,
                           maximal,
                       }: &Entry| {
                [
                    n.to_string(),
                    automorphisms.to_string(),
                    (if *maximal { "yes" } else { "no" }).into(),
                    points.iter().join(" "),
                ]
            };
            let table = match self.count {
                true => Table::new(
                    &["n", "classes", "maximal"],
                    census
                        .sizes()
                        .iter()
                        .map(|size| [size.n, size.classes, size.maximal]),
                ),
                false => Table::new(
                    &["n", "automorphisms", "maximal", "points"],
                    census.classes.iter().map(row),
                ),
            };
            let footer = warning.filter(|_| has_footer).map(|warning| warning + "\n");
            Ok(table.render(self.format) + &footer.unwrap_or_default())
        })
    }
}
