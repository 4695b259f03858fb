//! Telling a set's points apart by invariants, two Walsh transforms at a time.
//!
//! A round weighs every hyperplane by the colours of its points, then every point by the weights
//! of its hyperplanes. Hashes only ever split cells, so a collision costs time and never truth.

use std::num::Wrapping;

use itertools::Itertools;

use crate::engine::simd::{Isa, Level, with_isa};
use crate::trusted::space::Point;
use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::space::bitset::ones;
use crate::trusted::space::walsh::transform;

#[inline(always)]
fn mix(x: u32) -> u32 {
    let x = (x ^ 0x2545_f491).wrapping_mul(0x9e37_79b1);
    (x ^ x >> 15).wrapping_mul(0x85eb_ca77).rotate_left(13)
}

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

    /// The points of the first smallest cell that has more than one; none if there is no such cell.
    pub(super) fn target_cell(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.ranks.len()];
        self.ranks
            .iter()
            .for_each(|&rank| sizes[rank as usize] += 1);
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
}

pub(super) struct Refiner {
    /// Where each point sits in the space that is transformed.
    positions: Vec<Point>,
    buffer: Vec<Wrapping<u32>>,
}

impl Refiner {
    /// Works in the set's span, or in the space of its dependencies if that is smaller.
    /// The columns of a code and of its dual have the same symmetries.
    pub(super) fn new(points: &[Point]) -> Self {
        let (coordinates, span) = frame_coordinates(points);
        let dependencies = points.len().saturating_sub(span as usize + 1);
        if dependencies >= span as usize {
            return Self::spanning(span, coordinates);
        }
        let mut positions = vec![0; points.len()];
        let (mut basis, mut dependency) = (Vec::new(), 1);
        for (i, &x) in coordinates.iter().enumerate().skip(1) {
            if x == 1 << basis.len() {
                basis.push(i);
                continue;
            }
            let origin = (x.count_ones() % 2 == 0).then_some(0);
            for member in ones(x.into())
                .map(|bit| basis[bit])
                .chain(origin)
                .chain([i])
            {
                positions[member] |= dependency;
            }
            dependency <<= 1;
        }
        Self::spanning(dependencies as u32, positions)
    }

    fn spanning(t: u32, positions: Vec<Point>) -> Self {
        Self {
            positions,
            buffer: vec![Wrapping(0); 1 << t],
        }
    }

    /// For each point, a hash that every colour-preserving affine map keeps.
    pub(super) fn fingerprints(&mut self, partition: &Partition) -> impl Iterator<Item = u32> {
        let buffer = &mut self.buffer[..];
        buffer.fill(Wrapping(0));
        for (&x, &rank) in self.positions.iter().zip(&partition.ranks) {
            buffer[x as usize] += mix(rank) | 1;
        }
        with_isa!(Level::best(), isa => isa.run(
            #[inline(always)]
            || {
                transform(buffer);
                // An odd function, as translating the set flips signs of the transform.
                for value in buffer.iter_mut() {
                    *value = Wrapping(mix(value.0)) - Wrapping(mix(value.0.wrapping_neg()));
                }
                transform(buffer);
            }
        ));
        self.positions.iter().map(|&x| self.buffer[x as usize].0)
    }

    /// Splits cells until no round splits any more, and returns an invariant of the process.
    pub(super) fn refine(&mut self, partition: &mut Partition) -> u32 {
        let n = partition.ranks.len();
        let mut trace = 0;
        let mut keys: Vec<(u64, u32)> = Vec::with_capacity(n);
        while partition.cells < n {
            let colours = self.fingerprints(partition).zip(&partition.ranks);
            keys.clear();
            keys.extend(
                colours
                    .map(|(hash, &rank)| u64::from(rank) << 32 | u64::from(hash))
                    .zip(0..),
            );
            keys.sort_unstable_by_key(|key| key.0);
            let before = std::mem::take(&mut partition.cells);
            let mut rank = 0;
            for cell in keys.chunk_by(|a, b| a.0 == b.0) {
                cell.iter()
                    .for_each(|&(_, point)| partition.ranks[point as usize] = rank);
                trace = mix(trace ^ rank).wrapping_add(cell[0].0 as u32);
                rank += cell.len() as u32;
                partition.cells += 1;
            }
            if partition.cells == before {
                break;
            }
        }
        trace
    }
}
