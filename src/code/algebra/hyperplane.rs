//! Affine hyperplanes, and the sections that they cut from a set.

use crate::trusted::space::Point;
use crate::trusted::space::walsh::spectrum;

/// The inner product over F_2.
#[inline(always)]
pub(crate) fn dot(u: Point, x: Point) -> bool {
    (u & x).count_ones() & 1 == 1
}

/// The affine hyperplane u.x = `side`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hyperplane {
    pub(crate) normal: Point,
    pub(crate) side: bool,
}

impl Hyperplane {
    /// The first hyperplane that holds the most points, for t >= 1.
    pub(crate) fn fullest(t: u32, points: &[Point]) -> Self {
        let values = spectrum(t, points);
        let normal = (1..values.len())
            .rev()
            .max_by_key(|&u| values[u].abs())
            .unwrap_or(1);
        Self {
            normal: normal as Point,
            side: values[normal] < 0,
        }
    }

    pub(crate) fn section(self, points: &[Point]) -> Vec<Point> {
        points
            .iter()
            .copied()
            .filter(|&x| dot(self.normal, x) == self.side)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::space::walsh::linearity;
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn the_fullest_hyperplane_holds_what_the_linearity_says() {
        let mut rng = seeded(4);
        for t in [1, 2, 3, 4, 7, 15] {
            let points = random_points(&mut rng, t, t as usize + 1);
            let section = Hyperplane::fullest(t, &points).section(&points);
            assert_eq!(2 * section.len(), points.len() + linearity(t, &points));
        }
    }
}
