//! Layers of one size, stored side by side, and an index of their pair sums.

use crate::engine::Visit;
use crate::engine::simd::{Isa, Set256};
use crate::trusted::space::Point;
use crate::trusted::support::error::Result;

/// The most layers that an index can have.
pub(super) const MOST_PLACES: usize = 1 << 16;

pub(super) struct Batch {
    /// The points in each layer: 1 or more.
    size: usize,
    /// Those of F_2^10 fit 16 bits, and so more layers fit the cache.
    points: Vec<u16>,
}

impl Batch {
    pub(super) fn new(size: usize) -> Self {
        Self {
            size,
            points: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len() / self.size
    }

    pub(super) fn push(&mut self, layer: &[Point]) {
        debug_assert_eq!(layer.len(), self.size);
        self.points.extend(layer.iter().map(|&x| x as u16));
    }

    pub(super) fn clear(&mut self) {
        self.points.clear();
    }

    #[inline(always)]
    pub(super) fn packed(&self, place: usize) -> &[u16] {
        &self.points[place * self.size..][..self.size]
    }

    pub(super) fn layer(&self, place: usize) -> Vec<Point> {
        self.packed(place).iter().map(|&x| x.into()).collect()
    }

    pub(super) fn visit(&self, visit: &mut Visit) -> Result<bool> {
        for place in 0..self.len() {
            if visit(&self.layer(place))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// A bit for each of 512 layers: one line of the cache.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line([Set256; 2]);

/// The places of some layers of a batch, ascending.
#[derive(Default)]
pub(super) struct Places {
    /// Longer than the list, so that places can be written before it is known that they count.
    slots: Vec<u16>,
    count: usize,
}

impl Places {
    pub(super) fn all(&mut self, batch: &Batch) {
        self.slots = (0..batch.len()).map(|place| place as u16).collect();
        self.count = batch.len();
    }

    pub(super) fn list(&self) -> &[u16] {
        &self.slots[..self.count]
    }

    #[inline(always)]
    fn append(&mut self, first: usize, line: &Line) {
        const ROOM: usize = 1024;
        if self.slots.len() < self.count + ROOM {
            self.slots.resize(2 * self.count + ROOM, 0);
        }
        let (slots, mut count) = (&mut self.slots[self.count..][..ROOM], 0);
        for (i, mut word) in line.0.as_flattened().iter().copied().enumerate() {
            let end = count + word.count_ones() as usize;
            // Few words have more than four ones, so there is no jump to mispredict.
            loop {
                for slot in &mut slots[count % 512..][..4] {
                    *slot = (first + 64 * i) as u16 | word.trailing_zeros() as u16;
                    word &= word.wrapping_sub(1);
                }
                if word == 0 {
                    break;
                }
                count += 4;
            }
            count = end;
        }
        self.count += count;
    }
}

/// Sums, in fours. The sum 0 fills the last, as no layer has it.
pub(super) struct Sums(Vec<[u16; 4]>);

impl Sums {
    pub(super) fn new(sums: &[Point]) -> Self {
        let four = |sums: &[Point]| std::array::from_fn(|i| sums.get(i).map_or(0, |&it| it as u16));
        Self(sums.chunks(4).map(four).collect())
    }
}

/// Which layers of a batch lack which pair sums: for each 512 layers, a line for each sum.
/// For F_2^9 those lines fit the fastest cache.
pub(super) struct SumIndex {
    sums: usize,
    lacking: Vec<Line>,
}

impl SumIndex {
    pub(super) fn new(t: u32, batch: &Batch) -> Self {
        assert!(batch.len() <= MOST_PLACES, "a place has 16 bits");
        let sums = 1 << t.max(9);
        let mut lacking = Vec::with_capacity(batch.len().div_ceil(512) * sums);
        for first in (0..batch.len()).step_by(512) {
            let (count, start) = (512.min(batch.len() - first), lacking.len());
            let word = |i: usize| ((1u128 << count.saturating_sub(64 * i).min(64)) - 1) as u64;
            lacking.resize(
                start + sums,
                Line([0, 4].map(|half| std::array::from_fn(|i| word(half + i)))),
            );
            let lines = &mut lacking[start..];
            for place in 0..count {
                let layer = batch.packed(first + place);
                for (i, x) in layer.iter().enumerate() {
                    for y in &layer[..i] {
                        let words = lines[usize::from(x ^ y)].0.as_flattened_mut();
                        words[place / 64] &= !(1 << (place % 64));
                    }
                }
            }
        }
        Self { sums, lacking }
    }

    /// For each list of sums, the places of the layers that have none of them.
    #[inline(always)]
    pub(super) fn avoiding(&self, isa: impl Isa, lists: &[Sums], places: &mut [Places]) {
        places.iter_mut().for_each(|places| places.count = 0);
        match self.sums {
            512 => self.avoiding_among::<512>(isa, lists, places),
            _ => self.avoiding_among::<1024>(isa, lists, places),
        }
    }

    #[inline(always)]
    fn avoiding_among<const N: usize>(&self, isa: impl Isa, lists: &[Sums], places: &mut [Places]) {
        for (block, lines) in self.lacking.as_chunks::<N>().0.iter().enumerate() {
            for (Sums(fours), places) in lists.iter().zip(&mut *places) {
                let mut open = lines[0];
                for four in fours {
                    for &sum in four {
                        open.0 = isa.meet_both(open.0, lines[usize::from(sum) % N].0);
                    }
                }
                places.append(512 * block, &open);
            }
        }
    }
}
