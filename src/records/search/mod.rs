//! The search for large sets: from APN functions for odd t, and then with prescribed symmetry.
//! The same groups serve the search for small maximal sets.

mod cyclic;
mod filling;
mod findings;
mod functions;
mod goal;
mod groups;
mod heats;
mod normaliser;
mod smallest;
mod state;
mod trial;

use std::sync::Mutex;

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use self::groups::Group;
use self::heats::Entrant;
use self::state::Search;
use super::construct::largest_construction;
use crate::census::canonical::Canonical;
use crate::code::bounds::arithmetic_bound;
use crate::trusted::bounds::least_maximal;
use crate::trusted::space::affine::{AffineMap, frame_coordinates};
use crate::trusted::space::{Point, sorted};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

pub(crate) use self::filling::completed_at_random;
pub use self::findings::{BestSet, Exhausted, Findings, SboxSummary};
pub use self::goal::{Goal, Start};

/// Up to this dimension the symmetries of a set to start from are found in a moment.
const LAST_WITH_SYMMETRIES: u32 = 16;

/// Looks for large Sidon sets, by APN functions and under groups. `on_best` hears of each better set.
/// With [`Goal::smallest`] it looks for small maximal sets instead.
///
/// It ends at the goal's size, when a given group is exhausted, or when `control` stops it, which
/// is no error here. Without a deadline or a switch it may never return.
///
/// ```
/// let mut goal = sidon::Goal::new(9);
/// (goal.size, goal.start) = (Some(24), sidon::Start::Scratch);
/// let findings = sidon::search(&goal, &sidon::Control::default(), |_| Ok(()))?;
/// assert_eq!(findings.best.points.len(), 24);
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn search(
    goal: &Goal,
    control: &Control,
    on_best: impl Fn(&BestSet) -> Result<()> + Sync,
) -> Result<Findings> {
    goal.validate()?;
    let unbeatable = match goal.smallest {
        true => least_maximal(goal.t),
        false => arithmetic_bound(goal.t),
    };
    let goal = Goal {
        size: goal.size.or(Some(unbeatable as usize)),
        ..goal.clone()
    };
    run(&goal, control, &on_best, Search::by_all_means)
}

/// The search under groups alone and from nothing, for a goal whose size need not be possible.
pub(crate) fn pursue(goal: &Goal, control: &Control) -> Result<BestSet> {
    let by_groups = |search: &Search, rng: &mut Pcg64Mcg| match goal.smallest {
        true => search.for_smallest(rng),
        false => search.by_groups(None, rng),
    };
    Ok(run(goal, control, &|_| Ok(()), by_groups)?.best)
}

fn run<'a>(
    goal: &'a Goal,
    control: &Control,
    on_best: &'a (dyn Fn(&BestSet) -> Result<()> + Sync),
    method: impl FnOnce(&Search<'a>, &mut Pcg64Mcg) -> Result<()>,
) -> Result<Findings> {
    let (control, stop) = control.with_switch();
    let search = Search {
        goal,
        control,
        stop,
        findings: Mutex::default(),
        on_best,
    };
    method(&search, &mut Pcg64Mcg::seed_from_u64(goal.seed))?;
    Ok(std::mem::take(&mut search.findings()))
}

impl Search<'_> {
    /// The user's functions come before the start, so that it is known what they give alone.
    fn by_all_means(&self, rng: &mut Pcg64Mcg) -> Result<()> {
        if self.goal.smallest {
            return self.for_smallest(rng);
        }
        if !self.goal.sboxes.is_empty() {
            let summary = self.try_sboxes(rng)?;
            self.control.note(summary.to_string());
            self.findings().sboxes = Some(summary);
        }
        let start = self.start()?;
        if self.goal.only_sboxes {
            return Ok(());
        }
        if self.goal.t % 2 == 1 && self.goal.group.is_none() {
            self.try_families(rng)?;
        }
        self.by_groups(start, rng)
    }

    /// Offers the set to start from, and returns it with a group that keeps it.
    fn start(&self) -> Result<Option<Entrant>> {
        let Goal {
            t, start, group, ..
        } = self.goal;
        let (points, recipe) = match (start, group) {
            (Start::Set(points), _) => (sorted(points.clone()), "the given set".into()),
            (Start::Construction, None) => {
                largest_construction(*t).map(|it| (it.points, it.recipe))?
            }
            _ => return Ok(None),
        };
        let group = match group {
            Some(generators) => Group::given(generators),
            None => Group::own(*t, self.symmetries(&points)),
        };
        self.offer(&points, &group, Some(recipe))?;
        Ok(Some(Entrant {
            group,
            best: points,
            exhausted: false,
        }))
    }

    /// Generators of the maps that keep the set, or none where they cannot be had at once.
    fn symmetries(&self, points: &[Point]) -> Vec<AffineMap> {
        let t = self.goal.t;
        let is_quick = t <= LAST_WITH_SYMMETRIES && frame_coordinates(points).1 == t;
        let canonical = is_quick.then(|| Canonical::of(points, &self.control).ok());
        let maps = canonical.flatten().map(|it| it.generator_maps(t, points));
        maps.unwrap_or_default()
    }
}
