//! Lemma 15a: the number of all Sidon sets of each size, from the censuses.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::Serialize;

use super::driver;
use super::planner::reach::WHOLE_CENSUS;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse, require};
use crate::trusted::support::limits;

/// How many Sidon sets of one size the space has. The counts are in decimal.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AllSets {
    /// The number of points.
    pub n: usize,
    /// All the sets, whether they span the space or not.
    pub sets: String,
    /// Those to which no point can be added.
    pub maximal: String,
    /// The chance that n distinct random points are a Sidon set.
    pub probability: f64,
}

/// The ways to choose d + 1 affinely independent points of F_2^t in order.
fn embeddings(d: u32, t: u32) -> BigUint {
    let steps = (0..d).map(|i| BigUint::from((1u32 << t) - (1 << i)));
    steps.product::<BigUint>() << t
}

/// Counts the Sidon sets of F_2^`t` by size, from one point on, for t <= 9.
///
/// ```
/// let sizes = sidon::count_all(3, &sidon::Control::default())?;
/// assert_eq!((sizes[3].n, &sizes[3].sets[..], sizes[3].probability), (4, "56", 0.8));
/// # Ok::<(), sidon::Error>(())
/// ```
pub fn count_all(t: u32, control: &Control) -> Result<Vec<AllSets>> {
    if limits::set_dimension(t.into())? > WHOLE_CENSUS {
        refuse!("all sets are counted from a whole census, and those go to t = {WHOLE_CENSUS}");
    }
    let mut sizes = BTreeMap::from([(1, [embeddings(0, t), BigUint::ZERO])]);
    for d in 1..=t {
        for class in driver::representatives(d, 0, control)? {
            // Each set of the class is the image of as many embeddings as it has automorphisms.
            let sets = embeddings(d, t) / class.automorphisms;
            require!(
                &sets * class.automorphisms == embeddings(d, t),
                "the order of a class's group does not divide the number of its embeddings"
            );
            let [all, maximal] = sizes.entry(class.points.len()).or_default();
            if d == t && class.is_maximal(t) {
                *maximal += &sets;
            }
            *all += sets;
        }
    }
    let describe = |(n, [all, maximal]): (usize, [BigUint; 2])| {
        let subsets = (0..n).fold(BigUint::from(1u8), |count, i| {
            count * ((1usize << t) - i) / (i + 1)
        });
        // Sixty decimal places leave over twenty digits of the least chance there is.
        let scaled = &all * BigUint::from(10u8).pow(60) / subsets;
        AllSets {
            n,
            probability: format!("{scaled}e-60").parse().unwrap_or(f64::NAN),
            sets: all.to_string(),
            maximal: maximal.to_string(),
        }
    };
    Ok(sizes.into_iter().map(describe).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::space::Point;

    /// Counts the set, and each that it grows into by larger points. `taken` has its sums of three.
    fn count_by_trying(t: u32, set: &mut Vec<Point>, taken: u64, counts: &mut Vec<[u64; 2]>) {
        counts.resize(counts.len().max(set.len() + 1), [0; 2]);
        counts[set.len()][0] += 1;
        counts[set.len()][1] += u64::from(taken.count_ones() == 1 << t);
        for x in (set.last().map_or(0, |x| x + 1)..1 << t).filter(|x| taken >> x & 1 == 0) {
            let sums = itertools::iproduct!(&*set, &*set).map(|(a, b)| a ^ b ^ x);
            let taken = sums.fold(taken | 1 << x, |taken, sum| taken | 1 << sum);
            set.push(x);
            count_by_trying(t, set, taken, counts);
            set.pop();
        }
    }

    #[test]
    fn the_counts_are_those_of_a_list_of_all_sets() {
        for t in 1..=5 {
            let mut counts = Vec::new();
            count_by_trying(t, &mut Vec::new(), 0, &mut counts);
            let sizes = count_all(t, &Control::default()).unwrap();
            let found = sizes
                .iter()
                .map(|it| [&it.sets, &it.maximal].map(|it| it.parse::<u64>().unwrap()));
            assert_eq!(found.collect::<Vec<_>>(), counts[1..]);
        }
    }

    /// Four random points sum to zero once in 2^t - 3 times. Of five, at most one four does.
    #[test]
    fn the_chances_for_few_points_are_those_of_the_formula() {
        for t in 6..=9 {
            let sizes = count_all(t, &Control::default()).unwrap();
            for (size, fours) in sizes.iter().zip([0.0, 0.0, 0.0, 1.0, 5.0]) {
                let expected = 1.0 - fours / f64::from((1 << t) - 3);
                assert!((size.probability - expected).abs() < 1e-15, "{size:?}");
            }
            assert!(sizes.last().unwrap().probability > 1e-40);
        }
        assert!(count_all(10, &Control::default()).is_err());
    }
}
