//! `sidon paper`

use sidon::{Agreement, PaperLine};

use crate::console::{Console, Exit, Result};
use crate::table::{Table, TableFormat};

/// Reproduce Czerwinski and Pott's "Sidon sets, sum-free sets and linear codes"
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sidon paper --format markdown")]
pub(crate) struct PaperArgs {
    /// How the table is printed
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

impl PaperArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        let lines = sidon::paper(&console.control)?;
        let agree = lines.iter().all(|line| line.agree != Agreement::No);
        console.report(&serde_json::json!({"agree": agree, "lines": lines}), || {
            let rows = lines.iter().map(
                |PaperLine {
                     statement,
                     paper,
                     ours,
                     agree,
                     ..
                 }| {
                    let word = match agree {
                        Agreement::Yes => "yes",
                        Agreement::Explained => "explained",
                        _ => "NO",
                    };
                    [statement.as_str(), paper, ours, word]
                },
            );
            Ok(Table::new(&["statement", "paper", "ours", "agree"], rows).render(self.format))
        })?;
        Ok(Exit::checked(agree))
    }
}
