//! A plan's cases for other programs, and their answers back.

mod advice;
pub(crate) mod coq;
pub(crate) mod decode;
mod dlx;
pub(crate) mod exported;
pub(crate) mod formula;
mod icnf;
mod opb;
pub(crate) mod outside_proofs;
mod wcnf;

use std::io::Write;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;

use super::certificate_files::Grounds;
use super::driver::derivation::Derivation;
use super::saving::NewFolder;
use super::settings::{Engine, Settings, Split};
use super::{driver, saving};
use crate::engine::sat::dimacs::Cnf;
use crate::trusted::encode::style::Style;
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::Question;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// The formulas of four layers are large and many, so their folder has a limit of its own.
const FOLDER_CLAUSES: u64 = 2_000_000_000;

/// The kinds of file that [`encode`] writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormulaFormat {
    /// One CNF formula.
    #[default]
    Dimacs,
    /// Incremental CNF, with a cube for each case. Unless a split is named, those are subsets.
    Icnf,
    /// An exact-cover problem in Knuth's format.
    Dlx,
    /// One pseudo-Boolean formula.
    Opb,
    /// The largest set for MaxSAT solvers. The question's size is the least that is allowed.
    Wcnf,
}

/// A question that is ready to be written for another solver.
#[derive(Clone, Debug)]
pub struct Export {
    derivation: Derivation,
    format: FormulaFormat,
    /// The case that a DIMACS file holds.
    case: CaseName,
}

/// The question as one file for other solvers. Of the settings, the encoding, the symmetry, `exact`
/// and the split count. A split in DIMACS needs [`encode_cases`]. The control's listener is warned
/// of a formula that no solver can be expected to finish.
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
    question.validate()?;
    let (mut settings, is_split) = (settings.clone(), settings.names_a_split());
    match format {
        FormulaFormat::Dlx if is_split || settings.style() != Style::default() => {
            refuse!("--format dlx takes no --split, --encoding, --symmetry or --exact")
        }
        FormulaFormat::Dimacs if is_split => refuse!(
            "a split is a folder of formulas: name it with -o, pick one with --case, or use \
             --format icnf"
        ),
        FormulaFormat::Opb | FormulaFormat::Wcnf if is_split => {
            refuse!("OPB and WCNF hold one formula, so they take no --split")
        }
        FormulaFormat::Wcnf => wcnf::require_open_size(question, settings.style())?,
        FormulaFormat::Icnf if !is_split && settings.split == Split::Auto => {
            settings.subset_size = advice::cube_size(question, &settings, control)?;
        }
        _ => {}
    }
    let export = Export {
        derivation: for_sat(question, &settings, control)?,
        format,
        case: CaseName::Whole,
    };
    if !is_split && format != FormulaFormat::Dlx {
        advice::comment_on(&export.derivation, format == FormulaFormat::Wcnf, control)?;
    }
    Ok(export)
}

/// One case of a split as a DIMACS formula, by the name that its file has in [`encode_cases`].
///
/// ```
/// use sidon::{Control, Question, Settings, Split};
///
/// let (mut settings, control, mut cnf) = (Settings::default(), Control::default(), Vec::new());
/// settings.split = Split::FourLayers;
/// sidon::encode_case(&Question::set(8, 18), &settings, "flat-1", &control)?
///     .write(&mut cnf, &control)?;
/// assert!(cnf.starts_with(b"c Case flat-1 of the question"));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn encode_case(
    question: &Question,
    settings: &Settings,
    name: &str,
    control: &Control,
) -> Result<Export> {
    let derivation = for_sat(question, settings, control)?;
    let names = derivation.case_names();
    let Some(&case) = names.iter().find(|case| case.to_string() == name) else {
        // A name without its sum, or with a wrong one, is answered with those of its class.
        let class = format!("{}-", name.split('-').take(2).join("-"));
        let near = names
            .iter()
            .find(|case| format!("{case}-").starts_with(&class));
        let example = near
            .or(names.first())
            .map(|case| format!(", such as {case}"));
        refuse!(
            "there is no case {name:?}; this split has {}{}",
            names.len(),
            example.unwrap_or_default()
        );
    };
    let format = FormulaFormat::Dimacs;
    Ok(Export {
        derivation,
        format,
        case,
    })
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
    let derivation = for_sat(question, settings, control)?;
    let names = derivation.case_names();
    if let Some(&first @ CaseName::Flat(_)) = names.first() {
        let clauses = Cnf::new(&derivation.case(first), derivation.style)?
            .counts(control)?
            .clauses;
        if clauses * names.len() as u64 > FOLDER_CLAUSES {
            refuse!(
                "{} formulas of about {clauses} clauses are past the limit of {} billion for a \
                 folder; pick one, as with --case {first}",
                names.len(),
                FOLDER_CLAUSES / 1_000_000_000
            );
        }
    }
    let progress = control.progress("formulas", names.len());
    names.iter().par_bridge().try_for_each(|&name| {
        let path = folder.partial().join(format!("{name}.cnf"));
        saving::write(&path, |out| write_dimacs(&derivation, name, out, control))
            .map(|()| progress.step())
    })?;
    Grounds::None(&derivation).write_outline(folder.partial(), control)?;
    folder.finish().map(|()| names.len())
}

impl Export {
    /// How many cases the file holds.
    pub fn cases(&self) -> usize {
        match self.format {
            FormulaFormat::Icnf => self.derivation.case_names().len(),
            _ => 1,
        }
    }

    /// Streams the file. A formula past the limit of 200 million clauses is refused first.
    pub fn write(&self, out: &mut dyn Write, control: &Control) -> Result<()> {
        let (derivation, question) = (&self.derivation, &self.derivation.question);
        let write_whole = match self.format {
            FormulaFormat::Dimacs => return write_dimacs(derivation, self.case, out, control),
            FormulaFormat::Icnf => {
                let layout = icnf::Layout::of(derivation, control)?;
                return icnf::write(derivation, layout, out, control);
            }
            FormulaFormat::Dlx => return dlx::write(question, out, control),
            FormulaFormat::Opb => opb::write,
            FormulaFormat::Wcnf => wcnf::write,
        };
        let case = derivation.case(self.case);
        write_whole(&Cnf::new(&case, derivation.style)?, question, out, control).map(drop)
    }
}

fn for_sat(question: &Question, settings: &Settings, control: &Control) -> Result<Derivation> {
    question.validate()?;
    let settings = Settings {
        engine: Engine::Varisat,
        solver: None,
        ..settings.clone()
    };
    if !settings.names_a_split() {
        return driver::one_case(question, &settings, control);
    }
    let derivation = driver::refutation(question, &settings, control)?;
    if let Some(reason) = derivation.why_no_case(control)? {
        control.note(reason);
    }
    Ok(derivation)
}

fn write_dimacs(
    derivation: &Derivation,
    name: CaseName,
    out: &mut dyn Write,
    control: &Control,
) -> Result<()> {
    Cnf::new(&derivation.case(name), derivation.style)?.write(
        &derivation.question,
        name,
        out,
        control,
    )
}
