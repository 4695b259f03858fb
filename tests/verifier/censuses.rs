//! Certificates of format version 4, true and forged: censuses, chains of them, and ranks.

use serde_json::{Value, json};
use sidon::Control;

use crate::support::{Original, Outcome, remove};

const MANIFEST: &str = "manifest.json";
const SECTIONS: &str = "/censuses/1/least/route/hyperplane/sections";

/// F_2^7 from the frame.
fn whole() -> Original {
    Original::of_version(5, "t7-census")
}

/// F_2^8 from the frame, and F_2^9 from 22 points by two layers.
fn from_22() -> Original {
    Original::of_version(5, "t9-from-22")
}

fn without_class(original: &Original, file: &str, place: usize) -> Outcome {
    original.with_json(file, "/classes", remove(place))
}

#[test]
fn a_census_is_verified_with_its_classes() {
    let verified = sidon::verify(whole().path(), &Control::default()).unwrap();
    let classes = verified.classes.unwrap();
    let facts = classes.iter().map(|it| (it.n, it.maximal));
    assert!(facts.eq([8, 9, 9, 10, 10, 11, 12].map(|n| (n, n == 12))));
    assert_eq!(
        (classes[6].automorphisms, verified.exact),
        (576, Some(true))
    );
    whole()
        .claiming("/question/object/set/n", json!(12))
        .ends(0, "at least 12 points in F_2^7 fall into exactly 1 class.");
    from_22()
        .outcome()
        .ends(0, "Sections replayed")
        .ends(0, "Second layers: 20962, and each of these sets maps onto")
        .ends(
            0,
            "at least 22 points in F_2^9 fall into exactly 136 classes.",
        );
    Original::chain()
        .outcome()
        .ends(0, "with a third: 468 pairs; with a fourth: 2592, and each")
        .ends(
            0,
            "every class of 17 points or more in F_2^8 is among the 2",
        )
        .ends(0, "There is no Sidon set of 25 points in F_2^9.");
}

#[test]
fn a_class_that_is_listed_twice_leaves_only_an_upper_bound() {
    let add_translate = |classes: &mut Value| {
        let mut twin = classes[6].clone();
        let points: Vec<u32> = serde_json::from_value(twin["points"].take()).unwrap();
        let mut moved: Vec<_> = points.iter().map(|x| x ^ 3).collect();
        moved.sort();
        twin["points"] = json!(moved);
        classes.as_array_mut().unwrap().push(twin);
    };
    whole()
        .with_json("census.json.zst", "/classes", add_translate)
        .ends(0, "fall into at most 8 classes.");
}

#[test]
fn a_missing_class_is_met_by_the_replay_or_by_closure() {
    let (by_replay, by_closure) = ("that is in no listed class: [", "but to [0, 1, 2, 4,");
    without_class(&from_22(), "census-9.json.zst", 5).ends(1, by_replay);
    without_class(&from_22(), "census-9.json.zst", 135).ends(1, by_closure);
    without_class(&Original::chain(), "census-8.json", 1).ends(1, by_closure);
    without_class(&whole(), "census.json.zst", 6).ends(1, by_closure);
    // Here the sections of the refutation give it away first.
    without_class(&Original::chain(), "census-8.json", 0)
        .ends(1, "split: section 2 is repeated, or no");
    Original::chain()
        .with_manifest(|it| remove(1)(&mut it["refutation"]["route"]["hyperplane"]["sections"]))
        .with_json("census-8.json", "/classes", remove(0))
        .ends(1, "replay: case t8-flat-1: it has a set of the shape [9, ")
        .ends(1, by_replay);
}

#[test]
fn a_wrong_map_is_rejected() {
    let with = |edit: &dyn Fn(&mut Value)| {
        Original::chain().with_json("census-8.json", "/classes/0/closure", edit)
    };
    let flip = |maps: &mut Value| maps[0]["shift"] = json!(maps[0]["shift"].as_u64().unwrap() ^ 1);
    with(&flip)
        .ends(1, "census-8: class 1: the closure map for point")
        .ends(1, "does not lead to a listed set");
    with(&|maps| maps[0]["columns"][0] = json!(0)).ends(1, "the closure map for point");
    with(&|maps| remove(0)(maps)).ends(1, "0 closure maps for 1 admissible");
}

#[test]
fn a_skipped_size_is_rejected() {
    let without_size = |n: usize| {
        from_22().with_json("census-9.json.zst", "/classes", |classes| {
            let classes = classes.as_array_mut().unwrap();
            classes.retain(|class| class["points"].as_array().unwrap().len() != n);
        })
    };
    without_size(22).ends(1, "in no listed class");
    without_size(23).ends(1, "does not lead to a listed set");
    from_22()
        .claiming("/question/object/set/n", json!(21))
        .ends(1, "claim: no census of F_2^9 from 21 points is shown");
    from_22()
        .claiming("/question/object/set/t", json!(8))
        .ends(1, "claim: no census of F_2^8 from 22 points is shown");
    Original::chain()
        .claiming("/censuses/1/min_size", json!(18))
        .ends(
            1,
            "split: no census of F_2^8 from 17 points comes before it",
        );
    from_22()
        .with_json(MANIFEST, SECTIONS, |sections| {
            let sections = sections.as_array_mut().unwrap();
            sections.retain(|it| it["points"].as_array().unwrap().len() != 15);
        })
        .ends(1, "has no section");
}

