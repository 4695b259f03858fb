//! Lemma 21: one code of distance 5 or 6 for each class under permutation of coordinates.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use itertools::Itertools;
use num_bigint::BigUint;
use rayon::prelude::*;
use serde::Serialize;

use super::canonical::Canonical;
use super::classes::{ClassSet, Representative};
use crate::code::Code;
use crate::code::algebra::subsets::translated;
use crate::trusted::bounds;
use crate::trusted::problem::question::{CodeParameters, Object, Question, Size};
use crate::trusted::space::Point;
use crate::trusted::space::bitset::Bitset;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Result, refuse, require};

/// A class of binary linear codes under permutation of coordinates.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CodeClass {
    /// One code of the class, with a parity-check matrix that starts with the identity.
    #[serde(rename = "parity_check", serialize_with = "as_parity_check")]
    pub code: Code,
    /// The true minimum distance.
    pub d: usize,
    /// The number of permutations of coordinates that keep the code.
    pub automorphisms: u64,
    /// The greatest distance of any word from the code.
    pub covering_radius: usize,
}

fn as_parity_check<S: serde::Serializer>(
    code: &Code,
    out: S,
) -> std::result::Result<S::Ok, S::Error> {
    let rows = code.parity_check().map_err(serde::ser::Error::custom)?;
    rows.serialize(out)
}

/// A list of the classes of codes with one length and dimension, and at least some distance.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CodeCensus {
    /// What was asked of the codes.
    pub code: CodeParameters,
    /// Whether it holds only the codes that are no shortening of another of that distance.
    pub maximal_only: bool,
    /// Whether it has every such class. That is not known if it rests on an unchecked census.
    pub complete: Option<bool>,
    /// By descending distance.
    pub classes: Vec<CodeClass>,
}

impl CodeCensus {
    /// Keeps the codes to whose parity-check matrix no column can be added without losing the
    /// distance d that was asked for: those of covering radius at most d - 2.
    pub fn keep_maximal(&mut self) {
        let radius = self.code.d as usize - 2;
        self.classes.retain(|class| class.covering_radius <= radius);
        self.maximal_only = true;
    }
}

/// The classes of these codes, from those of their Sidon sets, which `sets_of` lists on demand.
pub(crate) fn of(
    code @ CodeParameters { d, .. }: CodeParameters,
    sets_of: impl FnOnce(Size) -> Result<Vec<Representative>>,
    control: &Control,
) -> Result<CodeCensus> {
    if !(5..=6).contains(&d) {
        refuse!("codes are classified for the distances 5 and 6, but d = {d}");
    }
    let question = Question::about(Object::Code(code));
    question.validate()?;
    let mut codes = CodeCensus {
        code,
        maximal_only: false,
        complete: Some(true),
        classes: Vec::new(),
    };
    let is_open = |size: &Size| bounds::exclusion(size.t, size.n).is_none();
    let Some(size) = question.size().filter(is_open) else {
        return Ok(codes);
    };
    let mut classes = with_each_point_as_zero(&sets_of(size)?, control)?;
    if d == 6 {
        classes = with_one_more_coordinate(size.t, &classes, control)?;
    }
    let describe = |class| {
        control
            .check()
            .and_then(|()| CodeClass::checked(class, code))
    };
    codes.classes = classes
        .into_par_iter()
        .map(describe)
        .collect::<Result<_>>()?;
    codes
        .classes
        .sort_by_key(|class| std::cmp::Reverse(class.d));
    Ok(codes)
}

impl CodeClass {
    /// From the canonical form of its columns and 0.
    fn checked(class: Representative, asked: CodeParameters) -> Result<Self> {
        let mut columns = class.points[1..].to_vec();
        columns.sort_by_key(|x| !x.is_power_of_two());
        let code = Code::of_columns(columns);
        let d = code.distance().unwrap_or(0);
        let found = [code.length(), code.dimension()].map(|it| it as u64);
        require!(
            found == [asked.n, asked.k] && d >= asked.d as usize,
            "a listed code fails its check"
        );
        Ok(Self {
            d,
            automorphisms: class.automorphisms,
            covering_radius: code.covering_radius(),
            code,
        })
    }
}

