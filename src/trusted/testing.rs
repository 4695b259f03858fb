//! Inputs that are seeded or stored, shared by the unit tests.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::space::Point;
use super::space::affine::AffineMap;
use super::verify::class::Class;

pub(crate) fn seeded(seed: u64) -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(seed)
}

pub(crate) fn random_points(rng: &mut impl Rng, t: u32, n: usize) -> Vec<Point> {
    rand::seq::index::sample(rng, 1 << t, n)
        .iter()
        .map(|x| x as Point)
        .collect()
}

pub(crate) fn random_map(rng: &mut impl Rng, t: u32) -> AffineMap {
    loop {
        let map = AffineMap::from_frame(&random_points(rng, t, t as usize + 1));
        if map.fault(t).is_none() {
            return map;
        }
    }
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

/// The classes of a census in `results/census`, as the canonical form found them.
pub(crate) fn stored_classes(name: &str) -> Vec<Class> {
    let path = format!("{}/results/census/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let mut census: serde_json::Value =
        serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    serde_json::from_value(census["classes"].take()).unwrap()
}
