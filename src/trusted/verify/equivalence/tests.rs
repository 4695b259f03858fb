//! Against censuses that the canonical form found, which shares nothing with this search.

use super::*;
use crate::trusted::space::frame;
use crate::trusted::testing::{random_map, seeded, stored_classes};

/// Each class under a random map.
fn moved(t: u32, classes: &[Class], seed: u64) -> Vec<Vec<Point>> {
    let mut rng = seeded(seed);
    let image = |class: &Class| random_map(&mut rng, t).image(&class.points);
    classes.iter().map(image).collect()
}

fn censuses() -> [(u32, Vec<Class>); 4] {
    let mut large = stored_classes("t9");
    large.retain(|class| class.n >= 22);
    [
        (7, stored_classes("t7")),
        (8, stored_classes("t8")),
        (9, large),
        (11, stored_classes("t11-from-46")),
    ]
}

#[test]
fn a_set_has_an_image_exactly_if_its_class_is_listed() {
    let control = Control::default();
    for (t, classes) in censuses() {
        let even = moved(t, &classes, 1).into_iter().step_by(2);
        let listed = Listed::new(t, even.collect(), &control).unwrap();
        for (place, set) in moved(t, &classes, 2).iter().enumerate() {
            let has_image = listed.has_image_of(set, &control).unwrap();
            assert_eq!(has_image, place % 2 == 0, "{set:?}");
        }
    }
}

/// With one colour for all, nothing is left but the check of the map itself.
#[test]
fn no_map_is_taken_on_the_word_of_the_colours() {
    let (control, classes) = (Control::default(), stored_classes("t7"));
    let plain = |points| Coloured {
        colours: vec![1; <[Point]>::len(points)],
        points,
        t: 7,
    };
    for (ours, theirs) in itertools::iproduct!(&classes, &classes) {
        let (set, other) = (plain(&ours.points), plain(&theirs.points));
        let is_onto = set.maps_onto(&other, &frame(7), &frame(7), &control);
        assert_eq!(is_onto.unwrap(), ours == theirs);
    }
}

#[test]
fn classes_differ_until_one_is_listed_twice() {
    let control = Control::default();
    for (t, classes) in censuses() {
        let differ = |sets| Listed::new(t, sets, &control)?.all_differ(&control);
        let sets = moved(t, &classes, 3);
        assert!(differ(sets.clone()).unwrap());
        for twin in moved(t, &classes, 4).into_iter().step_by(7) {
            assert!(!differ([&sets[..], &[twin]].concat()).unwrap());
        }
    }
}

#[test]
fn groups_and_maximal_sets_are_those_of_the_census() {
    let control = Control::default();
    let facts = |class: &Class| (class.n, class.automorphisms, class.maximal);
    for (t, classes) in censuses() {
        let listed = Listed::new(t, moved(t, &classes, 5), &control).unwrap();
        let found = listed.into_classes(&control).unwrap();
        itertools::assert_equal(found.iter().map(facts), classes.iter().map(facts));
    }
}

#[test]
fn a_listed_set_must_span() {
    let fault = Listed::new(5, vec![frame(4)], &Control::default()).err();
    assert!(fault.unwrap().to_string().contains("does not span"));
}
