//! The AVX2 and AVX-512 kernels: with `x86_lanes.rs`, the only unsafe code in the crate.
//!
//! Safety, for every block here: the instructions are those that `detect` found, since no other
//! code can make the token; and each transmute is between plain integers of the same size.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::portable::{Isa, LookupTable, Probes, SIZE_HASHES, Set256, Values};
use crate::trusted::space::Point;

/// Byte i holds i.
const COUNTING: [u8; 32] = {
    let mut bytes = [0; 32];
    let mut i = 0;
    while i < 32 {
        bytes[i] = i as u8;
        i += 1;
    }
    bytes
};

/// For each shift below 8: the image of a byte's low nibble, and of its high nibble.
const NIBBLE_IMAGES: [[[u8; 16]; 2]; 8] = {
    let mut images = [[[0; 16]; 2]; 8];
    let mut i = 0;
    while i < 8 * 8 * 16 {
        let (shift, bit, nibble) = (i / 128, i / 16 % 8, i % 16);
        images[shift][bit / 4][nibble] |= ((nibble as u8 >> (bit % 4)) & 1) << (bit ^ shift);
        i += 1;
    }
    images
};

/// For each shift below 8, the GFNI matrix that moves bit i of a byte to bit i XOR shift.
const BIT_MATRICES: [u64; 8] = {
    let mut matrices = [0; 8];
    let mut i = 0;
    while i < 64 {
        let (shift, bit) = (i / 8, i % 8);
        matrices[shift] |= 1 << (8 * (7 - bit) + (bit ^ shift));
        i += 1;
    }
    matrices
};

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }

    #[inline(always)]
    fn both_lanes(self, bytes: [u8; 16]) -> __m256i {
        unsafe { _mm256_broadcastsi128_si256(transmute::<[u8; 16], __m128i>(bytes)) }
    }

    #[inline(always)]
    fn halves(self, bytes: [u8; 64]) -> [__m256i; 2] {
        unsafe { transmute(bytes) }
    }

    /// The 64 bytes at each index mod 64, for indices below 128. A shuffle reads bits 0 to 3 of
    /// the index; bits 4 and 5 are moved to the top, where a blend reads them.
    #[inline(always)]
    fn pick(self, bytes: &[u8], index: __m256i) -> __m256i {
        let blocks = bytes.as_chunks::<16>().0;
        unsafe {
            let bit_4 = _mm256_slli_epi16::<3>(index);
            let mut pairs = [index; 2];
            for (i, pair) in pairs.iter_mut().enumerate() {
                let low = _mm256_shuffle_epi8(self.both_lanes(blocks[2 * i]), index);
                let high = _mm256_shuffle_epi8(self.both_lanes(blocks[2 * i + 1]), index);
                *pair = _mm256_blendv_epi8(low, high, bit_4);
            }
            _mm256_blendv_epi8(pairs[0], pairs[1], _mm256_slli_epi16::<2>(index))
        }
    }
}

#[inline(always)]
fn of_values(values: Values) -> __m256i {
    unsafe { transmute(values) }
}

#[inline(always)]
fn of_set(set: Set256) -> __m256i {
    unsafe { transmute(set) }
}

/// The kernels on 32 bytes, which AVX-512 does no better.
macro_rules! narrow_kernels {
    () => {
        #[inline(always)]
        fn add(self, a: Values, b: Values) -> Values {
            unsafe { transmute(_mm256_add_epi8(of_values(a), of_values(b))) }
        }

        #[inline(always)]
        fn reaching(self, a: Values, b: Values, least: i8) -> u32 {
            unsafe {
                let (a, b) = (_mm256_abs_epi8(of_values(a)), _mm256_abs_epi8(of_values(b)));
                let is_below = _mm256_cmpgt_epi8(_mm256_set1_epi8(least), _mm256_add_epi8(a, b));
                !_mm256_movemask_epi8(is_below) as u32
            }
        }

        #[inline(always)]
        fn hash_sizes(self, values: &[Values]) -> u32 {
            let table = Avx2(()).both_lanes(SIZE_HASHES);
            unsafe {
                let (zero, mut sums) = (_mm256_setzero_si256(), _mm256_setzero_si256());
                for &block in values {
                    let hashes = _mm256_shuffle_epi8(table, _mm256_abs_epi8(of_values(block)));
                    sums = _mm256_add_epi64(sums, _mm256_sad_epu8(hashes, zero));
                }
                transmute::<__m256i, [u64; 4]>(sums).iter().sum::<u64>() as u32
            }
        }

        #[inline(always)]
        fn meet(self, a: Set256, b: Set256) -> Set256 {
            unsafe { transmute(_mm256_and_si256(of_set(a), of_set(b))) }
        }

        #[inline(always)]
        fn occupied(self, set: Set256) -> u32 {
            unsafe {
                let is_empty = _mm256_cmpeq_epi64(of_set(set), _mm256_setzero_si256());
                _mm256_movemask_pd(_mm256_castsi256_pd(is_empty)) as u32 ^ 15
            }
        }
    };
}

impl Isa for Avx2 {
    narrow_kernels!();