/// Lemma 21a: a code of distance 5 is a set with one point moved to 0.
fn with_each_point_as_zero(
    sets: &[Representative],
    control: &Control,
) -> Result<Vec<Representative>> {
    classes_of_codes("codes", sets, 1, control, |set| {
        set.iter().map(|&x| translated(set, x)).collect()
    })
}

/// Lemma 21b: a code of distance 6 is one of distance 5 with a last coordinate and a last check.
fn with_one_more_coordinate(
    t: u32,
    codes: &[Representative],
    control: &Control,
) -> Result<Vec<Representative>> {
    let length = codes.first().map_or(1, |code| code.points.len());
    classes_of_codes("extensions", codes, length, control, |columns| {
        extensions(t, columns)
    })
}

/// The classes of the codes that `codes_of` gives, each as its parity-check columns and 0.
///
/// Lemma 21c: they must pass the mass formula. Each class arises from `ways` / |Aut| codes, where
/// one from a source with the group G counts 1 / |G|.
fn classes_of_codes(
    label: &str,
    sources: &[Representative],
    ways: usize,
    control: &Control,
    codes_of: impl Fn(&[Point]) -> Vec<Vec<Point>> + Sync,
) -> Result<Vec<Representative>> {
    let tallied = sources.iter().map(|source| (source, AtomicU64::new(0)));
    let tallied = tallied.collect_vec();
    let classes = ClassSet::gather(label, &tallied, control, |(source, count), found| {
        for points in codes_of(&source.points) {
            // 0 has the least colour, so it stays 0 in the canonical form.
            let colours = points.iter().map(|&x| x != 0).collect_vec();
            found.insert(Canonical::of_coloured(&points, &colours, control)?);
            count.fetch_add(1, Relaxed);
        }
        Ok(())
    })?;
    // Every group permutes the points of a code, so its order divides this.
    let points = classes.first().map_or(0, |class| class.points.len());
    let permutations: BigUint = (1..=points).product();
    let share = |class: &Representative| &permutations / class.automorphisms;
    let offered = tallied
        .iter()
        .map(|(source, count)| share(source) * count.load(Relaxed));
    require!(
        offered.sum::<BigUint>() == classes.iter().map(share).sum::<BigUint>() * ways,
        "the classes of codes fail the mass formula"
    );
    Ok(classes)
}

/// Every way to give a code of distance 5 one more check, with a new unit column, for distance 6.
/// The columns hold the frame of F_2^t, and row operations clear the new row there.
fn extensions(t: u32, columns: &[Point]) -> Vec<Vec<Point>> {
    let frame = crate::trusted::space::frame(t + 1);
    let start = ShortSums::of(t + 1, &frame);
    let mut partial = vec![(frame, start)];
    for &x in columns.iter().filter(|x| x.count_ones() > 1) {
        let lifted = itertools::iproduct!(&partial, [x, x | 1 << t]);
        partial = lifted
            .filter(|((_, sums), x)| !sums.0[4].contains(*x))
            .map(|((points, sums), x)| ([&points[..], &[x]].concat(), sums.with(x)))
            .collect();
    }
    partial.into_iter().map(|(points, _)| points).collect()
}

/// Entry i has the sums of at most i columns. A column outside entry 4 keeps the distance 6.
struct ShortSums([Bitset; 5]);

impl ShortSums {
    fn of(t: u32, columns_and_zero: &[Point]) -> Self {
        let mut sums = std::array::from_fn(|_| Bitset::of(t, [0]));
        for i in 1..sums.len() {
            sums[i] = sums[i - 1].plus(columns_and_zero);
        }
        Self(sums)
    }

