//! The space F_2^t: points, sums, affine maps, the Walsh transform and orbits.

pub(crate) mod affine;
pub(crate) mod bitset;

pub(crate) mod orbits;
pub(crate) mod sums;

pub(crate) mod walsh;

/// The vector (a_0, a_1, ...) as the integer sum of a_i 2^i. Addition is XOR.
pub type Point = u32;

/// 0, e_1, ..., e_t.
pub(crate) fn frame(t: u32) -> Vec<Point> {
    std::iter::once(0).chain((0..t).map(|i| 1 << i)).collect()
}

/// The least t for which F_2^t holds all the points.
pub(crate) fn dimension_of(points: &[Point]) -> u32 {
    Point::BITS - points.iter().fold(0, |all, x| all | x).leading_zeros()
}

pub(crate) fn sorted(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable();
    points
}

/// A bijective hash. Invariants are made of it, and none relies on its quality to be one.
pub(crate) fn mix(word: u32) -> u32 {
    let word = (word ^ word >> 16).wrapping_mul(0x9e37_79b1);
    let word = (word ^ word >> 15).wrapping_mul(0x2c1b_3c6d);
    word ^ word >> 14
}