    #[inline(always)]
    fn count<const N: usize>(self, sets: &[Set256; N]) -> usize {
        let ones = self.both_lanes([0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4]);
        unsafe {
            let (nibble, mut bytes) = (_mm256_set1_epi8(15), _mm256_setzero_si256());
            for &set in sets {
                for half in [of_set(set), _mm256_srli_epi16::<4>(of_set(set))] {
                    let counts = _mm256_shuffle_epi8(ones, _mm256_and_si256(half, nibble));
                    bytes = _mm256_add_epi8(bytes, counts);
                }
            }
            let [low, high] = transmute::<__m256i, [__m128i; 2]>(bytes);
            let sums = _mm_sad_epu8(_mm_add_epi8(low, high), _mm_setzero_si128());
            _mm_cvtsi128_si32(_mm_add_epi32(sums, _mm_unpackhi_epi64(sums, sums))) as usize
        }
    }

    #[inline(always)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        unsafe { enabled(job) }
    }

    #[inline(always)]
    fn translate(self, set: Set256, shift: u8) -> Set256 {
        let [low, high] = NIBBLE_IMAGES[usize::from(shift % 8)];
        unsafe {
            let lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
            let lanes = _mm256_xor_si256(lanes, _mm256_set1_epi32(i32::from(shift / 32)));
            let set = _mm256_permutevar8x32_epi32(transmute::<Set256, __m256i>(set), lanes);
            let bytes = _mm256_set1_epi8((shift / 8 % 4) as i8);
            let bytes = _mm256_xor_si256(transmute::<[u8; 32], __m256i>(COUNTING), bytes);
            let set = _mm256_shuffle_epi8(set, bytes);
            let nibble = _mm256_set1_epi8(15);
            let low = _mm256_shuffle_epi8(self.both_lanes(low), _mm256_and_si256(set, nibble));
            let upper = _mm256_and_si256(_mm256_srli_epi16::<4>(set), nibble);
            transmute(_mm256_or_si256(
                low,
                _mm256_shuffle_epi8(self.both_lanes(high), upper),
            ))
        }
    }

    #[inline(always)]
    fn lookup(self, table: &LookupTable, probes: &Probes, shift: Point) -> u64 {
        let (front, back) = table.rows[shift as usize % 8].split_at(64);
        let (bytes, bits) = (self.halves(probes.bytes), self.halves(probes.bits));
        let mut mask = 0;
        for half in 0..2 {
            if half == 1 && probes.bits[32] == 0 {
                break;
            }
            unsafe {
                let index = _mm256_xor_si256(bytes[half], _mm256_set1_epi8((shift / 8) as i8));
                let mut found = self.pick(front, index);
                if !table.is_short {
                    let is_back = _mm256_slli_epi16::<1>(index);
                    found = _mm256_blendv_epi8(found, self.pick(back, index), is_back);
                }
                let absent =
                    _mm256_cmpeq_epi8(_mm256_and_si256(found, bits[half]), _mm256_setzero_si256());
                mask |= u64::from(!_mm256_movemask_epi8(absent) as u32) << (32 * half);
            }
        }
        mask
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = Avx2::detect().is_some()
            && is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vpopcntdq")
            && is_x86_feature_detected!("gfni");
        present.then_some(Self(()))
    }

    #[inline(always)]
    fn vector(self, bytes: [u8; 64]) -> __m512i {
        unsafe { transmute(bytes) }
    }
}

impl Isa for Avx512 {
    narrow_kernels!();

    #[inline(always)]
    fn meet_both(self, a: [Set256; 2], b: [Set256; 2]) -> [Set256; 2] {
        unsafe {
            let [a, b] = transmute::<[[Set256; 2]; 2], [__m512i; 2]>([a, b]);
            transmute(_mm512_and_si512(a, b))
        }
    }

    #[inline(always)]
    fn count<const N: usize>(self, sets: &[Set256; N]) -> usize {
        unsafe {
            let mut counts = _mm256_setzero_si256();
            for &set in sets {
                counts = _mm256_add_epi64(counts, _mm256_popcnt_epi64(of_set(set)));
            }
            let [low, high] = transmute::<__m256i, [__m128i; 2]>(counts);
            let sums = _mm_add_epi64(low, high);
            _mm_cvtsi128_si32(_mm_add_epi32(sums, _mm_unpackhi_epi64(sums, sums))) as usize
        }
    }

    #[inline(always)]
    fn run<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt,gfni")]
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vpopcntdq")]
        fn enabled<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        unsafe { enabled(job) }
    }

    #[inline(always)]
    fn translate(self, set: Set256, shift: u8) -> Set256 {
        unsafe {
            let bytes = _mm256_set1_epi8((shift / 8) as i8);
            let bytes = _mm256_xor_si256(transmute::<[u8; 32], __m256i>(COUNTING), bytes);
            let set = _mm256_permutexvar_epi8(bytes, transmute::<Set256, __m256i>(set));
            let matrix = _mm256_set1_epi64x(BIT_MATRICES[usize::from(shift % 8)] as i64);
            transmute(_mm256_gf2p8affine_epi64_epi8::<0>(set, matrix))
        }
    }

    #[inline(always)]
    fn lookup(self, table: &LookupTable, probes: &Probes, shift: Point) -> u64 {
        unsafe {
            let [low, high] = transmute::<[u8; 128], [__m512i; 2]>(table.rows[shift as usize % 8]);
            let index = _mm512_xor_si512(
                self.vector(probes.bytes),
                _mm512_set1_epi8((shift / 8) as i8),
            );
            _mm512_test_epi8_mask(
                _mm512_permutex2var_epi8(low, index, high),
                self.vector(probes.bits),
            )
        }
    }
}
