//! Censuses: that each split meets every class, and that no list comes from less than every case.

use super::cases::Outcomes;
use super::*;
use crate::solve::settings::{Engine, Split};
use crate::trusted::support::error::Error;

fn census_by(split: Split, t: u32, n: u64) -> Derivation {
    let settings = Settings {
        split,
        engine: Engine::Cover,
        ..Settings::default()
    };
    census(Size { t, n }, &settings, &Control::default()).unwrap()
}

/// The census from n points by this split is the usual one, which grows sets point by point, or for
/// t = 10 takes two layers. Returns its number of classes of n points.
fn count_by_both_routes(split: Split, t: u32, n: u64) -> usize {
    let control = Control::default();
    let derivation = census_by(split, t, n);
    assert!(derivation.cases_list_classes());
    let found = derivation.run_to_list(&control).unwrap();
    assert_eq!(
        found,
        representatives(t, n as usize, &control).unwrap(),
        "t = {t}, n = {n}"
    );
    found
        .iter()
        .filter(|class| class.points.len() as u64 == n)
        .count()
}

#[test]
fn splitting_finds_the_same_classes_as_growing() {
    let sizes = [
        (4, 6),
        (5, 7),
        (6, 8),
        (6, 9),
        (7, 11),
        (8, 15),
        (8, 16),
        (8, 18),
    ];
    let counts = sizes.map(|(t, n)| count_by_both_routes(Split::Hyperplane, t, n));
    assert_eq!(counts, [1, 1, 2, 1, 1, 5, 3, 1]);
}

#[test]
fn splitting_matches_growing_in_f_2_9_too() {
    let counts = [22, 23, 25].map(|n| count_by_both_routes(Split::Hyperplane, 9, n));
    assert_eq!(counts, [127, 8, 0]);
}

#[test]
fn four_layers_meet_the_census() {
    let sizes = [(8, 15), (8, 16), (9, 24), (9, 25)];
    let counts = sizes.map(|(t, n)| count_by_both_routes(Split::FourLayers, t, n));
    assert_eq!(counts, [5, 3, 1, 0]);
}

/// In F_2^10 the leading flat has real rivals.
#[test]
fn the_classes_of_33_and_34_points_are_met() {
    let counts = [33, 34].map(|n| count_by_both_routes(Split::FourLayers, 10, n));
    assert_eq!(counts, [7, 1]);
}

#[test]
#[ignore = "takes minutes"]
fn the_classes_of_32_points_are_met() {
    assert_eq!(count_by_both_routes(Split::FourLayers, 10, 32), 200);
}

#[test]
fn a_list_needs_every_case_and_only_true_sets() {
    let control = Control::default();
    let derivation = census_by(Split::Hyperplane, 8, 16);
    let outcomes = derivation.run_all(Byproduct::Nothing, &control).unwrap();
    let altered = |change: &dyn Fn(&mut Outcomes)| {
        let mut outcomes = outcomes.clone();
        change(&mut outcomes);
        derivation.list(&outcomes, &control)
    };
    assert_eq!(altered(&|_| {}).unwrap().len(), 5);
    for name in outcomes.keys() {
        let without = altered(&|outcomes| _ = outcomes.remove(name));
        assert!(matches!(without, Err(Error::Unfinished(_))), "{name}");
    }
    let with_false_set = altered(&|outcomes| {
        let first = outcomes.values_mut().next().unwrap();
        first.classes.push((0..16).collect());
    });
    assert!(matches!(with_false_set, Err(Error::CheckFailed(_))));
}

/// The sections of 56 points in F_2^11 are themselves listed by two layers.
#[test]
fn a_refutation_builds_on_a_census_that_has_cases_of_its_own() {
    let settings = Settings {
        split: Split::Hyperplane,
        ..Settings::default()
    };
    let control = Control::default();
    let derivation = refutation(&Question::set(11, 56), &settings, &control).unwrap();
    let claims = derivation.argument.links.iter().map(|link| link.size().t);
    assert_eq!(claims.collect::<Vec<_>>(), [9, 10, 10, 11]);
    let answer = derivation.run(Byproduct::Nothing, &control).unwrap();
    assert_eq!(answer.verdict, crate::Verdict::None);
}
