//! `sidon enumerate`

use std::io::Write;

use itertools::Itertools;
use serde_json::json;

use super::console::{Console, Exit};
use super::progress::roughly;
use crate::census::FULL_DIMENSION;
use crate::error::Result;
use crate::formats::write::SCHEMA;
use crate::limits;
use crate::report::table::{Table, TableFormat};
use crate::search::count::count;
use crate::search::enumerate::Tree;
use crate::search::estimate::{Effort, effort};
use crate::space::sums::admissible;
use crate::space::{frame, sorted};

/// Up to this dimension a count takes seconds at most.
const QUICK_DIMENSION: u32 = 8;
const LONG_SECONDS: f64 = 10.0;

/// List or count the Sidon sets that contain 0, e_1, ..., e_t
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  sidon enumerate -t 6 -n 9\n  sidon enumerate -t 7 --count")]
pub(super) struct Args {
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
    /// How the counts are printed
    #[arg(long, value_enum, default_value_t, requires = "count")]
    format: TableFormat,
}

impl Args {
    fn list(&self, tree: &Tree, out: &mut dyn Write, console: &Console) -> Result<()> {
        let mut separator = "";
        for n in self.n.unwrap_or(self.t as usize + 1)..=self.n.unwrap_or(usize::MAX) {
            let mut any = false;
            tree.clone().visit(n, &console.control, &mut |set| {
                any = true;
                if !self.maximal || admissible(self.t, set).len() == 0 {
                    let set = sorted(set.to_vec());
                    match console.json {
                        true => write!(
                            out,
                            "{}[{}]",
                            std::mem::replace(&mut separator, ","),
                            set.iter().format(",")
                        )?,
                        false => writeln!(out, "{}", set.iter().format(" "))?,
                    }
                }
                Ok(false)
            })?;
            if !any {
                break;
            }
        }
        Ok(())
    }

    /// Says what a long enumeration will cost.
    fn warn_if_long(&self, tree: &Tree, console: &Console) -> Result<()> {
        let (t, largest) = (self.t, self.n.unwrap_or(usize::MAX));
        let Effort { sets, seconds } = effort(t, tree, largest, &console.control)?;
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
        let census = if t <= FULL_DIMENSION {
            format!(", or `sidon classify -t {t}` for one set of each class")
        } else {
            String::new()
        };
        console.note(format!("What may help: a small -n{census}."));
        Ok(())
    }

    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let t = limits::set_dimension(self.t.into())?;
        let tree = Tree::new(t, &frame(t), |_| true)?;
        if t > QUICK_DIMENSION {
            self.warn_if_long(&tree, console)?;
        }
        if self.count {
            let mut sizes = count(t, &frame(t), |_| true, self.n, &console.control)?;
            sizes.retain(|size| !self.maximal || size.maximal > 0);
            let total: u64 = sizes
                .iter()
                .map(|size| {
                    if self.maximal {
                        size.maximal
                    } else {
                        size.sets
                    }
                })
                .sum();
            return console.report(&json!({"t": t, "sizes": sizes, "total": total}), || {
                let rows = sizes
                    .iter()
                    .map(|size| [size.n as u64, size.sets, size.maximal]);
                let footer = if self.format == TableFormat::Text {
                    format!("total: {total}\n")
                } else {
                    String::new()
                };
                Ok(Table::new(&["n", "sets", "maximal"], rows).render(self.format) + &footer)
            });
        }
        console.stream(|out| {
            if !console.json {
                return self.list(&tree, out, console);
            }
            write!(out, "{{\"schema\":{SCHEMA},\"t\":{t},\"sets\":[")?;
            let listed = self.list(&tree, out, console);
            let closed = writeln!(out, "],\"complete\":{}}}", listed.is_ok());
            listed.and_then(|()| Ok(closed?))
        })
    }
}
