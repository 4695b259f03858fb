//! From a question to its answer: try the quick ways to a set, then plan the cases and run them.

use std::path::Path;

use super::answer::{Answer, Evidence, or_unknown};
use super::driver::cases::Byproduct;
use super::driver::derivation::Derivation;
use super::planner::reach;
use super::settings::{Engine, Settings, Split};
use super::witness::Found;
use super::{driver, planner, witness};
use crate::records::established;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse};
use crate::trusted::support::limits;

/// Decides whether the set or code exists. Being stopped gives the verdict unknown.
///
/// ```
/// use sidon::{Control, Question, Settings, Verdict};
///
/// let question = Question::set(6, 9).containing(vec![3, 5, 9, 17]);
/// let answer = sidon::solve(&question, &Settings::default(), &Control::default())?;
/// assert_eq!(answer.verdict, Verdict::Exists);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn solve(question: &Question, settings: &Settings, control: &Control) -> Result<Answer> {
    solve_leaving(question, settings, Byproduct::Nothing, control)
}

/// Is there a Sidon set of `n` points in F_2^`t`?
///
/// ```
/// let mut settings = sidon::Settings::default();
/// settings.engine = sidon::Engine::Varisat;
/// let answer = sidon::solve_set(6, 10, &settings)?;
/// assert_eq!(answer.verdict, sidon::Verdict::None);
/// assert_eq!(answer.evidence, Some(sidon::Evidence::Solver));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn solve_set(t: u32, n: u64, settings: &Settings) -> Result<Answer> {
    solve(&Question::set(t, n), settings, &Control::default())
}

/// Is there a binary linear code of length `n`, dimension `k` and distance at least `d` <= 6?
///
/// ```
/// let answer = sidon::solve_code(17, 9, 5, &sidon::Settings::default())?;
/// assert_eq!(answer.parity_check.unwrap().len(), 8);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn solve_code(n: u64, k: u64, d: u32, settings: &Settings) -> Result<Answer> {
    solve(&Question::code(n, k, d), settings, &Control::default())
}

/// Solves the question as one formula on varisat, and writes the DRAT proof of a "none" to `path`.
///
/// The formula is the one that [`encode`](crate::encode) gives. Where no proof comes about, the
/// answer's last reason says why.
pub fn solve_with_drat(
    question: &Question,
    settings: &Settings,
    path: impl AsRef<Path>,
    control: &Control,
) -> Result<Answer> {
    let is_one_formula = matches!(
        (settings.engine, settings.split),
        (Engine::Auto | Engine::Varisat, Split::Auto | Split::None)
    );
    if !is_one_formula {
        refuse!("--drat is for one formula on varisat; --proof serves a split");
    }
    let settings = Settings {
        engine: Engine::Varisat,
        split: Split::None,
        ..settings.clone()
    };
    let mut answer = solve_leaving(question, &settings, Byproduct::Drat(path.as_ref()), control)?;
    let path = path.as_ref().display();
    let caveat = match answer.evidence {
        Some(Evidence::Solver) => return Ok(answer),
        Some(Evidence::Witness) => {
            format!("There is no DRAT proof in {path}: what exists has no refutation.")
        }
        Some(_) => format!(
            "No DRAT proof was written to {path}: arithmetic decides, and no formula was solved."
        ),
        None => format!("No DRAT proof was written to {path}: the solver did not finish."),
    };
    control.note(format!("warning: {caveat}"));
    answer.reason.push(caveat);
    Ok(answer)
}

fn solve_leaving(
    question: &Question,
    settings: &Settings,
    byproduct: Byproduct,
    control: &Control,
) -> Result<Answer> {
    let decided = decide(
        question,
        settings,
        byproduct,
        &control.within(settings.timeout),
    );
    or_unknown(decided.map(|(answer, _)| answer))
}

/// The answer with the plan behind it, if any. Being stopped is an error here.
pub(super) fn decide(
    question: &Question,
    settings: &Settings,
    byproduct: Byproduct,
    control: &Control,
) -> Result<(Answer, Option<Derivation>)> {
    question.validate()?;
    settings.usual_engine()?;
    planner::require_subset_size(question, settings)?;
    let by_witness = |Found { points, method }| {
        Answer::exists(question, Some(points), format!("Found by {method}."))
            .map(|answer| (answer, None))
    };
    let open = question
        .size()
        .filter(|_| !planner::is_arithmetic(question, settings));
    if let Some(size) = open
        && let Some(set) = quick_witness(question, size, settings, control)?
    {
        return by_witness(set);
    }
    if let Some(pointer) = open.and_then(established::stored_certificate) {
        control.note(pointer);
    }
    if let Some(derivation) = driver::try_refutation(question, settings, control)? {
        return Ok((derivation.run(byproduct, control)?, Some(derivation)));
    }
    match open.filter(|_| settings.is_auto()) {
        Some(size) => by_witness(last_resort(question, size, settings, control)?),
        None => Err(planner::out_of_reach(question, settings)),
    }
}

/// A set from a construction or a short search. A named engine has to find its own.
fn quick_witness(
    question: &Question,
    size @ Size { t, n }: Size,
    settings: &Settings,
    control: &Control,
) -> Result<Option<Found>> {
    if settings.engine == Engine::Bounds {
        let is_part_of_frame =
            question.is_plain() && t <= limits::SET_DIMENSION && n <= u64::from(t) + 1;
        if !is_part_of_frame {
            return Err(Error::Unfinished(
                planner::out_of_reach(question, settings).to_string(),
            ));
        }
    }
    limits::set_dimension(t.into())?;
    if settings.is_auto() || settings.engine == Engine::Bounds {
        witness::quick(question, size, control)
    } else {
        Ok(None)
    }
}

/// With no exhaustive route, only a set can still answer.
fn last_resort(
    question: &Question,
    size: Size,
    settings: &Settings,
    control: &Control,
) -> Result<Found> {
    // A certificate can still hold a witness, but its refusal must not keep the user waiting.
    let heats = settings
        .certified
        .then_some(if size.t > reach::FOUR_LAYERS { 8 } else { 0 });
    if heats.is_none() {
        control.note(
            "No exhaustive route is in reach, so this is a search for a set; it ends at --timeout \
             or Ctrl-C.",
        );
    }
    witness::by_search(question, size, heats, control)?
        .ok_or_else(|| planner::out_of_reach(question, settings))
}
