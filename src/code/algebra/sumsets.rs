//! Sumsets of large sets, through the Walsh transform where that is quicker.

use std::ops::{Add, Sub};

use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::walsh::{spectrum, transform};

/// Three transforms cost about as much as this many translations of a bitset.
const MOST_SHIFTS: usize = 8192;

/// Up to this many points, translating bitsets is quicker than transforms for the sums of a set.
const FEW_POINTS: usize = 64;

fn support<T: Copy + Add<Output = T> + Sub<Output = T> + Default + PartialEq>(
    t: u32,
    mut values: Vec<T>,
) -> Bitset {
    transform(&mut values);
    Bitset::of(
        t,
        (0..1 << t).filter(|&x| values[x as usize] != T::default()),
    )
}

/// Every sum of a member of each set.
pub(crate) fn sumset(first: &Bitset, second: &Bitset) -> Bitset {
    let (small, large) = if first.len() < second.len() {
        (first, second)
    } else {
        (second, first)
    };
    let (t, shifts) = (small.dimension(), small.iter().collect::<Vec<_>>());
    if large.len() < large.words().len() / 8 && shifts.len() <= MOST_SHIFTS {
        return Bitset::of(
            t,
            large
                .iter()
                .flat_map(|x| shifts.iter().map(move |shift| x ^ shift)),
        );
    }
    if shifts.len() <= MOST_SHIFTS {
        return large.plus(&shifts);
    }
    let spectra = spectrum(t, &shifts)
        .into_iter()
        .zip(spectrum(t, &large.iter().collect::<Vec<_>>()));
    support(
        t,
        spectra.map(|(a, b)| i64::from(a) * i64::from(b)).collect(),
    )
}

/// The sums of 2, 3 and 4 distinct points.
pub(crate) fn star_sums(t: u32, points: &[Point]) -> [Bitset; 3] {
    if points.len() > FEW_POINTS {
        return star_sums_by_transform(t, points);
    }
    let [mut two, mut three, mut four] = std::array::from_fn(|_| Bitset::new(t));
    for (earlier, &x) in points.iter().enumerate() {
        // The longest first, so that each takes x with sums of earlier points only.
        four.add_translate(&three, x);
        three.add_translate(&two, x);
        points[..earlier].iter().for_each(|y| _ = two.insert(x ^ y));
    }
    [two, three, four]
}

/// The transform of their counts is a Krawtchouk polynomial in W, here without its denominator.
fn star_sums_by_transform(t: u32, points: &[Point]) -> [Bitset; 3] {
    let (n, values) = (points.len() as i128, spectrum(t, points));
    let polynomials: [&dyn Fn(i128) -> i128; 3] =
        [&|w| w * w - n, &|w| w * (w * w - 3 * n + 2), &|w| {
            w * w * (w * w - 6 * n + 8) + 3 * n * (n - 2)
        }];
    polynomials.map(|polynomial| {
        let terms = values.iter().map(|&w| polynomial(w.into()));
        // Half the memory and time where no partial sum can overflow.
        if terms.clone().map(i128::abs).sum::<i128>() <= i64::MAX.into() {
            support(t, terms.map(|term| term as i64).collect())
        } else {
            support(t, terms.collect())
        }
    })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::trusted::testing::{random_points, seeded};

    #[test]
    fn star_sums_match_their_definition() {
        let mut rng = seeded(10);
        for (t, n) in itertools::iproduct!(4..9, 0..12) {
            let points = random_points(&mut rng, t, n);
            let sums = |k| {
                Bitset::of(
                    t,
                    points
                        .iter()
                        .combinations(k)
                        .map(|some| some.into_iter().fold(0, |sum, x| sum ^ x)),
                )
            };
            assert_eq!(star_sums(t, &points), [2, 3, 4].map(sums));
            assert_eq!(star_sums_by_transform(t, &points), [2, 3, 4].map(sums));
        }
    }

    #[test]
    fn large_sets_take_the_wide_paths() {
        let odd: Vec<Point> = (0..1 << 18).filter(|x| x % 2 == 1).collect();
        let (set, even) = (
            Bitset::of(18, odd.clone()),
            Bitset::of(18, (0..1 << 18).step_by(2)),
        );
        assert_eq!(sumset(&set, &set), even);
        assert!(
            sumset(&Bitset::of(18, [1, 9]), &Bitset::of(18, [0, 2, 8]))
                .iter()
                .eq([1, 3, 9, 11])
        );
        assert_eq!(star_sums(18, &odd)[1..], [set, even]);
    }
}
