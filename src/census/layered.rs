//! The classes of one size by four layers (lemma 11): each is met beside its leading flat.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::canonical::Canonical;
use super::classes::representatives;
use crate::code::split_lp::SplitLp;
use crate::engine::cover::four_layers::{FourLayers, Tally};
use crate::trusted::problem::shape::{Shape, shapes};
use crate::trusted::space::Point;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// What is met beside one flat.
pub(crate) struct Met {
    /// The canonical forms, ascending. Each spans, as the flat does and U and V are not empty.
    pub(crate) forms: Vec<Vec<Point>>,
    pub(crate) tallies: Vec<Tally>,
}

/// Runs the search beside a flat of F_2^(t-2) to its end.
pub(crate) fn beside(t: u32, flat: &[Point], shapes: &[Shape], control: &Control) -> Result<Met> {
    let mut forms = BTreeSet::new();
    let tallies = FourLayers::new(t - 2, flat, control).visit_sets(shapes, &mut |set| {
        forms.insert(Canonical::of(set, control)?.form);
        Ok(false)
    })?;
    Ok(Met {
        forms: forms.into_iter().collect(),
        tallies,
    })
}

/// A set of every class of n points, perhaps more than once. Counting must allow n (lemma 3).
pub(super) fn sets_of_size(t: u32, n: usize, control: &Control) -> Result<Vec<Vec<Point>>> {
    let mut lp = SplitLp::default();
    lp.exclude_even_shapes(t, n as u64, control)?;
    let flats = representatives(t - 2, lp.flat_floor(t, n as u64) as usize, control)?;
    let (floors, progress) = (lp.floors(), control.progress("flats", flats.len()));
    // The flats of one size cost alike. Taken in bit-reversed order, the sizes mix, and the rate
    // of progress tells the time that is left.
    let mut order: Vec<usize> = (0..flats.len()).collect();
    order.sort_by_key(|place| place.reverse_bits());
    let each = order.into_iter().par_bridge().map(|place| {
        control.check()?;
        let flat = &flats[place].points;
        let mut shapes = shapes(n, flat.len());
        shapes.retain(|shape| !floors.excludes(t, shape));
        let met = beside(t, flat, &shapes, control)?;
        progress.step();
        Ok(met.forms)
    });
    Ok(each.collect::<Result<Vec<_>>>()?.concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::census::classes::classes_of;

    /// The other census grows sets point by point, or for t = 10 takes two layers.
    fn assert_both_routes_agree(t: u32, n: usize, count: usize) {
        let control = Control::default();
        let mut expected = representatives(t, n, &control).unwrap();
        expected.retain(|class| class.points.len() == n);
        let found = classes_of(&sets_of_size(t, n, &control).unwrap(), &control);
        assert_eq!(found.unwrap(), expected, "t = {t}, n = {n}");
        assert_eq!(expected.len(), count);
    }

    #[test]
    fn four_layers_meet_the_census() {
        for (t, n, count) in [(8, 15, 5), (8, 16, 3), (9, 24, 1), (9, 25, 0)] {
            assert_both_routes_agree(t, n, count);
        }
    }

    /// In F_2^10 the leading flat has real rivals.
    #[test]
    fn the_classes_of_33_and_34_points_are_met() {
        assert_both_routes_agree(10, 33, 7);
        assert_both_routes_agree(10, 34, 1);
    }

    #[test]
    #[ignore = "takes minutes"]
    fn the_classes_of_32_points_are_met() {
        assert_both_routes_agree(10, 32, 200);
    }
}
