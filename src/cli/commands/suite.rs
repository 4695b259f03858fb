//! `sidon suite`

use std::path::PathBuf;

use serde_json::json;
use sidon::{SuiteFormula, Verdict};

use crate::console::{Console, Exit, Result};
use crate::table::{Table, TableFormat};

/// Write a benchmark for SAT solvers: formulas of graded hardness, with known answers
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  sidon suite -o suite\n  sidon crosscheck --suite suite --solver kissat"
)]
pub(crate) struct SuiteArgs {
    /// The new folder
    #[arg(long, short, value_name = "DIR")]
    output: PathBuf,
}

fn row(formula: &SuiteFormula) -> [String; 4] {
    let verdict = match formula.verdict {
        Verdict::Exists => "exists",
        _ => "none",
    };
    let grade = if formula.extrapolated {
        "extrapolated"
    } else {
        "measured"
    };
    let seconds = formula.kissat_seconds.to_string();
    [formula.file.clone(), verdict.into(), seconds, grade.into()]
}

impl SuiteArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let formulas = sidon::suite(&self.output, &console.control)?;
        console.note(format!(
            "wrote {} formulas to {}",
            formulas.len(),
            self.output.display()
        ));
        console.report(&json!({"formulas": formulas}), || {
            let header = ["formula", "verdict", "seconds for Kissat", "grade"];
            Ok(Table::new(&header, formulas.iter().map(row)).render(TableFormat::Text))
        })
    }
}
