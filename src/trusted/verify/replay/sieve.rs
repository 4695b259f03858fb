//! Lemma 11e: which of many layers V go with one U, and which points they leave for W.

use std::array::from_fn;

use itertools::iproduct;

use super::layers::Batch;
use crate::trusted::space::Point;
use crate::trusted::space::bitset::{ones, translate_word};
use crate::trusted::support::error::Result;

/// Four layers lie in a space of at most this dimension.
pub(super) const LAST_DIMENSION: u32 = 9;
const POINTS: usize = 1 << LAST_DIMENSION;

/// A subset of the space, or of 512 layers.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Bits([u64; 8]);

impl Bits {
    const ALL: Self = Self([u64::MAX; 8]);

    fn of(members: impl Iterator<Item = usize>) -> Self {
        let mut bits = Self([0; 8]);
        members.for_each(|x| bits.0[x / 64] |= 1 << (x % 64));
        bits
    }

    fn remove(&mut self, x: usize) {
        self.0[x / 64] &= !(1 << (x % 64));
    }

    /// Those of its members that are in each of these rows of the table.
    fn within(mut self, table: &Table, rows: &[u16]) -> Self {
        for &row in rows {
            let words = self.0.iter_mut().zip(&table[usize::from(row) % POINTS].0);
            words.for_each(|(ours, theirs)| *ours &= theirs);
        }
        self
    }

    fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Appends its members to the list, each plus `offset`.
    fn list(&self, offset: u32, list: &mut Vec<u32>) {
        for (&word, first) in self.0.iter().zip((offset..).step_by(64)) {
            ones(word).for_each(|bit| list.push(first + bit as u32));
        }
    }
}

/// A row for each point.
type Table = [Bits; POINTS];

/// For each 512 layers of a batch: those of them that lack each sum.
pub(super) struct SumIndex(Vec<Table>);

impl SumIndex {
    pub(super) fn new(batch: &Batch) -> Self {
        let table = |first: usize| {
            let places = first..batch.len().min(first + 512);
            let mut lacking = [Bits::of(0..places.len()); POINTS];
            for place in places {
                let layer = batch.packed(place as u32);
                for (i, x) in layer.iter().enumerate() {
                    let sums = layer[..i].iter().map(|y| usize::from(x ^ y));
                    sums.for_each(|sum| lacking[sum].remove(place - first));
                }
            }
            lacking
        };
        Self((0..batch.len()).step_by(512).map(table).collect())
    }

    /// For each list of sums, the places of the layers that have none of them. Taking many lists
    /// at once keeps a table in the cache.
    pub(super) fn avoiding(&self, lists: &[Vec<u16>]) -> Vec<Vec<u32>> {
        let mut places = vec![Vec::new(); lists.len()];
        for (lacking, first) in self.0.iter().zip((0..).step_by(512)) {
            for (sums, places) in lists.iter().zip(&mut places) {
                // Every layer lacks the sum 0.
                lacking[0].within(lacking, sums).list(first, places);
            }
        }
        places
    }
}

/// For each point v, the points x for which x + v lies outside C + U.
pub(super) struct Holes(Table);

impl Holes {
    pub(super) fn new(t: u32, flat: &[Point], u: &[Point]) -> Self {
        let mut outside = Bits::of(0..1 << t);
        iproduct!(flat, u).for_each(|(c, u)| outside.remove((c ^ u) as usize));
        // The low six bits of v move the bits within each word, and the high three move the words.
        let low: [_; 64] = from_fn(|v| outside.0.map(|word| translate_word(word, v as Point)));
        Self(from_fn(|v| {
            Bits(from_fn(|i| low[v % 64][i ^ (v / 64 % 8)]))
        }))
    }

    /// Visits the points outside C + U + V, for each V at these places that leaves `least` or more.
    pub(super) fn each(
        &self,
        vs: &Batch,
        places: &[u32],
        least: usize,
        mut visit: impl FnMut(u32, &[Point]) -> Result<()>,
    ) -> Result<()> {
        let holes = |place| Bits::ALL.within(&self.0, vs.packed(place));
        // Those with enough holes are picked first, with no jump to mispredict.
        let (mut roomy, mut count) = (places.to_vec(), 0);
        for &place in places {
            roomy[count] = place;
            count += usize::from(holes(place).len() >= least);
        }
        let mut list = Vec::new();
        roomy[..count].iter().try_for_each(|&place| {
            list.clear();
            holes(place).list(0, &mut list);
            visit(place, &list)
        })
    }
}
