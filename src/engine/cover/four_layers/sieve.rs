//! Lemma 11e: a quick test of billions of pairs U, V for holes that could hold a fourth layer.

use super::batch::Batch;
use crate::engine::simd::{Isa, Portable, Set256};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;

/// A subset of a space of up to 256 N points.
type Wide<const N: usize> = [Set256; N];

/// The least point of a set that is not empty.
#[inline(always)]
fn first<const N: usize>(isa: impl Isa, set: &Wide<N>) -> usize {
    let mut occupied = 0;
    for (i, &block) in set.iter().enumerate() {
        occupied |= isa.occupied(block) << (4 * i);
    }
    let word = occupied.trailing_zeros() as usize % (4 * N);
    64 * word + set.as_flattened()[word].trailing_zeros() as usize
}

/// The place of a point's entry in [`Translates`], in words.
type Offset = u16;

#[inline(always)]
fn offset(x: usize) -> Offset {
    4 * x as Offset
}

/// The layers of a batch as offsets, eight to a row. A layer repeats points to fill its last row.
pub(super) struct Offsets {
    rows: Vec<[Offset; 8]>,
    rows_each: usize,
}

impl Offsets {
    pub(super) fn of(batch: &Batch) -> Self {
        let row = |points: &[u16]| {
            std::array::from_fn(|i| offset(points[i.min(points.len() - 1)].into()))
        };
        let layers = (0..batch.len()).map(|place| batch.packed(place));
        let rows: Vec<_> = layers.flat_map(|layer| layer.chunks(8).map(row)).collect();
        let rows_each = rows.len() / batch.len().max(1);
        Self { rows, rows_each }
    }
}

/// Every translate of a subset of F_2^10. The entry for x has the points below 256 of the set plus
/// x. Most of the storage is never touched, and only spares the hot loops a check of their offsets.
struct Translates {
    storage: Vec<u64>,
    /// Where the first line of the cache starts.
    start: usize,
}

type Entries = [u64; Offset::MAX as usize + 4];

impl Translates {
    fn of(set: &Bitset) -> Self {
        let storage = vec![0; size_of::<Entries>() / 8 + 8];
        let start = storage.as_ptr().addr().wrapping_neg() % 64 / 8;
        let mut translates = Self { storage, start };
        translates.fill(Portable, set);
        translates
    }

    #[inline(always)]
    fn fill(&mut self, isa: impl Isa, set: &Bitset) {
        let entries = self.storage[self.start..].as_chunks_mut::<4>().0;
        for (words, entries) in set.words().chunks(4).zip(entries.as_chunks_mut::<256>().0) {
            let block = std::array::from_fn(|i| words.get(i).map_or(0, |&it| it));
            for low in 0..64 {
                // The two highest bits of a shift only swap whole words.
                let moved = isa.translate(block, low as u8);
                for swap in 0..4 {
                    entries[64 * swap + low] = std::array::from_fn(|i| moved[i ^ swap]);
                }
            }
        }
    }

    #[inline(always)]
    fn entries(&self) -> &Entries {
        let entries = self.storage[self.start..].first_chunk();
        entries.expect("the storage is long enough")
    }
}

/// The points that are in `set` and in the translate at this offset.
#[inline(always)]
fn meet<const N: usize>(isa: impl Isa, mut set: Wide<N>, entries: &Entries, at: Offset) -> Wide<N> {
    for (i, block) in set.iter_mut().enumerate() {
        let at = usize::from(at ^ offset(256 * i));
        *block = isa.meet(*block, std::array::from_fn(|word| entries[at + word]));
    }
    set
}

/// So many layers V are sifted together.
const GROUP: usize = 128;

/// Sets of holes, each with its size and the place of its layer V.
#[repr(C, align(64))]
struct Candidates<const N: usize> {
    sets: [Wide<N>; GROUP],
    facts: [(u16, u16); GROUP],
}

