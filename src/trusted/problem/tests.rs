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
