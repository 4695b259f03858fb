//! `sidon encode`

use std::path::PathBuf;

use clap::builder::Resettable;
use serde_json::json;
use sidon::{Error, FormulaFormat, Split};

use crate::args::{QuestionArgs, StyleArgs};
use crate::console::{Console, Exit, Result, counted, is_standard_output};

/// Write the question as a formula for other solvers
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon encode -t 8 -n 19 -o t8.cnf\n  sidon encode -t 9 -n 25 \
                  --split hyperplane -o t9-cases\n  sidon encode -t 7 --format wcnf -o t7.wcnf",
    // WCNF asks for no size.
    mut_arg("t", |t| t.requires(Resettable::Reset))
)]
pub(crate) struct EncodeArgs {
    /// The file or new folder to write [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The kind of file
    #[arg(long, default_value = "dimacs")]
    format: FormulaFormat,
    /// Write only this case of the split, as one DIMACS file
    #[arg(long, value_name = "NAME", conflicts_with = "format")]
    case: Option<String>,
    /// Also rule out the sets of more than N points, which otherwise are models too
    #[arg(long)]
    exact: bool,
    #[command(flatten)]
    style: StyleArgs,
    #[command(flatten)]
    question: QuestionArgs,
}

impl EncodeArgs {
    pub(crate) fn run(self, console: &Console) -> Result<Exit> {
        if !self.question.has_size() && self.format != FormulaFormat::Wcnf {
            return Err(Error::Invalid(
                "-t needs -n <N>, except with --format wcnf".into(),
            ));
        }
        let (question, control) = (self.question.question(console)?, &console.control);
        let (mut settings, path) = (self.style.settings(), self.output.as_deref());
        settings.exact = self.exact;
        if console.json && path.is_none() {
            return Err(Error::Invalid(
                "with --json the formula needs -o PATH".into(),
            ));
        }
        let is_one_case = matches!(settings.split, Split::Auto | Split::None);
        let splits = self.case.is_none() && (!is_one_case || settings.subset_size.is_some());
        let cases = match path {
            Some(folder) if splits && self.format == FormulaFormat::Dimacs => {
                sidon::encode_cases(&question, &settings, folder, control)?
            }
            _ => {
                let export = match &self.case {
                    Some(name) => sidon::encode_case(&question, &settings, name, control)?,
                    None => sidon::encode(&question, &settings, self.format, control)?,
                };
                console.stream_to(path, |out| export.write(out, control))?;
                export.cases()
            }
        };
        let Some(path) = path.filter(|path| !is_standard_output(path)) else {
            return Ok(Exit::ANSWERED);
        };
        if splits {
            console.note(format!(
                "wrote {} to {}",
                counted(cases, "case", "cases"),
                path.display()
            ));
        }
        console.report(
            &json!({"path": path.to_string_lossy(), "cases": cases}),
            || Ok(String::new()),
        )
    }
}