impl<const N: usize> Candidates<N> {
    #[inline(always)]
    fn new() -> Self {
        Self {
            sets: [[[0; 4]; N]; GROUP],
            facts: [(0, 0); GROUP],
        }
    }

    /// Writes the set after the `kept` that count, and returns how many count now: one more if it
    /// has `least` points. So there is no jump to mispredict.
    #[inline(always)]
    fn keep_if(
        &mut self,
        kept: usize,
        set: Wide<N>,
        count: usize,
        least: usize,
        place: u16,
    ) -> usize {
        (self.sets[kept % GROUP], self.facts[kept % GROUP]) = (set, (count as u16, place));
        kept + usize::from(count >= least)
    }
}

/// What a sieve lets through.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Sifted {
    /// How many layers V leave as many holes as W has points.
    pub(super) with_holes: u64,
    /// The places of those whose holes have a clique of that size.
    pub(super) places: Vec<u16>,
}

/// The sieve beside one flat C of F_2^t, t <= 10.
pub(super) struct Sieve<'a> {
    t: u32,
    flat: &'a [Point],
    /// Of the sums that C leaves free.
    free: Translates,
    /// Of the points but 0.
    others: Translates,
    /// Of the points outside C + U.
    outside: Translates,
}

impl<'a> Sieve<'a> {
    pub(super) fn new(flat: &'a [Point], free_sums: &Bitset) -> Self {
        let t = free_sums.dimension();
        assert!(t <= 10, "an argument has four layers only up to F_2^12");
        Self {
            t,
            flat,
            free: Translates::of(free_sums),
            others: Translates::of(&Bitset::of(t, [0]).complement()),
            outside: Translates::of(&Bitset::new(t)),
        }
    }

    /// Sifts the layers V at these places, for a W of `size` points.
    #[inline(always)]
    pub(super) fn sift(
        &mut self,
        isa: impl Isa,
        u: &[Point],
        layers: &Offsets,
        places: &[u16],
        size: usize,
    ) -> Sifted {
        let mut covered = Bitset::new(self.t);
        for c in self.flat {
            u.iter().for_each(|x| _ = covered.insert(c ^ x));
        }
        self.outside.fill(isa, &covered.complement());
        match self.t {
            0..=9 => self.sift_in::<2>(isa, layers, places, size),
            _ => self.sift_in::<4>(isa, layers, places, size),
        }
    }

    #[inline(always)]
    fn sift_in<const N: usize>(
        &self,
        isa: impl Isa,
        layers: &Offsets,
        places: &[u16],
        size: usize,
    ) -> Sifted {
        let mut sifted = Sifted::default();
        let mut roomy = Candidates::<N>::new();
        let mut promising = Candidates::<N>::new();
        let [free, others, outside] =
            [&self.free, &self.others, &self.outside].map(Translates::entries);
        let mut firsts = [[0; 8]; GROUP];
        for group in places.chunks(GROUP) {
            let start_of = |place: u16| usize::from(place) * layers.rows_each;
            // A loop so short waits for many rows at once, if they are not in the cache.
            for (row, &place) in firsts.iter_mut().zip(group) {
                *row = layers.rows[start_of(place)];
            }
            let mut kept = 0;
            for (row, &place) in firsts.iter().zip(group) {
                // Lemma 11b: x is a hole exactly if x + v is outside C + U for each v of V.
                let mut holes = [[u64::MAX; 4]; N];
                for &v in row {
                    holes = meet(isa, holes, outside, v);
                }
                for more in 1..layers.rows_each {
                    for v in layers.rows[start_of(place) + more] {
                        holes = meet(isa, holes, outside, v);
                    }
                }
                kept = roomy.keep_if(kept, holes, isa.count(&holes), size, place);
            }
            sifted.with_holes += kept as u64;
            // Each round tries the first hole of each as a point of the clique, and then drops it.
            // That is the top of `has_clique`, for many at once.
            while kept > 0 && size > 0 {
                let (mut left, mut deeper) = (0, 0);
                for i in (0..kept).map(|i| i % GROUP) {
                    let (holes, (count, place)) = (roomy.sets[i], roomy.facts[i]);
                    let x = offset(first(isa, &roomy.sets[i]));
                    let neighbours = meet(isa, holes, free, x);
                    let degree = isa.count(&neighbours);
                    deeper = promising.keep_if(deeper, neighbours, degree, size - 1, place);
                    let rest = meet(isa, holes, others, x);
                    left = roomy.keep_if(left, rest, usize::from(count) - 1, size, place);
                }
                kept = left;
                for (&neighbours, &(degree, place)) in
                    promising.sets.iter().zip(&promising.facts).take(deeper)
                {
                    if self.has_clique(isa, neighbours, degree.into(), size - 1) {
                        sifted.places.push(place);
                    }
                }
            }
            sifted
                .places
                .extend(roomy.facts[..kept].iter().map(|it| it.1));
        }
        sifted.places.sort_unstable();
        sifted.places.dedup();
        sifted
    }

