//! Seeded random inputs and brute force, shared by the unit tests.

use itertools::Itertools;
use rand::seq::IteratorRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::space::Point;
use crate::space::affine::AffineMap;
use crate::space::sums::{admissible, violation};

/// smax(t) for t = 0 to 10.
pub(crate) const SMAX: [usize; 11] = [1, 2, 3, 4, 6, 7, 9, 12, 18, 24, 34];

pub(crate) fn seeded(seed: u64) -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(seed)
}

pub(crate) fn random_points(rng: &mut impl Rng, t: u32, n: usize) -> Vec<Point> {
    rand::seq::index::sample(rng, 1 << t, n)
        .iter()
        .map(|x| x as Point)
        .collect()
}

/// A Sidon set of n points, or a smaller maximal one.
pub(crate) fn random_sidon(rng: &mut impl Rng, t: u32, n: usize) -> Vec<Point> {
    let mut set = Vec::new();
    for _ in 0..n {
        set.extend(admissible(t, &set).iter().choose(rng));
    }
    set
}

pub(crate) fn random_map(rng: &mut impl Rng, t: u32) -> AffineMap {
    loop {
        let map = AffineMap::from_frame(&random_points(rng, t, t as usize + 1));
        if map.fault(t).is_none() {
            return map;
        }
    }
}

/// Every Sidon set that is `base` with `extra` more points, by trying all subsets.
pub(crate) fn brute_extensions(t: u32, base: &[Point], extra: usize) -> Vec<Vec<Point>> {
    let candidates = admissible(t, base).iter().collect_vec();
    let sets = candidates
        .into_iter()
        .combinations(extra)
        .map(|more| [base, &more].concat());
    sets.filter(|set| violation(set).is_none())
        .map(crate::space::sorted)
        .collect()
}

/// The seed and case count of every property test.
pub(crate) fn property_config() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases: 256,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
