//! Known values, random Sidon sets and brute force, for the tests of the solvers.

use itertools::Itertools;
use rand::Rng;
use rand::seq::IteratorRandom;

use crate::trusted::space::sums::{admissible, violation};
use crate::trusted::space::{Point, sorted};

/// smax(t) for t = 0 to 10.
pub(crate) const SMAX: [usize; 11] = [1, 2, 3, 4, 6, 7, 9, 12, 18, 24, 34];

/// A Sidon set of n points, or a smaller maximal one.
pub(crate) fn random_sidon(rng: &mut impl Rng, t: u32, n: usize) -> Vec<Point> {
    let mut set = Vec::new();
    for _ in 0..n {
        set.extend(admissible(t, &set).iter().choose(rng));
    }
    set
}

/// Every Sidon set that is `base` with `extra` more points, by trying all subsets.
pub(crate) fn brute_extensions(t: u32, base: &[Point], extra: usize) -> Vec<Vec<Point>> {
    let candidates = admissible(t, base).iter().collect_vec();
    let sets = candidates
        .into_iter()
        .combinations(extra)
        .map(|more| [base, &more].concat());
    sets.filter(|set| violation(set).is_none())
        .map(sorted)
        .collect()
}
