//! `sidon enumerate`

use std::io::Write;

use itertools::Itertools;
use serde_json::json;
use sidon::{AllSets, Control, Enumeration, EnumerationEstimate, JSON_SCHEMA, SetCount};

use crate::common::roughly;
use crate::console::{Console, Exit, Result};
use crate::table::{Table, TableFormat};

/// Up to this dimension a count takes seconds at most.
const QUICK_DIMENSION: u32 = 8;
/// Up to this one `classify` lists every class.
const CENSUS_DIMENSION: u32 = 9;
const LONG_SECONDS: f64 = 10.0;

/// List or count the Sidon sets that contain 0, e_1, ..., e_t, or count all
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon enumerate -t 6 -n 9\n  sidon enumerate -t 7 --count\n  sidon enumerate -t 6 --count --all"
)]
pub(crate) struct EnumerateArgs {
    /// The dimension of the space F_2^T
    #[arg(short)]
    t: u32,
    /// Only the sets of this size
    #[arg(short)]
    n: Option<usize>,
    /// Only the maximal sets
    #[arg(long)]
    maximal: bool,
    /// Count them by size
    #[arg(long)]
    count: bool,
    /// Count all Sidon sets, with the chance that N random points are one; T is at most 9
    #[arg(long, requires = "count")]
    all: bool,
    /// How the counts are printed
    #[arg(long, value_enum, default_value_t, requires = "count")]
    format: TableFormat,
}

impl EnumerateArgs {
    /// Says what a long enumeration will cost.
    fn warn_if_long(&self, sets: &Enumeration, console: &Console) -> Result<()> {
        let EnumerationEstimate { sets, seconds, .. } = sets.estimate(&console.control)?;
        if seconds < LONG_SECONDS {
            return Ok(());
        }
        let sets = if sets < 1e300 {
            format!("about {sets:.0e}")
        } else {
            "over 1e300".into()
        };
        let time = if seconds < 1e300 {
            format!(", about {}", roughly(seconds))
        } else {
            String::new()
        };
        console.note(match self.n {
            None => format!("Estimate: {sets} sets, taken one by one{time}."),
            Some(n) => {
                format!("Estimate: {sets} sets of up to {n} points{time} if all have to be passed.")
            }
        });
        let census = match self.t {
            t @ ..=CENSUS_DIMENSION => {
                format!(", or `sidon classify -t {t}` for one set of each class")
            }
            _ => String::new(),
        };
        console.note(format!("What may help: a small -n{census}."));
        Ok(())
    }

    fn print_counts(&self, sizes: &[SetCount], console: &Console) -> Result<Exit> {
        let counted = |size: &SetCount| {
            if self.maximal {
                size.maximal
            } else {
                size.sets
            }
        };
        let total: u64 = sizes.iter().map(counted).sum();
        console.report(
            &json!({"t": self.t, "sizes": sizes, "total": total}),
            || {
                let rows = sizes
                    .iter()
                    .map(|size| [size.n as u64, size.sets, size.maximal]);
                let table = Table::new(&["n", "sets", "maximal"], rows).render(self.format);
                Ok(match self.format {
                    TableFormat::Text => format!("{table}total: {total}\n"),
                    _ => table,
                })
            },
        )
    }

    fn count_all(&self, console: &Console) -> Result<Exit> {
        let mut sizes = sidon::count_all(self.t, &console.control)?;
        sizes.retain(|size| {
            self.n.is_none_or(|n| n == size.n) && !(self.maximal && size.maximal == "0")
        });
        console.report(&json!({"t": self.t, "sizes": sizes}), || {
            let row = |size: &AllSets| {
                let chance = match size.probability {
                    chance @ 0.001.. => format!("{chance:.8}"),
                    chance => format!("{chance:.5e}"),
                };
                [
                    size.n.to_string(),
                    size.sets.clone(),
                    size.maximal.clone(),
                    chance,
                ]
            };
            let header = ["n", "sets", "maximal", "probability"];
            Ok(Table::new(&header, sizes.iter().map(row)).render(self.format))
        })
    }

    /// Streams the sets, and closes the object even if the listing is stopped.
    fn write_json(&self, sets: &Enumeration, out: &mut dyn Write, control: &Control) -> Result<()> {
        write!(
            out,
            "{{\"schema\":{JSON_SCHEMA},\"t\":{},\"sets\":[",
            self.t
        )?;
        let mut separator = "";
        let listed = sets.for_each(control, |set| {
            write!(out, "{separator}[{}]", set.iter().format(","))?;
            separator = ",";
            Ok(())
        });
        let closed = writeln!(out, "],\"complete\":{}}}", listed.is_ok());
        listed.and_then(|()| Ok(closed?))
    }

    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        if self.all {
            return self.count_all(console);
        }
        let (mut sets, control) = (sidon::enumerate(self.t)?, &console.control);
        if let Some(n) = self.n {
            sets = sets.of_size(n);
        }
        if self.maximal {
            sets = sets.maximal_only();
        }
        if self.t > QUICK_DIMENSION {
            self.warn_if_long(&sets, console)?;
        }
        if self.count {
            return self.print_counts(&sets.count(control)?, console);
        }
        console.stream(|out| {
            if console.json {
                return self.write_json(&sets, out, control);
            }
            sets.for_each(control, |set| {
                Ok(writeln!(out, "{}", set.iter().format(" "))?)
            })
        })
    }
}