    /// Whether `size` of the `count` points have only sums that C leaves free.
    fn has_clique<const N: usize>(
        &self,
        isa: impl Isa,
        mut points: Wide<N>,
        count: usize,
        size: usize,
    ) -> bool {
        isa.run(
            #[inline(always)]
            move || {
                if size == 0 {
                    return true;
                }
                for _ in size..=count {
                    let x = offset(first(isa, &points));
                    // No point is its own neighbour, since 0 is no free sum.
                    let neighbours = meet(isa, points, self.free.entries(), x);
                    let degree = isa.count(&neighbours);
                    if degree + 1 >= size && self.has_clique(isa, neighbours, degree, size - 1) {
                        return true;
                    }
                    points = meet(isa, points, self.others.entries(), x);
                }
                false
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, iproduct};
    use rand::Rng;

    use super::*;
    use crate::engine::simd::{Level, with_isa};
    use crate::trusted::testing::{random_points, seeded};

    fn plain_has_clique(free: &Bitset, points: &[Point], size: usize) -> bool {
        let with_first = |(i, x): (usize, &Point)| {
            let later = points[i + 1..].iter().filter(|&y| free.contains(x ^ y));
            plain_has_clique(free, &later.copied().collect_vec(), size - 1)
        };
        size == 0 || points.iter().enumerate().any(with_first)
    }

    #[test]
    fn it_lets_through_exactly_the_layers_whose_holes_have_a_clique() {
        let (mut rng, mut seen) = (seeded(29), [0; 3]);
        let spaces = [
            (3, [2, 2, 2]),
            (7, [9, 6, 5]),
            (9, [21, 9, 8]),
            (10, [30, 12, 11]),
        ];
        for ((t, [c, u, v]), size) in iproduct!(spaces, 0..8) {
            let free = Bitset::of(t, (1..1 << t).filter(|_| rng.random_bool(0.4)));
            let (flat, u) = (random_points(&mut rng, t, c), random_points(&mut rng, t, u));
            let (mut batch, mut expected) = (Batch::new(v), Sifted::default());
            let places = (0..70).collect_vec();
            for &place in &places {
                let v = random_points(&mut rng, t, v);
                let covered = Bitset::of(t, iproduct!(&flat, &u, &v).map(|(c, u, v)| c ^ u ^ v));
                let holes = covered.complement().iter().collect_vec();
                let passes = plain_has_clique(&free, &holes, size);
                batch.push(&v);
                expected.with_holes += u64::from(holes.len() >= size);
                expected.places.extend(passes.then_some(place));
                seen[usize::from(holes.len() >= size) + usize::from(passes)] += 1;
            }
            for level in Level::available() {
                let mut sieve = Sieve::new(&flat, &free);
                let sifted = with_isa!(level, isa => sieve.sift(isa, &u, &Offsets::of(&batch), &places, size));
                assert_eq!(sifted, expected, "t = {t}, size {size}");
            }
        }
        assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
    }
}
