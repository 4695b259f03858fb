//! Lemma 18: the double count, which tests a census without its smaller sizes.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::classes::Representative;
use crate::trusted::space::Point;
use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::space::sums::admissible;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, reject};

/// The points without which the set still spans F_2^t.
fn removable(t: u32, points: &[Point]) -> usize {
    let spans_without = |&i: &usize| {
        let rest = [&points[..i], &points[i + 1..]].concat();
        frame_coordinates(&rest).1 == t
    };
    (0..points.len()).filter(spans_without).count()
}

/// The least n >= `min_size` for which the classes of n and of n + 1 points give different numbers
/// of pairs of a spanning n-set and an admissible point. A whole census has no such n.
pub(crate) fn first_imbalance(
    t: u32,
    min_size: usize,
    classes: &[Representative],
    control: &Control,
) -> Result<Option<usize>> {
    let counts = classes.par_iter().map(|Representative { points, .. }| {
        control.check()?;
        Ok([admissible(t, points).len(), removable(t, points)])
    });
    let counts = counts.collect::<Result<Vec<_>>>()?;
    let space = BigUint::from(1u8) << t;
    let affine_maps = (0..t).fold(space.clone(), |maps, i| maps * (&space - (1u32 << i)));
    // For each n, the pairs as the smaller sets count them, and as the larger ones do.
    let mut pairs = BTreeMap::<usize, [BigUint; 2]>::new();
    for (class, [admissible, removable]) in classes.iter().zip(counts) {
        let sets = &affine_maps / class.automorphisms;
        let n = class.points.len();
        pairs.entry(n).or_default()[0] += &sets * admissible;
        pairs.entry(n - 1).or_default()[1] += sets * removable;
    }
    let differs = |(_, [from_below, from_above]): &(_, &[BigUint; 2])| from_below != from_above;
    Ok(pairs.range(min_size..).find(differs).map(|(&n, _)| n))
}

/// Rejects a census that a search has just listed, if the count shows that it lacks a class.
pub(crate) fn require_balance(
    t: u32,
    min_size: usize,
    classes: &[Representative],
    control: &Control,
) -> Result<()> {
    match first_imbalance(t, min_size, classes, control)? {
        Some(n) => reject!(
            "the classes of {n} and {} points fail the double count: some are missing",
            n + 1
        ),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::driver::representatives;

    #[test]
    fn whole_censuses_balance_and_miss_any_class_that_is_part_of_a_pair() {
        let control = Control::default();
        for (t, min_size) in [(1, 0), (4, 0), (7, 0), (8, 0), (9, 22), (10, 32)] {
            let classes = representatives(t, min_size, &control).unwrap();
            let imbalance = |classes: &[Representative]| {
                first_imbalance(t, min_size, classes, &control).unwrap()
            };
            assert_eq!(imbalance(&classes), None, "t = {t}");
            for (place, class) in classes.iter().enumerate().rev().take(40) {
                let rest = [&classes[..place], &classes[place + 1..]].concat();
                let n = class.points.len();
                let expected = match n > min_size.max(t as usize + 1) {
                    true => Some(n - 1),
                    false => (!class.is_maximal(t)).then_some(n),
                };
                assert_eq!(imbalance(&rest), expected, "t = {t}, {class:?}");
            }
        }
    }
}
