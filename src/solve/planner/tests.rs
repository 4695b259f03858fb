use itertools::{Itertools, iproduct};

use super::*;
use crate::census::classes::representatives;
use crate::code::algebra::flats::{fullest_partitions, within_flat};
use crate::code::algebra::hyperplane::Hyperplane;
use crate::code::testing::SMAX;
use crate::solve::answer::{Evidence, Verdict};
use crate::solve::decide::solve;
use crate::solve::worker::{Byproduct, Outcome};
use crate::trusted::problem::case::{Branch, CaseForm, CaseName};
use crate::trusted::space::Point;
use crate::trusted::space::affine::frame_coordinates;

pub(super) fn on(engine: Engine, split: Split) -> Settings {
    Settings {
        engine,
        split,
        ..Settings::default()
    }
}

fn plan_for(t: u32, n: u64, settings: &Settings) -> Plan {
    make_plan(&Question::set(t, n), settings, &Control::default()).unwrap()
}

/// The floors and the route, in words.
pub(super) fn route(question: &Question, settings: &Settings) -> String {
    let control = Control::default();
    let sketch = match Planner::new(question, settings, &control).and_then(|it| it.sketch()) {
        Ok(Some(sketch)) => sketch,
        Ok(None) => return "out of reach".into(),
        Err(_) => return "refused".into(),
    };
    let floors = sketch
        .floors
        .iter()
        .map(|Size { t, n }| format!("{n} in {t}, "));
    let (route, is_split) = match sketch.route {
        RouteSketch::Arithmetic => ("arithmetic", false),
        RouteSketch::Whole { .. } => ("whole", false),
        RouteSketch::Hyperplane(_) => ("hyperplane", true),
        RouteSketch::FourLayers(_) => ("four layers", true),
        RouteSketch::Subsets(_) => ("subsets", true),
    };
    assert_eq!(splits(question, settings, &control), Ok(is_split));
    floors.collect::<String>() + route
}