#[test]
fn a_claim_must_be_shown_before_it_is_cited() {
    let with = |edit: &dyn Fn(&mut Vec<Value>)| {
        Original::chain().with_json(MANIFEST, "/censuses", |it| edit(it.as_array_mut().unwrap()))
    };
    let late = "split: no census of F_2^8 from 17 points comes before it";
    with(&|censuses| censuses.reverse()).ends(1, late);
    with(&|censuses| _ = censuses.pop()).ends(1, late);
    with(&|censuses| _ = censuses.remove(0)).ends(1, "no census of F_2^6 from 9 points comes");
    with(&|censuses| censuses[1]["least"] = json!(null)).ends(
        1,
        "closure: the classes of 17 points in F_2^8 do not come before it",
    );
    with(&|censuses| censuses[1]["least"]["route"] = json!("arithmetic")).ends(1, "bound: none");
    with(&|censuses| censuses[1]["least"]["route"] = json!({"whole": {"symmetries": []}}))
        .ends(1, "cannot derive its claim");
    with(&|censuses| censuses.push(censuses[1].clone())).ends(2, "two censuses of one space");
    with(&|censuses| censuses[1]["t"] = json!(12)).ends(2, "past the limit of F_2^11");
    with(&|censuses| censuses[1]["least"]["floors"] = json!([{"t": 7, "n": 12}]))
        .ends(2, "has floors");
}

#[test]
fn a_claim_of_one_kind_is_not_shown_by_the_grounds_of_another() {
    Original::chain()
        .claiming("/claim", json!("census"))
        .ends(2, "neither a refutation nor");
    whole()
        .claiming("/witness", json!([0]))
        .ends(2, "neither a refutation nor");
    whole()
        .claiming("/claim", json!("none"))
        .ends(1, "refutation: it is missing");
    whole()
        .claiming("/censuses", json!([]))
        .ends(1, "no census of F_2^7");
    whole()
        .with_json(MANIFEST, "/question", |it| it["maximal"] = json!(true))
        .ends(1, "a census takes only t and n");
    for original in [whole(), Original::of_version(5, "t10-ranks")] {
        original
            .claiming("/version", json!(3))
            .ends(2, "neither censuses nor ranks");
    }
}

#[test]
fn any_ranks_do_if_all_cases_share_them() {
    let with = |edit: &dyn Fn(&mut Vec<Value>)| {
        from_22().with_json(MANIFEST, SECTIONS, |it| edit(it.as_array_mut().unwrap()))
    };
    let turn_over = |sections: &mut Vec<Value>| {
        for section in sections {
            section["rank"] = json!(u64::from(u32::MAX) - section["rank"].as_u64().unwrap());
        }
    };
    with(&turn_over).ends(0, "exactly 136 classes");
    // A section without a rank is not replayed.
    with(&|sections| sections[0]["rank"] = json!(null)).ends(1, "case t9-section-1: formula");

    // A translate of a flat, listed in the census too, would give its class a second rank.
    let (flats, original) = (
        "/refutation/route/four_layers/flats",
        Original::of_version(5, "t10-ranks"),
    );
    original
        .outcome()
        .ends(0, "Second layers: 2776; with a third: 221160 pairs");
    let mut moved = Vec::new();
    let original = original.with_manifest(|manifest| {
        let flats = manifest.pointer_mut(flats).unwrap().as_array_mut().unwrap();
        let points = flats[0]["points"].as_array().unwrap().iter();
        moved.extend(points.map(|x| x.as_u64().unwrap() ^ 3));
        moved.sort();
        flats.push(json!({"points": moved, "rank": 99}));
    });
    original
        .with_json("census.json.zst", "/classes", |classes| {
            let twin = json!({"points": moved, "closure": []});
            classes.as_array_mut().unwrap().push(twin);
        })
        .ends(
            1,
            "ranks: the cases would not rank alike, since classes 1 and 6",
        );
}

#[test]
fn costs_change_no_verdict() {
    let original = Original::of_version(5, "t10-ranks");
    for cost in [0, u64::MAX] {
        let set_all = |costs: &mut Value| {
            let costs = costs.as_object_mut().unwrap().values_mut();
            costs.for_each(|it| *it = json!(cost));
        };
        original
            .with_json("hints.json.zst", "/costs", set_all)
            .ends(0, "There is no");
    }
}
