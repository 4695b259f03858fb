//! The sixteen lanes in AVX2 and AVX-512. Each block is safe for the reasons given in `x86.rs`.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::lanes::{LaneIsa, Lanes};
use super::x86::{Avx2, Avx512};

#[inline(always)]
fn whole(lanes: Lanes) -> __m512i {
    unsafe { transmute(lanes) }
}

#[inline(always)]
fn halves(lanes: Lanes) -> [__m256i; 2] {
    unsafe { transmute(lanes) }
}

const COUNTING: Lanes = Lanes([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]);

/// Each line has an operation's instruction for half the lanes, and for all.
macro_rules! lane_by_lane {
    ($($name:ident: $narrow:ident, $wide:ident;)*) => {
        impl LaneIsa for Avx2 {
            $(#[inline(always)]
            fn $name(self, a: Lanes, b: Lanes) -> Lanes {
                let (a, b) = (halves(a), halves(b));
                unsafe { transmute::<[__m256i; 2], Lanes>([$narrow(a[0], b[0]), $narrow(a[1], b[1])]) }
            })*

            #[inline(always)]
            fn translated(self, a: Lanes, shift: u32) -> Lanes {
                let (a, [places, _]) = (halves(a), halves(self.xor(COUNTING, Lanes::all(shift))));
                let first = shift as usize / 8 % 2;
                unsafe {
                    transmute::<[__m256i; 2], Lanes>([
                        _mm256_permutevar8x32_epi32(a[first], places),
                        _mm256_permutevar8x32_epi32(a[1 - first], places),
                    ])
                }
            }
        }

        impl LaneIsa for Avx512 {
            $(#[inline(always)]
            fn $name(self, a: Lanes, b: Lanes) -> Lanes {
                unsafe { transmute::<__m512i, Lanes>($wide(whole(a), whole(b))) }
            })*

            #[inline(always)]
            fn translated(self, a: Lanes, shift: u32) -> Lanes {
                let places = whole(self.xor(COUNTING, Lanes::all(shift)));
                unsafe { transmute::<__m512i, Lanes>(_mm512_permutexvar_epi32(places, whole(a))) }
            }
        }
    };
}

lane_by_lane! {
    plus: _mm256_add_epi32, _mm512_add_epi32;
    minus: _mm256_sub_epi32, _mm512_sub_epi32;
    times: _mm256_mullo_epi32, _mm512_mullo_epi32;
    xor: _mm256_xor_si256, _mm512_xor_si512;
    shifted_left: _mm256_sllv_epi32, _mm512_sllv_epi32;
    shifted_right: _mm256_srlv_epi32, _mm512_srlv_epi32;
}
