//! The report of `crosscheck --suite`: a table of the solvers' times, and their cactus plot.

use std::time::Duration;

use itertools::Itertools;
use serde::Serialize;
use sidon::{Opinion, SuiteResult};

use crate::table::{Table, TableFormat};

/// The plot in text has so many rows for each factor of ten.
const ROWS_IN_DECADE: f64 = 3.0;

#[derive(Serialize)]
pub(crate) struct Contestant {
    pub(crate) solver: String,
    pub(crate) results: Vec<SuiteResult>,
}

#[derive(Serialize)]
pub(crate) struct Contest {
    /// Whether no answer, model or proof is wrong.
    pub(crate) agree: bool,
    /// In seconds.
    pub(crate) patience: f64,
    /// Each has the same formulas.
    pub(crate) solvers: Vec<Contestant>,
}

impl Contestant {
    /// Those of its right answers, ascending.
    pub(crate) fn times(&self) -> Vec<f64> {
        let solved = self.results.iter().filter(|it| it.answer == it.verdict);
        solved
            .map(|it| it.seconds)
            .sorted_by(f64::total_cmp)
            .collect()
    }
}

fn cell(result: &SuiteResult) -> String {
    match result.answer {
        Opinion::NotRun if result.fault.is_none() => "-".into(),
        Opinion::NotRun => "no answer".into(),
        Opinion::Wrong => result.answer.to_string(),
        _ => format!("{:.2}", result.seconds),
    }
}

impl Contest {
    pub(crate) fn new(solvers: Vec<Contestant>, patience: Duration) -> Self {
        let mut results = solvers.iter().flat_map(|it| &it.results);
        Self {
            agree: results.all(|it| it.answer != Opinion::Wrong),
            patience: patience.as_secs_f64(),
            solvers,
        }
    }

    /// Whether some solver failed on every formula before its time was up.
    pub(crate) fn has_dead_solver(&self) -> bool {
        let has_died = |it: &SuiteResult| it.answer == Opinion::NotRun && it.fault.is_some();
        self.solvers
            .iter()
            .any(|it| it.results.iter().all(has_died))
    }

    /// The times that a plot spans: from a power of ten to the limit, or to the longest time if that
    /// is far below.
    pub(crate) fn span(&self) -> (f64, f64) {
        let times = self.solvers.iter().flat_map(Contestant::times);
        let (least, most) = times.minmax().into_option().unwrap_or((1.0, 1.0));
        let bottom = 10f64.powf(least.max(0.01).log10().floor());
        (
            bottom,
            self.patience.min(10.0 * most).max(most).max(10.0 * bottom),
        )
    }

    fn table(&self) -> Table {
        let names = self.solvers.iter().map(|it| &it.solver[..]);
        let rows = self.solvers[0]
            .results
            .iter()
            .enumerate()
            .map(|(place, first)| {
                let cells = self.solvers.iter().map(move |it| cell(&it.results[place]));
                [first.file.clone(), first.verdict.to_string()]
                    .into_iter()
                    .chain(cells)
            });
        Table::new(
            &["formula", "verdict"]
                .into_iter()
                .chain(names)
                .collect_vec(),
            rows,
        )
    }

    /// Column k has a solver's letter in the row of its k-th shortest time, or `*` for several.
    fn cactus(&self) -> String {
        let (bottom, top) = self.span();
        let row_of = |seconds: f64| ((seconds / bottom).log10() * ROWS_IN_DECADE).round() as usize;
        let width = self.solvers[0].results.len();
        let mut grid = vec![vec![' '; width]; row_of(top) + 1];
        for (solver, letter) in self.solvers.iter().zip(('a'..='z').cycle()) {
            for (column, seconds) in solver.times().into_iter().enumerate() {
                let place = &mut grid[row_of(seconds)][column];
                *place = if *place == ' ' { letter } else { '*' };
            }
        }
        let line = |(row, marks): (usize, &Vec<char>)| {
            let decades = row as f64 / ROWS_IN_DECADE;
            let label =
                (decades.fract() == 0.0).then(|| format!("{} s", bottom * 10f64.powf(decades)));
            let line = format!(
                "{:>8} |{}",
                label.unwrap_or_default(),
                String::from_iter(marks)
            );
            line.trim_end().to_string() + "\n"
        };
        let ticks = (10..=width)
            .step_by(10)
            .map(|it| format!("{it:>10}"))
            .join("");
        let plot: String = grid.iter().enumerate().rev().map(line).collect();
        format!(
            "{plot}{:>8} +{}\n{:10}{ticks}   formulas solved\n",
            "",
            "-".repeat(width),
            ""
        )
    }

    fn summary(&self) -> String {
        let mut lines = Vec::new();
        for (it, letter) in self.solvers.iter().zip(('a'..='z').cycle()) {
            lines.push(format!(
                "{letter}: {} solved {} of {} within {} s; proofs checked: {}",
                it.solver,
                it.times().len(),
                it.results.len(),
                self.patience,
                it.results.iter().filter(|it| it.proof_checked).count()
            ));
            let fault = |it: &SuiteResult| Some(format!("  {}: {}", it.file, it.fault.as_ref()?));
            lines.extend(it.results.iter().filter_map(fault));
        }
        lines.push(match self.agree {
            true => "No answer is wrong.\n".into(),
            false => "Some answers are WRONG.\n".into(),
        });
        lines.join("\n")
    }

    pub(crate) fn text(&self, format: TableFormat) -> String {
        let table = self.table().render(format);
        match format {
            TableFormat::Text => format!("{table}\n{}\n{}", self.cactus(), self.summary()),
            _ => table,
        }
    }
}
