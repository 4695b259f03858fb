//! The arguments that several commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;

use super::console::Console;
use crate::encode::{Encoding, Style, Symmetry};
use crate::error::{InFile, Result, refuse};
use crate::formats::write::{self, Form, Format};
use crate::formats::{self, Content, Hints};
use crate::problem::question::{Object, Parameters, Question};
use crate::solve::options::{Engine, Options, Split};

/// A time with units, or a plain number of seconds.
pub(super) fn duration(text: &str) -> std::result::Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).map_err(|error| error.to_string()),
        Err(_) => humantime::parse_duration(text).map_err(|error| error.to_string()),
    }
}

pub(super) fn parameters(text: &str) -> std::result::Result<Parameters, String> {
    let numbers = text
        .trim_matches(['[', ']'])
        .split(',')
        .map(|number| number.trim().parse().ok());
    match numbers.collect_vec()[..] {
        [Some(n), Some(k)] => Ok(Parameters { n, k, d: 5 }),
        [Some(n), Some(k), Some(d)] => Ok(Parameters {
            n,
            k,
            d: u64::try_into(d).unwrap_or(u32::MAX),
        }),
        _ => Err("expected N,K or N,K,D, such as 17,9,5".into()),
    }
}

/// Reads a set or code, and says how.
pub(super) fn read(
    path: &Path,
    hints: &Hints,
    t: Option<u32>,
    console: &Console,
) -> Result<formats::Reading> {
    let reading = formats::read(path, &Hints { t, ..hints.clone() })?;
    reading
        .notes
        .iter()
        .for_each(|note| console.note(format!("{}: {note}", path.display())));
    Ok(reading)
}

#[derive(clap::Args)]
#[command(next_help_heading = "Question")]
pub(super) struct QuestionArgs {
    /// The dimension of the space F_2^T
    #[arg(short, required_unless_present = "code", requires = "n")]
    t: Option<u32>,
    /// The number of points
    #[arg(short, requires = "t")]
    n: Option<u64>,
    /// Ask for a binary [N,K] code of distance at least D: 5 unless given, at most 6
    #[arg(long, value_name = "N,K[,D]", value_parser = parameters, conflicts_with_all = ["t", "n"])]
    code: Option<Parameters>,
    /// Ask for a set that extends this one, in its own coordinates
    #[arg(long, value_name = "FILE")]
    containing: Option<PathBuf>,
    /// Ask for a set of at least N points that these affine maps keep
    #[arg(long, value_name = "FILE", conflicts_with_all = ["code", "containing"])]
    group: Option<PathBuf>,
    #[command(flatten)]
    hints: Hints,
}

impl QuestionArgs {
    pub(super) fn question(&self, console: &Console) -> Result<Question> {
        let mut question = match self.code {
            Some(code) => Question::about(Object::Code(code)),
            None => Question::set(self.t.unwrap_or(0), self.n.unwrap_or(0)),
        };
        question.validate()?;
        let t = question.size().map(|size| size.t);
        if let Some(path) = &self.containing {
            question.containing = read(path, &self.hints, t, console)?
                .content
                .to_set()
                .in_file(path)?
                .1;
            question.validate().in_file(path)?;
        }
        question.group = self
            .group
            .as_ref()
            .zip(t)
            .map(|(path, t)| formats::group::read(t, path))
            .transpose()?;
        Ok(question)
    }
}

#[derive(clap::Args)]
pub(super) struct StyleArgs {
    /// How a SAT engine's cases become clauses [default: points]
    #[arg(long)]
    encoding: Option<Encoding>,
    /// How much symmetry the clauses break [default: full]
    #[arg(long)]
    symmetry: Option<Symmetry>,
    /// How the question is split into cases
    #[arg(long, value_enum, default_value_t)]
    pub(super) split: Split,
}

impl StyleArgs {
    pub(super) fn style(&self) -> Style {
        Style {
            encoding: self.encoding.unwrap_or_default(),
            symmetry: self.symmetry.unwrap_or_default(),
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
pub(super) struct MethodArgs {
    /// What does the work
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    /// An outside SAT solver, given the CNF's path last, or in the place of {cnf}
    #[arg(long, value_name = "COMMAND")]
    solver: Option<String>,
    #[command(flatten)]
    style: StyleArgs,
}

impl MethodArgs {
    pub(super) fn options(&self, certified: bool, console: &Console) -> Result<Options> {
        let Self {
            engine,
            solver,
            style,
        } = self;
        let options = Options {
            engine: *engine,
            solver: solver.clone(),
            style: style.style(),
            split: style.split,
            certified,
        };
        if !options.worker()?.is_sat() && (style.encoding.is_some() || style.symmetry.is_some()) {
            console
                .note("--encoding and --symmetry apply only to SAT solvers: add --engine varisat");
        }
        Ok(options)
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct WitnessArgs {
    /// Print only the witness, in this format
    #[arg(long, conflicts_with = "json")]
    format: Option<Format>,
    /// Write it as a set or as a matrix [default: what the format is made for]
    #[arg(
        long = "form",
        id = "written_form",
        value_name = "FORM",
        requires = "format"
    )]
    form: Option<Form>,
}

/// The content in a format, with a note if that moves its points.
pub(super) fn render(
    content: &Content,
    format: Format,
    form: Option<Form>,
    console: &Console,
) -> Result<String> {
    let form = form.unwrap_or(format.usual_form(content));
    match (content, form) {
        (Content::Set { points, .. }, Form::ParityCheck | Form::Generator) if points[0] != 0 => {
            console.note(format!(
                "moved the point {} to 0, which gives any Sidon set distance 5; `convert --no-move` keeps it",
                points[0]
            ));
        }
        (Content::Code(_), Form::Set) => console.note("the set is the parity-check columns and 0"),
        _ => {}
    }
    write::render(&write::converted(content, form)?, form, format)
}

impl WitnessArgs {
    /// The report; or under `--format`, the witness alone, with the report as a note.
    pub(super) fn text(
        &self,
        report: String,
        witness: Option<Content>,
        console: &Console,
    ) -> Result<String> {
        match (self.format, witness) {
            (_, None) => Ok(report),
            (None, Some(content)) => {
                let format = if matches!(content, Content::Code(_)) {
                    Format::Bits
                } else {
                    Format::Integers
                };
                let has_rows = !matches!(&content, Content::Code(code) if code.checks() == 0);
                Ok(if has_rows {
                    report + &render(&content, format, None, console)?
                } else {
                    report
                })
            }
            (Some(format), Some(content)) => {
                console.note(report.trim_end());
                render(&content, format, self.form, console)
            }
        }
    }
}

pub(super) fn one_from_stdin(paths: [&Path; 2]) -> Result<()> {
    if paths == [Path::new("-"); 2] {
        refuse!("only one of the two files can be standard input");
    }
    Ok(())
}
