//! Vector kernels, chosen at run time. Each has a portable twin that the tests compare it with.

mod lanes;
mod portable;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;
#[cfg(target_arch = "x86_64")]
mod x86_lanes;

pub(crate) use self::lanes::{LANE_BITS, LANES, LaneIsa, Lanes};
pub(crate) use self::portable::{Isa, LookupTable, Portable, Probes, Set256, Values};

/// The instruction sets that can be chosen from.
#[derive(Clone, Copy)]
pub(crate) enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl Level {
    /// Those that this processor has, slowest first.
    pub(crate) fn available() -> Vec<Self> {
        let levels = [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::Avx512::detect().map(Self::Avx512),
        ];
        levels.into_iter().flatten().collect()
    }

    /// The fastest, unless `SIDON_SIMD` names a slower one.
    pub(crate) fn best() -> Self {
        static BEST: std::sync::LazyLock<Level> = std::sync::LazyLock::new(|| {
            let steps = match std::env::var("SIDON_SIMD").as_deref() {
                Ok("portable") => 1,
                Ok("avx2") => 2,
                _ => usize::MAX,
            };
            Level::available()
                .into_iter()
                .take(steps)
                .next_back()
                .unwrap_or(Level::Portable)
        });
        *BEST
    }
}

/// Evaluates the body with `$isa` bound to the level's [`Isa`].
macro_rules! with_isa {
    ($level:expr, $isa:ident => $body:expr) => {
        match $level {
            $crate::engine::simd::Level::Portable => {
                let $isa = $crate::engine::simd::Portable;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::engine::simd::Level::Avx2($isa) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::engine::simd::Level::Avx512($isa) => $body,
        }
    };
}
pub(crate) use with_isa;

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::trusted::space::bitset::Bitset;
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn every_kernel_agrees_with_its_portable_twin() {
        let mut rng = seeded(5);
        for (t, shift) in (9..=10).flat_map(|t| (0..1 << t).map(move |shift| (t, shift))) {
            let mut set = Bitset::of(t, random_points(&mut rng, t, 250));
            let mut table = LookupTable::new(&set);
            let points = random_points(&mut rng, t, 1 + shift as usize % 64);
            table.toggle(points[0] ^ shift);
            if !set.insert(points[0] ^ shift) {
                set.remove(points[0] ^ shift);
            }
            let probes = Probes::new(&points);
            let members = points
                .iter()
                .rev()
                .fold(0, |mask, x| mask << 1 | u64::from(set.contains(x ^ shift)));
            let (bits, byte): (Set256, u8) = (rng.random(), shift as u8);
            let values: [Values; 2] =
                [(); 2].map(|()| [(); 32].map(|()| rng.random_range(-40..40)));
            let ([a, b], least) = (values, rng.random_range(0..80));
            let sparse = bits.map(|word| word & rng.random_range(0..3));
            let (x, y, count) = (
                Lanes(rng.random()),
                Lanes(rng.random()),
                Lanes::all(shift % 32),
            );
            for level in Level::available() {
                with_isa!(level, isa => {
                    assert_eq!(isa.plus(x, y), Portable.plus(x, y));
                    assert_eq!(isa.minus(x, y), Portable.minus(x, y));
                    assert_eq!(isa.times(x, y), Portable.times(x, y));
                    assert_eq!(isa.xor(x, y), Portable.xor(x, y));
                    assert_eq!(isa.shifted_left(x, count), Portable.shifted_left(x, count));
                    assert_eq!(isa.shifted_right(x, count), Portable.shifted_right(x, count));
                    assert_eq!(isa.translated(x, shift), Portable.translated(x, shift));
                    assert_eq!(isa.lookup(&table, &probes, shift), members);
                    assert_eq!(isa.translate(bits, byte), Portable.translate(bits, byte));
                    assert_eq!(isa.add(a, b), Portable.add(a, b));
                    assert_eq!(isa.reaching(a, b, least), Portable.reaching(a, b, least));
                    assert_eq!(isa.hash_sizes(&values), Portable.hash_sizes(&values));
                    assert_eq!(isa.meet_both([bits, sparse], [sparse, bits]), [sparse; 2]);
                    assert_eq!(isa.count(&[bits, sparse]), Portable.count(&[bits, sparse]));
                    assert_eq!(isa.count(&[[u64::MAX; 4]; 4]), 1024);
                    assert_eq!(isa.occupied(sparse), Portable.occupied(sparse));
                });
            }
        }
    }
}
