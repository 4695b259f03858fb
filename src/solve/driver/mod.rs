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

use std::collections::BTreeMap;

use self::cases::Byproduct;
use self::derivation::Derivation;
use super::answer::Answer;
use super::planner;
use super::planner::steps::{Cases, Materials};
use super::planner::{PlannedLink, Sketch, reach};
use super::settings::Settings;
use crate::census::classes::{self, Representative};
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

/// The census of F_2^t from n points on with its cases open. If the settings name a split, the
/// classes of n points are listed by that.
pub(super) fn census(size: Size, settings: &Settings, control: &Control) -> Result<Derivation> {
    let Some(sketch) = planner::census(size, settings, control)? else {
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
    prepare(sketch, settings, control)
}

/// Every class of at least `min_size` points in F_2^t, by size and then by canonical form.
pub(crate) fn representatives(
    t: u32,
    min_size: usize,
    control: &Control,
) -> Result<Vec<Representative>> {
    let n = min_size as u64;
    census(Size { t, n }, &Settings::default(), control)?.run_to_list(control)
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
        censuses,
    } = excluded.and(earlier)?;
    // Only the open link takes data from a list, which is the latest.
    let mut listed = censuses.values().next_back().map(Vec::as_slice);
    for PlannedLink {
        claim,
        step,
        engine,
        lp,
    } in from_open
    {
        let step = (step.build)(&Materials {
            question: claim.question(),
            listed: listed.take().unwrap_or_default(),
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
    let mut derivation = Derivation::new(Argument { floors, links }, engine, settings.style());
    derivation.censuses = censuses;
    Ok(derivation)
}

/// The start of a chain, with the lists of its censuses by dimension.
#[derive(Default)]
struct Derived {
    links: Vec<Link>,
    exclusions: Vec<Exclusion>,
    censuses: BTreeMap<u32, Vec<Representative>>,
}

/// Derives these links to the end. They lead to the census that a split needs, or there are none.
fn derive(sketch: Sketch, settings: &Settings, control: &Control) -> Result<Derived> {
    let Some(Size { t, n }) = sketch.last().and_then(|link| link.claim.question().size()) else {
        return Ok(Derived::default());
    };
    if t > reach::TWO_LAYERS && n > reach::SMALL_SIZE && settings.census_at_hand(t).is_none() {
        control.note(format!(
            "First the classes of F_2^{t} from {n} points are listed, which takes long. --census \
             FILE takes them from a file."
        ));
    }
    let mut derivation = prepare(sketch, settings, control)?;
    derivation.finish_census(settings, control)?;
    let Argument { floors, links } = derivation.argument;
    Ok(Derived {
        links,
        exclusions: floors.exclusions().to_vec(),
        censuses: derivation.censuses,
    })
}

impl Derivation {
    /// Runs the cases until one has a set, and gives the answer.
    pub(super) fn run(&self, byproduct: Byproduct, control: &Control) -> Result<Answer> {
        self.conclude(&self.run_all(byproduct, control)?)
    }

    /// Adds the list of the last claim, which is a census, and returns it. Unless that is at hand,
    /// this runs the cases.
    pub(super) fn finish_census(
        &mut self,
        settings: &Settings,
        control: &Control,
    ) -> Result<&[Representative]> {
        let Size { t, n } = self.argument.last().size();
        let listed = match settings.census_at_hand(t) {
            None => self.run_to_list(control)?,
            Some(census) => {
                let (min_size, mut classes) = (census.scope.min_size, census.representatives());
                if min_size as u64 > n.max(u64::from(t) + 1) {
                    refuse!(
                        "the census starts at {min_size} points, and a largest section may have \
                         only {n}"
                    );
                }
                classes.retain(|class| class.points.len() as u64 >= n);
                // A certificate's maps lead to canonical forms, and a file may have any others.
                match settings.certified {
                    true => classes::in_canonical_form(
                        classes.iter().map(|it| &it.points[..]),
                        control,
                    )?,
                    false => classes,
                }
            }
        };
        Ok(self.censuses.entry(t).or_insert(listed))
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
