//! What a kernel works on, what it must do, and the portable twin of each.

use crate::trusted::space::Point;
use crate::trusted::space::bitset::{Bitset, translate_word};

/// A subset of F_2^8.
pub(crate) type Set256 = [u64; 4];

/// Walsh values at 32 normals. Those of a Sidon set in F_2^10 fit a byte.
pub(crate) type Values = [i8; 32];

/// A number for each size of a Walsh value, modulo 16.
pub(super) const SIZE_HASHES: [u8; 16] = [
    3, 211, 97, 17, 241, 149, 53, 251, 181, 71, 7, 131, 199, 41, 113, 227,
];

/// A subset of F_2^t, t <= 10, laid out so that 64 memberships of any translate take one lookup.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct LookupTable {
    /// Row r holds the set plus r, so only whole bytes remain to be moved.
    pub(super) rows: [[u8; 128]; 8],
    /// Whether t <= 9, so that each row ends halfway.
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    pub(super) is_short: bool,
}

impl LookupTable {
    pub(crate) const MAX_DIMENSION: u32 = 10;

    pub(crate) fn new(set: &Bitset) -> Self {
        let mut rows = [[0; 128]; 8];
        for (shift, row) in rows.iter_mut().enumerate() {
            for (bytes, &word) in row.as_chunks_mut().0.iter_mut().zip(set.words()) {
                *bytes = translate_word(word, shift as Point).to_le_bytes();
            }
        }
        Self {
            rows,
            is_short: set.dimension() < Self::MAX_DIMENSION,
        }
    }

    pub(crate) fn contains(&self, x: Point) -> bool {
        self.rows[0][x as usize / 8 % 128] >> (x % 8) & 1 == 1
    }

    /// Takes the point out of the set, or puts it back.
    #[inline(always)]
    pub(crate) fn toggle(&mut self, x: Point) {
        for (shift, row) in self.rows.iter_mut().enumerate() {
            row[x as usize / 8 % 128] ^= 1 << ((x as usize ^ shift) % 8);
        }
    }
}

/// Up to 64 points of F_2^10, each as a byte index and a bit within the byte.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Probes {
    pub(super) bytes: [u8; 64],
    /// 0 past the last point.
    pub(super) bits: [u8; 64],
}

impl Probes {
    #[inline(always)]
    pub(crate) fn new(points: &[Point]) -> Self {
        let mut probes = Self {
            bytes: [0; 64],
            bits: [0; 64],
        };
        for ((byte, bit), x) in probes.bytes.iter_mut().zip(&mut probes.bits).zip(points) {
            (*byte, *bit) = ((x / 8) as u8, 1 << (x % 8));
        }
        probes
    }
}

/// An instruction set. Holding a value of the type proves that this processor has it.
pub(crate) trait Isa: Copy + Send + Sync {
    /// Runs `job`, which must be inlined, compiled for this instruction set.
    fn run<R>(self, job: impl FnOnce() -> R) -> R;

    /// The set plus `shift`.
    fn translate(self, set: Set256, shift: u8) -> Set256;

    /// Bit i tells whether probe i plus `shift` is in the table. Both must lie in the table's space.
    fn lookup(self, table: &LookupTable, probes: &Probes, shift: Point) -> u64;

    /// The values added lane by lane.
    fn add(self, a: Values, b: Values) -> Values;

    /// Bit i tells whether |a| + |b| reaches `least` in lane i. No such sum may pass 127.
    fn reaching(self, a: Values, b: Values, least: i8) -> u32;

    /// A hash of the sizes of the values, in any order.
    fn hash_sizes(self, values: &[Values]) -> u32;

    /// The points that are in both sets.
    fn meet(self, a: Set256, b: Set256) -> Set256;

    /// The same for sets of 512 points.
    #[inline(always)]
    fn meet_both(self, a: [Set256; 2], b: [Set256; 2]) -> [Set256; 2] {
        [self.meet(a[0], b[0]), self.meet(a[1], b[1])]
    }

    /// How many points these sets have, of which there are at most four.
    fn count<const N: usize>(self, sets: &[Set256; N]) -> usize;

    /// Bit i tells whether word i of the set has any point.
    fn occupied(self, set: Set256) -> u32;
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Isa for Portable {
    #[inline(always)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        job()
    }

    #[inline(always)]
    fn translate(self, set: Set256, shift: u8) -> Set256 {
        std::array::from_fn(|i| translate_word(set[i ^ usize::from(shift / 64)], shift.into()))
    }

    #[inline(always)]
    fn lookup(self, table: &LookupTable, probes: &Probes, shift: Point) -> u64 {
        let row = &table.rows[shift as usize % 8];
        let byte = |i: usize| row[(usize::from(probes.bytes[i]) ^ (shift as usize / 8)) % 128];
        (0..64).fold(0, |mask, i| {
            mask | u64::from(byte(i) & probes.bits[i] != 0) << i
        })
    }

    #[inline(always)]
    fn add(self, a: Values, b: Values) -> Values {
        std::array::from_fn(|i| a[i] + b[i])
    }

    #[inline(always)]
    fn reaching(self, a: Values, b: Values, least: i8) -> u32 {
        (0..32).fold(0, |mask, i| {
            mask | u32::from(a[i].abs() + b[i].abs() >= least) << i
        })
    }

    #[inline(always)]
    fn hash_sizes(self, values: &[Values]) -> u32 {
        let hash = |value: &i8| u32::from(SIZE_HASHES[usize::from(value.unsigned_abs() % 16)]);
        values.as_flattened().iter().map(hash).sum()
    }

    #[inline(always)]
    fn meet(self, a: Set256, b: Set256) -> Set256 {
        std::array::from_fn(|i| a[i] & b[i])
    }

    #[inline(always)]
    fn count<const N: usize>(self, sets: &[Set256; N]) -> usize {
        let words = sets.as_flattened().iter();
        words.map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    fn occupied(self, set: Set256) -> u32 {
        (0..4).fold(0, |mask, i| mask | u32::from(set[i] != 0) << i)
    }
}
