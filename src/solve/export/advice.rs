//! What `encode` chooses for the user, and what it warns of. None of it bears on what is sound.

use itertools::Itertools;

use crate::census::classes;
use crate::engine::sat::dimacs::Cnf;
use crate::records::construct::largest_construction;
use crate::solve::driver::derivation::Derivation;
use crate::solve::planner::{self, reach};
use crate::solve::settings::{Engine, Settings, Split};
use crate::solve::witness;
use crate::trusted::encode::style::{Encoding, Symmetry};
use crate::trusted::problem::argument::Step;
use crate::trusted::problem::case::CaseName;
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::problem::split::{CaseSplit, Cut, may_split};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// So many cubes keep many solvers busy, and still leave each something to do.
const ENOUGH_CUBES: usize = 256;

/// The size of the subsets that make good cubes, if the question can have any: the least with
/// enough classes, or else the one with the most.
pub(super) fn cube_size(
    question: &Question,
    settings: &Settings,
    control: &Control,
) -> Result<Option<u64>> {
    let has_points = settings.encoding == Encoding::Points && settings.symmetry != Symmetry::None;
    let Some(Size { t, n }) = question
        .size()
        .filter(|_| has_points && may_split(question))
    else {
        return Ok(None);
    };
    let largest = reach::SMALL_SIZE.min(n - 1);
    if largest <= t.into() {
        return Ok(None);
    }
    if question.maximal && t <= reach::WHOLE_CENSUS {
        return Ok(Some(n - 1));
    }
    let listed = classes::up_to(t, largest as usize, control)?;
    let counts = listed.iter().map(|it| it.points.len()).dedup_with_count();
    let best = counts.min_by_key(|&(count, _)| ENOUGH_CUBES.saturating_sub(count));
    Ok(best.map(|(_, size)| size as u64))
}

fn is_in_reach(question: &Question, symmetry: Symmetry, control: &Control) -> Result<bool> {
    let Some(size @ Size { t, n }) = question.size().filter(|_| question.ignores_coordinates())
    else {
        return Ok(true);
    };
    Ok(match question.maximal {
        _ if t <= reach::refuted_in_one_formula(symmetry) => true,
        _ if n > reach::found_in_one_formula(t) => false,
        true => witness::quick(question, size, &control.silent())?.is_some(),
        false => n <= largest_construction(t)?.points.len() as u64,
    })
}

/// Says what was chosen for a question whose split was not named, and whether that is in reach.
/// With `seeks_largest`, what counts is the step from the largest set to one point more.
pub(super) fn comment_on(
    derivation: &Derivation,
    seeks_largest: bool,
    control: &Control,
) -> Result<()> {
    let (mut question, symmetry) = (derivation.question.clone(), derivation.style.symmetry);
    let (open, t) = (
        derivation.argument.open(),
        derivation.argument.open().size().t,
    );
    let form = match &open.step {
        Step::Split(CaseSplit {
            cut: Cut::Subset { size },
            parts,
        }) => {
            control.note(format!(
                "A cube for each class of {size} points: {}. A smaller --subset-size gives harder \
                 cubes.",
                parts.len()
            ));
            if t <= reach::WHOLE_CENSUS {
                return Ok(());
            }
            "by these cubes"
        }
        // Past its limit, that is the error, and no warning comes before it.
        Step::Whole { .. } => {
            Cnf::new(&derivation.case(CaseName::Whole), derivation.style)?;
            "as one formula"
        }
        _ => return Ok(()),
    };
    if seeks_largest && question.is_plain() {
        question = Question::set(t, largest_construction(t)?.points.len() as u64 + 1);
    }
    if !is_in_reach(&question, symmetry, control)? {
        let remedy = remedy(&question, control)?;
        control.note(format!(
            "warning: whether there is a {question} is likely out of a solver's reach {form}. {remedy}"
        ));
    }
    Ok(())
}

/// What would decide a question that one formula does not.
fn remedy(question: &Question, control: &Control) -> Result<String> {
    let serves = |split: Split| {
        let settings = Settings {
            engine: Engine::Varisat,
            split,
            ..Settings::default()
        };
        // For a certificate, as that is what a folder of cases is.
        planner::splits(question, &settings.for_certificate(), control) == Ok(true)
    };
    let splits = [
        (Split::Hyperplane, "hyperplane"),
        (Split::FourLayers, "four-layers"),
        (Split::Subsets, "subsets"),
    ];
    let remedy = if is_in_reach(question, Symmetry::Full, control)? {
        "With `--symmetry full` it is in reach.".into()
    } else if planner::is_arithmetic(question, &Settings::default()) {
        "A bound decides it: see `sidon solve`.".into()
    } else if let Some((_, name)) = splits.into_iter().find(|it| serves(it.0)) {
        format!("The cases of `--split {name}` are in reach; `sidon plan` estimates their cost.")
    } else {
        "No split is known to be in reach either.".into()
    };
    control.check().map(|()| remedy)
}
