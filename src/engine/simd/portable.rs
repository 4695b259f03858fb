//! What a kernel works on, what it must do, and the portable twin of each.

use crate::trusted::space::Point;
use crate::trusted::space::bitset::{Bitset, translate_word};

/// A subset of F_2^8.
pub(crate) type Set256 = [u64; 4];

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
}
