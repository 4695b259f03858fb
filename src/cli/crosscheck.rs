//! `sidon crosscheck`

use std::time::Duration;

use itertools::Itertools;

use super::console::{Console, Exit};
use crate::error::Result;
use crate::report::crosscheck::{
    Cell, Comparison, Crosscheck, MAX_DIMENSION, Row, columns, crosscheck,
};
use crate::report::table::{Table, TableFormat};

/// Check every engine and bound against every other
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon crosscheck --max-dim 6")]
pub(super) struct Args {
    /// The last dimension to check
    #[arg(long, value_name = "T", default_value_t = 8, value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_DIMENSION)))]
    max_dim: u32,
    /// Check this outside SAT solver too
    #[arg(long, value_name = "COMMAND")]
    solver: Option<String>,
    /// A method that takes longer on one question is shown as not run
    #[arg(long, value_name = "TIME", default_value = "20s", value_parser = super::args::duration)]
    patience: Duration,
    /// How the tables are printed
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

fn verdicts(report: &Crosscheck) -> Table {
    // Sizes with the same verdicts share a line.
    let runs = report
        .rows
        .chunk_by(|a, b| (a.t, &a.cells) == (b.t, &b.cells))
        .map(|run| {
            let Row { t, n, cells, agree } = &run[0];
            let sizes = if run.len() == 1 {
                n.to_string()
            } else {
                format!("{n}-{}", run[run.len() - 1].n)
            };
            let word = |cell: &Cell| match cell {
                Cell::Exists => "exists",
                Cell::None => "none",
                Cell::Open => "open",
                Cell::NotRun => "not run",
                Cell::Wrong => "WRONG",
            };
            [t.to_string(), sizes].into_iter().chain(
                cells
                    .iter()
                    .map(word)
                    .chain([if *agree { "yes" } else { "NO" }])
                    .map(String::from),
            )
        });
    Table::new(
        &[&["t", "n"], &report.columns[..], &["agree"]].concat(),
        runs,
    )
}

fn comparisons(report: &Crosscheck) -> Table {
    let rows = report.comparisons.iter().map(
        |Comparison {
             what,
             values,
             agree,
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

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let report = crosscheck(
            self.max_dim,
            &columns(self.solver),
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
