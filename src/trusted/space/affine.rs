//! Bases, coordinates and affine maps.

use serde::{Deserialize, Serialize};

use super::bitset::ones;
use super::{Point, dimension_of, frame, sorted};

/// Linearly independent vectors, in the order in which they were added.
#[derive(Default)]
pub(crate) struct Basis {
    /// By leading bit: a vector of the span (0 for none), and its coordinates.
    echelon: [(Point, Point); Point::BITS as usize],
    pub(crate) rank: u32,
}

impl Basis {
    /// The coordinates of `x`, which first joins the basis if it lies outside the span.
    #[inline]
    pub(crate) fn express(&mut self, mut x: Point) -> Point {
        let mut coordinates = 0;
        while x != 0 {
            let row = &mut self.echelon[x.ilog2() as usize];
            if row.0 == 0 {
                let unit = 1 << self.rank;
                *row = (x, coordinates ^ unit);
                self.rank += 1;
                return unit;
            }
            x ^= row.0;
            coordinates ^= row.1;
        }
        coordinates
    }

    /// Adds `x` if it lies outside the span, and returns whether it did.
    pub(crate) fn insert(&mut self, x: Point) -> bool {
        let before = self.rank;
        self.express(x);
        self.rank > before
    }
}

/// The vectors in the coordinates of the first basis among them, and the rank.
pub(crate) fn linear_coordinates(vectors: impl IntoIterator<Item = Point>) -> (Vec<Point>, u32) {
    let mut basis = Basis::default();
    (
        vectors.into_iter().map(|x| basis.express(x)).collect(),
        basis.rank,
    )
}

/// The points after the first affine basis among them has been moved to the frame, and the
/// dimension of their affine span.
pub(crate) fn frame_coordinates(points: &[Point]) -> (Vec<Point>, u32) {
    linear_coordinates(points.iter().map(|x| x ^ points[0]))
}

/// An affine basis of F_2^t that takes the earliest of the points that it can, then unit steps.
pub(crate) fn affine_basis(t: u32, points: &[Point]) -> Vec<Point> {
    let origin = points.first().copied().unwrap_or(0);
    let mut basis = Basis::default();
    let steps = points.iter().map(|x| x ^ origin).chain(frame(t));
    let independent = steps.filter(|&step| basis.insert(step));
    std::iter::once(0)
        .chain(independent)
        .map(|step| step ^ origin)
        .collect()
}

/// The points, followed by as few more as make them span F_2^t. A Sidon set stays Sidon.
pub(crate) fn completed(t: u32, points: &[Point]) -> Vec<Point> {
    let spanned = if points.is_empty() {
        0
    } else {
        frame_coordinates(points).1 as usize + 1
    };
    [points, &affine_basis(t, points)[spanned..]].concat()
}

/// The map x -> Lx + shift of F_2^t.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AffineMap {
    /// The images of e_1, ..., e_t under the linear map L.
    pub columns: Vec<Point>,
    /// The image of 0.
    #[serde(default)]
    pub shift: Point,
}

impl AffineMap {
    /// The map that sends 0, e_1, ..., e_t to the given points in turn.
    pub(crate) fn from_frame(images: &[Point]) -> Self {
        Self {
            columns: images[1..].iter().map(|x| x ^ images[0]).collect(),
            shift: images[0],
        }
    }

    /// The map that sends the affine basis `from` to `to`, point by point.
    pub(crate) fn between(from: &[Point], to: &[Point]) -> Self {
        Self::from_frame(to).after(&Self::from_frame(from).inverse())
    }

    pub(crate) fn identity(t: u32) -> Self {
        Self::from_frame(&frame(t))
    }

    pub(crate) fn dimension(&self) -> u32 {
        self.columns.len() as u32
    }

    pub(crate) fn linear(&self, x: Point) -> Point {
        ones(x.into()).fold(0, |sum, i| sum ^ self.columns[i])
    }

    pub(crate) fn apply(&self, x: Point) -> Point {
        self.linear(x) ^ self.shift
    }

    /// The image of a set, ascending.
    pub(crate) fn image(&self, points: &[Point]) -> Vec<Point> {
        sorted(points.iter().map(|&x| self.apply(x)).collect())
    }

    pub(crate) fn after(&self, first: &Self) -> Self {
        let columns = first
            .columns
            .iter()
            .map(|&column| self.linear(column))
            .collect();
        Self {
            columns,
            shift: self.apply(first.shift),
        }
    }

    /// The inverse of a bijection.
    pub(crate) fn inverse(&self) -> Self {
        let mut basis = Basis::default();
        for &column in &self.columns {
            basis.insert(column);
        }
        let columns = (0..self.dimension())
            .map(|i| basis.express(1 << i))
            .collect();
        Self {
            columns,
            shift: basis.express(self.shift),
        }
    }

    /// Why this is no bijection of F_2^t, if it is not.
    pub(crate) fn fault(&self, t: u32) -> Option<String> {
        if self.columns.len() != t as usize {
            Some(format!(
                "has the wrong size: {} columns, where t = {t}",
                self.columns.len()
            ))
        } else if dimension_of(&self.columns).max(dimension_of(&[self.shift])) > t {
            Some(format!(
                "has the wrong size: a column or its shift lies outside F_2^{t}"
            ))
        } else if linear_coordinates(self.columns.iter().copied()).1 < t {
            Some("is singular".into())
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::testing::{random_map, random_points, seeded};

    #[test]
    fn inverses_and_bases_agree() {
        let mut rng = seeded(3);
        for t in 1..12 {
            let map = random_map(&mut rng, t);
            assert_eq!(map.after(&map.inverse()), AffineMap::identity(t));
            let points = random_points(&mut rng, t, 2);
            let whole = completed(t, &points);
            assert_eq!(
                (whole.len(), frame_coordinates(&whole).1),
                (t as usize + 1, t)
            );
            assert_eq!(completed(t, &[]), frame(t));
        }
    }

    #[test]
    fn faulty_maps_are_named() {
        let map = |columns: &[Point], shift| AffineMap {
            columns: columns.to_vec(),
            shift,
        };
        assert_eq!(map(&[1, 3], 2).fault(2), None);
        assert_eq!(map(&[3, 3], 0).fault(2).unwrap(), "is singular");
        for wrong in [map(&[1], 0), map(&[1, 4], 0), map(&[1, 2], 4)] {
            assert!(wrong.fault(2).unwrap().contains("wrong size"));
        }
    }
}
