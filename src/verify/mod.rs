//! The certificate checker. It uses no solver, search or canonical form, and trusts no file.
//!
//! `docs/certificates.md` gives the format, and `docs/method.md` the lemmas with their proofs.

mod closure;
pub(crate) mod lrat;
pub(crate) mod manifest;

use std::io::BufRead;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use self::lrat::Checker;
use self::manifest::{CENSUS, Claim, MANIFEST, Manifest, VERSION};
use crate::bounds::floor;
use crate::control::Control;
use crate::encode::{Formula, Style};
use crate::error::{Error, InFile, Result, require};
use crate::problem::argument::{Argument, Route, Section};
use crate::problem::case::Case;
use crate::problem::question::{Object, Question, Size};
use crate::stored;
use crate::tokens::Tokens;

/// The census for a split in a higher dimension fits no file.
const LAST_SPLIT: u32 = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Proofs {
    Kept,
    /// The caller has passed each case through [`check_case`] and removed its files.
    CheckedAndDiscarded,
}

/// What was checked, in plain words.
pub(crate) struct Verified {
    pub(crate) theorem: String,
    pub(crate) steps: Vec<String>,
}

pub(crate) fn read_manifest(folder: &Path) -> Result<Manifest> {
    let path = folder.join(MANIFEST);
    let json = stored::open_plain(&path)
        .and_then(stored::read_all)
        .in_file(&path)?;
    let manifest: Manifest = stored::parse("certificate", VERSION, &json).in_file(&path)?;
    manifest.question.validate().in_file(&path)?;
    Ok(manifest)
}

pub(crate) fn verify(
    folder: &Path,
    manifest: &Manifest,
    proofs: Proofs,
    control: &Control,
) -> Result<Verified> {
    let (question, mut steps) = (&manifest.question, Vec::new());
    let theorem = match (manifest.claim, question.object) {
        (Claim::Exists, _) => format!("There is a {question}."),
        (Claim::None, _) => format!("There is no {question}."),
        (Claim::Maximum, Object::Set(Size { t, n })) if question.is_plain() => {
            format!("The largest Sidon sets in F_2^{t} have {n} points.")
        }
        (Claim::Maximum, _) => {
            return Err(Error::CheckFailed(
                "claim: a maximum takes only t and n".into(),
            ));
        }
    };
    if manifest.claim != Claim::None {
        steps.push(step("witness", check_existence(question, manifest))?);
    }
    if manifest.claim != Claim::Exists {
        let argument = manifest
            .refutation
            .as_ref()
            .ok_or(Error::CheckFailed("refutation: it is missing".into()))?;
        let refuted = manifest.refuted();
        steps.extend(check_argument(folder, &refuted, argument, control)?);
        if argument.route != Route::Arithmetic && refuted.size().is_some() {
            steps.push(match proofs {
                Proofs::Kept => check_cases(folder, &refuted, argument, manifest.style, control)?,
                Proofs::CheckedAndDiscarded => {
                    "Each case's LRAT proof was checked, then discarded.".into()
                }
            });
        }
    }
    Ok(Verified { theorem, steps })
}

/// Whatever goes wrong within a step, short of being stopped, is that step's failure.
fn step<T>(name: &str, checked: Result<T>) -> Result<T> {
    checked.map_err(|error| match error {
        Error::Invalid(cause) | Error::CheckFailed(cause) => {
            Error::CheckFailed(format!("{name}: {cause}"))
        }
        stopped => stopped,
    })
}

fn check_existence(question: &Question, manifest: &Manifest) -> Result<String> {
    if let (Some(code), None) = (question.code(), question.size()) {
        require!(
            code.exists_by_closed_form(),
            "the closed form rules the code out"
        );
        return Ok("The closed form for this distance allows the code.".into());
    }
    let witness = manifest.witness.as_deref().unwrap_or_default();
    question.check_witness(witness)?;
    Ok(format!(
        "The witness has {} points, and their pair sums all differ.",
        witness.len()
    ))
}

