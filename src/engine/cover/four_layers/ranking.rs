//! The ranks of flats (lemma 11f), looked up by invariants that are made for millions of rivals.

use itertools::izip;
use rustc_hash::FxHashMap;

use crate::code::algebra::hyperplane::dot;
use crate::engine::cover::spectrum::Spectrum;
use crate::engine::simd::{Isa, Portable, Values};
use crate::trusted::space::Point;

/// A hash of the size of a value.
#[inline(always)]
fn hash(value: i16) -> u16 {
    let mixed = (value.wrapping_mul(value) as u16).wrapping_mul(0x9e37);
    mixed ^ mixed >> 7
}

/// Two invariants. Affine maps permute the sizes of the Walsh values, and so keep the sum of their
/// hashes. That permutation is linear, so it also permutes the transform of the hashes.
#[inline(always)]
fn fingerprint(flat: &[Point], spectrum: &mut Spectrum) -> [u32; 2] {
    let scrambled = |&value: &i16| {
        let product = (value as u32).wrapping_mul(0x85eb_ca6b);
        (product ^ product >> 13).wrapping_mul(0xc2b2_ae35) >> 10
    };
    let walsh = spectrum.of(flat.iter().copied());
    let sum = walsh.iter().map(|&w| u32::from(hash(w))).sum();
    [
        sum,
        spectrum
            .again(|w| hash(w) as i16)
            .iter()
            .map(scrambled)
            .sum(),
    ]
}

/// The rank that a flat of F_2^t has in a run of format version 4 or less. It is a part of the
/// fingerprint, so a [`Ranking`] keeps such ranks as they are.
pub(crate) fn rank_by_spectrum(t: u32, flat: &[Point]) -> u32 {
    fingerprint(flat, &mut Spectrum::new(t))[0]
}

/// The ranks of one split. All its cases must use the same.
///
/// Flats that the invariants do not tell apart share the highest of their ranks. So whatever ranks
/// are given, affine maps keep those that are used.
#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    /// For each point x, (-1)^(u.x) at every normal, and 0 in any lanes past those.
    signs: Vec<Vec<Values>>,
    /// The lowest and the highest rank for each hash of the Walsh values. That decides most
    /// comparisons, and is far quicker than a fingerprint.
    spans: FxHashMap<u32, (u32, u32)>,
    ranks: FxHashMap<[u32; 2], u32>,
}

impl Ranking {
    /// From every class that the flat in F_2^t can have, with its rank.
    pub(crate) fn new<'a>(t: u32, flats: impl IntoIterator<Item = (&'a [Point], u32)>) -> Self {
        let sign = |u: Point, x| i8::from(u >> t == 0) * (1 - 2 * i8::from(dot(u, x)));
        let block = |first: Point, x| std::array::from_fn(|i| sign(first + i as Point, x));
        let row = |x| {
            (0..1 << t)
                .step_by(32)
                .map(|first| block(first, x))
                .collect()
        };
        let mut ranking = Self {
            signs: (0..1 << t).map(row).collect(),
            spans: FxHashMap::default(),
            ranks: FxHashMap::default(),
        };
        let (mut spectrum, mut keys) = (Spectrum::new(t), Vec::new());
        for (flat, rank) in flats {
            let fine = fingerprint(flat, &mut spectrum);
            let shared = ranking.ranks.entry(fine).or_default();
            *shared = rank.max(*shared);
            keys.push((Portable.hash_sizes(&ranking.walsh(flat)), fine));
        }
        for (coarse, fine) in keys {
            let rank = ranking.ranks[&fine];
            let span = ranking.spans.entry(coarse).or_insert((rank, rank));
            *span = (span.0.min(rank), span.1.max(rank));
        }
        ranking
    }

    /// The Walsh values of these points.
    pub(super) fn walsh(&self, points: &[Point]) -> Vec<Values> {
        let mut values = vec![[0; 32]; self.signs[0].len()];
        self.add(Portable, points, &mut values);
        values
    }

    /// Adds those to the values of other points.
    #[inline(always)]
    pub(super) fn add(&self, isa: impl Isa, points: &[Point], values: &mut [Values]) {
        let row = |x: &Point| &self.signs[*x as usize];
        // Three rows at a time spare loads and stores.
        let (threes, rest) = points.as_chunks();
        for [x, y, z] in threes {
            for (value, x, y, z) in izip!(&mut *values, row(x), row(y), row(z)) {
                *value = isa.add(isa.add(*value, *x), isa.add(*y, *z));
            }
        }
        for x in rest {
            for (value, x) in values.iter_mut().zip(row(x)) {
                *value = isa.add(*value, *x);
            }
        }
    }

    /// The rank of a flat. One in no listed class has the lowest.
    #[inline(always)]
    pub(super) fn of(&self, flat: &[Point], spectrum: &mut Spectrum) -> u32 {
        let rank = self.ranks.get(&fingerprint(flat, spectrum));
        rank.copied().unwrap_or(0)
    }

    /// Whether a flat with these Walsh values has a rank above this one, if the values tell.
    ///
    /// A flat in no listed class does not span. Then none of its size is a fullest one, and any
    /// answer will do.
    #[inline(always)]
    pub(super) fn is_above(&self, isa: impl Isa, walsh: &[Values], rank: u32) -> Option<bool> {
        let &(lowest, highest) = self.spans.get(&isa.hash_sizes(walsh))?;
        ((lowest > rank) == (highest > rank)).then_some(lowest > rank)
    }
}
