//! The routes to a maximal set, against the census.

use itertools::iproduct;

use super::tests::on;
use super::*;
use crate::code::algebra::subsets::is_maximal;
use crate::code::testing::SMAX;
use crate::solve::answer::Verdict;
use crate::solve::case_engine::CaseEngine;
use crate::solve::decide::solve;
use crate::solve::settings::Engine;
use crate::solve::settings::Split;
use crate::trusted::problem::case::CaseForm;
use crate::trusted::space::Point;
use crate::trusted::space::sums::admissible;

#[test]
fn below_a_floor_any_set_at_all_stops_the_refutation() {
    let question = Question::set(12, 85).maximal();
    let derivation = refutation(&question, &Settings::default(), &Control::default()).unwrap();
    assert!(!derivation.case(derivation.case_names()[0]).maximal);
}

/// Of the five classes of 15 points in F_2^8 one is maximal, and the one of 17 is not.
#[test]
fn every_route_finds_a_maximal_set_exactly_where_the_census_has_one() {
    let control = Control::default();
    let routes = [
        on(Engine::Cover, Split::Hyperplane),
        on(Engine::Cover, Split::FourLayers),
        on(Engine::Cover, Split::Subsets),
        on(Engine::Varisat, Split::Subsets),
        on(Engine::Varisat, Split::None),
        on(Engine::Bitset, Split::None),
    ];
    for (t, settings) in iproduct!(1..=8, &routes) {
        let classes = representatives(t, 0, &control).unwrap();
        for n in 1..=SMAX[t as usize] + 1 {
            // Without a split, those refutations take seconds.
            if t == 8 && settings.split == Split::None && ![12, 15, 16].contains(&n) {
                continue;
            }
            let fits = |points: &[Point]| points.len() == n && is_maximal(t, points);
            let expected = match classes.iter().any(|class| fits(&class.points)) {
                true => Verdict::Exists,
                false => Verdict::None,
            };
            let answer = solve(&Question::set(t, n as u64).maximal(), settings, &control);
            assert_eq!(answer.unwrap().verdict, expected, "{t} {n} {settings:?}");
        }
    }
}

/// A maximal class of 20 points in F_2^9 is one of four among 1,681.
#[test]
fn the_case_of_a_subset_has_a_maximal_set_exactly_if_one_point_completes_it() {
    let (control, mut completed) = (Control::default(), 0);
    let settings = on(Engine::Varisat, Split::Subsets);
    let derivation = refutation(&Question::set(9, 20).maximal(), &settings, &control).unwrap();
    for &name in derivation.case_names().iter().take(200) {
        let CaseForm::Extend { base, .. } = derivation.case(name).form else {
            panic!("{name} is no subset")
        };
        let expected = admissible(9, &base)
            .iter()
            .any(|x| is_maximal(9, &[&base[..], &[x]].concat()));
        for engine in [CaseEngine::Varisat, CaseEngine::Bitset] {
            let outcome = derivation.run_case_on(&engine, name, Byproduct::Nothing, &control);
            assert_eq!(outcome.unwrap().witness.is_some(), expected, "{name}");
        }
        completed += usize::from(expected);
    }
    assert!(completed > 0);
}