/// Checks that refuting the argument's cases refutes the question.
fn check_argument(
    folder: &Path,
    question: &Question,
    argument: &Argument,
    control: &Control,
) -> Result<Vec<String>> {
    let mut steps = argument.check(question)?;
    match (&argument.route, argument.size(question)) {
        (_, None) => {
            require!(
                question
                    .code()
                    .is_some_and(|code| !code.exists_by_closed_form()),
                "bound: the closed form allows the code"
            );
            steps.push("The closed form for this distance rules the code out.".into());
        }
        (Route::Hyperplane { sections }, Some(size)) => {
            steps.extend(check_split(folder, size, sections, control)?)
        }
        (Route::FourLayers { .. }, _) => {
            return Err(Error::CheckFailed(
                "split: four layers have no certificate".into(),
            ));
        }
        (Route::Arithmetic | Route::Whole { .. }, _) => {}
    }
    Ok(steps)
}

fn check_cases(
    folder: &Path,
    question: &Question,
    argument: &Argument,
    style: Style,
    control: &Control,
) -> Result<String> {
    let (count, inferences) = (argument.cases(question).count(), AtomicU64::new(0));
    let progress = control.progress("proofs", count);
    argument
        .cases(question)
        .par_bridge()
        .try_for_each(|(name, case)| {
            inferences.fetch_add(check_case(folder, &name, &case, style, control)?, Relaxed);
            progress.step();
            Ok::<_, Error>(())
        })?;
    let inferences = inferences.into_inner();
    Ok(format!(
        "Formulas rebuilt from the claim and refuted by LRAT proofs: {count}, in {inferences} steps."
    ))
}

/// A spanning set has a largest section that spans its hyperplane, with floor to n - 1 points.
fn check_split(
    folder: &Path,
    size: Size,
    sections: &[Section],
    control: &Control,
) -> Result<[String; 2]> {
    let Size { t, n } = size;
    require!(
        t <= LAST_SPLIT,
        "split: it is past the limit of t = {LAST_SPLIT}"
    );
    let census = step(
        "census",
        open(folder, CENSUS).and_then(|file| closure::check(t - 1, file, control)),
    )?;
    let least = floor::with_parity(t, n);
    let mut due: std::collections::BTreeSet<_> = census
        .iter()
        .filter(|set| (least..n).contains(&(set.len() as u64)))
        .collect();
    for (section, number) in sections.iter().zip(1..) {
        require!(
            due.remove(&section.points),
            "split: section {number} is repeated, or no class of {least} to {} points",
            n - 1
        );
    }
    require!(
        due.is_empty(),
        "split: the class {:?} has no section",
        due.first().copied().unwrap_or(&Vec::new())
    );
    let open = sections
        .iter()
        .filter(|section| section.can_be_largest(size))
        .count();
    Ok([
        format!(
            "Closure maps show that every class in F_2^{} is among the {} listed sets.",
            t - 1,
            census.len()
        ),
        format!(
            "A largest hyperplane section holds at least {least} of the {n} points. Classes that large: {}; \
             left after the Walsh lemma: {open}.",
            sections.len()
        ),
    ])
}

/// Opens `name`, or else `name.zst` or `name.gz`.
fn open(folder: &Path, name: &str) -> Result<Box<dyn BufRead>> {
    let found = [name.into(), format!("{name}.zst"), format!("{name}.gz")]
        .into_iter()
        .find(|name| folder.join(name).symlink_metadata().is_ok());
    stored::open_plain(&folder.join(found.ok_or(Error::CheckFailed(format!("{name} is missing")))?))
}

/// Checks one case's files, and returns the number of steps in its proof.
pub(crate) fn check_case(
    folder: &Path,
    name: &str,
    case: &Case,
    style: Style,
    control: &Control,
) -> Result<u64> {
    let mut checker = Checker::new(control);
    let compared = open(folder, &format!("{name}.cnf")).and_then(|file| {
        Formula::new(case, style)?
            .compare(&mut Tokens::new(file), &mut |clause| checker.assume(clause))
    });
    step(&format!("case {name}: formula"), compared)?;
    step(
        &format!("case {name}: proof"),
        open(folder, &format!("{name}.lrat")).and_then(|proof| checker.refute(proof)),
    )
}
