//! A plan's cases for other programs, and their answers back.

pub(crate) mod decode;
mod dlx;
mod icnf;

use std::io::Write;
use std::path::Path;

use rayon::prelude::*;

use super::certify::Grounds;
use super::plan::Plan;
use super::planner;
use super::settings::{Engine, Settings, Split};
use crate::formats::dimacs::Cnf;
use crate::formats::files;
use crate::formats::files::NewFolder;
use crate::trusted::encode::Style;
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// The kinds of file that [`encode`] writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormulaFormat {
    /// One CNF formula.
    #[default]
    Dimacs,
    /// Incremental CNF, with a cube for each case.
    Icnf,
    /// An exact-cover problem in Knuth's format.
    Dlx,
}

/// A question that is ready to be written for another solver.
#[derive(Clone, Debug)]
pub struct Export {
    plan: Plan,
    format: FormulaFormat,
}

/// The question as one file for other solvers. Of the settings, the encoding, the symmetry and the
/// split count; there is no split unless one is named. A split in DIMACS needs [`encode_cases`].
///
/// ```
/// use sidon::{Control, FormulaFormat, Question, Settings};
///
/// let (question, control) = (Question::set(8, 19), Control::default());
/// let export = sidon::encode(&question, &Settings::default(), FormulaFormat::Dimacs, &control)?;
/// let mut cnf = Vec::new();
/// export.write(&mut cnf, &control)?;
/// assert!(String::from_utf8_lossy(&cnf).contains("p cnf 4117 40277"));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn encode(
    question: &Question,
    settings: &Settings,
    format: FormulaFormat,
    control: &Control,
) -> Result<Export> {
    match format {
        FormulaFormat::Dlx if names_a_split(settings) || settings.style() != Style::default() => {
            refuse!("--format dlx takes no --split, --encoding or --symmetry")
        }
        FormulaFormat::Dimacs if names_a_split(settings) => {
            refuse!("a split is a folder of formulas: name it with -o, or use --format icnf")
        }
        _ => Ok(Export {
            plan: plan_for_sat(question, settings, control)?,
            format,
        }),
    }
}

/// Writes each case as `NAME.cnf` to a new folder, and returns their number.
///
/// The folder is a certificate that lacks only its proofs: `NAME.lrat` beside each formula.
pub fn encode_cases(
    question: &Question,
    settings: &Settings,
    folder: impl AsRef<Path>,
    control: &Control,
) -> Result<usize> {
    let folder = NewFolder::create(folder.as_ref())?;
    let plan = plan_for_sat(question, settings, control)?;
    let names = plan.case_names();
    let progress = control.progress("formulas", names.len());
    names.iter().par_bridge().try_for_each(|&name| {
        let path = folder.partial().join(format!("{name}.cnf"));
        files::write(&path, |out| write_dimacs(&plan, name, out, control)).map(|()| progress.step())
    })?;
    Grounds::None(&plan).write_outline(folder.partial(), control)?;
    folder.finish().map(|()| names.len())
}

impl Export {
    /// How many cases the file holds.
    pub fn cases(&self) -> usize {
        self.plan.case_names().len()
    }

    /// Streams the file. A formula past the limit of 200 million clauses is refused first.
    pub fn write(&self, out: &mut dyn Write, control: &Control) -> Result<()> {
        match self.format {
            FormulaFormat::Dimacs => write_dimacs(&self.plan, CaseName::Whole, out, control),
            FormulaFormat::Icnf => icnf::write(&self.plan, out, control),
            FormulaFormat::Dlx => dlx::write(&self.plan.question, out, control),
        }
    }
}

fn names_a_split(settings: &Settings) -> bool {
    !matches!(settings.split, Split::Auto | Split::None)
}

fn plan_for_sat(question: &Question, settings: &Settings, control: &Control) -> Result<Plan> {
    question.validate()?;
    let settings = Settings {
        engine: Engine::Varisat,
        solver: None,
        ..settings.clone()
    };
    if names_a_split(&settings) {
        planner::make_plan(question, &settings, control)
    } else {
        planner::unsplit(question, &settings, control)
    }
}

fn write_dimacs(plan: &Plan, name: CaseName, out: &mut dyn Write, control: &Control) -> Result<()> {
    Cnf::new(&plan.case(name), plan.style)?.write(&plan.question, name, out, control)
}
