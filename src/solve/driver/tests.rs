//! Refutations: that no set is lost, and that nothing less than every case gives "none".

use itertools::{Itertools, iproduct};

use super::cases::Outcome;
use super::*;
use crate::census::canonical::Canonical;
use crate::code::algebra::flats::{fullest_partitions, within_flat};
use crate::code::algebra::hyperplane::Hyperplane;
use crate::code::split_lp::SplitLp;
use crate::code::testing::SMAX;
use crate::solve::answer::{Evidence, Verdict};
use crate::solve::case_engine::CaseEngine;
use crate::solve::decide::solve;
use crate::solve::settings::Engine;
use crate::solve::settings::Split;
use crate::trusted::encode::style::{Style, Symmetry};
use crate::trusted::problem::argument::{ChainClaim, Step};
use crate::trusted::problem::case::{Branch, CaseForm, CaseName};
use crate::trusted::space::Point;
use crate::trusted::space::affine::frame_coordinates;
use crate::trusted::support::error::Error;

pub(crate) fn on(engine: Engine, split: Split) -> Settings {
    Settings {
        engine,
        split,
        ..Settings::default()
    }
}

fn derivation_for(t: u32, n: u64, settings: &Settings) -> Derivation {
    refutation(&Question::set(t, n), settings, &Control::default()).unwrap()
}

#[test]
fn every_true_largest_section_and_fullest_flat_has_a_case() {
    let control = Control::default();
    let fullest = |t, set: &[Point]| frame_coordinates(&Hyperplane::fullest(t, set).section(set)).0;
    let form = |set: &[Point]| Canonical::of(set, &control).unwrap().form;
    for (t, least) in [(4, 6), (5, 7), (6, 8), (7, 9), (8, 10), (9, 22)] {
        let classes = representatives(t, least, &control).unwrap();
        for of_one_size in classes.chunk_by(|a, b| a.points.len() == b.points.len()) {
            let n = of_one_size[0].points.len() as u64;
            let derivation = derivation_for(t, n, &on(Engine::Cover, Split::Hyperplane));
            let Step::Split(split) = &derivation.argument.open().step else {
                panic!("{derivation:?}")
            };
            let by_four = derivation_for(t, n, &on(Engine::Cover, Split::FourLayers));
            let forms = by_four
                .case_names()
                .iter()
                .map(|&name| by_four.case(name).form);
            let forms = forms.collect_vec();
            for class in of_one_size {
                let section = fullest(t, &class.points);
                let place = split
                    .parts
                    .iter()
                    .position(|it| it.points == form(&section))
                    .unwrap();
                let branch = Branch {
                    class: place,
                    avoided: 0,
                    pair: None,
                };
                assert!(derivation.case_names().contains(&CaseName::Section(branch)));
                let partitions = fullest_partitions(t, &class.points);
                for layers in partitions.iter().max_set_by_key(|layers| layers[1].len()) {
                    let (class, shape) = (
                        form(&within_flat(t, layers)[0]),
                        layers.each_ref().map(Vec::len),
                    );
                    assert!(forms.iter().any(|case| matches!(
                        case,
                        CaseForm::FourLayers { flat, shapes, .. } if *flat == class && shapes.contains(&shape)
                    )));
                }
            }
        }
    }
}

#[test]
fn every_method_gives_the_known_verdict_for_every_size() {
    let methods = [
        (7, Engine::Varisat, Split::None),
        (9, Engine::Varisat, Split::Hyperplane),
        (7, Engine::Bitset, Split::None),
        (8, Engine::Bitset, Split::Hyperplane),
        (7, Engine::Cover, Split::None),
        (9, Engine::Cover, Split::Hyperplane),
        (9, Engine::Cover, Split::FourLayers),
        (7, Engine::Varisat, Split::FourLayers),
    ];
    for ((last, engine, split), t) in iproduct!(methods, 1..=9) {
        let smax = SMAX[t as usize] as u64;
        let least = if t <= 7 { 1 } else { smax - 1 };
        for n in (least..=smax + 2).filter(|_| t <= last) {
            let answer = solve(
                &Question::set(t, n),
                &on(engine, split),
                &Control::default(),
            )
            .unwrap();
            let expected = if n <= smax {
                Verdict::Exists
            } else {
                Verdict::None
            };
            assert_eq!(answer.verdict, expected, "{t} {n} {engine:?} {split:?}");
            assert_eq!(
                answer.witness.map(|set| set.len() as u64),
                (n <= smax).then_some(n)
            );
        }
    }
}

#[test]
fn sat_and_the_cover_engine_agree_on_each_case_with_a_least_sum() {
    let control = Control::default();
    let mut derivation = derivation_for(9, 24, &on(Engine::Varisat, Split::Hyperplane));
    let names: Vec<CaseName> = derivation.case_names().iter().copied().step_by(3).collect();
    let [by_sat, by_cover] = [CaseEngine::Varisat, CaseEngine::Cover].map(|engine| {
        derivation.engine = engine;
        let has_set = |&name| {
            derivation
                .run_case(name, Byproduct::Nothing, &control)
                .unwrap()
                .witness
                .is_some()
        };
        names.iter().map(has_set).collect::<Vec<_>>()
    });
    assert_eq!(by_sat, by_cover);
    assert!(by_sat.contains(&true) && by_sat.contains(&false));
}

