//! `sidon encode`

use std::path::PathBuf;

use serde_json::json;

use super::args::{QuestionArgs, StyleArgs};
use super::console::{Console, Exit, counted, is_standard_output};
use crate::error::{Result, refuse};
use crate::export;
use crate::files::NewFolder;
use crate::solve::options::{Engine, Options, Split};
use crate::solve::planner;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// One CNF file, or with a split a folder of them with a manifest
    Dimacs,
    /// Incremental CNF, with a cube for each case
    Icnf,
    /// An exact-cover problem in Knuth's format
    Dlx,
}

/// Write the question as a formula for other solvers
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  sidon encode -t 8 -n 19 -o t8.cnf\n  sidon encode -t 9 -n 25 --split hyperplane -o t9-cases"
)]
pub(super) struct Args {
    /// The file or new folder to write [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
    /// The kind of file
    #[arg(long, default_value = "dimacs")]
    format: Format,
    #[command(flatten)]
    style: StyleArgs,
    #[command(flatten)]
    question: QuestionArgs,
}

impl Args {
    pub(super) fn run(self, console: &Console) -> Result<Exit> {
        let (question, control, path) = (
            self.question.question(console)?,
            &console.control,
            self.output.as_deref(),
        );
        let options = Options {
            engine: Engine::Varisat,
            style: self.style.style(),
            split: self.style.split,
            ..Options::default()
        };
        let splits = !matches!(options.split, Split::Auto | Split::None);
        let folder = match (self.format, path) {
            (_, None) if console.json => refuse!("with --json the formula needs -o PATH"),
            (Format::Dlx, _) if splits || options.style != Default::default() => {
                refuse!("--format dlx takes no --split, --encoding or --symmetry")
            }
            (Format::Dimacs, None) if splits => {
                refuse!("a split is a folder of formulas: name it with -o, or use --format icnf")
            }
            (Format::Dimacs, Some(path)) if splits => Some(NewFolder::create(path)?),
            _ => None,
        };
        let plan = match splits {
            true => planner::plan(&question, &options, control)?
                .ok_or_else(|| planner::out_of_reach(&options))?,
            false => planner::unsplit(&question, &options, control)?,
        };
        match folder {
            Some(folder) => export::folder(&plan, folder, control)?,
            None => {
                drop(console.stream_to(path, |out| match self.format {
                    Format::Dimacs => plan.cases().try_for_each(|(name, case)| {
                        export::dimacs(&plan, &name, &case, out, control)
                    }),
                    Format::Icnf => export::icnf(&plan, out, control),
                    Format::Dlx => export::dlx::write(&question, out, control),
                })?)
            }
        }
        let Some(path) = path.filter(|path| !is_standard_output(path)) else {
            return Ok(Exit::Answered);
        };
        let cases = plan.cases().count();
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
