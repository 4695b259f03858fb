//! Ordered partitions of a set's points, and splitting their cells by invariants.
//!
//! Hashes only ever split cells, so a collision costs time and never truth.

use itertools::Itertools;

use super::fingerprints::{Fingerprints, mix};

/// An ordered partition of the points, each of which is named by its index.
#[derive(Clone)]
pub(super) struct Partition {
    /// For each point, the number of points in earlier cells.
    pub(super) ranks: Vec<u32>,
    cells: usize,
}

impl Partition {
    pub(super) fn unit(n: usize) -> Self {
        Self {
            ranks: vec![0; n],
            cells: n.min(1),
        }
    }

    /// A cell for each colour, in ascending order of colour.
    pub(super) fn by_colour(colours: &[impl Ord]) -> Self {
        let ascending = colours.iter().sorted().collect_vec();
        let rank = |colour| ascending.partition_point(|&other| other < colour) as u32;
        Self {
            ranks: colours.iter().map(rank).collect(),
            cells: ascending.iter().dedup().count(),
        }
    }

    /// By rank.
    fn cell_sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.ranks.len()];
        self.ranks
            .iter()
            .for_each(|&rank| sizes[rank as usize] += 1);
        sizes
    }

    /// The points of the first smallest cell that has more than one; none if there is no such cell.
    pub(super) fn target_cell(&self) -> Vec<usize> {
        if self.is_discrete() {
            return Vec::new();
        }
        let sizes = self.cell_sizes();
        let target = (0..sizes.len())
            .filter(|&rank| sizes[rank] > 1)
            .min_by_key(|&rank| sizes[rank]);
        (0..sizes.len())
            .filter(|&i| Some(self.ranks[i] as usize) == target)
            .collect()
    }

    /// The partition with `point` moved to a cell of its own, in front of its old cell.
    pub(super) fn singling_out(&self, point: usize) -> Self {
        let ranks = self.ranks.iter().enumerate();
        let ranks =
            ranks.map(|(i, &rank)| rank + u32::from(rank == self.ranks[point] && i != point));
        Self {
            ranks: ranks.collect(),
            cells: self.cells + 1,
        }
    }

    pub(super) fn cells(&self) -> usize {
        self.cells
    }

    /// Whether each point has a cell of its own.
    pub(super) fn is_discrete(&self) -> bool {
        self.cells == self.ranks.len()
    }

    /// The point of the first cell that has only one, other than `point`.
    pub(super) fn lone_point_beside(&self, point: usize) -> Option<usize> {
        let sizes = self.cell_sizes();
        let is_alone = |&i: &usize| i != point && sizes[self.ranks[i] as usize] == 1;
        (0..sizes.len())
            .filter(is_alone)
            .min_by_key(|&i| self.ranks[i])
    }

    /// Splits each cell by its points' hashes, and takes the new cells into the trace.
    pub(super) fn split(&mut self, hashes: &[u32], mut trace: u32) -> u32 {
        let colours = hashes.iter().zip(&self.ranks);
        let colours = colours.map(|(&hash, &rank)| u64::from(rank) << 32 | u64::from(hash));
        let mut keys: Vec<(u64, u32)> = colours.zip(0..).collect();
        keys.sort_unstable_by_key(|key| key.0);
        let mut rank = 0;
        self.cells = 0;
        for cell in keys.chunk_by(|a, b| a.0 == b.0) {
            cell.iter()
                .for_each(|&(_, point)| self.ranks[point as usize] = rank);
            trace = mix(trace ^ rank).wrapping_add(cell[0].0 as u32);
            rank += cell.len() as u32;
            self.cells += 1;
        }
        trace
    }

    /// Splits cells by hyperplanes until no round splits any more. Returns an invariant of the
    /// process.
    pub(super) fn refine(&mut self, fingerprints: &mut Fingerprints) -> u32 {
        let (mut trace, mut before) = (0, 0);
        while before < self.cells && !self.is_discrete() {
            before = self.cells;
            trace = self.split(fingerprints.by_hyperplanes(&self.ranks), trace);
        }
        trace
    }
}
