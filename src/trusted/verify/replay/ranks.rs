//! Lemma 11f: the ranks by which equally full flats compete.
//!
//! A certificate gives each listed flat a rank, and nothing is believed of these numbers. The
//! lemma holds for any rank that affine maps keep and that all cases share. So a rival's rank is
//! looked up by an invariant, and listed flats with one invariant must have one rank.

use std::num::Wrapping;

use rustc_hash::FxHashMap;

use crate::trusted::problem::split::Part;
use crate::trusted::space::walsh::transform;
use crate::trusted::space::{Point, mix};
use crate::trusted::support::error::{Result, require};

const ONES: u64 = u64::MAX / 255;
/// For each point x of F_2^3, the word whose digit u is (-1)^(u.x).
const OF_POINT: [u64; 8] = {
    let (mut words, mut i) = ([ONES; 8], 0);
    while i < 64 {
        let (x, u) = (i / 8, i % 8usize);
        words[x] = words[x].wrapping_sub(((x & u).count_ones() as u64 % 2) << (8 * u + 1));
        i += 1;
    }
    words
};

/// A set's Walsh values, each hashed without regard to its sign.
struct Spectrum(Vec<i16>);

impl Spectrum {
    fn of(t: u32, points: &[Point]) -> Self {
        // Eight values are the digits of one word, in base 256. The transform is linear, and those
        // of a Sidon set in F_2^11 lie between -128 and 128, so 128 more makes each digit a byte.
        let mut words = vec![Wrapping(0u64); (1usize << t).div_ceil(8)];
        for &x in points {
            words[x as usize / 8] += OF_POINT[x as usize % 8];
        }
        transform(&mut words);
        let to_bytes = |word: &Wrapping<u64>| word.0.wrapping_add(128 * ONES).to_le_bytes();
        let bytes: Vec<[u8; 8]> = words.iter().map(to_bytes).collect();
        let hash = |&byte: &u8| {
            let product = i16::from(byte.abs_diff(128)).wrapping_mul(0x6f4b);
            product ^ product >> 7
        };
        Self(bytes.as_flattened()[..1 << t].iter().map(hash).collect())
    }

    /// An invariant, as affine maps permute the sizes of the Walsh values. It is quick, and coarse.
    fn sum(&self) -> i32 {
        self.0.iter().map(|&value| i32::from(value)).sum()
    }

    /// A finer one. That permutation is linear, so it also permutes the values of the transform.
    fn fingerprint(&self) -> u64 {
        let mut values: Vec<_> = self.0.iter().map(|&it| Wrapping(it as u32)).collect();
        transform(&mut values);
        values.iter().map(|value| u64::from(mix(value.0))).sum()
    }
}

/// What must differ if two flats of F_2^t are to have different ranks.
#[cfg(feature = "solve")]
pub(crate) fn fingerprint(t: u32, points: &[Point]) -> u64 {
    Spectrum::of(t, points).fingerprint()
}

/// The ranks of one split, for all its cases.
#[derive(Default)]
pub(crate) struct Ranks {
    t: u32,
    highest: u32,
    /// The lowest and the highest rank with each sum, which spare most fingerprints.
    by_sum: FxHashMap<i32, (u32, u32)>,
    /// The rank, and the number of the first flat that has it.
    by_fingerprint: FxHashMap<u64, (u32, usize)>,
}

impl Ranks {
    /// From all the flats of a split in F_2^t. One without a rank has the lowest.
    pub(crate) fn new(t: u32, flats: &[Part]) -> Result<Self> {
        let highest = flats.iter().filter_map(|flat| flat.rank).max();
        let Some(highest) = highest else {
            return Ok(Self::default());
        };
        let mut ranks = Self {
            t,
            highest,
            ..Self::default()
        };
        for (flat, number) in flats.iter().zip(1..) {
            let (spectrum, rank) = (Spectrum::of(t, &flat.points), flat.rank.unwrap_or(0));
            let entry = ranks.by_fingerprint.entry(spectrum.fingerprint());
            let (known, first) = *entry.or_insert((rank, number));
            require!(
                rank == known,
                "ranks: the cases would not rank alike, since classes {first} and {number} have \
                 one invariant, and the ranks {known} and {rank}"
            );
            let span = ranks.by_sum.entry(spectrum.sum()).or_insert((rank, rank));
            *span = (span.0.min(rank), span.1.max(rank));
        }
        Ok(ranks)
    }

    pub(super) fn has_higher(&self, rank: u32) -> bool {
        self.highest > rank
    }

    /// Whether the rival's rank is above this one, if the rival is in a listed class. If it is in
    /// none, it does not span, and so C is no fullest flat: either answer will do.
    pub(super) fn is_higher(&self, rival: &[Point], rank: u32) -> bool {
        let spectrum = Spectrum::of(self.t, rival);
        match self.by_sum.get(&spectrum.sum()) {
            Some(&(lowest, _)) if lowest > rank => true,
            Some(&(_, highest)) if highest > rank => {
                let known = self.by_fingerprint.get(&spectrum.fingerprint());
                known.is_some_and(|&(theirs, _)| theirs > rank)
            }
            _ => false,
        }
    }
}
