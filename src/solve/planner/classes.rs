//! The classes and shapes that a split lists, and the sums that refine its cases.

use itertools::Itertools;
use rayon::prelude::*;

use super::{ONE_FORMULA, Planner, given};
use crate::census::catalogue::{Census, classify};
use crate::census::classes::FULL_DIMENSION;
use crate::code::algebra::subsets::free_sums;
use crate::code::split_lp::SplitLp;
use crate::engine::cover::sum_order::SumOrder;
use crate::solve::settings::Worker;
use crate::trusted::problem::argument::{Route, Section};
use crate::trusted::problem::question::Size;
use crate::trusted::problem::shape::shapes;
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// With more sections than this the layers are small, and need no case for each sum.
const MOST_REFINED_SECTIONS: usize = 500;

impl Planner<'_> {
    /// Lemma 7a: every class that a largest section of a spanning set can have.
    pub(super) fn hyperplane(&self, size @ Size { t, n }: Size, lp: &mut SplitLp) -> Result<Route> {
        let floor = lp.section_floor(t, n);
        let classes = match &self.settings.census {
            Some(census) => given::sections(census, floor, n)?,
            None => {
                if t - 1 > FULL_DIMENSION + 1 {
                    self.control.note(format!(
                        "First the classes of F_2^{} from {floor} points are listed, which takes \
                         long. --census FILE takes them from a file.",
                        t - 1
                    ));
                }
                classes_between(t - 1, floor, n, self.control)?
            }
        };
        let refines =
            self.worker.is_sat() && t > ONE_FORMULA && classes.len() <= MOST_REFINED_SECTIONS;
        let sections = with_early_sums(t - 1, classes, |section| {
            refines && section.can_be_largest(size) && n as usize - section.points.len() >= 2
        });
        Ok(Route::Hyperplane { sections })
    }

    /// Lemma 20c: every class that a spanning subset of one point fewer can have. With two fewer,
    /// varisat takes minutes at t = 9 to see that no pair of points makes the set maximal.
    pub(super) fn subsets(&self, Size { t, n }: Size) -> Result<Route> {
        let size = n - 1;
        let classes = classes_between(t, size, size + 1, self.control)?;
        let subsets = with_early_sums(t, classes, |_| false);
        Ok(Route::Subsets { size, subsets })
    }

    /// Lemma 11a: every class that a fullest flat can have, and every shape that the LP leaves.
    pub(super) fn four_layers(
        &self,
        Size { t, n }: Size,
        worker: &Worker,
        lp: &mut SplitLp,
    ) -> Result<Route> {
        let floor = lp.flat_floor(t, n);
        let (classes, excluded) = rayon::join(
            || classes_between(t - 2, floor, n, self.control),
            || lp.exclude_even_shapes(t, n, self.control),
        );
        let classes = excluded.and(classes)?;
        let sizes = classes.iter().map(Vec::len).dedup();
        let all = sizes.flat_map(|size| shapes(n as usize, size));
        let shapes = all
            .filter(|shape| !lp.floors().excludes(t, shape))
            .collect_vec();
        let flats = with_early_sums(t - 2, classes, |flat| {
            worker.is_sat() && t > ONE_FORMULA && !flat.shapes_among(t, &shapes).is_empty()
        });
        Ok(Route::FourLayers { shapes, flats })
    }
}

/// The classes of `least` to n - 1 points, largest first: those leave the least to search.
pub(crate) fn classes_between(
    t: u32,
    least: u64,
    n: u64,
    control: &Control,
) -> Result<Vec<Vec<Point>>> {
    let census = classify(t, least as usize, control)?;
    Ok(listed_between(&census, least, n))
}

/// The same, from a census that is at hand.
pub(super) fn listed_between(census: &Census, least: u64, n: u64) -> Vec<Vec<Point>> {
    let sets = census.classes.iter().rev().map(|class| &class.points);
    let fitting = sets.filter(|points| (least..n).contains(&(points.len() as u64)));
    fitting.cloned().collect()
}

/// The classes, where those to be refined list the sums that get a case of their own. By lemma 7d
/// any list is sound. The layers that avoid half of the sums are few, and share one case.
fn with_early_sums(
    t: u32,
    classes: Vec<Vec<Point>>,
    is_refined: impl Fn(&Section) -> bool + Sync,
) -> Vec<Section> {
    let sections = classes.into_par_iter().map(|points| {
        let mut section = Section {
            points,
            sums: Vec::new(),
        };
        if is_refined(&section) {
            let free = free_sums(t, &section.points);
            section.sums = SumOrder::new(&free).take(free.len() / 2).collect();
        }
        section
    });
    sections.collect()
}
