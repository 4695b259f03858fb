//! The Walsh transform W(u) = sum of (-1)^(u.x) over a set, which measures hyperplane sections.

use std::ops::{Add, Sub};

use super::Point;

/// The transform in place. Applying it twice multiplies by the length, a power of two.
#[inline(always)]
pub(crate) fn transform<T: Copy + Add<Output = T> + Sub<Output = T>>(values: &mut [T]) {
    #[inline(always)]
    fn stages<T: Copy + Add<Output = T> + Sub<Output = T>>(values: &mut [T], mut half: usize) {
        while half < values.len() {
            for block in values.chunks_exact_mut(2 * half) {
                let (low, high) = block.split_at_mut(half);
                let (low, high) = (
                    low.as_chunks_mut::<LANES>().0,
                    high.as_chunks_mut::<LANES>().0,
                );
                for (low, high) in low.iter_mut().zip(high) {
                    let (a, b) = (*low, *high);
                    *low = std::array::from_fn(|i| a[i] + b[i]);
                    *high = std::array::from_fn(|i| a[i] - b[i]);
                }
            }
            half *= 2;
        }
    }
    #[inline(always)]
    fn short<T: Copy + Add<Output = T> + Sub<Output = T>>(values: &mut [T]) {
        for half in [1, 2, 4] {
            for i in 0..values.len() {
                if i & half == 0 && i + half < values.len() {
                    let (a, b) = (values[i], values[i + half]);
                    (values[i], values[i + half]) = (a + b, a - b);
                }
            }
        }
    }
    const LANES: usize = 8;
    /// Stages within this many values stay in the cache.
    const BLOCK: usize = 1 << 13;

    if values.len() < LANES {
        return short(values);
    }
    for block in values.chunks_mut(BLOCK) {
        for lanes in block.as_chunks_mut::<LANES>().0 {
            short(lanes);
        }
        stages(block, LANES);
    }
    stages(values, BLOCK);
}

/// W(u) for every u; the points may repeat.
pub(crate) fn spectrum(t: u32, points: &[Point]) -> Vec<i32> {
    let mut values = vec![0; 1 << t];
    for &x in points {
        values[x as usize] += 1;
    }
    transform(&mut values);
    values
}

/// The largest |W(u)| over u != 0. The largest section has (n + this) / 2 points.
pub(crate) fn linearity(t: u32, points: &[Point]) -> usize {
    spectrum(t, points)[1..]
        .iter()
        .map(|w| w.unsigned_abs() as usize)
        .max()
        .unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn the_transform_and_the_linearity_match_their_definitions() {
        let mut rng = seeded(4);
        for t in [1, 2, 3, 4, 7, 15] {
            let points = random_points(&mut rng, t, t as usize + 1);
            let sign = |u: Point, x: Point| 1 - 2 * ((u & x).count_ones() as i32 % 2);
            let sum = |u| points.iter().map(|&x| sign(u, x)).sum::<i32>();
            assert!(spectrum(t, &points).into_iter().eq((0..1 << t).map(sum)));
            let largest = (1..1 << t).map(|u| sum(u).unsigned_abs() as usize).max();
            assert_eq!(Some(linearity(t, &points)), largest);
        }
    }
}
