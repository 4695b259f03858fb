//! `sidon crosscheck`

use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;
use sidon::{Crosscheck, Error, Figures, Opinion, Sample, SampleSettings};

use crate::common::duration;
use crate::common::roughly;
use crate::console::{Console, Exit, Result, save_text};
use crate::contest::{Contest, Contestant};
use crate::plot;
use crate::table::{Table, TableFormat};

/// Check every engine and bound against every other
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon crosscheck --max-dim 6\n  sidon crosscheck --four-layers 9 --cases 2\n  \
                  sidon crosscheck --suite suite --solver kissat --patience 1m"
)]
pub(crate) struct CrosscheckArgs {
    /// The last dimension to check, up to 10
    #[arg(long, value_name = "T", default_value_t = 8)]
    max_dim: u32,
    /// Check only a sample of the four-layer cases in F_2^T against SAT, for T from 9 to 11
    #[arg(long, value_name = "T", conflicts_with = "max_dim")]
    four_layers: Option<u32>,
    /// How many cases that sample has [default: 8]
    #[arg(long, value_name = "N", requires = "four_layers")]
    cases: Option<usize>,
    /// The same seed draws the same cases [default: 0]
    #[arg(long, requires = "four_layers")]
    seed: Option<u64>,
    /// Only run SAT solvers on the formulas that `sidon suite` wrote to this folder
    #[arg(long, value_name = "DIR", conflicts_with_all = ["max_dim", "four_layers"])]
    suite: Option<PathBuf>,
    /// Check this outside SAT solver too. The suite takes several, and checks what they write to
    /// {proof}
    #[arg(long, value_name = "COMMAND")]
    solver: Vec<String>,
    /// Run varisat on the suite, even though a --solver is named
    #[arg(long, requires = "suite")]
    varisat: bool,
    /// Draw the suite's cactus plot in this file
    #[arg(long, value_name = "FILE", requires = "suite")]
    svg: Option<PathBuf>,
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

fn sampled_cases(sample: &Sample) -> Table {
    let rows = sample.cases.iter().map(|case| {
        [
            case.n.to_string(),
            case.name.as_deref().unwrap_or("around a set").into(),
            case.cover.to_string(),
            case.sat.to_string(),
            format!("{:.2}", case.sat_seconds),
            (if case.agree { "yes" } else { "NO" }).into(),
        ]
    });
    Table::new(&["n", "case", "cover", "SAT", "seconds", "agree"], rows)
}

/// How much was compared, and what SAT would need for the whole refutation.
fn sample_summary(sample: &Sample) -> String {
    if !sample.agree {
        return "\nThey DISAGREE: see the lines marked NO.\n".into();
    }
    let cases = sample.cases.iter();
    let decided = cases
        .clone()
        .filter(|case| ![case.cover, case.sat].contains(&Opinion::NotRun));
    let with_set = decided.clone().filter(|case| case.sat == Opinion::Exists);
    let mut summary = format!(
        "\nAll agree. Cases that both decided: {} of {}; with a set: {}.\n",
        decided.count(),
        sample.cases.len(),
        with_set.count()
    );
    let drawn = cases.filter(|case| case.name.is_some()).collect_vec();
    if !drawn.is_empty() {
        let mean = drawn.iter().map(|case| case.sat_seconds).sum::<f64>() / drawn.len() as f64;
        let is_cut = drawn.iter().any(|case| case.sat == Opinion::NotRun);
        summary += &format!(
            "At that pace, SAT needs {} {} on one core for the refutation's {} cases.\n",
            if is_cut { "at least" } else { "about" },
            roughly(mean * sample.refutation_cases as f64),
            sample.refutation_cases
        );
    }
    summary
}

impl CrosscheckArgs {
    fn run_sample(self, t: u32, console: &Console) -> Result<Exit> {
        let mut settings = SampleSettings::default();
        settings.cases = self.cases.unwrap_or(settings.cases);
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.solver = self.solver.first().cloned();
        settings.patience = self.patience;
        let sample = sidon::crosscheck_sample(t, &settings, &console.control)?;
        console.report(&sample, || {
            let summary = (self.format == TableFormat::Text).then(|| sample_summary(&sample));
            Ok(sampled_cases(&sample).render(self.format) + &summary.unwrap_or_default())
        })?;
        Ok(Exit::checked(sample.agree))
    }

    fn run_suite(&self, folder: &Path, console: &Console) -> Result<Exit> {
        let embedded = (self.varisat || self.solver.is_empty()).then_some(None);
        let commands = self.solver.iter().map(|it| Some(&it[..])).chain(embedded);
        let solvers = commands.map(|command| {
            let results =
                sidon::crosscheck_suite(folder, command, self.patience, &console.control)?;
            let solver = command.unwrap_or("varisat").into();
            Ok(Contestant { solver, results })
        });
        let contest = Contest::new(solvers.collect::<Result<_>>()?, self.patience);
        // The report comes first, so that a picture that cannot be saved does not lose the times.
        console.report(&contest, || Ok(contest.text(self.format)))?;
        if let Some(path) = &self.svg {
            save_text(path, &plot::cactus(&contest)?)?;
        }
        Ok(match contest.agree {
            true => Exit::finished(!contest.has_dead_solver()),
            false => Exit::CHECK_FAILED,
        })
    }

    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        if let Some(folder) = &self.suite {
            return self.run_suite(folder, console);
        }
        if self.solver.len() > 1 {
            return Err(Error::Invalid(
                "only --suite takes more than one --solver".into(),
            ));
        }
        if let Some(t) = self.four_layers {
            return self.run_sample(t, console);
        }
        let report = sidon::crosscheck(
            self.max_dim,
            self.solver.first().map(String::as_str),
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
