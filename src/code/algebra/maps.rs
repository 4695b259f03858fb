//! Powers and orders of affine maps, and raising the rank of a list of vectors.

use crate::trusted::space::affine::{AffineMap, Basis};
use crate::trusted::space::{Point, frame};

/// Replaces dependent vectors, last first, by new unit vectors until the rank is `t`.
/// Takes the output of [`linear_coordinates`]. No new zero sum arises.
pub(crate) fn raise_rank(coordinates: &mut [Point], rank: u32, t: u32) {
    let mut basis = Basis::default();
    let dependent: Vec<usize> = (0..coordinates.len())
        .filter(|&i| !basis.insert(coordinates[i]))
        .collect();
    for (&i, bit) in dependent.iter().rev().zip(rank..t) {
        coordinates[i] = 1 << bit;
    }
}

impl AffineMap {
    pub(crate) fn power(&self, exponent: u64) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(
            Self::identity(self.dimension()),
            |power, bit| {
                let square = power.after(&power);
                if exponent >> bit & 1 == 1 {
                    square.after(self)
                } else {
                    square
                }
            },
        )
    }

    /// The order of a bijection: the frame's images fix the map, so their cycles give it.
    pub(crate) fn order(&self) -> u64 {
        frame(self.dimension()).into_iter().fold(1, |order, start| {
            let step = self.power(order);
            let cycle = std::iter::successors(Some(step.apply(start)), |&x| Some(step.apply(x)));
            order * (1 + cycle.take_while(|&x| x != start).count() as u64)
        })
    }
}
