//! Derives a chain of claims, link by link. Refutations and censuses all go this way.
//!
//! [`prepare`] derives what comes before the last link with cases, and returns a [`Derivation`]
//! with those cases open. They are then run here, shared out as a run, or exported. Their outcomes
//! give the last claim.

pub(crate) mod cases;
mod conclusion;
pub(crate) mod derivation;
mod native;
mod reasons;
mod threads;

use self::cases::Byproduct;
use self::derivation::Derivation;
use super::answer::Answer;
use super::planner;
use super::planner::steps::{Cases, Materials};
use super::planner::{PlannedLink, Sketch, reach};
use super::settings::{Settings, Split};
use crate::census::classes::Representative;
use crate::trusted::bounds::floors::Floors;
use crate::trusted::bounds::split_lp::Exclusion;
use crate::trusted::problem::argument::{Argument, Link};
use crate::trusted::problem::question::{Question, Size};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse};

/// The refutation of a valid question with its cases open, if one is in reach.
pub(super) fn try_refutation(
    question: &Question,
    settings: &Settings,
    control: &Control,
) -> Result<Option<Derivation>> {
    let sketch = planner::refutation(question, settings, control)?;
    sketch
        .map(|sketch| prepare(sketch, settings, control))
        .transpose()
}

/// The same, where being out of reach is a refusal.
pub(super) fn refutation(
    question: &Question,
    settings: &Settings,
    control: &Control,
) -> Result<Derivation> {
    try_refutation(question, settings, control)?
        .ok_or_else(|| planner::out_of_reach(question, settings))
}

/// The same with the question as its one case, whatever arithmetic says of it.
pub(super) fn one_case(
    question: &Question,
    settings: &Settings,
    control: &Control,
) -> Result<Derivation> {
    prepare(planner::one_case(question, settings)?, settings, control)
}

/// The census of F_2^t from n points on with its cases open. With a split, the classes of n points
/// are listed by that split.
pub(super) fn census(size: Size, split: Split, control: &Control) -> Result<Derivation> {
    let Some(sketch) = planner::census(size, split, control)? else {
        let [two, four] = [reach::CENSUS_BY_TWO_LAYERS, reach::CENSUS_BY_FOUR_LAYERS];
        refuse!(
            "that census is out of reach: the way to it leads through too many classes. What can \
             be had: every size for t <= {}, sizes from {} up for t = {} (--min-size {}), and from \
             {} up for t = {}",
            reach::WHOLE_CENSUS,
            two.n,
            two.t,
            two.n,
            four.n,
            four.t
        );
    };
    prepare(sketch, &Settings::default(), control)
}

/// Every class of at least `min_size` points in F_2^t, by size and then by canonical form.
pub(crate) fn representatives(
    t: u32,
    min_size: usize,
    control: &Control,
) -> Result<Vec<Representative>> {
    let n = min_size as u64;
    census(Size { t, n }, Split::Auto, control)?.run_to_list(control)
}

fn prepare(mut sketch: Sketch, settings: &Settings, control: &Control) -> Result<Derivation> {
    let has_cases = |link: &PlannedLink| link.step.cases != Cases::None;
    let mut from_open = sketch.split_off(sketch.iter().rposition(has_cases).unwrap_or(0));
    let open = &mut from_open[0];
    let engine = open.engine.clone();
    let (earlier, excluded) = rayon::join(
        || derive(sketch, settings, control),
        || match open.step.exclude.zip(open.claim.question().size()) {
            Some((exclude, size)) => exclude(size, &mut open.lp, control),
            None => Ok(()),
        },
    );
    let Derived {
        mut links,
        mut exclusions,
        mut listed,
    } = excluded.and(earlier)?;
    for PlannedLink {
        claim,
        step,
        engine,
        lp,
    } in from_open
    {
        let step = (step.build)(&Materials {
            question: claim.question(),
            // Only the open link takes data from a list.
            listed: &std::mem::take(&mut listed),
            floors: lp.floors(),
            engine: &engine,
            settings,
            control,
        })?;
        links.push(Link { claim, step });
        // They are stored in the order in which a reader meets them, from the last claim back.
        exclusions.splice(..0, lp.exclusions);
    }
    let floors = Floors::SplitLp(exclusions.into());
    Ok(Derivation::new(
        Argument { floors, links },
        engine,
        settings.style(),
    ))
}

/// The start of a chain, with the list of its latest claim.
#[derive(Default)]
struct Derived {
    links: Vec<Link>,
    exclusions: Vec<Exclusion>,
    listed: Vec<Representative>,
}

/// Derives these links to the end. They lead to the census that a split needs, or there are none.
fn derive(sketch: Sketch, settings: &Settings, control: &Control) -> Result<Derived> {
    let Some(Size { t, n }) = sketch.last().and_then(|link| link.claim.question().size()) else {
        return Ok(Derived::default());
    };
    let derivation = prepare(sketch, settings, control)?;
    let listed = match settings.census_at_hand(t) {
        Some(census) => census.representatives(),
        None => {
            if t > reach::TWO_LAYERS {
                control.note(format!(
                    "First the classes of F_2^{t} from {n} points are listed, which takes long. \
                     --census FILE takes them from a file."
                ));
            }
            derivation.run_to_list(control)?
        }
    };
    let Argument { floors, links } = derivation.argument;
    let exclusions = floors.exclusions().to_vec();
    Ok(Derived {
        links,
        exclusions,
        listed,
    })
}

impl Derivation {
    /// Runs the cases until one has a set, and gives the answer.
    pub(super) fn run(&self, byproduct: Byproduct, control: &Control) -> Result<Answer> {
        self.conclude(&self.run_all(byproduct, control)?)
    }

    /// Runs all the cases, and gives the list of the last claim.
    fn run_to_list(&self, control: &Control) -> Result<Vec<Representative>> {
        self.list(&self.run_all(Byproduct::Nothing, control)?, control)
    }
}

#[cfg(test)]
mod census_tests;
#[cfg(test)]
mod maximal_tests;
#[cfg(test)]
pub(super) mod tests;
