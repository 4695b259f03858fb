//! Codes and reports against their definitions, and the paper's structure theorems over the census.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use rand::Rng;

use super::properties::{CodeReport, SetReport};
use super::*;
use crate::code::algebra::subsets::translated;
use crate::code::testing::SMAX;
use crate::solve::driver::representatives;
use crate::trusted::space::affine::linear_coordinates;
use crate::trusted::space::sums::violation;
use crate::trusted::support::control::Control;
use crate::trusted::testing::{random_points, seeded};

#[test]
fn every_list_matches_its_definition() {
    let sum_free = |set: &[Point]| iproduct!(set, set).all(|(x, y)| !set.contains(&(x ^ y)));
    let mut rng = seeded(11);
    for (t, n, _) in iproduct!(3..7, 1..8, 0..10) {
        let set = random_points(&mut rng, t, n);
        let report = SetReport::of(t, &set);
        let extensions = |keeps: &dyn Fn(&[Point]) -> bool| {
            (0..1 << t)
                .filter(|x| !set.contains(x) && keeps(&[&set[..], &[*x]].concat()))
                .collect_vec()
        };
        assert_eq!(
            report.sidon_extensions,
            extensions(&|set| violation(set).is_none())
        );
        assert_eq!(report.sum_free_extensions, extensions(&sum_free));
        assert_eq!(
            report.sum_free_sidon_extensions,
            extensions(&|set| violation(set).is_none() && sum_free(set))
        );
        assert_eq!(
            report.sum_free_translations,
            (0..1 << t)
                .filter(|&a| sum_free(&translated(&set, a)))
                .collect_vec()
        );
        assert_eq!(report.sum_free, sum_free(&set));
        assert!(
            report
                .sum_violation
                .is_none_or(|[a, b, c]| a ^ b == c && [a, b, c].iter().all(|x| set.contains(x)))
        );
        let sums = |k| {
            set.iter()
                .combinations_with_replacement(k)
                .map(|some| some.into_iter().fold(0, |sum, x| sum ^ x))
                .unique()
                .count()
        };
        assert_eq!(report.sums, [2, 3, 4].map(sums));
    }
}

#[test]
fn the_structure_theorems_hold_over_the_census() {
    let mut radii = Vec::new();
    for t in 3..=9 {
        let (below, here) = (SMAX[t as usize - 1], SMAX[t as usize]);
        for class in representatives(t, if t == 9 { 22 } else { 0 }, &Control::default()).unwrap() {
            let (report, n) = (SetReport::of(t, &class.points), class.points.len());
            assert_eq!(report.star_sums[0], n * (n - 1) / 2);
            assert_eq!(report.maximal, report.sums[1] == 1 << t);
            assert!(
                n <= below || (report.sums[2], report.span) == (1 << t, t),
                "large sets fill the space with 4-sums"
            );
            // Without 0 the set is sum-free, and its code has distance 5.
            let rest = SetReport::of(t, &class.points[1..]);
            assert!(
                rest.sum_free && rest.n < here && linear_coordinates(rest.points.clone()).1 == t
            );
            let Some(code) = rest.code else { continue };
            assert!(code.d >= 5 && code.k == rest.n - t as usize);
            assert!(rest.n <= below || code.d == 5);
            assert!(rest.n < below || code.covering_radius <= 4);
            assert_eq!(
                rest.sum_free_sidon_extensions.is_empty(),
                code.covering_radius <= 3
            );
            radii.extend((code.covering_radius < 3).then_some((code.n, code.k)));
        }
    }
    assert_eq!(
        radii,
        [(5, 1)],
        "only the perfect code has a radius under 3"
    );
}

#[test]
fn distance_tells_sum_free_and_sidon_sets() {
    let mut rng = seeded(12);
    let mut seen = [0; 3];
    for (t, extra, _) in iproduct!(3..8, 1..4, 0..100) {
        let set = random_points(&mut rng, t, t as usize + extra)
            .into_iter()
            .filter(|&x| x != 0)
            .collect_vec();
        let report = SetReport::of(t, &set);
        let Some(CodeReport { d, .. }) = report.code else {
            continue;
        };
        assert_eq!(
            (d >= 4, d >= 5),
            (report.sum_free, report.sum_free && report.sidon)
        );
        assert!(d < 5 || report.n < SMAX[t as usize]);
        seen[d.min(5) - 3] += 1;
    }
    assert!(seen.iter().all(|&count| count > 10));
}