#[test]
fn only_a_result_for_every_case_gives_none() {
    let derivation = derivation_for(9, 25, &on(Engine::Varisat, Split::Auto));
    assert_eq!(derivation.case_names().len(), 112);
    let refuted = derivation
        .case_names()
        .iter()
        .map(|name| (name.to_string(), Outcome::default()));
    let mut outcomes: std::collections::BTreeMap<_, _> = refuted.collect();
    let answer = derivation.conclude(&outcomes).unwrap();
    assert_eq!(
        (answer.verdict, answer.evidence),
        (Verdict::None, Some(Evidence::Solver))
    );

    // A stray result does not stand in for a missing one.
    let last = outcomes.pop_last().unwrap();
    outcomes.insert("section-9".into(), last.1);
    let answer = derivation.conclude(&outcomes).unwrap();
    assert_eq!(
        (answer.verdict, &answer.reason[0][..]),
        (Verdict::Unknown, "1 of 112 cases have no result")
    );

    outcomes.get_mut("section-9").unwrap().witness = Some((0..25).collect());
    assert!(matches!(
        derivation.conclude(&outcomes),
        Err(Error::CheckFailed(_))
    ));
}

#[test]
fn a_refutation_names_its_evidence_and_its_last_step() {
    for (n, engine, split, evidence, last_step) in [
        (17, Engine::Cover, Split::Auto, Evidence::Bound, "pairs"),
        (13, Engine::Varisat, Split::None, Evidence::Solver, "says"),
        (13, Engine::Bitset, Split::None, Evidence::Search, "tried"),
    ] {
        let derivation = derivation_for(7, n, &on(engine, split));
        let answer = derivation
            .run(Byproduct::Nothing, &Control::default())
            .unwrap();
        assert_eq!(answer.evidence, Some(evidence));
        assert!(
            answer.reason.last().unwrap().contains(last_step),
            "{answer:?}"
        );
    }
}

#[test]
fn a_faulty_argument_gives_no_verdict() {
    let mut derivation = derivation_for(7, 17, &on(Engine::Cover, Split::Auto));
    derivation.argument.links[0].claim = ChainClaim::None(Question::set(7, 12));
    let answer = derivation.conclude(&Default::default());
    assert!(matches!(answer, Err(Error::CheckFailed(_))), "{answer:?}");
}

#[test]
fn a_set_below_a_floor_decides_nothing() {
    let mut lp = SplitLp::default();
    let n = lp.section_floor(6, 9);
    let symmetries = Vec::new();
    let mut argument = Argument::of_one_step(&Question::set(5, n), Step::Whole { symmetries });
    argument.floors = Floors::SplitLp(lp.exclusions.into());
    argument.links.push(Link {
        claim: ChainClaim::None(Question::set(6, 9)),
        step: Step::Floor,
    });
    let derivation = Derivation::new(argument, CaseEngine::Cover, Style::default());
    let answer = derivation
        .run(Byproduct::Nothing, &Control::default())
        .unwrap();
    assert_eq!(answer.verdict, Verdict::Unknown);
    assert!(answer.reason[0].contains("the floor refutes nothing"));
}

#[test]
fn a_case_that_is_cut_short_has_no_outcome() {
    let (control, stop) = Control::default().with_switch();
    let derivation = derivation_for(9, 25, &on(Engine::Varisat, Split::Auto));
    let ended = derivation.run_cases(
        derivation.case_names(),
        Byproduct::Nothing,
        &control,
        |_| Ok(Some(())),
        |_, _, _| {
            stop.store(true, std::sync::atomic::Ordering::Relaxed);
            Ok(())
        },
    );
    assert_eq!(ended, Err(Error::Unfinished("interrupted".into())));
}

#[test]
fn given_points_bring_their_symmetries_to_the_points_encoding_alone() {
    let question = Question::set(6, 9).containing(vec![5, 4, 7, 1, 13, 21, 37, 58]);
    let has_symmetries = |question: &Question, settings: &Settings| {
        let derivation = one_case(question, settings, &Control::default()).unwrap();
        derivation.argument.open().step
            != Step::Whole {
                symmetries: Vec::new(),
            }
    };
    let varisat = on(Engine::Varisat, Split::None);
    assert!(has_symmetries(&question, &varisat));
    assert!(!has_symmetries(&Question::set(6, 9), &varisat));
    assert!(!has_symmetries(&question, &on(Engine::Cover, Split::None)));
    assert!(!has_symmetries(
        &question,
        &Settings {
            symmetry: Symmetry::Frame,
            ..varisat
        }
    ));
}