#[test]
fn routes_follow_the_dimension_the_engine_and_the_floor() {
    let [auto, bounds, varisat, bitset, cover] = [
        Engine::Auto,
        Engine::Bounds,
        Engine::Varisat,
        Engine::Bitset,
        Engine::Cover,
    ]
    .map(|engine| on(engine, Split::Auto));
    let [two, four] = [Split::Hyperplane, Split::FourLayers].map(|split| on(Engine::Cover, split));
    let matrix = Settings {
        encoding: Encoding::Matrix,
        ..varisat.clone()
    };
    for (t, n, settings, expected) in [
        (8, 22, &auto, "arithmetic"),
        (8, 22, &bounds, "arithmetic"),
        (8, 21, &bounds, "out of reach"),
        (8, 22, &varisat, "whole"),
        (3, 8, &bitset, "whole"),
        (3, 9, &bitset, "arithmetic"),
        (8, 24, &cover, "arithmetic"),
        (8, 23, &cover, "hyperplane"),
        (8, 10, &cover, "hyperplane"),
        (8, 9, &cover, "whole"),
        (1, 2, &two, "whole"),
        (9, 25, &varisat, "hyperplane"),
        (9, 25, &matrix, "whole"),
        (9, 25, &bitset, "whole"),
        (4, 6, &four, "four layers"),
        (11, 49, &auto, "four layers"),
        (11, 53, &auto, "four layers"),
        (11, 53, &two, "hyperplane"),
        (11, 49, &auto.for_certificate(), "four layers"),
        (
            11,
            49,
            &on(Engine::Varisat, Split::FourLayers),
            "four layers",
        ),
        (11, 49, &on(Engine::Bitset, Split::FourLayers), "refused"),
        (10, 35, &auto.for_certificate(), "hyperplane"),
        (11, 49, &two, "out of reach"),
        (11, 49, &varisat, "whole"),
        (11, 48, &varisat.for_certificate(), "whole"),
        (11, 49, &varisat.for_certificate(), "out of reach"),
        (11, 62, &varisat.for_certificate(), "36 in 10, hyperplane"),
        (12, 85, &auto, "49 in 11, four layers"),
        (12, 85, &auto.for_certificate(), "49 in 11, four layers"),
        (12, 78, &auto, "hyperplane"),
        (12, 78, &auto.for_certificate(), "out of reach"),
        (12, 77, &auto, "out of reach"),
        (13, 120, &auto, "out of reach"),
    ] {
        assert_eq!(
            route(&Question::set(t, n), settings),
            expected,
            "{t} {n} {settings:?}"
        );
    }
    let given = Question::set(9, 25).containing(vec![0, 3]);
    let kept = Question::set(9, 25).kept_by(vec![AffineMap::identity(9)]);
    for (question, settings, expected) in [
        (&given, &auto, "whole"),
        (&given, &two, "refused"),
        (&given, &matrix, "whole"),
        (&kept, &auto, "whole"),
        (&kept, &four, "refused"),
        (&kept, &matrix, "refused"),
        (&kept, &bitset, "refused"),
    ] {
        assert_eq!(
            route(question, settings),
            expected,
            "{question} {settings:?}"
        );
    }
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
            let plan = plan_for(t, n, &on(Engine::Cover, Split::Hyperplane));
            let Route::Hyperplane { sections } = &plan.argument.route else {
                panic!("{plan:?}")
            };
            let by_four = plan_for(t, n, &on(Engine::Cover, Split::FourLayers));
            let forms = by_four
                .case_names()
                .iter()
                .map(|&name| by_four.case(name).form);
            let forms = forms.collect_vec();
            for class in of_one_size {
                let section = fullest(t, &class.points);
                let place = sections
                    .iter()
                    .position(|it| it.points == form(&section))
                    .unwrap();
                let branch = Branch {
                    class: place,
                    avoided: 0,
                    pair: None,
                };
                assert!(plan.case_names().contains(&CaseName::Section(branch)));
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
    let mut plan = plan_for(9, 24, &on(Engine::Varisat, Split::Hyperplane));
    let names: Vec<CaseName> = plan.case_names().iter().copied().step_by(3).collect();
    let [by_sat, by_cover] = [Worker::Varisat, Worker::Cover].map(|worker| {
        plan.worker = worker;
        let has_set = |&name| {
            plan.run_case(name, Byproduct::Nothing, &control)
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
    let plan = plan_for(9, 25, &on(Engine::Varisat, Split::Auto));
    assert_eq!(plan.case_names().len(), 112);
    let refuted = plan
        .case_names()
        .iter()
        .map(|name| (name.to_string(), Outcome::default()));
    let mut outcomes: std::collections::BTreeMap<_, _> = refuted.collect();
    let answer = plan.conclude(&outcomes).unwrap();
    assert_eq!(
        (answer.verdict, answer.evidence),
        (Verdict::None, Some(Evidence::Solver))
    );

    // A stray result does not stand in for a missing one.
    let last = outcomes.pop_last().unwrap();
    outcomes.insert("section-9".into(), last.1);
    let answer = plan.conclude(&outcomes).unwrap();
    assert_eq!(
        (answer.verdict, &answer.reason[0][..]),
        (Verdict::Unknown, "1 of 112 cases have no result")
    );

    outcomes.get_mut("section-9").unwrap().witness = Some((0..25).collect());
    assert!(matches!(
        plan.conclude(&outcomes),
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
        let plan = plan_for(7, n, &on(engine, split));
        let answer = plan.run(Byproduct::Nothing, &Control::default()).unwrap();
        assert_eq!(answer.evidence, Some(evidence));
        assert!(
            answer.reason.last().unwrap().contains(last_step),
            "{answer:?}"
        );
    }
}

#[test]
fn a_faulty_argument_gives_no_verdict() {
    let mut plan = plan_for(7, 17, &on(Engine::Cover, Split::Auto));
    plan.question = Question::set(7, 12);
    let answer = plan.conclude(&Default::default());
    assert!(matches!(answer, Err(Error::CheckFailed(_))), "{answer:?}");
}

#[test]
fn a_set_below_a_floor_decides_nothing() {
    let mut lp = SplitLp::default();
    let n = lp.section_floor(6, 9);
    let symmetries = Vec::new();
    let argument = Argument {
        floors: vec![Size { t: 5, n }],
        exclusions: lp.exclusions,
        ..Argument::by(Route::Whole { symmetries })
    };
    let plan = Plan::new(
        &Question::set(6, 9),
        Worker::Cover,
        Style::default(),
        argument,
    );
    let answer = plan.run(Byproduct::Nothing, &Control::default()).unwrap();
    assert_eq!(answer.verdict, Verdict::Unknown);
    assert!(answer.reason[0].contains("the floor refutes nothing"));
}

#[test]
fn a_case_that_is_cut_short_has_no_outcome() {
    let (control, stop) = Control::default().with_switch();
    let plan = plan_for(9, 25, &on(Engine::Varisat, Split::Auto));
    let ended = plan.run_cases(
        plan.case_names(),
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
        let plan = unsplit(question, settings, &Control::default()).unwrap();
        plan.argument.route
            != Route::Whole {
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
