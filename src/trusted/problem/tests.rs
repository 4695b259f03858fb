//! The edges of what a question or a case may be.

use super::case::{Case, CaseForm};
use super::question::{CodeParameters, Object, Question, Size, validate_maps};
use super::split::Part;
use crate::trusted::space::affine::AffineMap;
use crate::trusted::space::frame;
use crate::trusted::support::limits;

fn is_valid(t: u32, n: usize, form: CaseForm) -> bool {
    let maximal = false;
    Case {
        t,
        n,
        form,
        maximal,
    }
    .validate()
    .is_ok()
}

fn code(n: u64, k: u64, d: u32) -> Question {
    Question::about(Object::Code(CodeParameters { n, k, d }))
}

#[test]
fn a_case_asks_for_a_size_in_range() {
    let most = 1 << limits::SET_DIMENSION;
    for (n, valid) in [(0, false), (1, true), (most, true), (most + 1, false)] {
        let generators = Vec::new();
        assert_eq!(is_valid(4, n, CaseForm::Orbits { generators }), valid);
    }
}

#[test]
fn a_layer_needs_a_point_and_a_pair_sum_two() {
    for (n, pair, valid) in [
        (5, None, false),
        (6, None, true),
        (6, Some(7), false),
        (7, Some(7), true),
    ] {
        let form = CaseForm::Layer {
            section: frame(4),
            pair,
            forbidden: Vec::new(),
        };
        assert_eq!(is_valid(5, n, form), valid, "{n}, {pair:?}");
    }
}

#[test]
fn a_section_is_dropped_exactly_past_the_walsh_lemma() {
    // The first has linearity 3 with 5 points, and the second linearity 2 with 6.
    let bent = [frame(4), vec![15]].concat();
    for (points, largest_layer) in [(frame(4), 2), (bent, 4)] {
        let (count, sums, rank) = (points.len() as u64, Vec::new(), None);
        let section = Part { points, sums, rank };
        for layer in 1..=6 {
            let n = count + layer;
            assert_eq!(
                section.can_be_largest(Size { t: 5, n }),
                layer <= largest_layer,
                "{count} + {layer}"
            );
        }
    }
}

#[test]
fn a_code_may_be_held_to_points_that_leave_room_to_span() {
    // Nine points that span only F_2^6 need a tenth for F_2^7.
    let containing = vec![0, 1, 2, 4, 8, 16, 32, 15, 51];
    for (length, valid) in [(8, false), (9, true)] {
        let question = Question {
            containing: containing.clone(),
            ..code(length, length - 7, 5)
        };
        assert_eq!(question.validate().is_ok(), valid);
    }
}

#[test]
fn distance_six_may_have_one_more_check_than_distance_five() {
    for (checks, d, valid) in [(64, 5, true), (65, 5, false), (65, 6, true), (66, 6, false)] {
        assert_eq!(code(100, 100 - checks, d).validate().is_ok(), valid);
    }
}

#[test]
fn maps_are_held_to_their_limit() {
    let (t, most) = (24, limits::maps(24));
    for count in [most, most + 1, most + 2] {
        let maps = vec![AffineMap::identity(t); count];
        assert_eq!(validate_maps(t, "map", &maps).is_ok(), count == most);
    }
}

#[test]
fn the_sums_of_a_case_lie_in_the_space_of_a_layer() {
    for (sum, valid) in [(15, true), (16, false)] {
        let layer = CaseForm::Layer {
            section: frame(4),
            pair: Some(sum),
            forbidden: Vec::new(),
        };
        assert_eq!(is_valid(5, 7, layer), valid);
        let layers = CaseForm::FourLayers {
            flat: frame(4),
            shapes: vec![[5, 2, 1, 1]],
            pair: None,
            forbidden: vec![sum],
        };
        assert_eq!(is_valid(6, 9, layers), valid);
    }
}

#[test]
fn a_case_of_four_layers_has_distinct_shapes_of_its_own_sizes() {
    let fits = [5, 2, 1, 1];
    for shapes in [
        vec![],
        vec![fits, fits],
        vec![fits, [5, 2, 2, 1]],
        vec![fits, [4, 3, 1, 1]],
    ] {
        let form = CaseForm::FourLayers {
            flat: frame(4),
            shapes: shapes.clone(),
            pair: None,
            forbidden: Vec::new(),
        };
        assert!(!is_valid(6, 9, form), "{shapes:?}");
    }
}

fn maximal(question: Question) -> Question {
    Question {
        maximal: true,
        ..question
    }
}

#[test]
fn only_codes_of_distance_five_with_a_check_can_be_maximal() {
    for (k, d, valid) in [(3, 5, true), (3, 6, false), (9, 5, false)] {
        assert_eq!(maximal(code(9, k, d)).validate().is_ok(), valid);
    }
}

#[test]
fn the_conditions_on_a_code_are_stated_as_those_of_a_code() {
    let question = Question {
        containing: vec![0, 1],
        ..maximal(code(9, 3, 5))
    };
    assert_eq!(
        question.to_string(),
        "binary [9,3] code of distance at least 5 and covering radius at most 3 whose Sidon set \
         contains 0 1"
    );
}
