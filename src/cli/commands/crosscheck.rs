//! `sidon crosscheck`

use std::time::Duration;

use itertools::Itertools;
use sidon::{Crosscheck, Figures, Opinion};

use crate::Result;
use crate::common::duration;
use crate::console::{Console, Exit};
use crate::table::{Table, TableFormat};

/// Check every engine and bound against every other
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon crosscheck --max-dim 6")]
pub(crate) struct CrosscheckArgs {
    /// The last dimension to check, up to 10
    #[arg(long, value_name = "T", default_value_t = 8)]
    max_dim: u32,
    /// Check this outside SAT solver too
    #[arg(long, value_name = "COMMAND")]
    solver: Option<String>,
    /// A method that takes longer on one question is shown as not run
    #[arg(long, value_name = "TIME", default_value = "20s", value_parser = duration)]
    patience: Duration,
    /// How the tables are printed
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

fn verdicts(report: &Crosscheck) -> Table {
    // Sizes with the same verdicts share a line.
    let runs = report
        .rows
        .chunk_by(|a, b| (a.t, &a.cells) == (b.t, &b.cells));
    let lines = runs.map(|run| {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let sizes = [first.n, last.n].iter().dedup().join("-");
        let mut line = vec![first.t.to_string(), sizes];
        line.extend(first.cells.iter().map(Opinion::to_string));
        line.push((if first.agree { "yes" } else { "NO" }).into());
        line
    });
    Table::new(
        &[&["t", "n"], &report.columns[..], &["agree"]].concat(),
        lines,
    )
}

fn comparisons(report: &Crosscheck) -> Table {
    let rows = report.comparisons.iter().map(
        |Figures {
             what,
             values,
             agree,
             ..
         }| {
            let figures = match agree {
                true if values[0].len() > 10 => format!("{} values", values[0].len()),
                true if values[0].is_empty() => "none".into(),
                true => values[0].iter().join(" "),
                false => format!("{:?} against {:?}", values[0], values[1]),
            };
            [
                what.clone(),
                (if *agree { "yes" } else { "NO" }).into(),
                figures,
            ]
        },
    );
    Table::new(&["compared", "agree", "figures"], rows)
}

impl CrosscheckArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let report = sidon::crosscheck(
            self.max_dim,
            self.solver.as_deref(),
            self.patience,
            &console.control,
        )?;
        console.report(&report, || {
            let last = report.rows.last().map_or(0, |row| row.n);
            let summary = match report.agree {
                _ if self.format != TableFormat::Text => String::new(),
                true => format!(
                    "\nAll agree. F_2^{} has a Sidon set of {} points and none of {last}.\n",
                    self.max_dim,
                    last - 1
                ),
                false => "\nThey DISAGREE: see the lines marked NO.\n".into(),
            };
            Ok(format!(
                "{}\n{}{summary}",
                comparisons(&report).render(self.format),
                verdicts(&report).render(self.format)
            ))
        })?;
        Ok(Exit::checked(report.agree))
    }
}