    fn with(&self, column: Point) -> Self {
        let mut sums = self.0.clone();
        for (longer, shorter) in sums[1..].iter_mut().zip(&self.0) {
            longer.add_translate(shorter, column);
        }
        Self(sums)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::census::equivalence::equiv;
    use crate::census::mass::{count_systematic_codes, systematic_codes};
    use crate::{Census, classify, classify_codes};

    fn codes(n: u64, k: u64, d: u32, census: Option<&Census>) -> Vec<CodeClass> {
        let found = classify_codes(n, k, d, census, &Control::default());
        found.unwrap().classes
    }

    #[test]
    fn the_counts_are_those_that_nauty_gives_for_orbits_of_points() {
        let counts = |t: u32| {
            let census = classify(t, 0, &Control::default()).unwrap();
            let count = |k| codes(u64::from(t) + k, k, 5, Some(&census)).len();
            (1..)
                .map(count)
                .take_while(|&count| count > 0)
                .collect_vec()
        };
        assert_eq!(counts(7), [4, 4, 2, 1]);
        let nine = [
            6, 16, 36, 92, 282, 1011, 4019, 13759, 29373, 31237, 14135, 2373, 128, 1,
        ];
        assert_eq!(counts(9), nine);
    }

    #[test]
    fn short_codes_are_listed_in_any_redundancy() {
        // A code of dimension 1 is known by the weight of its word.
        for (n, d) in [(11, 5), (14, 5), (13, 6)] {
            let weights = codes(n, 1, d, None).iter().map(|it| it.d).collect_vec();
            assert_eq!(weights, (d as usize..=n as usize).rev().collect_vec());
        }
        // One of dimension 2 is known by how often each non-zero column stands in its generator.
        let triples = (0..=12).combinations_with_replacement(3);
        let fitting = triples.filter(|it| it[0] + it[1] >= 5 && it.iter().sum::<u32>() <= 12);
        assert_eq!(codes(12, 2, 5, None).len(), fitting.count());
        let census = classify(8, 0, &Control::default()).unwrap();
        for k in 1..=8 {
            assert_eq!(codes(8 + k, k, 5, None), codes(8 + k, k, 5, Some(&census)));
        }
    }

    /// The other route needs no extension: it picks from the codes of distance 5.
    #[test]
    fn extensions_give_every_code_of_distance_6_whether_even_or_not() {
        let mut with_odd_words = 0;
        for t in 5..=9 {
            let census = classify(t, 0, &Control::default()).unwrap();
            for k in (1..=9).filter(|&k| t < 9 || k < 8) {
                let n = u64::from(t) + k;
                let mut expected = codes(n, k, 5, Some(&census));
                expected.retain(|class| class.d >= 6);
                assert_eq!(codes(n, k, 6, None), expected, "[{n},{k}]");
                let is_odd = |class: &&CodeClass| {
                    let weights = class.code.weights(n as usize);
                    weights
                        .iter()
                        .any(|(weight, count)| weight % 2 == 1 && count.bits() > 0)
                };
                with_odd_words += expected.iter().filter(is_odd).count();
            }
        }
        assert!(with_odd_words > 10, "{with_odd_words}");
    }

    #[test]
    fn the_classes_differ_and_their_mass_is_that_of_all_matrices() {
        for (t, d) in [(6, 5), (7, 5), (7, 6), (8, 6)] {
            let expected = count_systematic_codes(t, d);
            for (k, count) in (1..).zip(expected.into_iter().chain([0])) {
                let classes = codes(u64::from(t) + k, k, d, None);
                assert_eq!(
                    classes.iter().map(systematic_codes).sum::<Option<u64>>(),
                    Some(count)
                );
                for [a, b] in classes.iter().array_combinations() {
                    let [a, b] = [a, b].map(|class| class.code.clone().into());
                    assert!(equiv(&a, &b, &Control::default()).unwrap().map.is_none());
                }
            }
        }
    }

    #[test]
    fn a_wrong_group_order_fails_the_mass_formula() {
        let mut census = classify(7, 0, &Control::default()).unwrap();
        census.classes[1].automorphisms *= 2;
        let error = classify_codes(8, 1, 5, Some(&census), &Control::default()).unwrap_err();
        assert!(error.to_string().contains("mass formula"));
    }
}
