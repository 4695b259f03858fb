//! A quick first test of a layer's Walsh cap (lemma 7c), at the few normals where most layers fail.

use std::cmp::Reverse;

use crate::code::algebra::hyperplane::dot;
use crate::trusted::space::Point;

const NORMALS: usize = 32;
type Values = [i16; NORMALS];

/// The normals at which a section's Walsh values are largest.
pub(super) struct Screen {
    /// For each point x, (-1)^(u.x) at each of them.
    signs: Vec<Values>,
    /// |W_A(u)| at each.
    magnitudes: Values,
}

impl Screen {
    /// From |W_A(u)| for every u of a space of dimension 1 or more.
    pub(super) fn new(magnitudes: &[i16]) -> Self {
        let mut tightest: Vec<usize> = (1..magnitudes.len()).collect();
        tightest.sort_by_key(|&u| Reverse(magnitudes[u]));
        // A small space has fewer normals, and they repeat.
        let normals: [usize; NORMALS] = std::array::from_fn(|i| tightest[i % tightest.len()]);
        let signs = |x| normals.map(|u| 1 - 2 * i16::from(dot(u as Point, x as Point)));
        Self {
            signs: (0..magnitudes.len()).map(signs).collect(),
            magnitudes: normals.map(|u| magnitudes[u]),
        }
    }

    /// Whether |W_A(u)| + |W_X(u)| <= `cap` at these normals, as it is for any layer X that keeps it.
    #[inline(always)]
    pub(super) fn passes(&self, layer: &[Point], cap: usize) -> bool {
        let mut values = [0; NORMALS];
        for &x in layer {
            let signs = &self.signs[x as usize];
            values = std::array::from_fn(|i| values[i] + signs[i]);
        }
        let totals = values
            .iter()
            .zip(&self.magnitudes)
            .map(|(x, a)| x.abs() + a);
        totals.fold(0, i16::max) as usize <= cap
    }
}