#[test]
fn weights_and_radius_match_a_scan_of_all_words() {
    let mut rng = seeded(9);
    for _ in 0..300 {
        let (n, t) = (rng.random_range(1..11), rng.random_range(0..8));
        let columns: Vec<Point> = (0..n).map(|_| rng.random_range(0..1 << t)).collect();
        let syndrome = |word: u32| {
            (0..n)
                .filter(|i| word >> i & 1 == 1)
                .fold(0, |sum, i| sum ^ columns[i])
        };
        let cosets = (0..1u32 << n)
            .map(|word| (syndrome(word), word.count_ones() as usize))
            .into_group_map();
        let code = Code::of_columns(columns.clone());
        assert_eq!(
            Some(code.covering_radius()),
            cosets
                .values()
                .filter_map(|coset| coset.iter().copied().min())
                .max()
        );
        let counts = cosets[&0]
            .iter()
            .copied()
            .filter(|&weight| weight > 0)
            .counts();
        let weights = code
            .weights(n)
            .into_iter()
            .filter(|(_, count)| *count != BigInt::ZERO);
        assert!(
            weights.eq(counts
                .into_iter()
                .sorted()
                .map(|(weight, count)| (weight, count.into())))
        );
        let generator = code.generator_matrix().unwrap();
        assert_eq!(generator.height(), code.dimension());
        assert!(
            (0..generator.height())
                .all(|row| generator.support(row).fold(0, |sum, i| sum ^ columns[i]) == 0)
        );
        assert_eq!(
            Code::of_generator(&generator)
                .unwrap()
                .generator_matrix()
                .unwrap(),
            generator
        );
    }
}

#[test]
fn closed_forms_match_a_scan_of_all_small_codes() {
    for (n, checks) in itertools::iproduct!(1..=8u64, 0..=3).filter(|&(n, checks)| checks < n) {
        let codes = (0..1 << checks)
            .combinations_with_replacement(n as usize)
            .map(Code::of_columns);
        let best = codes.map(|code| code.weights(0)[0].0).max().unwrap();
        for d in 1..=4 {
            let parameters = CodeParameters {
                n,
                k: n - checks,
                d,
            };
            assert_eq!(
                parameters.exists_by_closed_form(),
                best >= d as usize,
                "{parameters:?}"
            );
            assert!(best < d as usize || Code::with_parameters(parameters, &[]).is_ok());
        }
    }
}

#[test]
fn dual_distance_hull_and_evenness_match_a_list_of_all_words() {
    let (mut rng, mut kinds) = (seeded(47), Vec::new());
    for _ in 0..400 {
        let (n, t) = (rng.random_range(1..=8), rng.random_range(0..=5));
        let code = Code::of_columns((0..n).map(|_| rng.random_range(0..1 << t)).collect());
        let syndrome =
            |word: u32| (0..n).fold(0, |sum, i| sum ^ ((word >> i & 1) * code.columns()[i]));
        let words = (0..1 << n)
            .filter(|&word| syndrome(word) == 0)
            .collect_vec();
        let is_even = |word: u32| word.count_ones().is_multiple_of(2);
        let dual = (0..1 << n)
            .filter(|other| words.iter().all(|word| is_even(word & other)))
            .collect_vec();
        let shared = dual.iter().filter(|word| words.contains(word)).count();
        let expected = (
            dual[1..]
                .iter()
                .map(|word| word.count_ones() as usize)
                .min(),
            shared.ilog2() as usize,
            words.iter().copied().all(is_even),
        );
        let report = properties::check(&code.into(), true, &Control::default())
            .unwrap()
            .code
            .unwrap();
        assert_eq!((report.dual_distance, report.hull, report.even), expected);
        kinds.push(expected);
    }
    assert!(kinds.iter().unique().count() > 20);
}
