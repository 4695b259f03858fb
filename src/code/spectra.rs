//! The invariants of a set or a function that come from its Walsh transform.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::Serialize;

use super::content::Set;
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::space::walsh::{spectrum, transform};
use crate::trusted::support::control::Control;
use crate::trusted::support::error::Result;

/// Counts that every affine map of the space keeps, and for a function also its degree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Spectra {
    /// For each size of W(u), how many u != 0 have it.
    pub walsh: BTreeMap<u32, u32>,
    /// For each number of triples of the set, how many points outside it are the sum of just so many.
    pub excludes: BTreeMap<u64, u32>,
    /// How many sets of four of its points sum to zero. In decimal, since it can pass 2^64.
    pub quads: String,
    /// For a function: the most solutions x of F(x) + F(x + a) = b, over a != 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub differential_uniformity: Option<u32>,
    /// For a function: the largest size of a Walsh value of a component.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub linearity: Option<u32>,
    /// For a function: its algebraic degree, which is 0 for a constant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree: Option<u32>,
}

fn tally<T: Ord>(values: impl Iterator<Item = T>) -> BTreeMap<T, u32> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts
}

/// The largest weight of a monomial in the algebraic normal form, by Moebius' transform.
fn degree(mut table: Vec<Point>) -> u32 {
    for bit in (0..table.len().ilog2()).map(|i| 1 << i) {
        (0..table.len())
            .filter(|x| x & bit != 0)
            .for_each(|x| table[x] ^= table[x ^ bit]);
    }
    let monomials = table.iter().positions(|&coefficient| coefficient != 0);
    monomials.map(usize::count_ones).max().unwrap_or(0)
}

impl Spectra {
    /// `table` is the function whose graph the set is, if it stands for one.
    pub(crate) fn of(set: &Set, table: Option<Vec<Point>>, control: &Control) -> Result<Self> {
        let (t, n) = (set.t, set.points.len() as i128);
        let values = spectrum(t, &set.points);
        let walsh = tally(values[1..].iter().map(|w| w.unsigned_abs()));
        // A polynomial in W is the transform of the number of ways to write each point as a sum.
        let ways = |polynomial: &dyn Fn(i128) -> i128| {
            let mut ways = values.iter().map(|&w| polynomial(w.into())).collect_vec();
            control.check()?;
            transform(&mut ways);
            control
                .check()
                .map(|()| ways.into_iter().map(|sum| (sum >> t) as u64))
        };
        let members = Bitset::of(t, set.points.iter().copied());
        // Three points with a sum outside the set are distinct, so they come in six orders.
        let triples = ways(&|w| w * w * w)?.zip(0..);
        let outside = triples.filter(|&(_, x)| !members.contains(x));
        let excludes = tally(outside.map(|(ordered, _)| ordered / 6));
        let fourth_powers = walsh
            .iter()
            .map(|(&w, &count)| i128::from(w).pow(4) * i128::from(count));
        let zero_sums = (n.pow(4) + fourth_powers.sum::<i128>()) >> t;
        // 3n^2 - 2n of those ordered zero sums are two pairs of equal points.
        let quads = (zero_sums - n * (3 * n - 2)) / 24;
        let most_pairs = || ways(&|w| w * w).map(|pairs| pairs.skip(1).max().unwrap_or(0) as u32);
        Ok(Self {
            differential_uniformity: table.is_some().then(most_pairs).transpose()?,
            linearity: walsh.keys().last().copied().filter(|_| table.is_some()),
            degree: table.map(degree),
            walsh,
            excludes,
            quads: quads.to_string(),
        })
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::code::algebra::hyperplane::dot;
    use crate::trusted::testing::{random_points, seeded};

    fn walsh_size(points: &[Point], u: Point) -> u32 {
        let signs = points.iter().map(|&x| if dot(u, x) { -1i32 } else { 1 });
        signs.sum::<i32>().unsigned_abs()
    }

    #[test]
    fn the_spectra_of_a_set_match_their_definitions() {
        let mut rng = seeded(43);
        for (t, n) in itertools::iproduct!(1..=7, 1..=16) {
            let set = Set::new(t, random_points(&mut rng, t, n.min(1 << t))).unwrap();
            let found = Spectra::of(&set, None, &Control::default()).unwrap();
            let sums = |k| {
                let subsets = set.points.iter().combinations(k);
                subsets
                    .map(|some| some.into_iter().fold(0, |sum, x| sum ^ x))
                    .counts()
            };
            let (triples, outside) = (sums(3), (0..1 << t).filter(|x| !set.points.contains(x)));
            let excludes = outside.map(|x| triples.get(&x).map_or(0, |&count| count as u64));
            assert_eq!(found.excludes, tally(excludes));
            assert_eq!(found.quads, sums(4).get(&0).unwrap_or(&0).to_string());
            assert_eq!(
                found.walsh,
                tally((1..1 << t).map(|u| walsh_size(&set.points, u)))
            );
            assert_eq!(found.linearity, None);
        }
    }

    #[test]
    fn those_of_a_function_do_too() {
        let mut rng = seeded(44);
        for (m, k, highest) in itertools::iproduct!(1..=5u32, 1..=6, 0..=5) {
            let monomials = (0..1 << m).filter(|u: &Point| u.count_ones() <= highest);
            let terms = monomials
                .map(|u| (u, rng.random_range(1..1 << k)))
                .collect_vec();
            let value = |x: Point| {
                terms
                    .iter()
                    .filter(|it| it.0 & x == it.0)
                    .fold(0, |sum, it| sum ^ it.1)
            };
            let graph = Set::new(m + k, (0..1 << m).map(|x| x | value(x) << m).collect()).unwrap();
            let found = Spectra::of(&graph, graph.table(), &Control::default()).unwrap();
            let pairs = itertools::iproduct!(1..1 << m, 0..1 << m);
            let solutions = tally(pairs.map(|(a, x)| (a, value(x) ^ value(x ^ a))));
            let components = (1 << m..1 << (m + k)).map(|u| walsh_size(&graph.points, u));
            assert_eq!(found.differential_uniformity, solutions.into_values().max());
            assert_eq!(found.linearity, components.max());
            assert_eq!(found.degree, Some(highest.min(m)));
        }
    }
}
