//! A stored list of layers, indexed by their pair sums.

use crate::code::algebra::subsets::pair_sums;
use crate::engine::Visit;
use crate::trusted::space::Point;
use crate::trusted::space::bitset::ones;
use crate::trusted::support::error::Result;

pub(super) struct LayerList {
    pub(super) layers: Vec<Vec<Point>>,
    /// For each sum, a bit for each layer: whether one of its pairs has that sum.
    users: Vec<Vec<u64>>,
}

impl LayerList {
    pub(super) fn new(t: u32, layers: Vec<Vec<Point>>) -> Self {
        let mut users = vec![vec![0; layers.len().div_ceil(64)]; 1 << t];
        for (i, layer) in layers.iter().enumerate() {
            for sum in pair_sums(layer) {
                users[sum as usize][i / 64] |= 1 << (i % 64);
            }
        }
        Self { layers, users }
    }

    /// Visits the layers that share no pair sum with `other`.
    pub(super) fn visit_compatible(&self, other: &[Point], visit: &mut Visit) -> Result<bool> {
        let mut clashes = vec![0; self.users[0].len()];
        for sum in pair_sums(other) {
            for (clash, users) in clashes.iter_mut().zip(&self.users[sum as usize]) {
                *clash |= users;
            }
        }
        let places = clashes
            .into_iter()
            .enumerate()
            .flat_map(|(word, clash)| ones(!clash).map(move |bit| 64 * word + bit));
        // The last word has bits past the last layer.
        for layer in places.filter_map(|place| self.layers.get(place)) {
            if visit(layer)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
