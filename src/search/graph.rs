//! The candidates of a packing as a graph: two are adjacent if their sum is free.

use super::balance::Functionals;
use crate::simd::{Isa, Probes, Table};
use crate::space::Point;
use crate::space::bitset::Bitset;

/// A set of up to 64 W vertices.
#[derive(Clone, Copy)]
pub(super) struct Mask<const W: usize>(pub(super) [u64; W]);

impl<const W: usize> Mask<W> {
    pub(super) const EMPTY: Self = Self([0; W]);

    #[inline(always)]
    pub(super) fn first(n: usize) -> Self {
        Self(std::array::from_fn(|word| {
            match n.saturating_sub(64 * word) {
                bits @ 0..64 => (1 << bits) - 1,
                _ => u64::MAX,
            }
        }))
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub(super) fn and(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, vertex: usize) {
        self.0[vertex / 64 % W] &= !(1 << (vertex % 64));
    }

    #[inline(always)]
    pub(super) fn pop_last(&mut self) -> Option<usize> {
        let word = (0..W).rev().find(|&word| self.0[word] != 0)?;
        let vertex = 64 * word + self.0[word].ilog2() as usize;
        self.remove(vertex);
        Some(vertex)
    }
}

/// The sums that two candidates may have.
pub(super) struct FreeSums<'a> {
    set: &'a Bitset,
    table: Option<Table>,
}

impl<'a> FreeSums<'a> {
    pub(super) fn new(set: &'a Bitset) -> Self {
        Self {
            set,
            table: (set.dimension() <= Table::MAX_DIMENSION).then(|| Table::new(set)),
        }
    }

    pub(super) fn dimension(&self) -> u32 {
        self.set.dimension()
    }
}

pub(super) struct Graph<const W: usize> {
    pub(super) points: [[Point; 64]; W],
    /// Each vertex's values under the followed functionals.
    pub(super) values: [[u64; 64]; W],
    neighbours: [[Mask<W>; 64]; W],
    /// Each point's vertex. Entries of other points are stale, and checked against `points`.
    vertices: Vec<u16>,
}

impl<const W: usize> Graph<W> {
    pub(super) fn new(t: u32) -> Box<Self> {
        let neighbours = [[Mask::EMPTY; 64]; W];
        Box::new(Self {
            points: [[0; 64]; W],
            values: [[0; 64]; W],
            neighbours,
            vertices: vec![0; 1 << t],
        })
    }

    #[inline(always)]
    pub(super) fn point(&self, vertex: usize) -> Point {
        self.points[vertex / 64 % W][vertex % 64]
    }

    #[inline(always)]
    pub(super) fn neighbours(&self, vertex: usize) -> &Mask<W> {
        &self.neighbours[vertex / 64 % W][vertex % 64]
    }

    /// Takes the point out of the mask, if it is a vertex.
    #[inline(always)]
    pub(super) fn strike(&self, mask: &mut Mask<W>, x: Point) {
        let vertex = usize::from(self.vertices[x as usize]);
        mask.0[vertex / 64 % W] &= !(u64::from(self.point(vertex) == x) << (vertex % 64));
    }

    /// Makes `points` the vertices, in this order.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        isa: impl Isa,
        points: &[Point],
        free: &FreeSums,
        functionals: Option<&Functionals>,
    ) {
        self.points.as_flattened_mut()[..points.len()].copy_from_slice(points);
        for (vertex, (&x, value)) in points
            .iter()
            .zip(self.values.as_flattened_mut())
            .enumerate()
        {
            self.vertices[x as usize] = vertex as u16;
            *value = functionals.map_or(0, |functionals| functionals.at(x));
        }
        for word in 0..W {
            let columns = points.chunks(64).nth(word).unwrap_or_default();
            let rows = self.neighbours.as_flattened_mut().iter_mut().zip(points);
            if let Some(table) = &free.table {
                let probes = Probes::new(columns);
                for (row, &x) in rows {
                    row.0[word] = isa.lookup(table, &probes, x);
                }
            } else {
                for (row, &x) in rows {
                    row.0[word] = columns
                        .iter()
                        .rev()
                        .fold(0, |bits, y| bits << 1 | u64::from(free.set.contains(x ^ y)));
                }
            }
        }
    }

    /// What is left of the candidates after greedily taking out `colours` independent sets.
    /// A clique has at most one vertex in each, so a larger clique has a vertex in the rest.
    #[inline(always)]
    pub(super) fn uncoloured(&self, candidates: &Mask<W>, colours: usize) -> Mask<W> {
        let mut rest = *candidates;
        for _ in 0..colours {
            let mut open = rest;
            for word in 0..W {
                while open.0[word] != 0 {
                    let bit = open.0[word].trailing_zeros() as usize;
                    rest.0[word] ^= 1 << bit;
                    open.0[word] &= open.0[word] - 1;
                    let neighbours = &self.neighbours[word][bit];
                    for later in word..W {
                        open.0[later] &= !neighbours.0[later];
                    }
                }
            }
        }
        rest
    }
}
